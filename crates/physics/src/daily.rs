//! From a month's light and air to its days, and from a day's to its hours.
//!
//! A clearness index is light on the horizontal over that above the atmosphere.

use std::f64::consts::{FRAC_PI_3, TAU};

use crate::math::polynomial;

/// Which day of the month is how clear, from 1 for the dullest (Knight, Klein and Duffie, 1991).
///
/// These orders keep the likeness of one day to the next. They are for mean indices up to 0.45,
/// up to 0.55, and above.
#[rustfmt::skip]
const ORDERS: [[u8; 31]; 3] = [
    [24, 28, 11, 19, 18, 3, 2, 4, 9, 20, 14, 23, 8, 16, 21, 26, 15, 10, 22, 17, 5, 1, 6, 29, 12, 7, 31, 30, 27, 13, 25],
    [24, 27, 11, 19, 18, 3, 2, 4, 9, 20, 14, 23, 8, 16, 21, 7, 22, 10, 28, 6, 5, 1, 26, 29, 12, 17, 31, 30, 15, 13, 25],
    [24, 27, 11, 4, 18, 3, 2, 19, 9, 25, 14, 23, 8, 16, 21, 26, 22, 10, 15, 17, 5, 1, 6, 29, 12, 7, 31, 20, 28, 13, 30],
];

/// The clearness index of each of a month's `days`, at most 31, from its `mean` index.
///
/// The days are even quantiles of a density ∝ exp(γK) from 0.05 to `K_max`, with the γ that gives
/// the mean (Bendt, Collares-Pereira and Rabl, 1981).
/// `K_max = 0.6313 + 0.267 K̄ − 11.9 (K̄ − 0.75)⁸` is that of Hollands and Huget (1983). Where no
/// such density has the mean, all days are alike.
pub fn clearness_of_days(mean: f64, days: u8) -> Vec<f64> {
    let least = 0.05;
    let most = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75).powi(8);
    let order = ORDERS[usize::from(mean > 0.45) + usize::from(mean > 0.55)];
    let indices = |steepness: f64| {
        order.into_iter().filter(move |&rank| rank <= days).map(move |rank| {
            let duller = (f64::from(rank) - 0.5) / f64::from(days);
            least + (most - least) * (duller * steepness.exp_m1()).ln_1p() / steepness
        })
    };
    if !(least + 0.01..most - 0.01).contains(&mean) {
        return vec![mean; days.into()];
    }

    // The steepness is γ (K_max − 0.05). The bounds are uneven so that bisection never meets 0.
    let mut low = -100.0;
    let mut high = 101.0;
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        if indices(middle).sum::<f64>() < mean * f64::from(days) {
            low = middle
        } else {
            high = middle
        }
    }
    indices(low).collect()
}

/// The diffuse share of a day's global light (Erbs, Klein and Duffie, 1982).
///
/// `sunset` is the hour angle of sunset: days shorter than 81.4° have a curve of their own.
pub fn diffuse_fraction(clearness: f64, sunset: f64) -> f64 {
    match (sunset <= 81.4_f64.to_radians(), clearness) {
        (true, ..0.715) => polynomial(&[1.0, -0.2727, 2.4495, -11.9514, 9.3879], clearness),
        (true, _) => 0.143,
        (false, ..0.722) => polynomial(&[1.0, 0.2832, -2.5557, 0.8448], clearness).min(1.0),
        (false, _) => 0.175,
    }
}

/// An hour's clearness index over its day's: `a + b cos ω` (Collares-Pereira and Rabl, 1979).
///
/// `height` is the cosine of the zenith angle over that at noon. It gives cos ω exactly on a day
/// with a sunset, and keeps the light even at a pole, where the sun circles at one height.
pub fn relative_clearness(height: f64, sunset: f64) -> f64 {
    let length = (sunset - FRAC_PI_3).sin();
    let cos_hour_angle = sunset.cos() + height * (1.0 - sunset.cos());
    0.409 + 0.5016 * length + (0.6609 - 0.4767 * length) * cos_hour_angle
}

/// How much warmer than a month's `mean` each of its days is, in K. `light` has each day's.
///
/// The days are even quantiles of `F = 1 / (1 + exp(−3.396 ΔT / (σ_m √N)))` for N days, with
/// `σ_m = 1.45 − 0.0290 T̄ + 0.0664 σ_yr` (Erbs, Klein and Beckman, 1983). `yearly_deviation` is
/// σ_yr, the standard deviation of the year's monthly means.
///
/// Their order is not published. Warm and cold spells of some days follow each other, starting on
/// the day that ties them least to the light, so that sunny days are neither warm nor cold.
pub fn air_of_days(mean: f64, yearly_deviation: f64, light: &[f64]) -> Vec<f64> {
    let days = light.len() as f64;
    let monthly_deviation = (1.45 - 0.0290 * mean + 0.0664 * yearly_deviation).max(0.0);
    let quantile = |rank: usize| {
        let colder = (rank as f64 + 0.5) / days;
        monthly_deviation * days.sqrt() / 3.396 * (colder / (1.0 - colder)).ln()
    };
    let mut air: Vec<f64> = ranks_in_spells(light.len()).into_iter().map(quantile).collect();

    let tie_to_light = |start: &usize| {
        let from_start = air.iter().cycle().skip(*start);
        from_start.zip(light).map(|(air, light)| air * light).sum::<f64>().abs()
    };
    let start = (0..light.len()).min_by(|a, b| tie_to_light(a).total_cmp(&tie_to_light(b)));
    air.rotate_left(start.unwrap_or(0));
    air
}

/// Each day's rank, from 0 for the coldest, in the sum of two waves that come three and five times
/// a month. Neither keeps time with the week, and the last day leads back to the first.
fn ranks_in_spells(days: usize) -> Vec<usize> {
    let wave = |day: usize| {
        let angle = TAU * day as f64 / days as f64;
        (3.0 * angle).sin() + 0.7 * (5.0 * angle + 1.0).sin()
    };
    let rank = |day| (0..days).filter(|&other| (wave(other), other) < (wave(day), day)).count();
    (0..days).map(rank).collect()
}

/// How much warmer than its day's mean the air is, in K, at an hour of solar time.
///
/// It is the [range](air_range) that goes with the light, times the day's course.
pub fn air_above_mean(solar_hour: f64, clearness: f64) -> f64 {
    air_range(clearness) * air_course(solar_hour)
}

/// The same, for a day whose lowest and highest air are known to be `swing` kelvin apart.
pub fn air_above_mean_in_swing(solar_hour: f64, swing: f64) -> f64 {
    /// From the lowest point of the course to its highest.
    const SPAN: f64 = 0.976;
    swing * air_course(solar_hour) / SPAN
}

/// The usual range of a day's air in K: 25.8 K̄ − 5.21 (Erbs, Klein and Beckman, 1983).
pub fn air_range(clearness: f64) -> f64 {
    (25.8 * clearness - 5.21).max(0.0)
}

/// The air above its mean as a share of the range: four harmonics, from the same paper.
fn air_course(solar_hour: f64) -> f64 {
    /// The order, the size and the phase of each.
    const HARMONICS: [(f64, f64, f64); 4] =
        [(1.0, 0.4632, 3.805), (2.0, 0.0984, 0.360), (3.0, 0.0168, 0.822), (4.0, 0.0138, 3.513)];
    let angle = TAU * solar_hour / 24.0;
    HARMONICS.iter().map(|(order, size, phase)| size * (order * angle - phase).cos()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::assert_near;

    #[test]
    fn the_days_of_a_month_have_its_mean() {
        for (mean, days) in [(0.0, 31), (0.12, 30), (0.3, 28), (0.5, 29), (0.7, 31), (0.9, 30)] {
            let indices = clearness_of_days(mean, days);
            assert_eq!(indices.len(), usize::from(days));
            assert_near(indices.iter().sum::<f64>() / f64::from(days), mean, 1e-9);
            assert!(indices.iter().all(|index| (0.0..1.0).contains(index)));
        }
    }

    /// The reference is the closed form with Herzog's γ (Duffie and Beckman, section 2.9).
    #[test]
    fn the_share_of_dull_days_is_the_published_one() {
        let mean = 0.5;
        let least = 0.05;
        let most = 0.7646;
        let xi: f64 = (most - least) / (most - mean);
        let gamma = -1.498 + (1.184 * xi - 27.182 * (-1.5 * xi).exp()) / (most - least);
        let rise = |index: f64| (gamma * index).exp() - (gamma * least).exp();
        for index in [0.2, 0.4, 0.6, 0.7] {
            let duller = clearness_of_days(mean, 31).iter().filter(|&&day| day < index).count();
            assert_near(duller as f64 / 31.0, rise(index) / rise(most), 0.03);
        }
    }

    /// Collares-Pereira and Rabl's hours add up to their day within a per cent or so.
    #[test]
    fn the_hours_of_a_day_have_its_clearness() {
        for sunset in [65.0_f64, 90.0, 115.0].map(f64::to_radians) {
            let heights = (0..200).map(|slice| {
                ((sunset * (f64::from(slice) + 0.5) / 200.0).cos() - sunset.cos())
                    / (1.0 - sunset.cos())
            });
            let light: f64 =
                heights.clone().map(|height| height * relative_clearness(height, sunset)).sum();
            assert_near(light / heights.sum::<f64>(), 1.0, 0.02);
        }
    }

    /// The paper's own sum: `σ_m N^1.5 (h / 2 + ln(2 cosh 1.698 h) / 3.396)`.
    #[test]
    fn the_days_of_a_month_have_the_published_degree_days() {
        let air = air_of_days(10.0, 8.0, &[1.0; 30]);
        let monthly_deviation = 1.45 - 0.29 + 0.5312;
        for base in [10.0, 15.0, 20.0] {
            let h = (base - 10.0) / (monthly_deviation * 30_f64.sqrt());
            let shape = h / 2.0 + (2.0 * (1.698 * h).cosh()).ln() / 3.396;
            let published = monthly_deviation * 30_f64.powf(1.5) * shape;
            let degree_days: f64 = air.iter().map(|above| (base - 10.0 - above).max(0.0)).sum();
            assert_near(degree_days, published, 0.02 * published);
        }
    }

    #[test]
    fn warm_days_come_in_spells_that_are_not_tied_to_the_light() {
        let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let correlation =
            |a: &[f64], b: &[f64]| product(a, b) / (product(a, a) * product(b, b)).sqrt();
        for days in 28..=31 {
            for clearness in [0.3, 0.5, 0.7] {
                let light = clearness_of_days(clearness, days);
                let air = air_of_days(5.0, 8.0, &light);
                let extra_light: Vec<f64> = light.iter().map(|day| day - clearness).collect();

                assert_near(air.iter().sum(), 0.0, 1e-9);
                assert_near(correlation(&air, &extra_light), 0.0, 0.05);
                assert!((0.5..0.85).contains(&correlation(&air[1..], &air[..air.len() - 1])));
            }
        }
    }

    #[test]
    fn the_air_keeps_its_mean_and_is_warmest_in_the_afternoon() {
        let air: Vec<f64> = (0..24).map(|hour| air_above_mean(f64::from(hour), 0.6)).collect();
        assert_near(air.iter().sum(), 0.0, 1e-9);
        let mut hours: Vec<usize> = (0..24).collect();
        hours.sort_by(|&a, &b| air[a].total_cmp(&air[b]));
        assert!((4..=6).contains(&hours[0]));
        assert!((14..=16).contains(&hours[23]));
        // The four harmonics span 97.6 % of the range.
        assert_near(air[hours[23]] - air[hours[0]], 0.976 * (25.8 * 0.6 - 5.21), 0.01);
    }
}
