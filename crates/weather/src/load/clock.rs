//! The clock that people at a site live by, on the days of its weather.

use chrono::{Datelike, NaiveDate};

use crate::record::weather::Weather;
use crate::terms::time::{DAY, midnight, naive};
use crate::terms::zone::{FIRST_YEAR_OF_TODAYS_RULES, Zone};

/// Within so many years, every kind of year comes round.
const CALENDAR_CYCLE: i32 = 28;

impl Weather {
    /// How far a `clock` is ahead of UTC, in seconds, at noon of the local day that holds an
    /// instant. With no clock, or with solar time, it is the site's standard time.
    ///
    /// Weather that is of no real year takes today's rules.
    pub fn offset_on_day(&self, clock: Option<Zone>, instant: i64) -> i32 {
        let on_clock = |clock: Zone| {
            let standard = i64::from(self.site_offset);
            let day = naive(instant + standard).date();
            let day = if self.is_typical || !self.is_dated { under_todays_rules(day) } else { day };
            clock.offset_at(midnight(day) + DAY / 2 - standard)
        };
        clock.and_then(on_clock).unwrap_or(self.site_offset)
    }
}

/// The same date in a year of today's rules that has the same weekdays, so that clocks which
/// change on a Sunday still do.
fn under_todays_rules(day: NaiveDate) -> NaiveDate {
    (FIRST_YEAR_OF_TODAYS_RULES..FIRST_YEAR_OF_TODAYS_RULES + CALENDAR_CYCLE)
        .filter_map(|year| day.with_year(year))
        .find(|twin| twin.weekday() == day.weekday() && twin.leap_year() == day.leap_year())
        .unwrap_or(day)
}
