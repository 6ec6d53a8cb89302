//! Rows with no stamps, whose number tells what they are.

use std::ops::Range;

use chrono::NaiveDate;

use super::profile::{Profile, Row};
use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::time::{DAY, HOUR, NOMINAL_LEAP_YEAR, NOMINAL_YEAR, midnight, new_year};
use crate::terms::units::Unit;

/// The steps, in minutes, that one day is read at. Any other count could as well be months.
const MINUTES_IN_A_DAYS_ROWS: [i64; 7] = [60, 30, 15, 10, 6, 5, 1];

/// What so many rows stand for.
enum Count {
    Day { step: i64 },
    Year { year: i16, step: i64 },
    Months,
    WeathersSteps,
}

impl Count {
    fn of(rows: usize, weathers_steps: usize) -> Option<Self> {
        let step_in = |days: i64| {
            let step = (days * DAY).checked_div(rows as i64).filter(|&step| step > 0)?;
            (step * rows as i64 == days * DAY && DAY % step == 0).then_some(step)
        };
        let is_usual =
            |&step: &i64| MINUTES_IN_A_DAYS_ROWS.iter().any(|minutes| 60 * minutes == step);
        let day = step_in(1).filter(is_usual).map(|step| Self::Day { step });
        let year = step_in(365).map(|step| Self::Year { year: NOMINAL_YEAR, step });
        let leap_year = step_in(366).map(|step| Self::Year { year: NOMINAL_LEAP_YEAR, step });

        match day.or(year).or(leap_year) {
            Some(hours @ (Self::Day { step: HOUR } | Self::Year { step: HOUR, .. })) => Some(hours),
            _ if rows == weathers_steps => Some(Self::WeathersSteps),
            None if rows == 12 => Some(Self::Months),
            other => other,
        }
    }

    fn in_words(&self) -> String {
        let steps = |step: i64| match step {
            HOUR => "the hours".to_owned(),
            DAY => "the days".to_owned(),
            _ => format!("the steps of {} min", step as f64 / 60.0),
        };
        match *self {
            Self::Day { step } => format!("{} of each day from midnight", steps(step)),
            Self::Year { year, step } => {
                let year = if year == NOMINAL_YEAR { "a year" } else { "a leap year" };
                format!("{} of {year} from 1 January", steps(step))
            }
            Self::Months => "the months from January".into(),
            Self::WeathersSteps => "the weather's own steps".into(),
        }
    }

    fn times(&self, row: usize, weather: &Weather) -> Range<i64> {
        let offset = i64::from(weather.site_offset);
        let from_new_year = |year: i16, step: i64| {
            let start = new_year(year.into()) - offset + row as i64 * step;
            start..start + step
        };
        let month_start = |months: usize| {
            let year = i32::from(NOMINAL_YEAR) + months as i32 / 12;
            NaiveDate::from_ymd_opt(year, months as u32 % 12 + 1, 1).map_or(0, midnight) - offset
        };
        match *self {
            Self::Day { step } => from_new_year(NOMINAL_YEAR, step),
            Self::Year { year, step } => from_new_year(year, step),
            Self::Months => month_start(row)..month_start(row + 1),
            Self::WeathersSteps => weather.starts[row]..weather.starts[row] + weather.step,
        }
    }
}

pub(crate) fn profile(
    values: &[f64],
    unit: Unit,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<Profile> {
    let steps = weather.starts.len();
    let count = Count::of(values.len(), steps).ok_or_else(|| {
        Error::new(
            format!("the table has {} and no dates", counted(values.len(), "row")),
            format!(
                "add a `time` column; or give 24 rows for the hours of a day, 12 for the months, \
                 a year at any regular step, or a row for each of the weather's {steps} steps"
            ),
        )
    })?;
    findings.note(format!("the rows have no dates, and are taken for {}", count.in_words()));

    let row = |(row, &value)| Row::new(count.times(row, weather), value, unit);
    Ok(Profile {
        rows: values.iter().enumerate().map(row).collect(),
        zone: None,
        is_stamped: false,
        has_weekdays: matches!(count, Count::WeathersSteps),
    })
}
