//! A load's own intervals, and what of them falls into each step of the weather.

use chrono::{Datelike, NaiveDate};

use crate::Weather;
use crate::error::{Error, Findings, Result, counted};
use crate::stamp::DAY;
use crate::units::Unit;

const HOUR: i64 = 3600;

#[derive(Debug)]
pub(super) struct Profile {
    /// In seconds since 1970 UTC, rising.
    pub(super) starts: Vec<i64>,
    pub(super) step: i64,
    /// In the file's unit. NaN where it has none.
    pub(super) values: Vec<f64>,
}

impl Profile {
    /// Rows with no stamps, whose number tells what they are.
    pub(super) fn counted(
        values: Vec<f64>,
        weather: &Weather,
        findings: &mut Findings,
    ) -> Result<Self> {
        let steps = weather.starts.len();
        let (year, meaning) = match values.len() {
            24 => (1990, "the hours of each day from midnight"),
            8760 => (1990, "the hours of a year from 1 January"),
            8784 => (1992, "the hours of a leap year from 1 January"),
            count if count == steps => {
                findings.note("the rows have no dates, and are taken for the weather's own steps");
                return Ok(Self { starts: weather.starts.clone(), step: weather.step, values });
            }
            count => {
                return Err(Error::new(
                    format!("the table has {} and no dates", counted(count, "row")),
                    format!(
                        "add a `time` column; or give 24 rows, one for each hour of a year, or one for each of the weather's {steps} steps"
                    ),
                ));
            }
        };
        findings.note(format!("the rows have no dates, and are taken for {meaning}"));
        let days = NaiveDate::from_yo_opt(year, 1).map_or(0, |day| day.to_epoch_days());
        let new_year = i64::from(days) * DAY - i64::from(weather.site_offset);
        Ok(Self {
            starts: (0..values.len() as i64).map(|hour| new_year + hour * HOUR).collect(),
            step: HOUR,
            values,
        })
    }

    pub(super) fn length(&self) -> i64 {
        self.starts[self.starts.len() - 1] + self.step - self.starts[0]
    }

    /// The row that holds an instant, and how long it goes on after it.
    fn row_at(&self, instant: i64) -> Option<(usize, i64)> {
        let row = self.starts.partition_point(|&start| start <= instant).checked_sub(1)?;
        Some((row, self.starts[row] + self.step - instant)).filter(|&(_, left)| left > 0)
    }

    /// The row that stands for an instant outside the profile: a day or a week repeats, and any
    /// other length keeps to the days of the year.
    fn row_like(&self, instant: i64, weather: &Weather) -> Option<(usize, i64)> {
        let (first, length) = (self.starts[0], self.length());
        if length == DAY || length == 7 * DAY {
            return self.row_at(first + (instant - first).rem_euclid(length));
        }
        let time = weather.local(instant);
        let year = weather.local(first).year();
        let days = [
            time,
            if (time.month(), time.day()) == (2, 29) { weather.local(instant - DAY) } else { time },
        ];
        days.into_iter().find_map(|day| {
            [year, year + 1]
                .into_iter()
                .find_map(|year| self.row_at(day.with_year(year)?.timestamp()))
        })
    }

    /// The mean rate in each step of the weather.
    pub(super) fn laid_on(
        &self,
        weather: &Weather,
        unit: Unit,
        findings: &mut Findings,
    ) -> Result<Vec<f64>> {
        let (convert, shown) =
            (unit.converter(self.step), |instant| weather.local(instant).format("%F %R"));
        let uncovered = |instant| {
            let (first, end) = (shown(self.starts[0]), shown(self.starts[0] + self.length()));
            Error::new(
                format!(
                    "the rows run from {first} to {end}, and have nothing for {}",
                    shown(instant)
                ),
                "cover all days of the weather, or give exactly one day, one week or one year",
            )
        };
        let (mut rates, mut is_moved) = (Vec::with_capacity(weather.starts.len()), false);
        for &start in &weather.starts {
            let (mut instant, end, mut amount) = (start, start + weather.step, 0.0);
            while instant < end {
                let own = self.row_at(instant);
                is_moved |= own.is_none();
                let (row, left) = own
                    .or_else(|| self.row_like(instant, weather))
                    .ok_or_else(|| uncovered(instant))?;
                let value = self.values[row];
                if value.is_nan() || value < 0.0 {
                    let cause = format!(
                        "the load at {} is {}",
                        shown(self.starts[row]),
                        if value < 0.0 { "negative" } else { "missing" }
                    );
                    return Err(Error::new(
                        cause,
                        "give every step a row, with 0 where nothing is drawn",
                    ));
                }
                let seconds = left.min(end - instant);
                (instant, amount) = (instant + seconds, amount + seconds as f64 * convert(value));
            }
            rates.push(amount / weather.step as f64);
        }
        if is_moved {
            findings.note(match self.length() / DAY {
                1 => "its day is repeated",
                7 => "its week is repeated",
                _ => "it is laid on the weather by the day of the year",
            });
        }
        Ok(rates)
    }
}
