//! Cutting a line into cells, whatever separates them.

use wide::{u8x16, u16x8};

use super::separator::Separator;
use crate::source::file::MAX_LINE_BYTES;

/// Buffers that are reused from row to row.
#[derive(Default)]
pub(crate) struct Splitter {
    starts: Vec<u16>,
    rebuilt: String,
    quoted: Option<csv_core::Reader>,
}

/// How much of the text a row takes up. Quoted cells may span lines.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) bytes: usize,
    pub(crate) lines: usize,
}

/// Stands between cells in a row that had to be rebuilt.
const JOINT: char = '\u{1f}';

impl Splitter {
    /// The row's text, its cell starts and its extent. `raw` is the first line of the `rest`.
    pub(crate) fn split<'a>(
        &'a mut self,
        separator: Separator,
        raw: &'a str,
        rest: &str,
    ) -> (&'a str, &'a [u16], Extent) {
        let mut extent = Extent { bytes: raw.len() + 1, lines: 1 };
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
    fn unquote(&mut self, separator: u8, rest: &str) -> Option<Extent> {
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

        let mut input = rest[..end].trim_end_matches('\r').as_bytes();
        let mut output = vec![0; end + 2];
        let mut written = 0;
        loop {
            let (result, read, wrote) = reader.read_field(input, &mut output[written..]);
            input = &input[read..];
            written += wrote;
            match result {
                csv_core::ReadFieldResult::InputEmpty => {}
                csv_core::ReadFieldResult::Field { record_end: false } => {
                    output[written] = JOINT as u8;
                    written += 1;
                }
                _ => break,
            }
        }
        self.rebuilt.push_str(std::str::from_utf8(&output[..written]).ok()?);
        Some(Extent { bytes: end + 1, lines: extra_lines + 1 })
    }
}

/// Writes where each cell starts, and where one more would, and returns how many cells there are.
///
/// Cells are too short for a search to pay, so each sixteen bytes are turned into a bit mask of
/// their separators, and each half of that into positions by a table.
fn find_cells(text: &[u8], separator: u8, starts: &mut Vec<u16>) -> usize {
    /// For each mask, the positions after its set bits, and how many they are.
    static AFTER: ([[u16; 8]; 256], [usize; 256]) = {
        let mut positions = [[0; 8]; 256];
        let mut counts = [0; 256];
        let mut at = 0;
        while at < 256 * 8 {
            let mask = at / 8;
            let bit = at % 8;
            if mask >> bit & 1 == 1 {
                positions[mask][counts[mask]] = bit as u16 + 1;
                counts[mask] += 1;
            }
            at += 1;
        }
        (positions, counts)
    };

    if starts.len() < text.len() + 18 {
        starts.resize(text.len() + 18, 0);
    }
    let starts = &mut starts[..];
    let mut count = 1;
    let mut offset = u16x8::ZERO;
    let mut take = |bytes: [u8; 16]| {
        let mask = u8x16::from_array(bytes).simd_eq(u8x16::splat(separator)).to_bitmask();
        for half in (mask as u16).to_le_bytes().map(usize::from) {
            let positions = u16x8::from_array(AFTER.0[half]) + offset;
            starts[count..][..8].copy_from_slice(&positions.to_array());
            count += AFTER.1[half];
            offset += u16x8::splat(8);
        }
    };

    let (chunks, rest) = text.as_chunks();
    let mut last = [0; 16];
    last[..rest.len()].copy_from_slice(rest);
    chunks.iter().for_each(|&chunk| take(chunk));
    take(last);
    starts[count] = text.len() as u16 + 1;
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
