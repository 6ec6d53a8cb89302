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
