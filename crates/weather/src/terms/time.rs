//! Time is counted in seconds since 1970.

use chrono::{DateTime, NaiveDate, NaiveDateTime};

pub(crate) const HOUR: i64 = 3600;
pub(crate) const DAY: i64 = 86_400;

/// The date and time of day that a count of seconds stands for, on whichever clock it was made.
pub(crate) fn naive(seconds: i64) -> NaiveDateTime {
    DateTime::from_timestamp(seconds, 0).unwrap_or_default().naive_utc()
}

/// What a clock reads as a day begins.
#[inline]
pub(crate) fn midnight(day: NaiveDate) -> i64 {
    i64::from(day.to_epoch_days()) * DAY
}

/// What a clock reads as a year begins.
pub(crate) fn new_year(year: i32) -> i64 {
    NaiveDate::from_yo_opt(year, 1).map_or(0, midnight)
}

/// The year that a typical year, or a table without one, is put in.
pub(crate) const NOMINAL_YEAR: i16 = 1990;
pub(crate) const NOMINAL_LEAP_YEAR: i16 = 1992;
