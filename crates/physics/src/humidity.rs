//! The dew point of air whose relative humidity is known.
//!
//! Vapour over water follows Magnus's form, `611.2 Pa · exp(17.62 T / (243.12 + T))`, with the
//! WMO's coefficients for −45 to 60 °C. Humidity is a share of 1.

const AT_FREEZING_PA: f64 = 611.2;
const SLOPE: f64 = 17.62;
const OFFSET: f64 = 243.12;

/// The pressure of the vapour in air of this temperature and humidity, in Pa.
pub fn vapour_pressure(air: f64, humidity: f64) -> f64 {
    humidity * AT_FREEZING_PA * (SLOPE * air / (OFFSET + air)).exp()
}

/// A day's vapour pressure in Pa from its extremes, each as `[lowest, highest]`.
///
/// The air is dampest when it is coldest, and driest when it is warmest (FAO-56, equation 17).
pub fn vapour_pressure_of_day(air: [f64; 2], humidity: [f64; 2]) -> f64 {
    let [coldest, warmest] = air;
    let [driest, dampest] = humidity;
    (vapour_pressure(coldest, dampest) + vapour_pressure(warmest, driest)) / 2.0
}

/// The temperature at which vapour of a `pressure` above 0 Pa saturates the air.
pub fn dew_point(pressure: f64) -> f64 {
    let exponent = (pressure / AT_FREEZING_PA).ln();
    OFFSET * exponent / (SLOPE - exponent)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;
    use crate::pool::saturation_pressure;

    #[test]
    fn saturated_air_is_at_its_dew_point() {
        for air in [-30.0, 0.0, 45.0] {
            assert_near(dew_point(vapour_pressure(air, 1.0)), air, 1e-9);
        }
    }

    /// FAO-56's example 5 gives 1.70 kPa.
    #[test]
    fn a_days_vapour_is_the_published_one() {
        assert_near(vapour_pressure_of_day([18.0, 25.0], [0.54, 0.82]), 1700.0, 5.0);
    }

    /// Buck's equation is a fit of its own to the same measurements.
    #[test]
    fn air_cooled_to_its_dew_point_is_saturated() {
        for (air, humidity) in [(-10.0, 0.8), (20.0, 0.5), (42.0, 0.1)] {
            let saturated = saturation_pressure(dew_point(vapour_pressure(air, humidity)));
            assert_near(saturated / saturation_pressure(air), humidity, 0.005 * humidity);
        }
    }
}
