//! How much hot water each step asks for, and how cold the mains are.

use chrono::{Datelike, Timelike};
use hottel_weather::Weather;

use crate::plant::hot_water::{Draws, HotWater};
use crate::site::Site;

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;

#[derive(Debug, Clone, Copy, Default)]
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
    /// The day that was last looked up: its start and its mains temperature.
    midnight: i64,
    mains: f64,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(system: &'a HotWater, site: &'a Site) -> Self {
        Self {
            system,
            weather: &site.weather,
            first_step: site.first_step(),
            midnight: i64::MIN,
            mains: 0.0,
        }
    }

    #[inline(always)]
    pub(super) fn at(&mut self, step: usize) -> Demand {
        let (mut from, mut mass) = (self.weather.starts()[step], 0.0);
        let end = from + self.weather.step_seconds();
        self.turn_to(from);
        let mains = self.mains;
        let hours = match &self.system.draws {
            Draws::Stepwise(draws) => return Demand { mass: draws[self.first_step + step], mains },
            Draws::Hourly(hours) => hours,
        };
        while from < end {
            self.turn_to(from);
            let hour = (from - self.midnight) / HOUR;
            let until = end.min(self.midnight + (hour + 1) * HOUR);
            mass += hours[hour as usize] * ((until - from) as f64 / HOUR as f64);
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
        self.midnight = instant - i64::from(time.num_seconds_from_midnight());
        self.mains = self.system.mains[day];
    }
}
