//! Gaps in the light that a straight line cannot cross: from dawn to dusk it is darkness.

use std::ops::Range;

use super::runs::runs;
use crate::terms::time::{DAY, HOUR};

/// A line is true enough to the sun's course across this long, if the sun is up at one end.
const LONGEST_LINE: i64 = 6 * HOUR;
/// Across this long it is so anywhere.
const SHORT: i64 = 2 * HOUR;

/// Fills such gaps of up to so many `hours` from the same time of the days before and after.
///
/// Returns how many values that made, and the first step of each gap that is too long.
pub(super) fn fill(light: &mut [f64], step: i64, hours: f64) -> (usize, Vec<usize>) {
    let per_day = (DAY / step) as usize;
    if DAY % step != 0 || light.len() < 2 * per_day {
        return (0, Vec::new());
    }
    let seconds = |gap: &Range<usize>| gap.len() as i64 * step;
    let is_lit = |step: usize| light.get(step).is_some_and(|&light| light > 0.0);
    let defies_a_line = |gap: &Range<usize>| {
        let has_lit_end = gap.start.checked_sub(1).is_some_and(is_lit) || is_lit(gap.end);
        seconds(gap) > if has_lit_end { LONGEST_LINE } else { SHORT }
    };
    let gaps: Vec<_> =
        runs(light.len(), |step| light[step].is_nan()).filter(defies_a_line).collect();

    // Blank nights count as no light, which cuts a gap of days into one for each day.
    let most_days = (hours / 24.0).ceil() as usize;
    let known = light.to_vec();
    let mut count = 0;
    let mut left = Vec::new();
    for gap in gaps {
        let is_short = seconds(&gap) as f64 <= 3600.0 * hours;
        let of_step = |step| from_days_around(&known, step, per_day, most_days);
        let values = is_short.then(|| gap.clone().map(of_step).collect::<Option<Vec<f64>>>());
        match values.flatten() {
            Some(values) => {
                count += values.len();
                light[gap].copy_from_slice(&values);
            }
            None => left.push(gap.start),
        }
    }
    (count, left)
}

/// Between the nearest days that have this time of day, unless over `most_days` on end lack it.
fn from_days_around(light: &[f64], step: usize, per_day: usize, most_days: usize) -> Option<f64> {
    let earlier = light[..=step].iter().rev().step_by(per_day).skip(1);
    let later = light[step..].iter().step_by(per_day).skip(1);
    let (lacking_before, before) = first_known(earlier.take(most_days));
    let (lacking_after, after) = first_known(later.take(most_days));
    let lacking = lacking_before + 1 + lacking_after;

    let (from, to) = before.or(after).zip(after.or(before)).filter(|_| lacking <= most_days)?;
    Some(from + (to - from) * (lacking_before + 1) as f64 / (lacking + 1) as f64)
}

/// How many values are missing before the first that is not, and that one.
fn first_known<'a>(mut values: impl Iterator<Item = &'a f64> + Clone) -> (usize, Option<f64>) {
    let lacking = values.clone().take_while(|value| value.is_nan()).count();
    (lacking, values.nth(lacking).copied())
}
