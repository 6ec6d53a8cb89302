//! Finding the block of data among a file's first rows, by the shape of its rows alone.

use std::ops::Range;

use super::cells::{HEAD_DATA_ROWS, HeadRow};
use super::kind::Kind;

/// Rows of data that are alike, with nothing between them.
#[derive(Debug, Clone)]
pub(crate) struct Block {
    /// Among the first rows. The data may go on beyond those.
    pub(crate) rows: Range<usize>,
    /// What most rows have in each column, up to the last column of values.
    pub(crate) columns: Vec<Kind>,
}

impl Block {
    /// The block that runs on into the file, or else the one with the most values, from the row
    /// `from` on.
    pub(crate) fn find(head: &[HeadRow], from: usize) -> Option<Self> {
        let mut runs = Vec::new();
        let mut start = from;
        for run in head.get(from..)?.chunk_by(|one, next| one.is_data == next.is_data) {
            if run[0].is_data {
                runs.push(start..start + run.len());
            }
            start += run.len();
        }

        // Of equal runs, the first is taken.
        let rows = runs.into_iter().rev().max_by_key(|run| weight(&head[run.clone()]))?;
        let mut block = Self { columns: usual_kinds(&head[rows.clone()]), rows };
        let first_alike = block.rows.clone().find(|&row| block.is_like(&head[row]));
        block.rows.start = first_alike.unwrap_or(block.rows.start);
        Some(block)
    }

    /// The block under a row of names, however large the tables further down are.
    pub(crate) fn under(head: &[HeadRow], names: usize) -> Option<Self> {
        let is_table = |row: &usize| head[*row..].iter().take(3).all(|row| row.is_data);
        let start = (names + 1..head.len()).find(is_table).unwrap_or(head.len());
        let end = (start..head.len()).find(|&row| !head[row].is_data).unwrap_or(head.len());
        Self::find(&head[..end], names + 1)
    }

    pub(crate) fn width(&self) -> usize {
        self.columns.len()
    }

    /// The columns that are not empty.
    pub(crate) fn filled_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width()).filter(|&column| self.columns[column] != Kind::Empty)
    }

    /// Whether a row could be one of the block's: it opens as they do, and most cells agree.
    pub(crate) fn is_like(&self, row: &HeadRow) -> bool {
        if !row.is_data || 2 * row.width <= self.width() {
            return false;
        }

        let kinds: Vec<(Kind, Kind)> = self
            .filled_columns()
            .map(|column| (self.columns[column], Kind::of(row.cell(column))))
            .filter(|(_, kind)| *kind != Kind::Empty)
            .collect();
        let opens_alike = kinds.first().is_some_and(|(usual, kind)| usual == kind);
        let agreeing = kinds.iter().filter(|(usual, kind)| usual.is_value() == kind.is_value());
        opens_alike && 2 * agreeing.count() > kinds.len()
    }
}

/// Whether a run is long enough to be no preamble, and how many values it has.
fn weight(run: &[HeadRow]) -> (bool, usize) {
    let is_long = run.iter().filter(|row| row.is_mostly_digits()).count() >= HEAD_DATA_ROWS;
    let cells = run.iter().flat_map(|row| &row.cells);
    (is_long, cells.filter(|cell| Kind::of(cell).is_value()).count())
}

/// The commonest kind in each column of a run's last rows, since a list may stand at its top.
fn usual_kinds(run: &[HeadRow]) -> Vec<Kind> {
    let rows = &run[run.len().saturating_sub(HEAD_DATA_ROWS)..];
    let usual = |column: usize| {
        let kinds: Vec<_> = rows.iter().map(|row| Kind::of(row.cell(column))).collect();
        [Kind::Empty, Kind::Text, Kind::Stamp, Kind::Number]
            .into_iter()
            .max_by_key(|kind| kinds.iter().filter(|other| *other == kind).count())
            .unwrap_or(Kind::Empty)
    };

    let widest = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut kinds: Vec<_> = (0..widest).map(usual).collect();
    if let Some(last) = kinds.iter().rposition(|kind| kind.is_value()) {
        kinds.truncate(last + 1);
    }
    kinds
}
