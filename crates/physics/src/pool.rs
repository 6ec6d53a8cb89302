//! The heat that crosses the surface of an outdoor pool, in W/m².

use crate::ZERO_CELSIUS;
use crate::math::exp;
use crate::radiation::black_body;

/// Of water, for long-wave radiation.
const EMISSIVITY: f64 = 0.95;
/// Of evaporation near 25 °C, in J/kg.
pub const LATENT_HEAT: f64 = 2.44e6;

/// A loss at one temperature of the water, and how much each further kelvin adds.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Loss {
    /// In W/m².
    pub flux: f64,
    /// In W/m²·K.
    pub slope: f64,
}

impl Loss {
    /// Through a conductance in W/m²·K, with the water this far above what it loses to.
    pub fn through(conductance: f64, excess: f64) -> Self {
        Self { flux: conductance * excess, slope: conductance }
    }

    /// A share of it.
    #[must_use]
    pub fn times(self, share: f64) -> Self {
        Self { flux: share * self.flux, slope: share * self.slope }
    }
}

/// The vapour pressure over water, in Pa (Buck, 1996). At the dew point it is the air's.
pub fn saturation_pressure(temperature: f64) -> f64 {
    611.21 * exp((18.678 - temperature / 234.5) * temperature / (257.14 + temperature))
}

/// `(0.089 + 0.0782 v) · (p_water − p_air)`, for the wind `v` over the water and pressures in Pa.
///
/// This is Carrier's equation as ASHRAE gives it. Smith, Löf and Jones (1998) measured 0.74 of it
/// on still water, and 1.26 in a busy pool. Dew counts as a negative loss.
pub fn evaporation(water: f64, vapour_pressure: f64, wind: f64) -> Loss {
    let coefficient = 0.089 + 0.0782 * wind;
    let saturated = saturation_pressure(water);
    // By Clausius and Clapeyron, with L / R of water vapour.
    let per_kelvin = saturated * 5290.0 / (water + ZERO_CELSIUS).powi(2);
    Loss { flux: coefficient * (saturated - vapour_pressure), slope: coefficient * per_kelvin }
}

/// `(2.8 + 3.0 v) · (T_water − T_air)` (Watmuff et al., 1977).
pub fn convection(water: f64, air: f64, wind: f64) -> Loss {
    Loss::through(2.8 + 3.0 * wind, water - air)
}

/// `ε · (σT⁴ − infrared)`, under the sky's infrared on the horizontal.
pub fn radiation(water: f64, infrared: f64) -> Loss {
    let emitted = black_body(water);
    Loss { flux: emitted - infrared, slope: 4.0 * emitted / (water + ZERO_CELSIUS) }
        .times(EMISSIVITY)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn vapour_pressures_are_the_steam_tables() {
        for (temperature, pressure) in [(10.0, 1228.2), (25.0, 3169.9), (40.0, 7384.9)] {
            assert_near(saturation_pressure(temperature), pressure, 0.001 * pressure);
        }
    }

    /// `95 + 0.425 v` Btu/h·ft² for each inch of mercury, with `v` in ft/min.
    #[test]
    fn evaporation_is_ashraes_in_its_own_units() {
        let flux = evaporation(25.0, saturation_pressure(25.0) - 3386.39, 200.0 * 0.00508).flux;
        assert_near(flux / 3.154_59, 95.0 + 0.425 * 200.0, 1.0);
    }

    #[test]
    fn each_slope_is_that_of_its_loss() {
        let losses = |water| {
            [evaporation(water, 1500.0, 1.0), convection(water, 18.0, 1.0), radiation(water, 330.0)]
        };
        for ((here, above), below) in losses(26.0).into_iter().zip(losses(26.5)).zip(losses(25.5)) {
            assert_near(here.slope, above.flux - below.flux, 0.005 * here.slope);
        }
    }
}
