//! How a key can move, as found by trying a few values of it.

use super::model::{Model, Simulated};
use crate::diagnostic::Result;

/// Of a key's size: large against the simulation's own tolerances, and small against its curvature.
const STEP: f64 = 2e-3;
pub(super) const FULL_TURN: f64 = 360.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// The prediction has a slope to follow.
    Smooth,
    /// It has one too, and 360° is 0°.
    Circular,
    /// It has none, so multiples of the step are tried.
    Stepped,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Freedom {
    pub(super) kind: Kind,
    /// Between two values that are tried, or over which a slope is taken.
    pub(super) step: f64,
    pub(super) least: f64,
    /// Infinite until the scenario has refused more.
    pub(super) most: f64,
    /// What an error is large against, if the key's zero is a mere convention.
    pub(super) scale: Option<f64>,
}

impl Freedom {
    /// Of the key at `index`.
    pub(super) fn find(model: &mut Model<'_>, start: &[f64], index: usize) -> Result<Self> {
        let key = &model.keys[index];
        let value = start[index];
        let middle = model.simulate(start)?;
        let mut at = |value: f64| model.simulate(&with(start, index, value));

        let size = if value == 0.0 { 1.0 } else { value.abs() };
        let is_temperature = key.ends_with("_c");
        let smooth = Self {
            kind: Kind::Smooth,
            step: STEP * size,
            least: if value < 0.0 || is_temperature { f64::NEG_INFINITY } else { 0.0 },
            most: f64::INFINITY,
            scale: is_temperature.then_some(20.0),
        };
        let stepped = |step: f64| Self { kind: Kind::Stepped, step, ..smooth };
        let unbounded = Self { least: f64::NEG_INFINITY, scale: Some(60.0), ..smooth };

        // Minutes move samples from one hour to another, however smooth they look from close by.
        if key.ends_with("_min") {
            return Ok(Self { kind: Kind::Stepped, step: 1.0, ..unbounded });
        }
        if key.ends_with("_deg")
            && let Ok(turned) = at(FULL_TURN)
            && at(0.0).is_ok_and(|north| are_alike(&north, &turned))
        {
            return Ok(Self { kind: Kind::Circular, step: 0.2, ..unbounded });
        }

        let step = smooth.step;
        let (row, most) = match (at(value - step), at(value + step)) {
            (Ok(below), Ok(above)) => ([below, middle, above], f64::INFINITY),
            (Err(_), Ok(above)) => ([middle, above, at(value + 2.0 * step)?], f64::INFINITY),
            (Ok(below), Err(_)) => ([at(value - 2.0 * step)?, below, middle], value),
            (Err(refusal), Err(_)) => {
                let is_counted = at(value + 1.0).is_ok() || at(value - 1.0).is_ok();
                return if is_counted { Ok(stepped(1.0)) } else { Err(refusal) };
            }
        };
        // A step can land on another count, as from 500 to 501, but an odd share of it does not.
        if step >= 1.0 && at(value - step / 3.0_f64.sqrt()).is_err() {
            return Ok(stepped(1.0));
        }

        if has_slope(&row[0], &row[1], &row[2]) {
            Ok(Self { most, ..smooth })
        } else {
            Ok(stepped(10_f64.powf((0.01 * size).log10().floor())))
        }
    }

    /// The value as the scenario takes it.
    pub(super) fn wrapped(&self, value: f64) -> f64 {
        if self.kind == Kind::Circular { value.rem_euclid(FULL_TURN) } else { value }
    }

    pub(super) fn is_at_limit(&self, value: f64) -> bool {
        self.kind == Kind::Smooth && (value <= self.least || value >= self.most)
    }
}

/// The `values` with one of them changed.
pub(super) fn with(values: &[f64], index: usize, value: f64) -> Vec<f64> {
    let mut values = values.to_vec();
    values[index] = value;
    values
}

fn are_alike(one: &Simulated, other: &Simulated) -> bool {
    let mut pairs = one.hours.iter().zip(&other.hours);
    pairs.all(|(a, b)| (a.predicted - b.predicted).abs() <= 1e-3 * a.predicted.abs().max(1.0))
}

/// Whether two equal steps of a key change the same hours' misses, and by much the same.
fn has_slope(below: &Simulated, middle: &Simulated, above: &Simulated) -> bool {
    if below.hours.len() != middle.hours.len() || above.hours.len() != middle.hours.len() {
        return false;
    }

    let mut rise = 0.0;
    let mut bend = 0.0;
    for index in 0..middle.hours.len() {
        let [below, middle, above] = [below, middle, above]
            .map(|simulated| simulated.hours[index].predicted - simulated.hours[index].measured);
        rise += (above - below).abs();
        bend += (above - 2.0 * middle + below).abs();
    }
    bend < 0.5 * rise
}
