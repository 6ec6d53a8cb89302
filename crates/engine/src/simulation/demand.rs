//! How much hot water each step asks for, and how cold the mains are.

use chrono::Datelike;
use hottel_weather::Weather;

use crate::Table;
use crate::model::{Draws, HotWater};
use crate::site::Site;

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;
const LEAP_DAY: usize = 59;

#[derive(Debug, Clone, Copy)]
pub(super) struct Demand {
    /// At the set point, in kg.
    pub(super) mass: f64,
    pub(super) mains: f64,
}

pub(super) struct Schedule<'a> {
    system: &'a HotWater,
    weather: &'a Weather,
    /// Where in the whole file `weather` begins.
    first_step: usize,
    /// The day that was last looked up: its start, its mains temperature and its hourly draws.
    midnight: i64,
    mains: f64,
    hours: &'a [f64],
}

impl<'a> Schedule<'a> {
    pub(super) fn new(system: &'a HotWater, site: &'a Site) -> Self {
        Self {
            system,
            weather: &site.weather,
            first_step: site.first_step(),
            midnight: i64::MIN,
            mains: 0.0,
            hours: &[],
        }
    }

    #[inline(always)]
    pub(super) fn at(&mut self, step: usize) -> Demand {
        let (mut from, mut mass) = (self.weather.starts()[step], 0.0);
        let end = from + self.weather.step_seconds();
        self.turn_to(from);
        let mains = self.mains;
        if let Draws::Stepwise(draws) = &self.system.draws {
            return Demand { mass: draws[self.first_step + step], mains };
        }
        while from < end {
            self.turn_to(from);
            let hour = (from - self.midnight) / HOUR;
            let until = end.min(self.midnight + (hour + 1) * HOUR);
            mass += self.hours[hour as usize] * ((until - from) as f64 / HOUR as f64);
            from = until;
        }
        Demand { mass, mains }
    }

    #[inline(always)]
    fn turn_to(&mut self, instant: i64) {
        if (self.midnight..self.midnight + DAY).contains(&instant) {
            return;
        }
        let time = self.weather.local(instant);
        let day = time.ordinal0() as usize;
        self.midnight = Table::Daily.period_around(instant, self.weather).start;
        self.mains = self.system.mains[day];
        if let Draws::Hourly(draws) = &self.system.draws {
            // A year of draws keeps to its dates whether or not it, or the weather, has a 29 February.
            let day = match (draws.len() / 24, time.date_naive().leap_year()) {
                (1, _) => 0,
                (365, true) if day >= LEAP_DAY => day - 1,
                (366, false) if day >= LEAP_DAY => day + 1,
                _ => day,
            };
            self.hours = &draws[24 * day..][..24];
        }
    }
}
