//! The mean air and the dew point of each day or month, from lows, highs and humidity.

use hottel_physics::daily::air_range;
use hottel_physics::humidity::{dew_point, vapour_pressure, vapour_pressure_of_day};

use super::periods::Span;
use super::totals::Totals;
use crate::record::origin::Source;
use crate::series::humidity::shares;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::quantity::Quantity::{self, *};

const LOW_AND_HIGH: [Quantity; 2] = [AmbientMin, AmbientMax];
/// A mean may lie this far outside its extremes, in K, as they are often read at other hours.
const SLACK: f64 = 2.0;
/// A month's days do not swing by this much more than their light suggests, in K.
const MOST_EXCESS_SWING: f64 = 10.0;

impl Totals<'_> {
    /// Leaves a mean air and a dew point wherever the other columns tell them.
    pub(crate) fn complete_air(
        &mut self,
        sources: &mut [Source],
        findings: &mut Findings,
    ) -> Result<()> {
        self.drop_crossed_extremes(findings)?;
        self.take_mean_from_extremes(findings);
        self.drop_records_of_months(findings);
        self.take_dew_point_from_humidity(sources, findings);
        Ok(())
    }

    fn each_period(&self, value: impl Fn(usize) -> f64) -> Vec<f64> {
        (0..self.above.len()).map(value).collect()
    }

    /// A low above its high, or a mean beyond both, is a slip or a column of something else.
    fn drop_crossed_extremes(&mut self, findings: &mut Findings) -> Result<()> {
        let is_crossed = |&period: &usize| {
            let [low, high] = LOW_AND_HIGH.map(|extreme| self.mean(extreme, period));
            let mean = self.mean(Ambient, period);
            low > high || mean < low - SLACK || mean > high + SLACK
        };
        let crossed: Vec<usize> = (0..self.above.len()).filter(is_crossed).collect();
        let Some(&first) = crossed.first() else { return Ok(()) };

        let cause = format!(
            "`ambient_min` and `ambient_max` do not enclose the air on {}, first on {}",
            counted(crossed.len(), self.periods.span.word()),
            self.periods.each[first].first
        );
        if 2 * crossed.len() <= self.above.len() {
            findings.warn(format!("{cause}; there they are taken as missing"));
            self.forget(&LOW_AND_HIGH, &crossed);
            return Ok(());
        }

        let remedy = "check their columns and units under `[weather.columns]`";
        if !self.means.contains_key(&Ambient) {
            return Err(Error::new(cause, remedy));
        }
        findings.warn(format!("{cause}, so they are not used; {remedy}"));
        self.means.retain(|quantity, _| !LOW_AND_HIGH.contains(quantity));
        Ok(())
    }

    fn take_mean_from_extremes(&mut self, findings: &mut Findings) {
        let halfway = |period| self.mean(AmbientMin, period) + self.swing(period) / 2.0;
        let lacks_mean = |period: &usize| self.mean(Ambient, *period).is_nan();
        let lacking = (0..self.above.len()).filter(lacks_mean);
        let count = lacking.filter(|&period| !halfway(period).is_nan()).count();
        if count > 0 {
            findings.note(format!(
                "the mean air of {} is taken as halfway between `ambient_min` and `ambient_max`",
                counted(count, self.periods.span.word())
            ));
        }

        let air = self.each_period(|period| or(self.mean(Ambient, period), halfway(period)));
        self.means.insert(Ambient, air);
    }

    /// Some tables of months give the coldest and the warmest hour of each, which no one day spans.
    fn drop_records_of_months(&mut self, findings: &mut Findings) {
        let mut excess =
            self.each_period(|period| self.swing(period) - air_range(self.clearness(period)));
        excess.retain(|excess| !excess.is_nan());
        if self.periods.span == Span::Month
            && excess.iter().sum::<f64>() > MOST_EXCESS_SWING * excess.len() as f64
        {
            findings.warn(
                "`ambient_min` and `ambient_max` are so far apart that they look like each month's \
                 records, and not the means of its days' lows and highs, so the daily swing is \
                 estimated from the light",
            );
            self.means.retain(|quantity, _| !LOW_AND_HIGH.contains(quantity));
        }
    }

    fn take_dew_point_from_humidity(&mut self, sources: &mut [Source], findings: &mut Findings) {
        for quantity in Quantity::HUMIDITIES {
            if let Some(values) = self.means.get_mut(&quantity) {
                *values = shares(quantity, values, sources, findings);
            }
        }

        let dew_points = self.each_period(|period| {
            let mean = |quantity| self.mean(quantity, period);
            let [driest, dampest] = [HumidityMin, HumidityMax].map(mean);
            let of_extremes = vapour_pressure_of_day(LOW_AND_HIGH.map(mean), [driest, dampest]);
            let humidity = or(mean(Humidity), (driest + dampest) / 2.0);
            dew_point(or(of_extremes, vapour_pressure(mean(Ambient), humidity)))
        });
        if dew_points.iter().any(|value| !value.is_nan()) {
            self.means.entry(DewPoint).or_insert(dew_points);
        }
    }
}

/// A value, or its stand-in if it is missing.
fn or(value: f64, stand_in: f64) -> f64 {
    if value.is_nan() { stand_in } else { value }
}
