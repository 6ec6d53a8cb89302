//! Light that the sun could not have given: the one test that any file can take, however short or
//! cloudy.

use super::evidence::stride;
use crate::record::weather::{Location, Weather};
use crate::terms::quantity::Quantity::*;

/// At most about this many steps, evenly spread, are looked at.
const SAMPLE: usize = 900;
/// Twilight and refraction put this much light on the ground with the sun down, in W/m².
const TWILIGHT: f64 = 20.0;
/// More impossible light than this share is more than instruments account for.
const MOST_IMPOSSIBLE: f64 = 0.004;

/// The starts of some steps, with their light in W/m².
pub(super) struct Sample<'a> {
    weather: &'a Weather,
    steps: Vec<(i64, f64)>,
}

/// How badly a sample fits a sun.
#[derive(Debug, Clone, Copy)]
pub(super) struct Misfit {
    /// The share of the light that the sun could not have given.
    pub(super) impossible: f64,
    /// One less the correlation of light and the sun's height.
    shape: f64,
}

impl Misfit {
    pub(super) fn is_suspect(self) -> bool {
        self.impossible > MOST_IMPOSSIBLE
    }

    pub(super) fn rank(self) -> f64 {
        self.impossible + self.shape
    }

    pub(super) fn mends(self, before: Self) -> bool {
        before.is_suspect() && self.impossible < 0.4 * before.impossible
    }

    pub(super) fn is_worse_than(self, before: Self) -> bool {
        self.impossible > before.impossible + MOST_IMPOSSIBLE
    }
}

impl<'a> Sample<'a> {
    pub(super) fn of(weather: &'a Weather) -> Self {
        let value = |quantity, step| weather.value(quantity, step);
        let of_step = |step| {
            let summed = |beam, diffuse| Some(value(beam, step)? + value(diffuse, step)?);
            let light = value(Ghi, step)
                .or_else(|| value(Incident, step))
                .or_else(|| summed(BeamHorizontal, Dhi))
                .or_else(|| summed(IncidentBeam, IncidentDiffuse))
                .or_else(|| value(Dhi, step))?;
            Some((weather.starts[step], light))
        };
        let count = weather.starts.len();
        Self {
            weather,
            steps: (0..count).step_by(stride(count, SAMPLE)).filter_map(of_step).collect(),
        }
    }

    pub(super) fn misfit(&self, site: Location, shift: i64) -> Misfit {
        let mut path = site.sun_path();
        let [mut total, mut excess, mut product, mut squares, mut heights] = [0.0; 5];
        for &(start, light) in &self.steps {
            let (sun, sunlit) = self.weather.sun_for(&mut path, start + shift);
            let height = sun.direction.up.max(0.0);
            total += light;
            excess += (light - TWILIGHT - self.weather.ceiling(sun) * sunlit).max(0.0);
            product += light * height;
            squares += light * light;
            heights += height * height;
        }
        Misfit {
            impossible: excess / f64::max(total, 1.0),
            shape: 1.0 - product / f64::max(squares * heights, 1e-9).sqrt(),
        }
    }

    /// The whole or half hours that fit best.
    pub(super) fn best_shift(&self, site: Location) -> i64 {
        // Of two shifts a day apart, the smaller is the likelier.
        let rank = |shift: i64| {
            self.misfit(site, shift).rank() * if shift.abs() > 12 * 3600 { 1.5 } else { 1.0 }
        };
        let ranked = (-28..=28).map(|half_hours| (half_hours * 1800, rank(half_hours * 1800)));
        ranked.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |best| best.0)
    }
}
