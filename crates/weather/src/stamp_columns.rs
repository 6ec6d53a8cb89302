//! Reading a row's stamp from the one column or the several that hold it.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use crate::cells::{Cells, HeadRow, Row};
use crate::error::{Error, Result, quoted};
use crate::numbers;
use crate::quantity::Quantity;
use crate::settings::DecimalMark;
use crate::stamp::{Stamp, full_year, month_named};

#[derive(Debug, Clone, Copy)]
enum Date {
    Whole(usize),
    Parts { year: Option<usize>, month: usize, day: usize },
    DayOfYear { year: Option<usize>, day: usize },
}

#[derive(Debug)]
pub(crate) struct StampColumns {
    /// `None` if `time` has all that there is.
    date: Option<Date>,
    time: usize,
    minute: Option<usize>,
    /// The time is a number such as 5 for 00:05 and 1330 for 13:30.
    is_hhmm: bool,
}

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
        let lone_day = column(Quantity::Day).filter(|_| {
            column(Quantity::Month)
                .or(column(Quantity::Date))
                .or(column(Quantity::DayOfYear))
                .is_none()
        });
        let day_of_year = match lone_day {
            Some(day) if counts_past(31, cells, first, day)? => Some(day),
            Some(_) if column(Quantity::Time).is_none() => {
                return Err(Error::new(
                    "the date has a day but no month",
                    "name its column with `weather.columns.month`, or that of the day of the year with `weather.columns.day_of_year`",
                ));
            }
            _ => column(Quantity::DayOfYear),
        };
        let date = (column(Quantity::Month)
            .zip(column(Quantity::Day))
            .map(|(month, day)| Date::Parts { year, month, day }))
        .or(column(Quantity::Date).map(Date::Whole))
        .or(day_of_year.map(|day| Date::DayOfYear { year, day }));
        let Some(time) = column(Quantity::Time).or(column(Quantity::Hour)) else {
            return Ok(Self {
                date: None,
                time: column(Quantity::Date).unwrap_or(0),
                minute: None,
                is_hhmm: false,
            });
        };
        let minute = column(Quantity::Minute).filter(|_| column(Quantity::Time).is_none());
        Ok(Self {
            date,
            time,
            minute,
            is_hhmm: date.is_some() && counts_past(24, cells, first, time)?,
        })
    }

    /// The cell that a row with a stamp begins its stamp in.
    pub(crate) fn cell<'a>(&self, row: &Row<'a>) -> &'a str {
        row.cell(match self.date {
            Some(
                Date::Whole(index)
                | Date::Parts { month: index, .. }
                | Date::DayOfYear { day: index, .. },
            ) => index,
            None => self.time,
        })
    }

    pub(crate) fn unreadable(&self, row: &Row<'_>) -> Error {
        let shown = if self.date.is_none() { row.cell(self.time) } else { row.raw.trim() };
        let remedy =
            "write it like 2024-06-21 13:00, or name the right column with `weather.columns.time`";
        Error::new(format!("{} is not a date and time", quoted(shown)), remedy).at(row.line)
    }

    #[inline]
    pub(crate) fn stamp(&self, row: &Row<'_>) -> Option<Stamp> {
        let (cell, Some(columns)) = (row.cell(self.time), self.date) else {
            return Stamp::parse(row.cell(self.time));
        };
        let date = columns.read(row)?;
        // A number beside a whole date is an hour, unless it is a spreadsheet's fraction of a day.
        let is_hour = |hour: &f64| {
            !matches!(columns, Date::Whole(_)) || hour.fract() == 0.0 && cell.len() <= 2
        };
        let bare =
            if cell.as_bytes().contains(&b':') { None } else { number(row, self.time, 2459.0) };
        let stamp = match bare {
            Some(hhmm) if self.is_hhmm => {
                let (hours, minutes) = (hhmm as i32 / 100, hhmm as i32 % 100);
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

/// Whether a column of whole numbers passes `most` before it starts to count anew.
fn counts_past(most: u16, cells: &Cells, first: &HeadRow, column: usize) -> Result<bool> {
    let (mut highest, mut is_past) = (0, false);
    cells.scan(Some(first), |row| {
        let number = row.cell(column).parse::<u16>().ok();
        is_past = number.is_some_and(|number| (most + 1..=2459).contains(&number));
        let goes_on = if row.looks_like_data() {
            !is_past && number.is_some_and(|number| number >= highest)
        } else {
            true
        };
        highest = number.unwrap_or(highest);
        Ok(if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    })?;
    Ok(is_past)
}
