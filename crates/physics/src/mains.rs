//! The temperature of cold water from the mains.

/// The annual mean air temperatures of the contiguous United States, where it was fitted, in °C.
pub const CLIMATE_RANGE: std::ops::RangeInclusive<f64> = 2.0..=26.0;

/// Mains temperature on a day of the year, 1 being 1 January (Burch and Christensen, 2007).
///
/// `annual_mean` is of the air, and `monthly_range` is its warmest monthly mean less its
/// coldest. The correlation was fitted in °F to sites in the United States. South of the
/// equator the seasons are half a year later. The result is never below 0 °C.
pub fn mains_temperature(day: f64, annual_mean: f64, monthly_range: f64, southern: bool) -> f64 {
    let warmth = annual_mean * 1.8 + 32.0 - 44.0;
    let ratio = 0.4 + 0.01 * warmth;
    let lag = 35.0 - warmth;
    let season = (0.986 * (day - 15.0 - lag) - 90.0).to_radians().sin();
    let swing = ratio.max(0.0) * monthly_range / 2.0 * if southern { -season } else { season };
    (annual_mean + 6.0 / 1.8 + swing).max(0.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn the_seasons_flip_south_of_the_equator() {
        let north = mains_temperature(30.0, 15.0, 20.0, false);
        let south = mains_temperature(30.0, 15.0, 20.0, true);
        assert!(north < 14.0);
        assert!(south > 22.0);
        assert_near((north + south) / 2.0, 15.0 + 6.0 / 1.8, 1e-12);
    }

    #[test]
    fn mains_water_is_never_ice() {
        assert_eq!(mains_temperature(30.0, -10.0, 40.0, false), 0.0);
    }
}
