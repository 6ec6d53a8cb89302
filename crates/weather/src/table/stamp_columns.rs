//! Reading a row's stamp from the one column or the several that hold it.

use std::collections::BTreeMap;

use super::cells::Row;
use super::stamp::{Form, Stamp, TimeForm, full_year};
use super::stamp_survey::{Survey, number};
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::months::Languages;
use crate::terms::quantity::Quantity;
use crate::terms::time::{DAY, HOUR};

/// How the date is written, and in which columns.
#[derive(Debug, Clone, Copy)]
enum Date {
    /// One cell, which may have the time too. A month may have its year beside it.
    Cell {
        column: usize,
        form: Form,
        languages: Languages,
        year: Option<usize>,
    },
    Parts {
        year: Option<usize>,
        month: usize,
        day: usize,
        languages: Languages,
    },
    DayOfYear {
        year: Option<usize>,
        day: usize,
    },
    /// There is none, and a column of numbers counts the time.
    Absent {
        column: usize,
        form: TimeForm,
    },
}

/// The columns of a time of day that stands beside a date.
#[derive(Debug, Clone, Copy)]
struct Time {
    column: usize,
    /// Of the cells that are bare numbers.
    form: TimeForm,
    minute: Option<usize>,
    /// The next cell is AM or PM.
    has_half_beside: bool,
}

#[derive(Debug)]
pub(crate) struct StampColumns {
    date: Date,
    /// `None` if the date's cells have all that there is.
    time: Option<Time>,
}

/// A cell as a number from 0 to `most`.
#[inline]
fn up_to(most: f64, row: &Row<'_>, column: usize) -> Option<f64> {
    number(row.cell(column)).filter(|&number| number <= most)
}

impl StampColumns {
    pub(super) fn new(
        columns: &BTreeMap<Quantity, usize>,
        survey: Survey<'_>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let column = |part: Quantity| columns.get(&part).copied();
        let time = column(Quantity::Time).or(column(Quantity::Hour));
        let minute = column(Quantity::Minute).filter(|_| column(Quantity::Time).is_none());

        let (date, time) = match Date::beside_the_time(columns, survey)? {
            Some(date) => (date, time),
            None => (Date::alone(columns, survey)?, None),
        };
        let time = time.or_else(|| {
            let found = survey.column_of_times(date.finest_column())?;
            findings
                .note(format!("the time of day is read from column {}, by its values", found + 1));
            Some(found)
        });
        let time = time.map(|column| Time::new(column, minute, survey)).transpose()?;
        Ok(Self { date, time })
    }

    pub(crate) fn is_monthly(&self) -> bool {
        matches!(self.date, Date::Cell { form, .. } if form.is_monthly())
    }

    /// The cell that a row with a stamp begins its stamp in.
    pub(crate) fn cell<'a>(&self, row: &Row<'a>) -> &'a str {
        row.cell(match self.date {
            Date::Parts { month, .. } => month,
            date => date.finest_column(),
        })
    }

    pub(crate) fn unreadable(&self, row: &Row<'_>) -> Error {
        let is_one_cell =
            self.time.is_none() && matches!(self.date, Date::Cell { .. } | Date::Absent { .. });
        let shown = quoted(if is_one_cell { self.cell(row) } else { row.raw.trim() });
        let error = if self.is_monthly() {
            Error::new(
                format!("{shown} is not a month"),
                "write it like 2024-06, or as a number from 1 to 12",
            )
        } else {
            Error::new(
                format!("{shown} is not a date and time"),
                "write it like 2024-06-21 13:00, or name the right column with `weather.columns.time`",
            )
        };
        error.at(row.line)
    }

    /// A row's stamp. As in a spreadsheet, a day or a year that is left blank is that of the stamp
    /// `above`, for as long as the rest runs on.
    #[inline]
    pub(crate) fn stamp(&self, row: &Row<'_>, above: Option<&Stamp>) -> Option<Stamp> {
        let date = self.date.read(row, above);
        match (self.time, date) {
            (None, date) => date,
            (Some(time), Some(date)) => time.read(row, date),
            (Some(time), None) => {
                let above = above.filter(|_| self.cell(row).is_empty())?;
                time.read(row, *above).filter(|stamp| stamp.seconds > above.seconds)
            }
        }
    }
}

impl Time {
    fn new(column: usize, minute: Option<usize>, survey: Survey<'_>) -> Result<Self> {
        Ok(Self {
            column,
            form: TimeForm::beside_a_date(&survey.numbers(column)?),
            minute,
            has_half_beside: hours_before_half(survey.top_cell(column + 1)).is_some(),
        })
    }

    #[inline]
    fn read(self, row: &Row<'_>, date: Stamp) -> Option<Stamp> {
        let cell = row.cell(self.column);
        let bare = if cell.as_bytes().contains(&b':') { None } else { number(cell) };
        let seconds = bare.and_then(|number| self.form.seconds(number));
        let mut stamp = match seconds.filter(|&seconds| i64::from(seconds) < DAY + HOUR) {
            Some(seconds) => Stamp { seconds, ..date },
            None if bare.is_none() => date.with_time(cell)?,
            // A greater number may be a whole stamp, as a spreadsheet counts them.
            None => Stamp::parse(cell).filter(Stamp::has_real_year)?,
        };

        if self.has_half_beside {
            let hours = hours_before_half(row.cell(self.column + 1))?;
            stamp.seconds = stamp.seconds % (12 * 3600) + hours * 3600;
        }
        if let Some(minute) = self.minute {
            stamp.seconds += (up_to(60.0, row, minute)? * 60.0) as i32;
        }
        Some(stamp)
    }
}

/// The hours of the day that have passed when AM or PM begins.
fn hours_before_half(cell: &str) -> Option<i32> {
    let halves = [("am", 0), ("pm", 12)];
    halves.iter().find(|(half, _)| cell.eq_ignore_ascii_case(half)).map(|&(_, hours)| hours)
}

impl Date {
    /// A date in columns of its own, if there are any.
    fn beside_the_time(
        columns: &BTreeMap<Quantity, usize>,
        survey: Survey<'_>,
    ) -> Result<Option<Self>> {
        let column = |part: Quantity| columns.get(&part).copied();
        let year = column(Quantity::Year);

        if let Some((month, day)) = column(Quantity::Month).zip(column(Quantity::Day)) {
            Ok(Some(Self::Parts { year, month, day, languages: survey.languages(month)? }))
        } else if let Some(column) = column(Quantity::Date) {
            let (form, languages) = survey.form(column, false)?;
            Ok(Some(Self::Cell { column, form, languages, year }))
        } else {
            Ok(day_of_year(columns, survey)?.map(|day| Self::DayOfYear { year, day }))
        }
    }

    /// One column has all that there is, which may be no more than a month or an hour.
    fn alone(columns: &BTreeMap<Quantity, usize>, survey: Survey<'_>) -> Result<Self> {
        let part = |part: Quantity| columns.get(&part).copied();
        let month = part(Quantity::Month);
        let column = part(Quantity::Time).or(part(Quantity::Hour)).or(month).unwrap_or(0);
        let is_of_months = Some(column) == month;

        let top = survey.top_cell(column);
        let is_month_and_year = Form::Month
            .read(top, Languages::ANY)
            .is_some_and(|month| (1900..2100).contains(&month.year));
        if !is_of_months && !is_month_and_year && number(top).is_some_and(|number| number < 25.0) {
            return Ok(Self::Absent { column, form: TimeForm::alone(&survey.numbers(column)?) });
        }
        let (form, languages) = survey.form(column, is_of_months)?;
        Ok(Self::Cell { column, form, languages, year: part(Quantity::Year) })
    }

    /// The column that changes most often.
    fn finest_column(self) -> usize {
        match self {
            Self::Cell { column, .. } | Self::Absent { column, .. } => column,
            Self::Parts { day, .. } | Self::DayOfYear { day, .. } => day,
        }
    }

    #[inline]
    fn read(self, row: &Row<'_>, above: Option<&Stamp>) -> Option<Stamp> {
        let year_in = |column: Option<usize>| match column {
            Some(column) => up_to(9999.0, row, column).map(|year| full_year(year as i32)),
            None => Some(0),
        };
        match self {
            Self::Cell { column, form, languages, year } => {
                let stamp = form.read(row.cell(column), languages)?;
                if stamp.year != 0 || !form.is_monthly() {
                    return Some(stamp);
                }
                let year_above = above.filter(|above| above.month < stamp.month);
                let is_blank = year.is_some_and(|year| row.cell(year).is_empty());
                let year = if is_blank { year_above?.year } else { year_in(year)? };
                Some(Stamp { year, ..stamp })
            }
            Self::Absent { column, form } => match number(row.cell(column)) {
                Some(number) => form.seconds(number).map(Stamp::at_time),
                None => Stamp::parse(row.cell(column)),
            },
            Self::DayOfYear { year, day } => {
                let day = up_to(367.0, row, day)?;
                let date = Stamp::on_day_of_year(year_in(year)?, day as u32)?;
                Some(Stamp { seconds: TimeForm::Days.seconds(day.fract())?, ..date })
            }
            Self::Parts { year, month, day, languages } => {
                let month = up_to(99.0, row, month)
                    .map(|month| month as u8)
                    .or_else(|| languages.month(row.cell(month)))
                    .filter(|&month| month > 0)?;
                let day = up_to(99.0, row, day)? as u8;
                Some(Stamp { year: year_in(year)?, month, day, ..Stamp::default() })
            }
        }
    }
}

/// The column that counts the days of the year, which may be called just `day`.
fn day_of_year(columns: &BTreeMap<Quantity, usize>, survey: Survey<'_>) -> Result<Option<usize>> {
    let has = |part| columns.contains_key(&part);
    let tells_the_month = has(Quantity::Month) || has(Quantity::DayOfYear);
    let Some(&day) = columns.get(&Quantity::Day).filter(|_| !tells_the_month) else {
        return Ok(columns.get(&Quantity::DayOfYear).copied());
    };

    if survey.numbers(day)?.iter().any(|day| (32.0..367.0).contains(day)) {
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
