//! Spreading each row's light and air over its days, and each day's over its hours.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::ops::Range;

use hottel_physics::daily::{
    air_above_mean, air_above_mean_in_swing, air_of_days, clearness_of_days, diffuse_fraction,
    relative_clearness,
};
use hottel_physics::sky::Daylight;

use super::sky::{above_atmosphere, sunlit_shares};
use super::totals::{HELD, Totals};
use crate::record::weather::Weather;
use crate::terms::error::Findings;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::DAY;

const POLAR_CIRCLE_DEG: f64 = 66.6;

/// Fills blank weather from the totals of its days or months.
pub(crate) fn spread(weather: &mut Weather, totals: &Totals<'_>, findings: &mut Findings) {
    if weather.location.is_some_and(|site| site.latitude_deg.abs() > POLAR_CIRCLE_DEG) {
        findings.warn(
            "the site is beyond a polar circle, where these methods were not fitted and the \
             heat can be far off; a column of diffuse light, such as `dhi_kwh_m2_day`, helps",
        );
    }

    let sky =
        Sky { above: above_atmosphere(weather), sunlit: sunlit_shares(weather).collect(), weather };
    let mut columns: BTreeMap<Quantity, Vec<f64>> = BTreeMap::new();
    let Totals { means, periods, air_varies, .. } = totals;
    let air_varies = *air_varies;
    let yearly_deviation = means.get(&Ambient).map_or(0.0, |air| deviation(air));
    let mut first = 0;
    for (index, period) in periods.each.iter().enumerate() {
        let hours = first..first + 24 * usize::from(period.days);
        first = hours.end;
        let mean = |quantity| totals.mean(quantity, index);

        let clearness = totals.clearness(index);
        let lights = sky.light(hours.clone(), clearness, mean(Dhi) / mean(Ghi));
        for light in &lights {
            for (part, value) in [(Ghi, light.global), (Dni, light.direct), (Dhi, light.diffuse)] {
                let value = if clearness.is_nan() { clearness } else { value };
                columns.entry(part).or_default().push(value);
            }
        }

        let of_day = |day: &[Daylight]| day.iter().map(|hour| hour.global).sum();
        let daily_light: Vec<f64> = lights.chunks(24).map(of_day).collect();
        let air_of_days = air_of_days(mean(Ambient), yearly_deviation, &daily_light);
        let spell = |hour: usize| air_of_days[(hour - hours.start) / 24];
        let warming = |hour| sky.warming(hour, clearness, totals.swing(index));
        for quantity in HELD.into_iter().filter(|quantity| means.contains_key(quantity)) {
            let value = |hour| match quantity {
                Ambient if air_varies => mean(Ambient) + spell(hour) + warming(hour),
                // A cold spell is dry too, or its air would be below its dew point.
                DewPoint if air_varies => mean(DewPoint) + spell(hour),
                _ => mean(quantity),
            };
            columns.entry(quantity).or_default().extend(hours.clone().map(value));
        }
    }
    weather.columns = columns;
}

/// What the sun offers in each hour of some weather.
struct Sky<'a> {
    weather: &'a Weather,
    above: Vec<f64>,
    sunlit: Vec<f64>,
}

impl Sky<'_> {
    /// How much warmer than its mean the air is in an hour. `swing` is NaN unless the row gives it.
    fn warming(&self, hour: usize, clearness: f64, swing: f64) -> f64 {
        let longitude = self.weather.location.map_or(0.0, |site| site.longitude_deg);
        let solar_hour =
            self.weather.starts[hour].rem_euclid(DAY) as f64 / 3600.0 + 0.5 + longitude / 15.0;
        if !swing.is_nan() {
            return air_above_mean_in_swing(solar_hour, swing);
        }

        // The sun drives the swing. Where it does not set, the swing shrinks with the sun's own.
        let day = &self.above[hour / 24 * 24..][..24];
        let (least, most) = day.iter().fold((f64::MAX, 1e-9_f64), |(least, most), &light| {
            (least.min(light), most.max(light))
        });
        air_above_mean(solar_hour, clearness) * (1.0 - least / most)
    }

    /// The light in the `hours` of one row. `diffuse_share` is NaN unless the row gives it.
    fn light(&self, hours: Range<usize>, clearness: f64, diffuse_share: f64) -> Vec<Daylight> {
        let sum = |values: &[f64]| values.iter().sum::<f64>();
        let days: Vec<_> = hours.clone().step_by(24).map(|first| first..first + 24).collect();
        let indices = if days.len() > 1 {
            clearness_of_days(clearness, days.len() as u8)
        } else {
            vec![clearness]
        };

        let mut global = Vec::new();
        let mut diffuse = Vec::new();
        for (day, index) in days.into_iter().zip(indices) {
            let above = &self.above[day.clone()];
            let sunset = PI * sum(&self.sunlit[day.clone()]) / 24.0;
            let heights = self.weather.suns[day].iter().map(|sun| sun.direction.up);
            let noon = heights.clone().fold(1e-9, f64::max);
            let shape: Vec<f64> = heights
                .zip(above)
                .map(|(height, above)| above * relative_clearness(height.max(0.0) / noon, sunset))
                .collect();
            global.extend(scaled(shape, index * sum(above)));
            // Diffuse light follows that above the atmosphere (Liu and Jordan, 1960).
            diffuse
                .extend(above.iter().map(|above| above * index * diffuse_fraction(index, sunset)));
        }

        let total = clearness * sum(&self.above[hours.clone()]);
        let global = scaled(global, total);
        if diffuse_share.is_finite() {
            diffuse = scaled(diffuse, diffuse_share * total);
        }
        let parts = global.into_iter().zip(diffuse).zip(&self.weather.suns[hours]);
        parts
            .filter_map(|((global, diffuse), &sun)| {
                Daylight::complete(Some(global), None, Some(diffuse), sun)
            })
            .collect()
    }
}

/// The standard deviation of those values that are known.
fn deviation(values: &[f64]) -> f64 {
    let known = || values.iter().filter(|value| !value.is_nan());
    let count = known().count().max(1) as f64;
    let mean = known().sum::<f64>() / count;
    (known().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt()
}

/// Values in the same proportions, with this sum.
fn scaled(mut values: Vec<f64>, total: f64) -> Vec<f64> {
    let sum: f64 = values.iter().sum();
    values.iter_mut().filter(|_| sum > 0.0).for_each(|value| *value *= total / sum);
    values
}
