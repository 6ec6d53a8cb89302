//! Rows that each hold a day or more: days, weeks, months, and bills at any dates.

use std::ops::Range;

use chrono::{Datelike, Months, NaiveDate};

use super::profile::{Row, usual};
use crate::clock::instants::Entry;
use crate::terms::error::Findings;
use crate::terms::settings::Stamps;
use crate::terms::time::{DAY, midnight, naive};
use crate::terms::units::Unit;

/// Rows up to so long keep a fixed step, so a longer wait between two is a missing row.
const WEEK: i64 = 7 * DAY;
const MONTH: Range<i64> = 27 * DAY..32 * DAY;

/// What is known of the stamps.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stamped {
    /// They name months, and no days.
    pub(crate) is_monthly: bool,
    pub(crate) stamps: Option<Stamps>,
    /// How far their clock is ahead of UTC, in s.
    pub(crate) offset: i64,
}

/// A row for each of the `entries`, and for each stretch that they leave out.
pub(crate) fn rows(
    entries: &[Entry],
    stamped: Stamped,
    unit: Unit,
    findings: &mut Findings,
) -> Vec<Row> {
    let spacing = usual(entries.windows(2).map(|pair| pair[1].instant - pair[0].instant));
    let times = calendar_months(entries, spacing, stamped)
        .unwrap_or_else(|| between_stamps(entries, spacing.unwrap_or(DAY), stamped, findings));

    let row = |(times, entry): (Range<i64>, &Entry)| Row::new(times, entry.value, unit);
    with_gaps(times.into_iter().zip(entries).map(row).collect())
}

/// The same rows, and one that is missing wherever they leave some time out.
pub(crate) fn with_gaps(rows: Vec<Row>) -> Vec<Row> {
    let mut whole: Vec<Row> = Vec::new();
    for row in rows {
        if let Some(last) = whole.last().filter(|last| last.end < row.start) {
            whole.push(Row::missing(last.end..row.start));
        }
        whole.push(row);
    }
    whole
}

/// The month of each entry, if they name months, or all stand on the first or the last day of one.
fn calendar_months(
    entries: &[Entry],
    spacing: Option<i64>,
    stamped: Stamped,
) -> Option<Vec<Range<i64>>> {
    let days = || entries.iter().map(|entry| naive(entry.instant + stamped.offset).date());
    let are_first_days = days().all(|day| day.day() == 1);
    let are_last_days = days().all(|day| day.day() == u32::from(day.num_days_in_month()));
    let is_by_month = spacing.is_some_and(|spacing| MONTH.contains(&spacing));
    if !stamped.is_monthly && !(is_by_month && (are_first_days || are_last_days)) {
        return None;
    }

    let is_of_month_before =
        !stamped.is_monthly && are_first_days && stamped.stamps == Some(Stamps::End);
    let month = |day: NaiveDate| {
        let first = day.with_day(1)? - Months::new(is_of_month_before.into());
        Some(midnight(first) - stamped.offset..midnight(first + Months::new(1)) - stamped.offset)
    };
    days().map(month).collect()
}

/// Each entry lasts until the next, or since the one before if the stamps are ends.
fn between_stamps(
    entries: &[Entry],
    spacing: i64,
    stamped: Stamped,
    findings: &mut Findings,
) -> Vec<Range<i64>> {
    let is_end = stamped.stamps == Some(Stamps::End);
    let is_long = |wait: i64| 2 * wait > 3 * spacing;
    let waits = || entries.windows(2).map(|pair| pair[1].instant - pair[0].instant);
    if spacing > DAY + DAY / 2 && stamped.stamps.is_none() {
        findings.warn(
            "each row is taken to begin at its date and to last until the next; if the dates are \
             those of the bills or readings that end them, set `weather.stamps = \"end\"`, or \
             else \"start\"",
        );
    }
    if let Some(longest) = waits().max().filter(|&wait| spacing > WEEK && is_long(wait)) {
        findings.warn(format!(
            "one row is taken to last {} days, where most last {}; if a row is missing there, add it",
            longest / DAY,
            spacing / DAY
        ));
    }

    let length = |wait: i64| if spacing <= WEEK && is_long(wait) { spacing } else { wait };
    let mut lengths: Vec<i64> = waits().map(length).collect();
    lengths.insert(if is_end { 0 } else { lengths.len() }, spacing);
    let times = |(entry, length): (&Entry, i64)| {
        let start = if is_end { entry.instant - length } else { entry.instant };
        start..start + length
    };
    entries.iter().zip(lengths).map(times).collect()
}
