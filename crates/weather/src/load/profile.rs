//! A load's own intervals.

use chrono::NaiveDate;

use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::time::{DAY, HOUR};
use crate::terms::zone::Zone;

#[derive(Debug)]
pub(super) struct Profile {
    /// In seconds since 1970 UTC, rising.
    pub(super) starts: Vec<i64>,
    pub(super) step: i64,
    /// In the file's unit. NaN where it has none.
    pub(super) values: Vec<f64>,
    /// The clock that the file or the user states for the rows.
    pub(super) zone: Option<Zone>,
    pub(super) is_stamped: bool,
    /// Whether the rows have real dates.
    pub(super) has_weekdays: bool,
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
                return Ok(Self {
                    starts: weather.starts.clone(),
                    step: weather.step,
                    values,
                    zone: None,
                    is_stamped: false,
                    has_weekdays: true,
                });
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
            zone: None,
            is_stamped: false,
            has_weekdays: false,
        })
    }

    pub(super) fn length(&self) -> i64 {
        self.starts[self.starts.len() - 1] + self.step - self.starts[0]
    }

    /// The row that holds an instant, and how long it goes on after it.
    pub(super) fn row_at(&self, instant: i64) -> Option<(usize, i64)> {
        let row = self.starts.partition_point(|&start| start <= instant).checked_sub(1)?;
        Some((row, self.starts[row] + self.step - instant)).filter(|&(_, left)| left > 0)
    }
}
