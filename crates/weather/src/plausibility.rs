//! Values that are possible in their unit, but far likelier in another.

use crate::error::{Findings, quoted};
use crate::quantity::Quantity::*;
use crate::stamp::DAY;
use crate::weather::Weather;

impl Weather {
    /// Warns of values that are possible in their unit, but far likelier in another.
    pub(crate) fn check_units(&self, findings: &mut Findings) {
        let peak = |column: &[f64]| column.iter().copied().fold(0.0, f64::max);
        let days = self.covered_seconds() / DAY;
        let sunniest =
            self.suns.iter().map(|sun| sun.direction.up * sun.extraterrestrial).reduce(f64::max);
        for source in self
            .origin
            .sources
            .iter()
            .filter(|source| matches!(source.quantity, Ghi | Incident | Wind))
        {
            let Some(column) = self.column(source.quantity) else { continue };
            let (highest, mean) = (
                peak(column),
                column.iter().filter(|value| !value.is_nan()).sum::<f64>() / column.len() as f64,
            );
            let suspicion = match source.quantity {
                Wind if mean > 14.0 && days >= 1 => {
                    Some(format!("averages {mean:.0} m/s, which looks like km/h or mph"))
                }
                Wind => None,
                _ if highest > 0.0
                    && highest < 6.0
                    && sunniest.is_none_or(|ceiling| ceiling > 200.0) =>
                {
                    Some(format!(
                        "peaks at {highest:.2} W/m², which looks like kW/m², kWh/m² or MJ/m²"
                    ))
                }
                Ghi if days >= 14
                    && highest > 0.0
                    && sunniest
                        .is_some_and(|ceiling| ceiling > 500.0 && highest < 0.33 * ceiling) =>
                {
                    Some(format!(
                        "peaks at {highest:.0} W/m², which looks like J/cm², Btu/h·ft² or energy per step"
                    ))
                }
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
}
