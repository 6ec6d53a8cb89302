//! Long-wave radiation between surfaces and from the sky.

use crate::ZERO_CELSIUS;

/// The Stefan–Boltzmann constant σ, in W/m²·K⁴.
const STEFAN_BOLTZMANN: f64 = 5.670_374_419e-8;

/// What a black body emits, `σT⁴`, in W/m².
#[inline(always)]
pub fn black_body(temperature: f64) -> f64 {
    STEFAN_BOLTZMANN * (temperature + ZERO_CELSIUS).powi(4)
}

/// The temperature of a black body that emits this much.
#[inline(always)]
pub fn radiant_temperature(irradiance: f64) -> f64 {
    (irradiance * STEFAN_BOLTZMANN.recip()).sqrt().sqrt() - ZERO_CELSIUS
}

/// Radiation coefficient `h_r = εσ(T₁² + T₂²)(T₁ + T₂)`, in W/m²·K.
#[inline(always)]
pub fn radiation_coefficient(emissivity: f64, first: f64, second: f64) -> f64 {
    let a = first + ZERO_CELSIUS;
    let b = second + ZERO_CELSIUS;
    emissivity * STEFAN_BOLTZMANN * (a * a + b * b) * (a + b)
}

/// Effective emissivity between parallel grey plates, `1 / (1/ε₁ + 1/ε₂ − 1)`.
pub fn parallel_emissivity(first: f64, second: f64) -> f64 {
    1.0 / (1.0 / first + 1.0 / second - 1.0)
}

/// Infrared from a clear sky on the horizontal, in W/m².
///
/// With a dew point, the emissivity of Berdahl and Martin (1984), fitted from −20 to 30 °C and
/// held beyond. Without one, Swinbank's (1963) `T_sky = 0.0552 · T_a^1.5`. The sky is never
/// warmer than the air.
pub fn clear_sky_infrared(ambient: f64, dew_point: Option<f64>) -> f64 {
    let emissivity = match dew_point {
        Some(dew_point) => {
            let x = dew_point.clamp(*DEW_POINT_RANGE.start(), *DEW_POINT_RANGE.end()) / 100.0;
            0.711 + 0.56 * x + 0.73 * x * x
        }
        None => 0.0552_f64.powi(4) * (ambient + ZERO_CELSIUS).powi(2),
    };
    emissivity.min(1.0) * black_body(ambient)
}

/// The dew points over which both sky models were measured, in °C.
pub const DEW_POINT_RANGE: std::ops::RangeInclusive<f64> = -20.0..=30.0;

/// Infrared on the horizontal from a sky with a share of opaque cloud, in W/m², as in EPW files.
///
/// `ε = (0.787 + 0.764 ln(T_dew / 273 K)) · (1 + 0.0224 N − 0.0035 N² + 0.00028 N³)`, with `N` in
/// tenths (Clark and Allen, 1978; Walton, 1983). Without a dew point the clear sky is Swinbank's.
pub fn cloudy_sky_infrared(ambient: f64, dew_point: Option<f64>, opaque_share: f64) -> f64 {
    let clear = match dew_point {
        Some(dew_point) => {
            let held = dew_point.clamp(*DEW_POINT_RANGE.start(), *DEW_POINT_RANGE.end());
            (0.787 + 0.764 * (1.0 + held / ZERO_CELSIUS).ln()) * black_body(ambient)
        }
        None => clear_sky_infrared(ambient, None),
    };
    let cloud = crate::math::polynomial(&[1.0, 0.0224, -0.0035, 0.000_28], 10.0 * opaque_share);
    (clear * cloud).min(black_body(ambient))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn radiation_loss_of_worked_example_b() {
        assert_near(radiation_coefficient(0.94, 30.0, -10.0) * 40.0, 194.6, 0.05);
    }

    /// An hour of the EPW for Chicago that EnergyPlus ships, which prints whole watts.
    #[test]
    fn a_cloudy_sky_is_that_of_an_epw_file() {
        assert_near(cloudy_sky_infrared(10.6, Some(-0.6), 0.2), 298.0, 0.55);
    }

    #[test]
    fn a_sky_without_a_dew_point_is_swinbanks() {
        let sky = radiant_temperature(clear_sky_infrared(20.0, None));
        assert_near(sky + ZERO_CELSIUS, 0.0552 * 293.15_f64.powf(1.5), 1e-9);
    }
}
