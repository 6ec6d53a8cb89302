//! The time that the light on a known plane tells, on those days that follow a clear sky.

use hottel_physics::sun::SunPath;

use super::facing::{Facing, clear_light, sampled_steps};
use crate::record::weather::{Location, Weather};
use crate::terms::quantity::Quantity;
use crate::terms::time::DAY;

const HOUR: i64 = 3600;
/// The shifts that are tried, in s. A larger one puts light in the night, which any file shows.
const SHIFT_STEP: i64 = 900;
const MOST_SHIFT: i64 = 3 * HOUR;

/// A day is clear if a clear sky, scaled to fit, misses at most this share of its light.
const MOST_MISS: f64 = 0.12;
/// A day that needs a smaller scale is overcast.
const LEAST_SCALE: f64 = 0.7;
/// A clear day's light rises and falls once, so its changes add up to twice its peak.
const MOST_CHANGES_OVER_PEAK: f64 = 4.5;
const LEAST_DAYLIGHT: i64 = 6 * HOUR;

/// A day speaks against the clock if a shift takes this share off its miss, and this much.
/// Haze and passing clouds do neither on the years of Graz and Condat.
const LEAST_RELATIVE_GAIN: f64 = 0.35;
const LEAST_GAIN: f64 = 0.04;

/// What one clear day says.
#[derive(Debug, Clone, Copy)]
pub(super) struct ClearDay {
    /// About its noon.
    pub(super) time: i64,
    /// What its stamps lack for the light to fit best, in s.
    pub(super) need: i64,
    /// The same in whole hours. `None` if it is in doubt.
    pub(super) hours: Option<i64>,
}

/// How well a day fits the clear sky of one shift.
#[derive(Debug, Clone, Copy)]
struct Fit {
    shift: i64,
    scale: f64,
    /// As a share of the day's light.
    miss: f64,
}

/// In order of time.
pub(super) fn clear_days(weather: &Weather, site: Location, facing: Facing) -> Vec<ClearDay> {
    let Some(incident) = weather.column(Quantity::Incident) else { return Vec::new() };
    let (steps, seconds) = sampled_steps(weather);
    let ahead_of_utc = (site.longitude_deg / 360.0 * DAY as f64) as i64;
    let solar_day = |step: usize| (weather.starts[step] + ahead_of_utc).div_euclid(DAY);

    let mut path = site.sun_path();
    let mut found = Vec::new();
    for steps in steps.chunk_by(|&one, &next| solar_day(one) == solar_day(next)) {
        let light = steps.iter().map(|&step| incident[step]).collect();
        let day = Day { weather, facing, steps, light };
        if day.may_be_clear(seconds) {
            found.extend(day.judge(&mut path));
        }
    }
    found
}

struct Day<'a> {
    weather: &'a Weather,
    facing: Facing,
    steps: &'a [usize],
    /// In each of the steps, in W/m².
    light: Vec<f64>,
}

impl Day<'_> {
    /// A quick test that spares most days the fit. Each step stands for so many `seconds`.
    fn may_be_clear(&self, seconds: i64) -> bool {
        let peak = self.light.iter().copied().fold(0.0, f64::max);
        let changes: f64 = self.light.windows(2).map(|pair| (pair[1] - pair[0]).abs()).sum();
        let lit = self.light.iter().filter(|&&light| light > 0.01 * peak).count() as i64;
        seconds <= HOUR
            && lit * seconds >= LEAST_DAYLIGHT
            && changes <= MOST_CHANGES_OVER_PEAK * peak
    }

    /// `None` unless it is clear.
    fn judge(&self, path: &mut SunPath) -> Option<ClearDay> {
        let shifts = (-MOST_SHIFT..=MOST_SHIFT).step_by(SHIFT_STEP as usize);
        let fits: Vec<Fit> = shifts.filter_map(|shift| self.fit(path, shift)).collect();
        let best_in_steps_of = |unit: i64| {
            let tried = fits.iter().filter(|fit| fit.shift % unit == 0);
            tried.min_by(|a, b| a.miss.total_cmp(&b.miss))
        };

        let best = best_in_steps_of(SHIFT_STEP)?;
        if best.miss > MOST_MISS || best.scale < LEAST_SCALE {
            return None;
        }

        let as_read = fits.iter().find(|fit| fit.shift == 0)?;
        let whole = best_in_steps_of(HOUR)?;
        let gain = as_read.miss - best.miss;
        let is_sure =
            whole.shift == 0 || gain >= LEAST_GAIN.max(LEAST_RELATIVE_GAIN * as_read.miss);
        Some(ClearDay {
            time: self.weather.starts[self.steps[self.steps.len() / 2]],
            need: best.shift,
            hours: is_sure.then_some(whole.shift / HOUR),
        })
    }

    /// `None` if the shift leaves the day no sun.
    fn fit(&self, path: &mut SunPath, shift: i64) -> Option<Fit> {
        let clear_in = |&step: &usize| {
            let (sun, sunlit) = self.weather.sun_for(path, self.weather.starts[step] + shift);
            if sun.direction.up <= 0.0 {
                return 0.0;
            }
            sunlit * clear_light(sun, self.facing.normal(self.weather, step, sun))
        };
        let clear: Vec<f64> = self.steps.iter().map(clear_in).collect();
        let pairs = || self.light.iter().zip(&clear);

        let products: f64 = pairs().map(|(light, clear)| light * clear).sum();
        let squares: f64 = clear.iter().map(|clear| clear * clear).sum();
        let scale = products / squares;

        let missed: f64 = pairs().map(|(light, clear)| (light - scale * clear).abs()).sum();
        let miss = missed / self.light.iter().sum::<f64>();
        miss.is_finite().then_some(Fit { shift, scale, miss })
    }
}
