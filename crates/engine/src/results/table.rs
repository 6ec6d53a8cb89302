//! The periods that results are summed over.

use std::ops::Range;

use chrono::{Datelike, Months};
use hottel_weather::Weather;

/// A table of results, by the period that each row covers. They are in order, finest first.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Table {
    /// A row for each step of the weather.
    Steps,
    /// A row for each hour, or for each step if that is longer.
    #[default]
    Hourly,
    /// Whichever suits the run's length: hours for up to two days, days for up to two months, else months.
    Overview,
    /// A row for each local day.
    Daily,
    /// A row for each month.
    Monthly,
    /// One row for the whole run.
    Summary,
}

impl Table {
    /// The name of its file or sheet.
    pub fn name(self) -> &'static str {
        ["steps", "hourly", "overview", "daily", "monthly", "summary"][self as usize]
    }

    /// The table that this stands for with this weather. Only [`Self::Overview`] changes.
    pub fn settled(self, weather: &Weather) -> Self {
        let starts = weather.starts();
        match (self, (starts[starts.len() - 1] - starts[0]) / 86_400) {
            (Self::Overview, ..2) => Self::Hourly,
            (Self::Overview, ..62) => Self::Daily,
            (Self::Overview, _) => Self::Monthly,
            _ => self,
        }
    }

    /// The times of the row that a step belongs to.
    pub(crate) fn period_around(self, start: i64, weather: &Weather) -> Range<i64> {
        const DAY: i64 = 86_400;
        let local = weather.local(start);
        let aligned = |length: i64| {
            let from =
                start - (start + i64::from(local.offset().local_minus_utc())).rem_euclid(length);
            from..from + length
        };
        match self {
            Self::Hourly if weather.step_seconds() < 3600 => aligned(3600),
            Self::Steps | Self::Hourly => start..start + weather.step_seconds(),
            Self::Overview => self.settled(weather).period_around(start, weather),
            Self::Daily => aligned(DAY),
            Self::Monthly => {
                let first = weather.local(aligned(DAY).start - i64::from(local.day0()) * DAY);
                first.timestamp()..(first + Months::new(1)).timestamp()
            }
            Self::Summary => weather.starts()[0]..i64::MAX,
        }
    }
}
