//! The dew point, where a table has relative humidity in its place.

use hottel_physics::humidity::{dew_point, vapour_pressure};

use crate::record::origin::Source;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, quoted};
use crate::terms::quantity::Quantity::{self, *};

/// No air is drier than this all the time, so a column that stays below it holds shares of 1.
const DRIEST_PCT: f64 = 1.1;

impl Weather {
    /// Puts the dew point in the place of a column of humidity.
    pub(super) fn dew_point_from_humidity(&mut self, findings: &mut Findings) {
        let Some(humidity) = self.columns.remove(&Humidity) else { return };
        let shares = shares(Humidity, &humidity, &mut self.origin.sources, findings);
        let air = self.column(Ambient).unwrap_or_default();
        let of_step = |(&air, share)| dew_point(vapour_pressure(air, share));
        let dew_points: Vec<f64> = air.iter().zip(shares).map(of_step).collect();
        if dew_points.iter().any(|value| !value.is_nan()) {
            self.columns.insert(DewPoint, dew_points);
        }
    }
}

/// A column that was read in per cent, as shares of 1. A dead sensor's 0 is missing.
pub(super) fn shares(
    quantity: Quantity,
    humidity: &[f64],
    sources: &mut [Source],
    findings: &mut Findings,
) -> Vec<f64> {
    let highest = humidity.iter().copied().fold(0.0, f64::max);
    let is_in_shares = highest > 0.0 && highest <= DRIEST_PCT;
    if is_in_shares && let Some(source) = sources.iter_mut().find(|own| own.quantity == quantity) {
        source.unit = "fraction";
        let name = quoted(&source.column);
        findings
            .note(format!("column {name} stays below {DRIEST_PCT}, so it is read as a share of 1"));
    }

    let whole = if is_in_shares { 1.0 } else { 100.0 };
    let share = |&value: &f64| if value > 0.0 { (value / whole).min(1.0) } else { f64::NAN };
    humidity.iter().map(share).collect()
}
