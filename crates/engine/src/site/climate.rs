//! What a site's air says about its mains water.

use chrono::Datelike;
use hottel_physics::mains::mains_temperature;
use hottel_weather::{Quantity, Weather};

use crate::cache::remembered;

#[derive(Debug)]
pub(crate) struct Climate {
    /// How many months of the year the weather covers.
    pub(crate) months: usize,
    /// Of the air.
    pub(crate) mean: f64,
    /// On each day of the year, from 0.
    pub(crate) mains: Vec<f64>,
}

/// The air's temperature, summed over the steps of one month of the year.
#[derive(Clone, Copy, Default)]
struct Month {
    sum: f64,
    steps: f64,
}

impl Climate {
    /// `None` without a site and dates.
    pub(crate) fn of(weather: &Weather) -> Option<Self> {
        let is_southern = weather.location().filter(|_| weather.is_dated())?.latitude_deg < 0.0;
        let offset = i64::from(weather.local(0).offset().local_minus_utc());

        let mut months = [Month::default(); 12];
        let mut last = None;
        for (&start, ambient) in weather.starts().iter().zip(weather.column(Quantity::Ambient)?) {
            let day = (start + offset).div_euclid(86_400);
            let month = *remembered(&mut last, day, |_| weather.local(start).month0() as usize);
            months[month].sum += ambient;
            months[month].steps += 1.0;
        }

        let sum: f64 = months.iter().map(|month| month.sum).sum();
        let mean = sum / weather.starts().len() as f64;
        let means =
            || months.iter().filter(|month| month.steps > 0.0).map(|month| month.sum / month.steps);
        let range = means().reduce(f64::max)? - means().reduce(f64::min)?;
        Some(Self {
            months: means().count(),
            mean,
            mains: (1..=366)
                .map(|day| mains_temperature(f64::from(day), mean, range, is_southern))
                .collect(),
        })
    }
}
