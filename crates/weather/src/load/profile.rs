//! A load's own intervals.

use crate::record::weather::Weather;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::time::{HOUR, NOMINAL_LEAP_YEAR, NOMINAL_YEAR, new_year};
use crate::terms::zone::Zone;

#[derive(Debug)]
pub(crate) struct Profile {
    /// In seconds since 1970 UTC, rising.
    pub(crate) starts: Vec<i64>,
    pub(crate) step: i64,
    /// In the file's unit. NaN where it has none.
    pub(crate) values: Vec<f64>,
    /// The clock that the file or the user states for the rows.
    pub(crate) zone: Option<Zone>,
    pub(crate) is_stamped: bool,
    /// Whether the rows have real dates.
    pub(crate) has_weekdays: bool,
}

impl Profile {
    /// Rows with no stamps, whose number tells what they are.
    pub(crate) fn counted(
        values: Vec<f64>,
        weather: &Weather,
        findings: &mut Findings,
    ) -> Result<Self> {
        let steps = weather.starts.len();
        let (year, meaning) = match values.len() {
            24 => (NOMINAL_YEAR, "the hours of each day from midnight"),
            8760 => (NOMINAL_YEAR, "the hours of a year from 1 January"),
            8784 => (NOMINAL_LEAP_YEAR, "the hours of a leap year from 1 January"),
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
        let first = new_year(year.into()) - i64::from(weather.site_offset);
        Ok(Self {
            starts: (0..values.len() as i64).map(|hour| first + hour * HOUR).collect(),
            step: HOUR,
            values,
            zone: None,
            is_stamped: false,
            has_weekdays: false,
        })
    }

    pub(crate) fn length(&self) -> i64 {
        self.starts[self.starts.len() - 1] + self.step - self.starts[0]
    }

    /// The row that holds an instant.
    pub(super) fn row_at(&self, instant: i64) -> Option<Overlap> {
        let row = self.starts.partition_point(|&start| start <= instant).checked_sub(1)?;
        let seconds_left = self.starts[row] + self.step - instant;
        (seconds_left > 0).then_some(Overlap { row, seconds_left })
    }
}

/// A row, and how long it goes on after some instant.
#[derive(Debug, Clone, Copy)]
pub(super) struct Overlap {
    pub(super) row: usize,
    pub(super) seconds_left: i64,
}
