//! Telling light by its course through the day, which needs neither a site nor a zone.

use crate::terms::time::{DAY, HOUR};

/// A share of the brightest hour that a sensor may read in the dark.
const DARK: f64 = 0.02;
/// Outside the polar circles, a night has at least about so many dark hours.
const LEAST_DARK_HOURS: usize = 4;
const LEAST_LIT_HOURS: usize = 4;

/// Whether some values are 0 for one stretch of the day, and above it for the rest.
///
/// `readings` are their clock's, in seconds. A blank counts as dark, as loggers leave nights so.
pub(crate) fn is_dark_at_night(readings: &[i64], values: &[f64]) -> bool {
    let mut sums = [0.0; 24];
    let mut counts = [0_u32; 24];
    for (reading, value) in readings.iter().zip(values) {
        let hour = (reading.rem_euclid(DAY) / HOUR) as usize;
        sums[hour] += if value.is_nan() { 0.0 } else { *value };
        counts[hour] += 1;
    }
    let hours = sums.into_iter().zip(counts).filter(|(_, count)| *count > 0);
    let means: Vec<f64> = hours.map(|(sum, count)| sum / f64::from(count)).collect();

    let brightest = means.iter().copied().fold(0.0, f64::max);
    let is_dark = |hour: usize| means[hour % means.len()] <= DARK * brightest;
    let dark = (0..means.len()).filter(|&hour| is_dark(hour)).count();
    let dawns = (0..means.len()).filter(|&hour| is_dark(hour) && !is_dark(hour + 1)).count();

    // Rows that are three hours apart have a third as many of each.
    let in_hours = |count: usize| count * 24 / means.len().max(1);
    let stays_near_zero = means.iter().all(|mean| *mean >= -DARK * brightest);
    stays_near_zero
        && (1..=2).contains(&dawns)
        && in_hours(dark) >= LEAST_DARK_HOURS
        && in_hours(means.len() - dark) >= LEAST_LIT_HOURS
}
