//! Days that come every year.

use std::fmt;

use chrono::{Datelike, NaiveDate};

/// The days from one to another in every year, which may cross the new year. It is shown as
/// `1 May to 30 Sep of each year`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct YearlyDays {
    /// Both are in the year 0, which has a 29 February.
    from: NaiveDate,
    to: NaiveDate,
}

impl YearlyDays {
    /// `None` if either day has a year. One that is left out is the year's first or last.
    pub(crate) fn new(from: Option<NaiveDate>, to: Option<NaiveDate>) -> Option<Self> {
        let from = from.or(NaiveDate::from_ymd_opt(0, 1, 1))?;
        let to = to.or(NaiveDate::from_ymd_opt(0, 12, 31))?;
        (from.year() == 0 && to.year() == 0).then_some(Self { from, to })
    }

    pub(crate) fn contains(self, day: NaiveDate) -> bool {
        let day = day.with_year(0).unwrap_or(day);
        if self.from <= self.to {
            self.from <= day && day <= self.to
        } else {
            self.from <= day || day <= self.to
        }
    }
}

impl fmt::Display for YearlyDays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.from != self.to {
            write!(f, "{} to ", self.from.format("%-d %b"))?;
        }
        write!(f, "{} of each year", self.to.format("%-d %b"))
    }
}
