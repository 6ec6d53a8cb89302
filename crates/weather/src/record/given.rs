//! Which row of the file became which step.

use std::sync::Arc;

/// Marks a step that the file has no row for.
pub(crate) const NO_ROW: u32 = u32::MAX;

/// The rows that were given, counted from 0 in the order of the file.
#[derive(Debug, Clone)]
pub(crate) struct Given {
    /// The line of each row.
    pub(crate) lines: Arc<Vec<u32>>,
    /// The row of each step. It moves, and is cut, with the steps' values.
    pub(crate) rows: Vec<u32>,
}

impl Given {
    /// For steps that come from no table.
    pub(crate) fn none(steps: usize) -> Self {
        Self { lines: Arc::default(), rows: vec![NO_ROW; steps] }
    }

    /// From a table's `lines` and its row for each step. The table may have been turned round.
    pub(crate) fn new(mut lines: Vec<u32>, mut rows: Vec<u32>) -> Self {
        if lines.first() > lines.last() {
            lines.reverse();
            let last = lines.len() as u32 - 1;
            rows.iter_mut().filter(|row| **row != NO_ROW).for_each(|row| *row = last - *row);
        }
        Self { lines: Arc::new(lines), rows }
    }

    /// Counts the rows of several files as those of one, in this order.
    pub(crate) fn count_through<'a>(files: impl Iterator<Item = &'a mut Self>) {
        let mut files: Vec<_> = files.collect();
        let mut lines = Vec::new();
        for file in &mut files {
            let before = lines.len() as u32;
            file.rows.iter_mut().filter(|row| **row != NO_ROW).for_each(|row| *row += before);
            lines.extend(file.lines.iter());
        }

        let lines = Arc::new(lines);
        files.iter_mut().for_each(|file| file.lines = lines.clone());
    }

    pub(crate) fn row_of(&self, step: usize) -> Option<usize> {
        self.rows.get(step).filter(|&&row| row != NO_ROW).map(|&row| row as usize)
    }

    /// The line at or before a step.
    pub(crate) fn line_near(&self, step: usize) -> usize {
        (0..=step)
            .rev()
            .find_map(|step| self.row_of(step))
            .map_or(1, |row| self.lines[row] as usize)
    }
}
