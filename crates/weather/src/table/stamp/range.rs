//! Stamps that give both the start and the end of their step.

use std::num::NonZeroU16;

use super::Stamp;
use super::scanner::{self, Scanner};
use crate::terms::time::{DAY, HOUR};

/// `7-8`, `12-1` or `07:00-08:00`.
pub(super) fn of_hours(cell: &str) -> Option<Stamp> {
    let mut scanner = Scanner { rest: cell };
    let start = scanner.clock()?;
    scanner.rest = scanner.rest.trim_start().strip_prefix(['-', '–'])?.trim_start();
    let end = scanner.clock()?;

    let minutes = (end - start).rem_euclid(12 * 3600) / 60;
    let is_range = scanner.rest.is_empty() && (1..=180).contains(&minutes);
    is_range
        .then(|| Stamp { range_minutes: NonZeroU16::new(minutes as u16), ..Stamp::at_time(start) })
}

/// `21.06.2024 12:00 - 13:00`, or the same with a date before its end too.
pub(super) fn dashed(cell: &str) -> Option<Stamp> {
    let (start, end) = cell.split_once(" - ").or_else(|| cell.split_once(" – "))?;
    if !start.contains(':') || !end.contains(':') {
        return None;
    }

    let start = scanner::parse(start)?;
    let seconds = i64::from(scanner::parse(end)?.seconds - start.seconds).rem_euclid(DAY);
    let minutes = NonZeroU16::new((seconds / 60) as u16).filter(|_| seconds <= 3 * HOUR)?;
    Some(Stamp { range_minutes: Some(minutes), ..start })
}

/// `2024-06-21T12:00/2024-06-21T13:00`, or the same with `/PT1H`.
pub(super) fn iso_interval(cell: &str) -> Option<Stamp> {
    let (start, end) = cell.split_once('/').filter(|(start, _)| start.contains('T'))?;
    let start = scanner::parse(start)?;
    let seconds = match end.strip_prefix("PT") {
        Some(duration) => seconds_of(duration)?,
        None => scanner::parse(end)?.reading()? - start.reading()?,
    };

    let minutes = u16::try_from(seconds / 60).unwrap_or(u16::MAX);
    (seconds > 0).then_some(Stamp { range_minutes: NonZeroU16::new(minutes), ..start })
}

/// `1H`, `15M` or `30S`.
fn seconds_of(duration: &str) -> Option<i64> {
    let (count, unit) = duration.split_at_checked(duration.len().checked_sub(1)?)?;
    let seconds_in_unit = match unit {
        "H" => HOUR,
        "M" => 60,
        "S" => 1,
        _ => return None,
    };
    Some(i64::from(count.parse::<u16>().ok()?) * seconds_in_unit)
}
