//! When the pump ran, which decides what the other sensors may do.

use std::ops::Range;

use crate::record::weather::Weather;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::HOUR;

/// Below this share of its high level, a meter shows a pump at rest.
pub(super) const AT_REST: f64 = 0.1;
/// Up to this share, it shows no flow at all.
pub(super) const TRICKLE: f64 = 0.01;
/// A change by this share of the high level sends other fluid past the probes.
const SURGE: f64 = 0.2;
/// A level is held once it has lasted for an hour, and for so many samples.
const LEAST_HELD: usize = 3;

/// The value that a `share` of some values do not exceed. There must be one.
pub(super) fn quantile(values: &mut [f64], share: f64) -> f64 {
    let rank = ((values.len() - 1) as f64 * share) as usize;
    *values.select_nth_unstable_by(rank, f64::total_cmp).1
}

/// What a meter reads when the plant is hard at work, whatever a few samples say.
///
/// It is the 95th percentile of the readings above 0. Where the pump seldom runs, that is a meter's
/// noise at rest, and the highest level that was held stands in.
pub(super) fn high_level(readings: &[f64], step: i64) -> f64 {
    let mut positive: Vec<f64> = readings.iter().copied().filter(|value| *value > 0.0).collect();
    if positive.is_empty() {
        return 0.0;
    }
    let common = quantile(&mut positive, 0.95);

    let lowest = |hour: &[f64]| {
        let is_whole = hour.iter().all(|value| *value > common);
        is_whole.then(|| hour.iter().copied().fold(f64::MAX, f64::min))
    };
    let hours = readings.chunks_exact(LEAST_HELD.max((HOUR / step) as usize));
    hours.filter_map(lowest).fold(common, f64::max)
}

/// The same with repeats counted once, so that a meter that is stuck cannot set it.
pub(super) fn unstuck_level(readings: &[f64], step: i64) -> f64 {
    let mut changing = readings.to_vec();
    changing.dedup();
    high_level(&changing, step)
}

/// The flow, or else the heat meter's power, as a share of what is common while the pump runs.
pub(super) struct Pump {
    /// NaN where it is not known.
    shares: Vec<f32>,
}

impl Pump {
    pub(super) fn of(weather: &Weather) -> Self {
        let mut shares = vec![f32::NAN; weather.starts.len()];
        for readings in [Flow, Power].into_iter().filter_map(|meter| weather.column(meter)) {
            let high = unstuck_level(readings, weather.step).max(f64::MIN_POSITIVE);
            for (share, reading) in shares.iter_mut().zip(readings) {
                if share.is_nan() {
                    *share = (reading / high) as f32;
                }
            }
        }
        Self { shares }
    }

    /// Whether it is known to have stood in some of these steps, and to have moved in none.
    pub(super) fn stands_throughout(&self, steps: Range<usize>) -> bool {
        let mut known = self.shares[steps].iter().filter(|share| !share.is_nan()).peekable();
        known.peek().is_some() && known.all(|share| f64::from(share.abs()) <= TRICKLE)
    }

    pub(super) fn runs(&self, step: usize) -> bool {
        f64::from(self.shares[step]) > AT_REST
    }

    pub(super) fn steps_running(&self, steps: Range<usize>) -> usize {
        steps.filter(|&step| self.runs(step)).count()
    }

    /// Whether it started, stopped or changed its speed much, from two steps before one to it.
    pub(super) fn surges_before(&self, step: usize) -> bool {
        let shares = &self.shares[step.saturating_sub(2)..=step];
        shares.windows(2).any(|pair| f64::from((pair[1] - pair[0]).abs()) > SURGE)
    }
}
