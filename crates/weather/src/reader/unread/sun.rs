//! Whether a sampled column follows the sun, and in which units.

use std::cmp::Reverse;

use chrono::Datelike;

use super::Sampled;
use crate::reader::stages::Dated;
use crate::record::weather::Location;
use crate::series::clearness::{Clearness, Total, units_of_a_clear_noon};
use crate::series::correlation::correlation;
use crate::series::daily_course::is_dark_at_night;
use crate::series::plausibility::USUAL_NOON;
use crate::series::synthetic::Span;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::{DAY, HOUR, naive};

/// Totals of light rise and fall at least so closely with that above the atmosphere.
const LEAST_CORRELATION: f64 = 0.5;
/// In the tropics that light varies by less than this share, and cloud makes the seasons.
const LEAST_SEASON: f64 = 0.3;

/// What the sun does in the rows of a sample.
pub(super) struct SunInRows {
    /// Where in the sample the lines are that turned out to be rows of the table.
    rows: Vec<usize>,
    /// What the clock read at each, in seconds.
    readings: Vec<i64>,
    span: Option<Span>,
    step: i64,
    /// For each row of totals, the mean light above the atmosphere. Empty without a site.
    above: Vec<f64>,
    /// The most light above the atmosphere in any row of steps.
    noon: f64,
}

impl SunInRows {
    pub(super) fn new(
        lines: &[u32],
        dated: &Dated,
        span: Option<Span>,
        location: Option<Location>,
    ) -> Self {
        let all = &dated.calendar.readings;
        let sampled = dated.table.lines.iter().zip(all);
        let (rows, readings): (Vec<_>, Vec<_>) = sampled
            .filter_map(|(line, &reading)| Some((lines.binary_search(line).ok()?, reading)))
            .unzip();

        let site = location.filter(|_| dated.calendar.is_dated);
        let mut sun = Self { rows, readings, span, step: DAY, above: Vec::new(), noon: USUAL_NOON };
        match span {
            Some(span) => {
                sun.step = if span == Span::Day { DAY } else { 30 * DAY };
                sun.above = site.map_or(Vec::new(), |site| daily_means(site, &sun.readings, span));
            }
            None => {
                sun.step = usual_spacing(all);
                sun.noon = site.map_or(USUAL_NOON, |site| highest_noon(site, &sun.readings));
            }
        }
        sun
    }

    /// Also finds the units in which the column would be light.
    pub(super) fn is_followed_by(&self, column: &mut Sampled) -> bool {
        let values = self.values_of(column);
        let peak = values.iter().copied().fold(0.0, f64::max);
        if !values.iter().any(|&value| value < peak) {
            return false;
        }

        if self.span.is_none() {
            column.fitting_units = units_of_a_clear_noon(peak, self.noon, self.step);
            // A logger may keep no rows at night.
            let is_named_and_fits =
                column.header.reads_like_light() && !column.fitting_units.is_empty();
            return is_named_and_fits || is_dark_at_night(&self.readings, &values);
        }

        let totals = self.totals(&values);
        let clearness = Clearness::of(&totals, self.step);
        column.fitting_units = clearness.map_or(Vec::new(), |clearness| clearness.fitting_units());
        let is_never_negative = totals.iter().all(|total| total.written >= 0.0);
        column.header.reads_like_light()
            || !column.fitting_units.is_empty() && is_never_negative && follows_seasons(&totals)
    }

    /// Puts first the column that is likeliest to be the global light.
    pub(super) fn rank(&self, columns: &mut [Sampled]) {
        // A beam and sunshine are 0 under cloud, and diffuse light is never the most.
        let lit = |column: &Sampled| {
            let values = self.values_of(column);
            let peak = values.iter().copied().fold(0.0, f64::max);
            values.iter().filter(|&&value| value > 0.01 * peak).count()
        };
        let most_lit = columns.iter().map(lit).max().unwrap_or(0);
        columns.sort_by_cached_key(|column| {
            let values = self.values_of(column);
            let likeness = match self.span {
                Some(_) => likeness(&self.totals(&values)),
                None => peakedness(&values),
            };
            (
                matches!(column.header.hint, Some(Dni | Dhi)),
                !column.header.reads_like_light(),
                column.fitting_units.is_empty(),
                10 * lit(column) < 9 * most_lit,
                !column
                    .fitting_units
                    .iter()
                    .any(|unit| self.span.is_none() && unit.label == "W/m²"),
                Reverse((1000.0 * likeness) as i64),
            )
        });
    }

    fn values_of(&self, column: &Sampled) -> Vec<f64> {
        self.rows.iter().map(|&row| column.values[row]).collect()
    }

    fn totals(&self, values: &[f64]) -> Vec<Total> {
        // Twelve rows must come to a year.
        let days = if self.span == Some(Span::Month) { 31 } else { 1 };
        let known = values.iter().zip(&self.above).filter(|(value, _)| !value.is_nan());
        known.map(|(&written, &above)| Total { written, above, days }).collect()
    }
}

fn usual_spacing(readings: &[i64]) -> i64 {
    let spacings = readings.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let mut spacings: Vec<_> = spacings.filter(|&spacing| spacing > 0).take(99).collect();
    spacings.sort_unstable();
    spacings.get(spacings.len() / 2).copied().unwrap_or(HOUR)
}

/// The light above the atmosphere at a solar time, on the horizontal at a site's latitude.
fn light_above(site: Location) -> impl FnMut(i64) -> f64 {
    let mut path = Location { longitude_deg: 0.0, ..site }.sun_path();
    move |time| {
        let sun = path.at(time as f64);
        sun.extraterrestrial * sun.direction.up.max(0.0)
    }
}

fn highest_noon(site: Location, readings: &[i64]) -> f64 {
    let noons = readings.iter().map(|reading| reading.div_euclid(DAY) * DAY + DAY / 2);
    noons.map(light_above(site)).fold(0.0, f64::max)
}

/// The mean light above the atmosphere on each day, or in the middle of each month.
fn daily_means(site: Location, readings: &[i64], span: Span) -> Vec<f64> {
    let mut above = light_above(site);
    let mean = |&reading: &i64| {
        let day_of_month = i64::from(naive(reading).day());
        let to_middle = if span == Span::Month { 16 - day_of_month } else { 0 };
        let midnight = (reading.div_euclid(DAY) + to_middle) * DAY;
        (0..24).map(|hour| above(midnight + hour * HOUR + HOUR / 2)).sum::<f64>() / 24.0
    };
    readings.iter().map(mean).collect()
}

/// True also where the rows have no seasons to follow.
fn follows_seasons(totals: &[Total]) -> bool {
    let above = || totals.iter().map(|total| total.above);
    let most = above().fold(0.0, f64::max);
    let has_seasons = above().any(|above| above < (1.0 - LEAST_SEASON) * most);
    !has_seasons || likeness(totals) > LEAST_CORRELATION
}

/// Of what is written with the light above the atmosphere.
fn likeness(totals: &[Total]) -> f64 {
    correlation(totals, |total| total.written, |total| total.above)
}

/// The peak over the mean. Global light climbs until noon, where a beam soon levels off.
fn peakedness(values: &[f64]) -> f64 {
    let lit = || values.iter().copied().filter(|&value| value > 0.0);
    lit().fold(0.0, f64::max) * lit().count() as f64 / lit().sum::<f64>()
}
