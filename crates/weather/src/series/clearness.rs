//! The units in which some light is a likely share of that above the atmosphere.

use std::ops::Range;

use crate::terms::time::{DAY, HOUR};
use crate::terms::units::{Dimension, Unit};

/// The share that reaches the ground over a month or more.
pub(crate) const USUAL: Range<f64> = 0.2..0.85;
/// Of several units that fit, the one that comes nearest to this is named first.
const TYPICAL: f64 = 0.5;
/// The share on the clearest days of a month or more.
const CLEAR_DAYS: Range<f64> = 0.5..0.95;
/// The share in the clearest months of a year.
const CLEAR_MONTHS: Range<f64> = 0.33..0.9;
/// Fewer days may all be dull.
pub(crate) const ENOUGH_DAYS: usize = 28;
/// Under less than this above the atmosphere, in W/m², twilight and rounding blur a row's share.
const LEAST_ABOVE: f64 = 50.0;

const OF_STEPS: [&str; 10] =
    ["W/m²", "kW/m²", "Wh/m²", "kWh/m²", "kJ/m²", "MJ/m²", "J/cm²", "J/m²", "Btu/h·ft²", "langley"];
const OF_TOTALS: [&str; 14] = [
    "kWh/m²/day",
    "MJ/m²/day",
    "Wh/m²/day",
    "kJ/m²/day",
    "J/m²/day",
    "J/cm²/day",
    "Btu/ft²/day",
    "langley/day",
    "W/m²",
    "kWh/m²",
    "MJ/m²",
    "Wh/m²",
    "kJ/m²",
    "J/cm²",
];

/// The units of these `labels`, less those that are an earlier one over again at this `step`.
fn distinct_units(labels: &[&str], step: i64) -> Vec<Unit> {
    let factor = |unit: &Unit| unit.converter(step)(1.0);
    let mut units: Vec<Unit> = Vec::new();
    for unit in labels.iter().filter_map(|label| Unit::parse(Dimension::Irradiance, label)) {
        if units.iter().all(|earlier| (factor(earlier) / factor(&unit) - 1.0).abs() > 1e-6) {
            units.push(unit);
        }
    }
    units
}

/// The units in which the `brightest` step, as written, is a clear noon under the light `above`.
pub(crate) fn units_of_a_clear_noon(brightest: f64, above: f64, step: i64) -> Vec<Unit> {
    // For some minutes, the edge of a cloud adds to a clear sky's light.
    let clear = if step < HOUR / 2 { 0.55..1.3 } else { 0.55..1.05 };
    let mut units = distinct_units(&OF_STEPS, step);
    units.retain(|unit| clear.contains(&(unit.converter(step)(brightest) / above)));
    units
}

/// Units as a key takes them: `"kWh/m²" or "W/m²"`.
pub(crate) fn either(units: &[Unit]) -> String {
    let labels: Vec<_> = units.iter().map(|unit| format!("\"{}\"", unit.label)).collect();
    labels.join(" or ")
}

/// The light of a day or a month.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Total {
    /// As the file has it.
    pub(crate) written: f64,
    /// The mean above the atmosphere, in W/m².
    pub(crate) above: f64,
    pub(crate) days: usize,
}

/// Daily or monthly totals as they are written, over the light above the atmosphere.
#[derive(Debug)]
pub(crate) struct Clearness {
    mean: f64,
    /// One row in twenty is clearer, which leaves room for some that are wrong.
    clear_rows: f64,
    pub(crate) days: usize,
    /// The nominal length of a row, in seconds.
    step: i64,
}

impl Clearness {
    /// `None` if there is no light, or no sun.
    pub(crate) fn of(totals: &[Total], step: i64) -> Option<Self> {
        let sum = |part: fn(&Total) -> f64| -> f64 {
            totals.iter().map(|total| part(total) * total.days as f64).sum()
        };
        let mean = sum(|total| total.written) / sum(|total| total.above);

        let sunlit = totals.iter().filter(|total| total.above > LEAST_ABOVE);
        let mut shares: Vec<f64> = sunlit.map(|total| total.written / total.above).collect();
        shares.sort_by(|one, other| other.total_cmp(one));
        let clear_rows = shares.get(shares.len() / 20).copied().unwrap_or(mean);

        let days = totals.iter().map(|total| total.days).sum();
        (mean > 0.0 && mean.is_finite()).then_some(Self { mean, clear_rows, days, step })
    }

    /// The share that reaches the ground, if the totals are in this unit.
    pub(crate) fn in_unit(&self, unit: Unit) -> f64 {
        unit.converter(self.step)(self.mean)
    }

    /// The units that the sun allows, the likeliest first.
    pub(crate) fn fitting_units(&self) -> Vec<Unit> {
        let clear = match self.days {
            ENOUGH_DAYS.. if self.step == DAY => CLEAR_DAYS,
            365.. => CLEAR_MONTHS,
            _ => 0.0..1.0,
        };
        let mut units = distinct_units(&OF_TOTALS, self.step);
        units.retain(|&unit| {
            USUAL.contains(&self.in_unit(unit))
                && clear.contains(&unit.converter(self.step)(self.clear_rows))
        });

        let oddness = |unit: &Unit| (self.in_unit(*unit) / TYPICAL).ln().abs();
        units.sort_by(|one, other| oddness(one).total_cmp(&oddness(other)));
        units
    }
}
