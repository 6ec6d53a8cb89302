//! Values that are possible in their unit, but far likelier in another.

use crate::record::origin::Source;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::DAY;
use crate::terms::units::{Dimension, Unit};

/// The share of the light above the atmosphere that a clear noon lets through.
const CLEAR: std::ops::Range<f64> = 0.55..1.05;

fn peak(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, |peak, value| if value > peak { value } else { peak })
}

fn mean(values: &[f64]) -> f64 {
    let known = values.iter().filter(|value| !value.is_nan());
    known.clone().sum::<f64>() / known.count() as f64
}

impl Weather {
    /// Warns of each column whose values suggest another unit.
    pub(crate) fn check_units(&self, findings: &mut Findings) {
        let is_a_day = self.covered_seconds() >= DAY;
        for source in &self.origin.sources {
            let Some(column) = self.column(source.quantity) else { continue };
            let suspicion = match source.quantity {
                Wind if is_a_day && mean(column) > 14.0 => {
                    Some(format!("averages {:.0} m/s, which looks like km/h or mph", mean(column)))
                }
                Ambient if is_a_day && mean(column) > 42.0 => {
                    Some(format!("averages {:.0} °C, which looks like °F", mean(column)))
                }
                Ghi | Incident => self.too_dim(source, peak(column)),
                _ => None,
            };
            if let Some(suspicion) = suspicion {
                findings.warn(format!(
                    "column {} {suspicion}; if so, set `weather.columns.{}.unit`",
                    quoted(&source.column),
                    source.quantity.key()
                ));
            }
        }
    }

    /// Holds the brightest step against the light above the atmosphere.
    fn too_dim(&self, source: &Source, brightest: f64) -> Option<String> {
        let above =
            self.suns.iter().map(|sun| sun.direction.up * sun.extraterrestrial).reduce(f64::max);
        let is_dim = match above {
            None => brightest < 6.0,
            Some(above) => {
                above > 200.0 && brightest < self.least_share(source.quantity, above) * above
            }
        };
        (is_dim && brightest > 0.0).then(|| {
            let likely = self.likely_units(source, brightest, above.unwrap_or(1100.0));
            format!(
                "peaks at {brightest:.2} W/m², far below what the sun gives, which looks \
                 like {likely}"
            )
        })
    }

    /// The units in which the brightest step would be a clear noon under the light `above`.
    fn likely_units(&self, source: &Source, brightest: f64, above: f64) -> String {
        let read_in = Unit::parse(Dimension::Irradiance, source.unit);
        let as_written = brightest / read_in.map_or(1.0, |unit| unit.converter(self.step)(1.0));
        let would_fit =
            |unit: &&Unit| CLEAR.contains(&(unit.converter(self.step)(as_written) / above));

        let fitting = Dimension::Irradiance.units().iter().filter(would_fit);
        let labels: Vec<_> = fitting.map(|unit| unit.label).take(3).collect();
        if labels.is_empty() {
            "another unit, such as kW/m², MJ/m² or J/cm²".to_owned()
        } else {
            labels.join(" or ")
        }
    }

    /// The least share of the light above the atmosphere that the brightest step of such weather
    /// has.
    fn least_share(&self, quantity: Quantity, above: f64) -> f64 {
        // Under cloud thick enough to explain it, all of the light would be diffuse.
        let has_beam = self
            .column(Ghi)
            .zip(self.column(Dhi))
            .is_some_and(|(global, diffuse)| mean(diffuse) < 0.6 * mean(global));
        match self.covered_seconds() / DAY {
            0 => 0.01,
            days if quantity == Ghi && above > 500.0 && (days >= 14 || has_beam) => 0.33,
            1 => 0.04,
            _ if quantity == Ghi && above > 500.0 => 0.1,
            _ => 0.04,
        }
    }
}
