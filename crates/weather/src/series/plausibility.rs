//! Values that are possible in their unit, but far likelier in another.

use super::clearness::{ENOUGH_DAYS, either, units_of_a_clear_noon};
use crate::meaning::columns::{Choice, Chosen};
use crate::record::weather::Weather;
use crate::terms::error::{Findings, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::DAY;
use crate::terms::units::Unit;

/// The light above the atmosphere at a usual noon, in W/m², for when the site is not known.
pub(crate) const USUAL_NOON: f64 = 1100.0;
/// The dullest month lets more than this share of the light above the atmosphere through.
const DULLEST_MONTH: f64 = 0.12;
/// The clearest day lets less than this through, even high on an ice sheet.
const CLEAREST_DAY: f64 = 0.92;
/// Under a lower mean above the atmosphere, in W/m², twilight and a sensor's offset count too much.
const LEAST_ABOVE: f64 = 50.0;

fn peak(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, |peak, value| if value > peak { value } else { peak })
}

fn mean(values: &[f64]) -> f64 {
    let known = values.iter().filter(|value| !value.is_nan());
    known.clone().sum::<f64>() / known.count() as f64
}

/// Warns if the mean of a day or more of wind or air suggests another unit.
pub(super) fn check_mean(
    quantity: Quantity,
    chosen: &Chosen,
    values: &[f64],
    findings: &mut Findings,
) {
    let suspicion = match quantity {
        Wind if mean(values) > 14.0 => "m/s, which looks like km/h or mph",
        Ambient | AmbientMin if mean(values) > 42.0 => "°C, which looks like °F",
        AmbientMax if mean(values) > 48.0 => "°C, which looks like °F",
        _ => return,
    };
    findings.warn(format!(
        "column {} averages {:.0} {suspicion}; if so, set `weather.columns.{}.unit`",
        quoted(&chosen.name),
        mean(values),
        quantity.key()
    ));
}

impl Weather {
    /// Warns of light that is far dimmer or brighter than the sun allows.
    pub(crate) fn check_clearness(&self, choice: &Choice, findings: &mut Findings) {
        for quantity in [Ghi, Incident] {
            if let Some(chosen) = choice.values.get(&quantity)
                && let Some(light) = self.column(quantity)
                && let Some(suspicion) = self.against_the_sun(quantity, chosen, light)
            {
                findings.warn(format!("column {} {suspicion}", quoted(&chosen.name)));
            }
        }
    }

    /// Holds the brightest step, and the sum of all, against the light above the atmosphere.
    fn against_the_sun(
        &self,
        quantity: Quantity,
        chosen: &Chosen,
        light: &[f64],
    ) -> Option<String> {
        let brightest = Some(peak(light)).filter(|&brightest| brightest > 0.0)?;
        let noon =
            self.suns.iter().map(|sun| sun.direction.up * sun.extraterrestrial).reduce(f64::max);
        let as_written = brightest / chosen.unit.converter(self.step)(1.0);
        let mut others = units_of_a_clear_noon(as_written, noon.unwrap_or(USUAL_NOON), self.step);
        others.retain(|unit| unit.label != chosen.unit.label);

        let is_in_doubt = chosen.unit_is_assumed && !others.is_empty();
        let is_dim = noon.map_or(brightest < 6.0, |noon| {
            noon > 200.0 && brightest < self.least_share(quantity, noon, is_in_doubt) * noon
        });
        let fault = if is_dim {
            format!("peaks at {brightest:.2} W/m², far below what the sun gives")
        } else {
            let share = self.unlikely_clearness(light).filter(|_| quantity == Ghi)?;
            format!(
                "is {:.0} % of the light above the atmosphere, which no sky gives",
                100.0 * share
            )
        };
        Some(fault + &advice(quantity, &others))
    }

    /// The share of the light above the atmosphere that horizontal `light` is, if it is unlikely.
    fn unlikely_clearness(&self, light: &[f64]) -> Option<f64> {
        let mut given = 0.0;
        let mut above = 0.0;
        let mut steps = 0;
        for (light, sun) in light.iter().zip(&self.suns).filter(|(light, _)| !light.is_nan()) {
            given += light;
            above += sun.extraterrestrial * sun.direction.up.max(0.0);
            steps += 1;
        }

        let days = (steps * self.step / DAY) as usize;
        let least = if days >= ENOUGH_DAYS { DULLEST_MONTH } else { 0.0 };
        let is_telling = days >= 1 && above > LEAST_ABOVE * steps as f64;
        Some(given / above).filter(|share| is_telling && !(least..CLEAREST_DAY).contains(share))
    }

    /// The least share of the light `above` the atmosphere that the brightest step of such weather
    /// has. Less doubt is enough if nothing states the unit and another would fit.
    fn least_share(&self, quantity: Quantity, above: f64, is_in_doubt: bool) -> f64 {
        // Under cloud thick enough to explain it, all of the light would be diffuse.
        let has_beam = || {
            let parts = self.column(Ghi).zip(self.column(Dhi));
            parts.is_some_and(|(global, diffuse)| mean(diffuse) < 0.6 * mean(global))
        };
        let is_under_high_sun = quantity == Ghi && above > 500.0;
        match self.covered_seconds() / DAY {
            0 => 0.01,
            days if is_under_high_sun && (days >= 14 || is_in_doubt || has_beam()) => 0.33,
            14.. if is_in_doubt => 0.33,
            1 => 0.04,
            _ if is_under_high_sun => 0.1,
            _ => 0.04,
        }
    }
}

/// What to do about light that the sun contradicts, with the `units` that would fit.
fn advice(quantity: Quantity, units: &[Unit]) -> String {
    let key = quantity.key();
    match units.first() {
        Some(unit) => format!(
            ", and looks like {}; if so, set `weather.columns.{key}.unit` to {}",
            unit.label,
            either(units)
        ),
        None => format!(
            "; check the site, that this is the right column, and its `unit` or `scale` in \
             `weather.columns.{key}`"
        ),
    }
}
