//! Reading a row's stamp from the one column or the several that hold it.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow, Row};
use super::numbers;
use super::stamp::{Stamp, full_year, month_named};
use crate::terms::error::{Error, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::DecimalMark;

/// The largest time that is written as `hhmm`.
const LAST_HHMM: u16 = 2459;

/// How the date is written, and in which columns.
#[derive(Debug, Clone, Copy)]
enum Date {
    Whole(usize),
    Parts { year: Option<usize>, month: usize, day: usize },
    DayOfYear { year: Option<usize>, day: usize },
    Month { year: Option<usize>, month: usize },
}

#[derive(Debug)]
pub(crate) struct StampColumns {
    date: Date,
    /// `None` if the date's cell has all that there is.
    time: Option<usize>,
    minute: Option<usize>,
    /// The time is a number such as 5 for 00:05 and 1330 for 13:30.
    is_hhmm: bool,
}

/// A cell as a number from 0 to `most`.
fn number(row: &Row<'_>, index: usize, most: f64) -> Option<f64> {
    numbers::parse(row.cell(index), DecimalMark::Point)
        .filter(|number| (0.0..=most).contains(number))
}

impl StampColumns {
    pub(crate) fn new(
        columns: &BTreeMap<Quantity, usize>,
        cells: &Cells,
        first: &HeadRow,
    ) -> Result<Self> {
        let column = |part: Quantity| columns.get(&part).copied();
        let year = column(Quantity::Year);
        let month = column(Quantity::Month);
        let whole_date = column(Quantity::Date);
        let time = column(Quantity::Time).or(column(Quantity::Hour));
        let day_of_year = day_of_year(columns, cells, first)?;

        let date = if let Some((month, day)) = month.zip(column(Quantity::Day)) {
            Some(Date::Parts { year, month, day })
        } else if let Some(index) = whole_date {
            Some(Date::Whole(index))
        } else {
            day_of_year.map(|day| Date::DayOfYear { year, day })
        };
        let minute = column(Quantity::Minute).filter(|_| column(Quantity::Time).is_none());
        if let Some(date) = date
            && (time.is_some() || whole_date.is_none())
        {
            let is_hhmm = time.map_or(Ok(false), |time| counts_past(24, cells, first, time))?;
            return Ok(Self { date, time, minute, is_hhmm });
        }

        // One column has all that there is, which may be no more than a month.
        let only = time.or(whole_date).or(month).unwrap_or(0);
        let top = cells.head.iter().find(|row| row.is_data && row.line >= first.line);
        let cell = top.map_or("", |row| row.cell(only));
        let is_month = Stamp::parse_month(cell).is_some()
            && (Some(only) == month || Stamp::parse(cell).is_none());
        let date = if is_month { Date::Month { year, month: only } } else { Date::Whole(only) };
        Ok(Self { date, time: None, minute, is_hhmm: false })
    }

    pub(crate) fn is_monthly(&self) -> bool {
        matches!(self.date, Date::Month { .. })
    }

    /// The cell that a row with a stamp begins its stamp in.
    pub(crate) fn cell<'a>(&self, row: &Row<'a>) -> &'a str {
        row.cell(match self.date {
            Date::Whole(index)
            | Date::Parts { month: index, .. }
            | Date::DayOfYear { day: index, .. }
            | Date::Month { month: index, .. } => index,
        })
    }

    pub(crate) fn unreadable(&self, row: &Row<'_>) -> Error {
        let shown = if self.time.is_none() { self.cell(row) } else { row.raw.trim() };
        let remedy =
            "write it like 2024-06-21 13:00, or name the right column with `weather.columns.time`";
        Error::new(format!("{} is not a date and time", quoted(shown)), remedy).at(row.line)
    }

    #[inline]
    pub(crate) fn stamp(&self, row: &Row<'_>) -> Option<Stamp> {
        let date = self.date.read(row)?;
        let Some(time) = self.time else { return Some(date) };

        let cell = row.cell(time);
        // A number beside a whole date is an hour, unless it is a spreadsheet's fraction of a day.
        let is_hour = |hour: &f64| {
            !matches!(self.date, Date::Whole(_)) || hour.fract() == 0.0 && cell.len() <= 2
        };
        let bare = if cell.as_bytes().contains(&b':') {
            None
        } else {
            number(row, time, LAST_HHMM.into())
        };
        let stamp = match bare {
            Some(hhmm) if self.is_hhmm => {
                let hours = hhmm as i32 / 100;
                let minutes = hhmm as i32 % 100;
                (minutes <= 60).then_some(Stamp { seconds: 3600 * hours + 60 * minutes, ..date })?
            }
            Some(hour @ ..=24.0) if is_hour(&hour) => {
                Stamp { seconds: (hour * 3600.0) as i32, ..date }
            }
            _ => date.with_time(cell)?,
        };

        let minutes = self.minute.map_or(Some(0.0), |minute| number(row, minute, 60.0))?;
        Some(Stamp { seconds: stamp.seconds + (minutes * 60.0) as i32, ..stamp })
    }
}

impl Date {
    #[inline]
    fn read(self, row: &Row<'_>) -> Option<Stamp> {
        let year = |column: Option<usize>| {
            column.map_or(Some(0), |year| {
                number(row, year, 9999.0).map(|year| full_year(year as i32))
            })
        };
        match self {
            Self::Whole(date) => Stamp::parse(row.cell(date)),
            Self::Month { year: column, month } => {
                let stamp = Stamp::parse_month(row.cell(month))?;
                Some(Stamp { year: stamp.year.max(year(column)?), ..stamp })
            }
            Self::DayOfYear { year: column, day } => {
                Stamp::on_day_of_year(year(column)?, number(row, day, 366.0)? as u32)
            }
            Self::Parts { year: column, month, day } => {
                let month = number(row, month, 99.0)
                    .map(|month| month as u8)
                    .or_else(|| month_named(row.cell(month)))
                    .filter(|&month| month > 0)?;
                Some(Stamp {
                    year: year(column)?,
                    month,
                    day: number(row, day, 99.0)? as u8,
                    ..Stamp::default()
                })
            }
        }
    }
}

/// The column that counts the days of the year, which may be called just `day`.
fn day_of_year(
    columns: &BTreeMap<Quantity, usize>,
    cells: &Cells,
    first: &HeadRow,
) -> Result<Option<usize>> {
    let has = |part| columns.contains_key(&part);
    let tells_the_month = has(Quantity::Month) || has(Quantity::Date) || has(Quantity::DayOfYear);
    let Some(&day) = columns.get(&Quantity::Day).filter(|_| !tells_the_month) else {
        return Ok(columns.get(&Quantity::DayOfYear).copied());
    };

    if counts_past(31, cells, first, day)? {
        Ok(Some(day))
    } else if has(Quantity::Time) {
        Ok(None)
    } else {
        Err(Error::new(
            "the date has a day but no month",
            "name its column with `weather.columns.month`, or that of the day of the year with `weather.columns.day_of_year`",
        ))
    }
}

/// Whether a column of whole numbers passes `most` before it starts to count anew.
fn counts_past(most: u16, cells: &Cells, first: &HeadRow, column: usize) -> Result<bool> {
    let mut highest = 0;
    let mut is_past = false;
    cells.scan(Some(first), |row| {
        let number = row.cell(column).parse::<u16>().ok();
        is_past = number.is_some_and(|number| (most + 1..=LAST_HHMM).contains(&number));
        let still_rises = number.is_some_and(|number| number >= highest);
        let goes_on = !row.looks_like_data() || still_rises && !is_past;
        highest = number.unwrap_or(highest);
        Ok(if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    Ok(is_past)
}
