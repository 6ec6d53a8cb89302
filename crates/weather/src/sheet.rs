//! Text as rows of cells, whatever separates them.

use std::ops::{ControlFlow, Range};

use crate::error::{Error, Result};
use crate::names::{squash, squashed};
use crate::text::{MAX_LINE_BYTES, line_too_long};

/// The header must come within this many lines that are not blank.
const MAX_HEAD_ROWS: usize = 500;
/// The head ends with this many rows of data: more than PVGIS's table of months.
const HEAD_DATA_ROWS: usize = 15;

/// What separates cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Byte(u8),
    /// Runs of spaces. `whole_stamps` keeps a time of day with the date before it.
    Spaces {
        whole_stamps: bool,
    },
    /// Nothing: each cell has its own columns.
    Fixed(&'static [Range<usize>]),
}

/// One row, borrowed from the text.
#[derive(Debug)]
pub(crate) struct Row<'a> {
    /// Counted from 1.
    pub(crate) line: usize,
    /// Where the row starts in the text.
    offset: usize,
    pub(crate) raw: &'a str,
    /// The cells, each followed by one separating byte or the end.
    text: &'a str,
    /// Where each cell starts, and where one more would.
    starts: &'a [u32],
}

impl<'a> Row<'a> {
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// A cell without its padding; empty beyond the end of the row.
    #[inline]
    pub(crate) fn cell(&self, index: usize) -> &'a str {
        match self.starts.get(index..index + 2) {
            Some(&[start, next]) => self.text[start as usize..next as usize - 1].trim_ascii(),
            _ => "",
        }
    }

    /// A cell as it stands, for when that is enough.
    #[inline]
    pub(crate) fn bytes(&self, index: usize) -> &'a [u8] {
        match self.starts.get(index..index + 2) {
            Some(&[start, next]) => &self.text.as_bytes()[start as usize..next as usize - 1],
            _ => &[],
        }
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(|index| self.cell(index))
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.cells()
            .all(|cell| cell.trim_matches(|c: char| c.is_whitespace() || c.is_control()).is_empty())
    }

    pub(crate) fn is_comment(&self) -> bool {
        self.cell(0).starts_with('#')
    }

    /// Whether the row opens with a number, or is mostly numbers.
    pub(crate) fn looks_like_data(&self) -> bool {
        let numeric = |cell: &str| {
            cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
        };
        let filled = || self.cells().filter(|cell| !cell.is_empty());
        !self.is_comment()
            && (filled().next().is_some_and(numeric)
                || 2 * filled().filter(|cell| numeric(cell)).count() > filled().count())
    }

    pub(crate) fn to_owned(&self) -> HeadRow {
        let mut cells: Vec<String> = self
            .cells()
            .map(|cell| cell.trim_matches(|c: char| c.is_whitespace() || c == '"').to_owned())
            .collect();
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        HeadRow {
            line: self.line,
            offset: self.offset,
            raw: self.raw.to_owned(),
            cells,
            is_data: self.looks_like_data(),
        }
    }
}

/// One of the first rows, kept for providers to examine.
#[derive(Debug, Clone)]
pub(crate) struct HeadRow {
    pub(crate) line: usize,
    offset: usize,
    pub(crate) raw: String,
    /// Without the empty cells at the end.
    pub(crate) cells: Vec<String>,
    pub(crate) is_data: bool,
}

impl HeadRow {
    pub(crate) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    /// Where the cell is that squashes to `name`.
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.cells.iter().position(|cell| squashed(cell).eq(name.chars()))
    }
}

#[derive(Debug)]
pub(crate) struct Sheet {
    text: String,
    pub(crate) separator: Separator,
    /// The rows that are not blank, from the top to a little way into the data.
    pub(crate) head: Vec<HeadRow>,
}

impl Sheet {
    pub(crate) fn new(text: String) -> Result<Self> {
        let mut sheet = Self { separator: detect_separator(&text), text, head: Vec::new() };
        let (mut head, mut data_rows) = (Vec::new(), 0);
        sheet.scan(None, |row| {
            if !row.is_blank() {
                data_rows = if row.looks_like_data() { data_rows + 1 } else { 0 };
                head.push(row.to_owned());
            }
            Ok(if data_rows < HEAD_DATA_ROWS && head.len() < MAX_HEAD_ROWS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        })?;
        if head.is_empty() {
            return Err(Error::new(
                "the file is empty",
                "give a table with a header and a row for each time step",
            ));
        }
        if matches!(sheet.separator, Separator::Spaces { .. }) {
            align_headers(&mut head);
        }
        sheet.head = head;
        Ok(sheet)
    }

    /// At most this many rows are in the text.
    pub(crate) fn line_count(&self) -> usize {
        memchr::memchr_iter(b'\n', self.text.as_bytes()).count() + 1
    }

    /// Visits every row from `first`, or from the top.
    pub(crate) fn scan(
        &self,
        first: Option<&HeadRow>,
        mut visit: impl FnMut(&Row<'_>) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let (mut offset, mut line) = first.map_or((0, 1), |row| (row.offset, row.line));
        let mut splitter = Splitter::default();
        while offset < self.text.len() {
            let rest = &self.text[offset..];
            let end = memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len());
            if end > MAX_LINE_BYTES {
                return Err(line_too_long().at(line));
            }
            let raw = &rest[..end];
            let (text, starts, (bytes, lines)) = splitter.split(self.separator, raw, rest);
            if visit(&Row { line, offset, raw, text, starts })?.is_break() {
                break;
            }
            (offset, line) = (offset + bytes, line + lines);
        }
        Ok(())
    }
}

/// Buffers that are reused from row to row.
#[derive(Default)]
struct Splitter {
    starts: Vec<u32>,
    rebuilt: String,
    quoted: Option<csv_core::Reader>,
}

/// Stands between cells in a row that had to be rebuilt.
const JOINT: char = '\u{1f}';

impl Splitter {
    /// The row's text and cell starts, and the bytes and lines that it takes up.
    fn split<'a>(
        &'a mut self,
        separator: Separator,
        raw: &'a str,
        rest: &str,
    ) -> (&'a str, &'a [u32], (usize, usize)) {
        let mut extent = (raw.len() + 1, 1);
        self.rebuilt.clear();
        let (text, byte) = match separator {
            Separator::Byte(byte) if memchr::memchr(b'"', raw.as_bytes()).is_none() => (raw, byte),
            Separator::Byte(byte) => match self.unquote(byte, rest) {
                Some(record) => {
                    extent = record;
                    (self.rebuilt.as_str(), JOINT as u8)
                }
                None => (raw, byte),
            },
            Separator::Spaces { whole_stamps } => {
                join_words(&mut self.rebuilt, raw, whole_stamps);
                (self.rebuilt.as_str(), JOINT as u8)
            }
            Separator::Fixed(cells) => {
                for columns in cells {
                    self.rebuilt.push_str(raw.get(columns.clone()).unwrap_or_default());
                    self.rebuilt.push(JOINT);
                }
                (self.rebuilt.as_str(), JOINT as u8)
            }
        };

        let count = find_cells(text.as_bytes(), byte, &mut self.starts);
        (text, &self.starts[..=count], extent)
    }

    /// Rebuilds a record with quoted cells, which may span a few lines. `None` for a stray quote.
    fn unquote(&mut self, separator: u8, rest: &str) -> Option<(usize, usize)> {
        let line_ends = memchr::memchr_iter(b'\n', rest.as_bytes()).chain([rest.len()]);
        let balanced = |&(_, end): &(usize, usize)| {
            memchr::memchr_iter(b'"', &rest.as_bytes()[..end]).count().is_multiple_of(2)
        };
        let (extra_lines, end) = line_ends
            .take(24)
            .take_while(|&end| end <= MAX_LINE_BYTES)
            .enumerate()
            .find(balanced)?;
        let reader = self.quoted.get_or_insert_with(|| {
            csv_core::ReaderBuilder::new()
                .delimiter(separator)
                .terminator(csv_core::Terminator::Any(0))
                .build()
        });
        reader.reset();
        let (mut input, mut output, mut written) =
            (rest[..end].trim_end_matches('\r').as_bytes(), vec![0; end + 2], 0);
        loop {
            let (result, read, wrote) = reader.read_field(input, &mut output[written..]);
            (input, written) = (&input[read..], written + wrote);
            match result {
                csv_core::ReadFieldResult::InputEmpty => {}
                csv_core::ReadFieldResult::Field { record_end: false } => {
                    (output[written], written) = (JOINT as u8, written + 1)
                }
                _ => break,
            }
        }
        self.rebuilt.push_str(std::str::from_utf8(&output[..written]).ok()?);
        Some((end + 1, extra_lines + 1))
    }
}

/// Writes where each cell starts, and where one more would, and returns how many cells there are.
///
/// Cells are too short for a search to pay, so each eight bytes are turned into a bit mask of
/// their separators, and that into positions by a table.
fn find_cells(text: &[u8], separator: u8, starts: &mut Vec<u32>) -> usize {
    const LOW: u64 = u64::from_le_bytes([0x7f; 8]);
    /// For each mask, the positions after its set bits, and how many they are.
    static AFTER: [([u32; 8], usize); 256] = {
        let (mut table, mut at) = ([([0; 8], 0); 256], 0);
        while at < 256 * 8 {
            let (mask, bit) = (at / 8, at % 8);
            if mask >> bit & 1 == 1 {
                table[mask].0[table[mask].1] = bit as u32 + 1;
                table[mask].1 += 1;
            }
            at += 1;
        }
        table
    };
    if starts.len() < text.len() + 10 {
        starts.resize(text.len() + 10, 0);
    }
    let ((words, rest), mut last, mut count) = (text.as_chunks::<8>(), [0; 8], 1);
    last[..rest.len()].copy_from_slice(rest);
    for (index, word) in words.iter().chain([&last]).enumerate() {
        let differences = u64::from_le_bytes(*word) ^ u64::from_le_bytes([separator; 8]);
        let equal = !(((differences & LOW) + LOW) | differences | LOW);
        let (positions, found) =
            &AFTER[((equal >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56) as usize];
        starts[count..count + 8]
            .copy_from_slice(&positions.map(|position| position + 8 * index as u32));
        count += found;
    }
    starts[count] = text.len() as u32 + 1;
    count
}

/// Makes each word a cell, except those that belong to the word before.
fn join_words(rebuilt: &mut String, raw: &str, whole_stamps: bool) {
    let mut in_quotes = false;
    for word in raw.split_ascii_whitespace() {
        let is_clock = word.find(':').is_some_and(|colon| colon <= 2)
            && word.starts_with(|c: char| c.is_ascii_digit());
        let follows = word.starts_with(['(', '[']) && !raw.trim_start().starts_with(['(', '[']);
        let continues = in_quotes
            || follows
            || whole_stamps && is_clock
            || ["am", "pm"].iter().any(|half| half.eq_ignore_ascii_case(word));
        if !rebuilt.is_empty() {
            rebuilt.push(if continues { ' ' } else { JOINT });
        }
        in_quotes ^= word.matches('"').count() % 2 == 1;
        rebuilt.push_str(word.trim_matches('"'));
    }
}

/// In an aligned table, names may hold single spaces and stand two or more apart.
fn align_headers(head: &mut [HeadRow]) {
    let width = head.iter().rfind(|row| row.is_data).map_or(0, |row| row.cells.len());
    for row in head.iter_mut().filter(|row| !row.is_data && row.cells.len() != width) {
        let names: Vec<_> = row
            .raw
            .split("  ")
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map(String::from)
            .collect();
        if names.len() == width {
            row.cells = names;
        }
    }
}

/// The first of tab, semicolon, bar and comma that most rows of numbers have, else spaces.
fn detect_separator(text: &str) -> Separator {
    let is_numbers = |line: &&str| {
        line.bytes().filter(u8::is_ascii_digit).count()
            > line.bytes().filter(u8::is_ascii_alphabetic).count()
    };
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(MAX_HEAD_ROWS);
    let mut numbers = 0;
    let top = lines.take_while(|line| {
        numbers += usize::from(is_numbers(line));
        numbers <= 40
    });
    let (data, words): (Vec<&str>, Vec<&str>) = top.partition(is_numbers);
    let mut rows = if data.len() < 2 { [&data[..], &words[..]].concat() } else { data };
    rows.retain(|line| !line.starts_with('#'));
    let most_have = |byte: &u8| {
        2 * rows.iter().filter(|line| line.as_bytes().contains(byte)).count() > rows.len()
    };
    // Decimal commas between spaces are in every row too, but in no header.
    let in_header = |byte: &u8| {
        *byte != b',' || words.is_empty() || words.iter().any(|line| line.contains(','))
    };
    let names = |names: &[&str], line: &str| {
        line.split_whitespace().any(|word| names.contains(&squash(word).as_str()))
    };
    match [b'\t', b';', b'|', b','].into_iter().find(|byte| most_have(byte) && in_header(byte)) {
        Some(byte) => Separator::Byte(byte),
        None => Separator::Spaces {
            whole_stamps: !words.iter().any(|line| {
                names(&["date", "datum"], line) && names(&["time", "zeit", "uhrzeit", "hour"], line)
            }),
        },
    }
}
