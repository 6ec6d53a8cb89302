//! Telling a table of days or months from one of hours, and the days that each row covers.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};

use crate::clock::calendar::Calendar;
use crate::clock::timeline::Timeline;
use crate::meaning::columns::Clock;
use crate::record::given::NO_ROW;
use crate::table::rows::RawTable;
use crate::table::unread::listed_lines;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Duplicates, Settings, Stamps};
use crate::terms::time::{DAY, naive};

/// What one row covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Span {
    Day,
    Month,
}

impl Span {
    /// `None` for rows of any other length.
    pub(crate) fn of(table: &RawTable, calendar: &Calendar, clock: &Clock) -> Option<Self> {
        if table.is_monthly {
            return Some(Self::Month);
        }
        let first_rows = calendar.readings.windows(2).take(31);
        let mut spacings: Vec<_> = first_rows.map(|pair| (pair[1] - pair[0]).abs()).collect();
        spacings.sort_unstable();
        let has_time =
            [Quantity::Time, Quantity::Hour].iter().any(|part| clock.columns.contains_key(part));
        match spacings.get(spacings.len().saturating_sub(1) / 2).map(|spacing| spacing / 3600) {
            _ if !calendar.is_dated => None,
            None => (!has_time && table.stamps[0].seconds == 0).then_some(Self::Day),
            Some(23..=25) => Some(Self::Day),
            Some(hours) => (28 * 24 - 1..=31 * 24 + 1).contains(&hours).then_some(Self::Month),
        }
    }

    pub(crate) fn word(self) -> &'static str {
        if self == Self::Day { "day" } else { "month" }
    }

    /// The length that amounts are first turned into rates over.
    pub(super) fn nominal_seconds(self) -> i64 {
        if self == Self::Day { DAY } else { 30 * DAY }
    }
}

/// The days of one row.
#[derive(Debug, Clone, Copy)]
pub(super) struct Period {
    pub(super) first: NaiveDate,
    pub(super) days: u8,
    /// [`NO_ROW`] if the table leaves these days out.
    pub(super) row: u32,
}

/// Every day or month from a table's first to its last.
#[derive(Debug)]
pub(crate) struct Periods {
    pub(crate) span: Span,
    pub(super) each: Vec<Period>,
    pub(crate) days: RangeInclusive<NaiveDate>,
}

impl Periods {
    pub(crate) fn new(
        span: Span,
        table: &RawTable,
        calendar: &Calendar,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Result<Self> {
        let mut rows = BTreeMap::new();
        for (row, &reading) in (0..).zip(&calendar.readings) {
            let is_end = settings.stamps == Some(Stamps::End) && !table.is_monthly;
            let day = naive(reading - i64::from(is_end)).date();
            let first = if span == Span::Month { day.with_day(1).unwrap_or(day) } else { day };
            let kept = *rows.entry(first).or_insert(row);
            if kept != row && settings.duplicates != Some(Duplicates::First) {
                let cause =
                    format!("line {} is of the same {}", table.lines[kept as usize], span.word());
                let remedy = "give one row for each; if the rows are finer than that, name their \
                     columns with `weather.columns.day` and `weather.columns.hour`";
                return Err(Error::new(cause, remedy).at(table.lines[row as usize] as usize));
            }
        }
        if rows.len() < table.lines.len() {
            let kept: BTreeSet<_> = rows.values().copied().collect();
            let dropped = (0..).zip(&table.lines).filter(|(row, _)| !kept.contains(row));
            findings.warn(format!(
                "dropped {}, on {}",
                counted(table.lines.len() - rows.len(), "duplicate stamp"),
                listed_lines(dropped.map(|(_, &line)| line as usize..=line as usize))
            ));
        }

        let [first, last] = [rows.first_key_value(), rows.last_key_value()]
            .map(|entry| entry.map(|(day, _)| *day).unwrap_or_default());
        let length = |day: NaiveDate| if span == Span::Month { day.num_days_in_month() } else { 1 };
        let starts = first.iter_days().take_while(|day| *day <= last);
        let each = starts
            .filter(|day| span == Span::Day || day.day() == 1)
            .map(|day| Period {
                first: day,
                days: length(day),
                row: rows.get(&day).copied().unwrap_or(NO_ROW),
            })
            .collect();
        let end = last + chrono::Days::new(u64::from(length(last)) - 1);
        Ok(Self { span, each, days: first..=end })
    }

    /// The periods as steps of one nominal length, for the checks that all columns pass.
    pub(crate) fn timeline(&self) -> Timeline {
        Timeline::of_rows(
            self.each.iter().map(|period| period.row).collect(),
            self.span.nominal_seconds(),
        )
    }

    /// The row of each hour.
    pub(crate) fn rows_of_hours(&self) -> Vec<u32> {
        let hours =
            |period: &Period| std::iter::repeat_n(period.row, 24 * usize::from(period.days));
        self.each.iter().flat_map(hours).collect()
    }
}
