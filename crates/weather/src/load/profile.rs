//! A load's own intervals.

use std::ops::Range;

use crate::terms::time::HOUR;
use crate::terms::units::Unit;
use crate::terms::zone::Zone;

/// Rows so long are totals, which hide the time of day. One day of the year has 23 hours.
pub(crate) const SHORTEST_TOTAL: i64 = 23 * HOUR;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Row {
    /// In seconds since 1970 UTC.
    pub(super) start: i64,
    pub(super) end: i64,
    /// In kg/s or W. NaN where the file has none.
    pub(super) rate: f64,
}

impl Row {
    /// `value` is in the file's `unit`, which may be a rate or an amount.
    pub(crate) fn new(times: Range<i64>, value: f64, unit: Unit) -> Self {
        let rate = unit.converter(times.end - times.start)(value);
        Self { start: times.start, end: times.end, rate }
    }

    pub(super) fn missing(times: Range<i64>) -> Self {
        Self { start: times.start, end: times.end, rate: f64::NAN }
    }

    pub(super) fn length(&self) -> i64 {
        self.end - self.start
    }

    /// In kg or J, and 0 if it is missing.
    pub(super) fn amount(&self) -> f64 {
        self.rate.max(0.0) * self.length() as f64
    }
}

#[derive(Debug)]
pub(crate) struct Profile {
    /// At least one, in order of time.
    pub(crate) rows: Vec<Row>,
    /// The clock that the file or the user states for the rows.
    pub(crate) zone: Option<Zone>,
    /// Whether stamps give the rows their times of day.
    pub(crate) is_stamped: bool,
    /// Whether the rows have real dates, and are short enough to tell a weekend from a weekday.
    pub(crate) has_weekdays: bool,
}

impl Profile {
    pub(super) fn start(&self) -> i64 {
        self.rows[0].start
    }

    pub(super) fn end(&self) -> i64 {
        self.rows[self.rows.len() - 1].end
    }

    pub(crate) fn length(&self) -> i64 {
        self.end() - self.start()
    }

    /// The row that holds an instant.
    pub(super) fn row_at(&self, instant: i64) -> Option<Overlap> {
        let row = self.rows.partition_point(|row| row.start <= instant).checked_sub(1)?;
        let seconds_left = self.rows[row].end - instant;
        (seconds_left > 0).then_some(Overlap { row, seconds_left })
    }
}

/// A row, and how long it goes on after some instant.
#[derive(Debug, Clone, Copy)]
pub(super) struct Overlap {
    pub(super) row: usize,
    pub(super) seconds_left: i64,
}

/// The lower median of some lengths of time.
pub(crate) fn usual(lengths: impl Iterator<Item = i64>) -> Option<i64> {
    let mut lengths: Vec<i64> = lengths.collect();
    let middle = lengths.len().checked_sub(1)? / 2;
    Some(*lengths.select_nth_unstable(middle).1)
}
