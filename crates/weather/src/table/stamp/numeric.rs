//! Stamps that are one number, whose size tells what it counts.

use chrono::{Datelike, Timelike};

use super::Stamp;
use crate::terms::time::{DAY, naive};

/// A spreadsheet's count of days at the start of 1970.
const SERIAL_OF_1970: f64 = 25_569.0;
pub(super) const HOURS_OF_A_LEAP_YEAR: f64 = 8784.0;

/// A fraction of a day, hours, a spreadsheet's day count, or Unix time in s, ms, µs or ns.
///
/// `None` for a number of another size, which may be a date's digits run together.
pub(super) fn interpret(number: f64) -> Option<Stamp> {
    let unix = |seconds: f64| Stamp { offset: Some(0), ..since_1970(seconds as i64) };
    match number {
        ..1.0 => Some(Stamp::at_time(seconds_in(number) as i32)),
        ..=HOURS_OF_A_LEAP_YEAR => Some(Stamp::at_time((number * 3600.0).round() as i32)),
        ..1e5 => Some(since_1970(seconds_in(number - SERIAL_OF_1970))),
        1e8..1.9e9 => Some(unix(number)),
        1e12..1e13 => Some(unix(number / 1000.0)),
        1e15..1e16 => Some(unix(number / 1e6)),
        1e18..1e19 => Some(unix(number / 1e9)),
        _ => None,
    }
}

/// A day count with four decimals is up to four seconds off its minute.
pub(super) fn seconds_in(days: f64) -> i64 {
    let exact = days * DAY as f64;
    let on_the_minute = (days * 1440.0).round() * 60.0;
    (if (exact - on_the_minute).abs() < 4.5 { on_the_minute } else { exact.round() }) as i64
}

fn since_1970(seconds: i64) -> Stamp {
    let time = naive(seconds);
    Stamp {
        year: time.year() as i16,
        month: time.month() as u8,
        day: time.day() as u8,
        ..Stamp::at_time(time.num_seconds_from_midnight() as i32)
    }
}
