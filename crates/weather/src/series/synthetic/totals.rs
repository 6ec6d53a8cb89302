//! A table's means for each of its days or months, before hours are made of them.

use std::collections::BTreeMap;

use super::periods::Periods;
use super::sky::above_atmosphere;
use crate::meaning::columns::Choice;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::DAY;

/// These keep a row's mean. Only the air and its dew point move about it.
pub(super) const HELD: [Quantity; 6] = [Ambient, DewPoint, Wind, Infrared, Albedo, SkyCover];

/// Each list has a value for each period, and NaN where that is missing.
pub(crate) struct Totals<'a> {
    pub(super) periods: &'a Periods,
    pub(super) means: BTreeMap<Quantity, Vec<f64>>,
    /// The mean light on the horizontal above the atmosphere, in W/m².
    pub(super) above: Vec<f64>,
    /// The air is the table's, and not a constant that the user gave.
    pub(super) air_varies: bool,
}

impl<'a> Totals<'a> {
    /// Whether hours are made with the help of a quantity.
    pub(crate) fn uses(quantity: Quantity) -> bool {
        HELD.contains(&quantity)
            || Quantity::EXTREMES.contains(&quantity)
            || matches!(quantity, Ghi | Dhi | Humidity)
    }

    /// `weather` has the blank hours of the periods.
    pub(crate) fn new(
        mut means: BTreeMap<Quantity, Vec<f64>>,
        periods: &'a Periods,
        choice: &Choice,
        weather: &Weather,
        findings: &mut Findings,
    ) -> Self {
        note_unused(choice, findings);
        correct_for_length(&mut means, periods, choice);

        let mut of_hours = above_atmosphere(weather).into_iter();
        let mut mean_of = |hours: usize| of_hours.by_ref().take(hours).sum::<f64>() / hours as f64;
        let above =
            periods.each.iter().map(|period| mean_of(24 * usize::from(period.days))).collect();
        let air_varies = [Ambient, AmbientMin].iter().any(|air| choice.values.contains_key(air));
        Self { periods, means, above, air_varies }
    }

    pub(super) fn mean(&self, quantity: Quantity, period: usize) -> f64 {
        self.means.get(&quantity).map_or(f64::NAN, |values| values[period])
    }

    /// The share of the light above the atmosphere that arrives. A gap is NaN, even in polar night.
    pub(super) fn clearness(&self, period: usize) -> f64 {
        let light = self.mean(Ghi, period);
        let most = self.above[period];
        if most > 0.0 { (light / most).clamp(0.0, 1.0) } else { 0.0 * light }
    }

    /// From the lowest air to the highest, in K.
    pub(super) fn swing(&self, period: usize) -> f64 {
        self.mean(AmbientMax, period) - self.mean(AmbientMin, period)
    }

    /// Takes some quantities of some periods as missing.
    pub(super) fn forget(&mut self, quantities: &[Quantity], periods: &[usize]) {
        for (_, values) in self.means.iter_mut().filter(|(own, _)| quantities.contains(own)) {
            periods.iter().for_each(|&period| values[period] = f64::NAN);
        }
    }
}

fn note_unused(choice: &Choice, findings: &mut Findings) {
    for (_, chosen) in choice.values.iter().filter(|(quantity, _)| !Totals::uses(**quantity)) {
        findings.note(format!(
            "column {} is not used, as hours are made from global and diffuse light alone",
            quoted(&chosen.name)
        ));
    }
}

/// Amounts were turned into rates over a nominal length. This makes it each period's own.
fn correct_for_length(
    means: &mut BTreeMap<Quantity, Vec<f64>>,
    periods: &Periods,
    choice: &Choice,
) {
    let nominal_seconds = periods.span.nominal_seconds() as f64;
    for (quantity, chosen) in &choice.values {
        if chosen.unit.per_step
            && let Some(values) = means.get_mut(quantity)
        {
            for (value, period) in values.iter_mut().zip(&periods.each) {
                *value *= nominal_seconds / (i64::from(period.days) * DAY) as f64;
            }
        }
    }
}
