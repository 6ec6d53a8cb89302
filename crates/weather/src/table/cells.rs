//! Text as rows of cells, with the first rows kept for a closer look.

use std::ops::ControlFlow;

use super::kind::Kind;
use super::separator::{Separator, detect_separator, is_mostly_digits};
use super::splitter::Splitter;
use crate::source::file::{MAX_LINE_BYTES, line_too_long};
use crate::terms::error::{Error, Result};
use crate::terms::months::month_named;
use crate::terms::spelling::squashed;

/// The header must come within this many lines that are not blank.
const MAX_HEAD_ROWS: usize = 500;
/// The head ends with this many rows of data: more than PVGIS's table of months.
pub(super) const HEAD_DATA_ROWS: usize = 15;
/// So many lines below the data are looked at.
const MAX_FOOT_ROWS: usize = 100;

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
    starts: &'a [u16],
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

    /// Whether the row opens with a number, is mostly numbers, or has one beside a month or a date.
    pub(crate) fn looks_like_data(&self) -> bool {
        let numeric = |cell: &str| {
            cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
        };
        let filled = || self.cells().filter(|cell| !cell.trim_matches('-').is_empty());
        let Some(first) = filled().next().filter(|_| !self.is_comment()) else { return false };
        if numeric(first) {
            return true;
        }

        let numbers = || filled().filter(|cell| numeric(cell));
        let has = |kind| numbers().any(|cell| Kind::of(cell) == kind);
        let opens_with_a_month = || month_named(first.split([' ', '-']).next().unwrap_or(first));
        2 * numbers().count() > filled().count()
            || has(Kind::Number) && (has(Kind::Stamp) || opens_with_a_month().is_some())
    }

    /// Whether what stands beyond so many columns is a note, and no value that has slipped there.
    fn has_note_beyond(&self, columns: usize) -> bool {
        let next = || self.cell(columns);
        self.len() > columns && (next().is_empty() || !Kind::of(next()).is_value())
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
            width: self.len(),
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
    /// With them.
    pub(super) width: usize,
    pub(crate) is_data: bool,
}

impl HeadRow {
    pub(crate) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", String::as_str)
    }

    pub(crate) fn is_mostly_digits(&self) -> bool {
        is_mostly_digits(&self.raw)
    }

    /// Where the cell is that squashes to `name`.
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        self.cells.iter().position(|cell| squashed(cell).eq(name.chars()))
    }
}

/// The text of a table, which is cut into cells anew on each pass.
#[derive(Debug)]
pub(crate) struct Cells {
    text: String,
    pub(crate) separator: Separator,
    /// The rows that are not blank, from the top to a little way into the data.
    pub(crate) head: Vec<HeadRow>,
    /// Notes to the right of so many columns are left out of the rows.
    pub(crate) columns: Option<usize>,
}

impl Cells {
    /// `header_line` is that of the names, counted from 1, or 0 if it is not known.
    pub(crate) fn new(text: String, header_line: usize) -> Result<Self> {
        let separator =
            detect_separator(text.lines().skip(header_line.saturating_sub(1)), MAX_HEAD_ROWS);
        Self::separated(text, separator, header_line)
    }

    pub(crate) fn separated(
        text: String,
        separator: Separator,
        header_line: usize,
    ) -> Result<Self> {
        let mut cells = Self { separator, text, head: Vec::new(), columns: None };
        let mut head = Vec::new();
        let mut rows = 0;
        let mut data_rows = 0;
        cells.scan(None, |row| {
            if row.line >= header_line && !row.is_blank() {
                // A numbered list looks like data, but is mostly words.
                let counts = usize::from(is_mostly_digits(row.raw));
                let row = row.to_owned();
                data_rows = if row.is_data { data_rows + counts } else { 0 };
                rows += 1;
                head.push(row);
            } else if head.len() < MAX_HEAD_ROWS && !row.is_blank() {
                head.push(row.to_owned());
            }
            Ok(if data_rows < HEAD_DATA_ROWS && rows < MAX_HEAD_ROWS {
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
        if matches!(cells.separator, Separator::Spaces { .. }) {
            align_headers(&mut head);
        }
        cells.head = head;
        Ok(cells)
    }

    /// At most this many rows are in the text.
    pub(crate) fn line_count(&self) -> usize {
        memchr::memchr_iter(b'\n', self.text.as_bytes()).count() + 1
    }

    pub(crate) fn text_above(&self, row: &HeadRow) -> &str {
        &self.text[..row.offset]
    }

    /// The lines below the last that is mostly digits, such as a legend.
    pub(crate) fn foot(&self) -> Vec<&str> {
        let lines = self.text.lines().rev().take(MAX_FOOT_ROWS);
        let is_text = |line: &&str| line.len() <= MAX_LINE_BYTES && !is_mostly_digits(line);
        let mut foot: Vec<_> = lines.take_while(is_text).collect();
        foot.reverse();
        foot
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
            let (text, starts, extent) = splitter.split(self.separator, raw, rest);
            let mut row = Row { line, offset, raw, text, starts };
            if let Some(columns) = self.columns.filter(|&columns| row.has_note_beyond(columns)) {
                row.starts = &starts[..=columns];
            }
            if visit(&row)?.is_break() {
                break;
            }
            offset += extent.bytes;
            line += extent.lines;
        }
        Ok(())
    }
}

/// In an aligned table, names may hold single spaces and stand two or more apart.
fn align_headers(head: &mut [HeadRow]) {
    let width = head.iter().rfind(|row| row.is_data).map_or(0, |row| row.cells.len());
    // A mark that says "names follow" is none of them.
    for row in head.iter_mut().filter(|row| !row.is_data && matches!(row.cell(0), "@" | "!")) {
        row.cells.remove(0);
        row.width -= 1;
    }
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
