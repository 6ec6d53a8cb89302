//! Days on end with no light, which is how a dead or covered sensor logs a gap.

use std::ops::Range;

use super::runs::runs;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, counted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::DAY;

/// A share of the brightest step, about 3 W/m², that a sensor may read in the dark.
const NO_LIGHT: f64 = 0.003;
/// With the sun above 6° even thick cloud lets more through. This is the sine.
const SUN_IS_WELL_UP: f64 = 0.105;
/// Fewer days weigh little, and typical years from satellites have a pair here and there.
const LEAST_DAYS: usize = 3;
/// So many dark days, and one in a hundred, weigh as much though they stand apart.
const LEAST_SCATTERED_DAYS: usize = 7;
/// A share of the brightest step that the days beside a polar night stay below.
const DAYLIGHT: f64 = 0.15;
const MOST_NAMED: usize = 5;
const NO_LIGHT_BY_DAY: &str = "shows no light by day";

impl Weather {
    /// Warns of each long stretch without light that the sun's course does not explain.
    pub(crate) fn check_darkness(&self, findings: &mut Findings) {
        let quantity = if self.origin.light == Light::Horizontal { Ghi } else { Incident };
        let Some(light) = self.column(quantity) else { return };
        let brightest = light.iter().copied().fold(0.0, f64::max);

        let days = self.steps_of_days();
        let stays_below = |day: &Range<usize>, share: f64| {
            light[day.clone()].iter().all(|&light| light <= share * brightest)
        };
        let is_dark =
            |day: usize| stays_below(&days[day], NO_LIGHT) && self.may_have_sun(&days[day]);
        // With no sun to go by, a fault is told from polar night by the bright days beside it.
        let is_no_polar_night = |dark: &Range<usize>| {
            let around = dark.start.saturating_sub(2)..days.len().min(dark.end + 2);
            self.suns().is_some() || !days[around].iter().all(|day| stays_below(day, DAYLIGHT))
        };
        let mut stretches: Vec<Range<usize>> =
            runs(days.len(), is_dark).filter(is_no_polar_night).collect();
        let dark_days: usize = stretches.iter().map(Range::len).sum();
        if dark_days < LEAST_SCATTERED_DAYS.max(days.len() / 100) {
            stretches.retain(|dark| dark.len() >= LEAST_DAYS);
        }
        if stretches.is_empty() {
            return;
        }

        let date = |day: usize| self.local(self.starts[days[day].start]).date_naive();
        let dates =
            |dark: &Range<usize>| format!("from {} to {}", date(dark.start), date(dark.end - 1));
        let mut named: Vec<String> = stretches.iter().take(MOST_NAMED).map(dates).collect();
        if stretches.len() > MOST_NAMED {
            named.push(format!("and {} more", stretches.len() - MOST_NAMED));
        }
        // Files that are joined are judged as one record.
        findings.0.retain(|finding| !finding.text.contains(NO_LIGHT_BY_DAY));
        findings.warn(format!(
            "`{}` {NO_LIGHT_BY_DAY} on {}, {}, which looks like a gap logged as 0; they count as days without sun, so the heat, and any mean year or P90, come out too low; to leave them out, empty those cells and set `weather.gaps = \"skip\"`",
            quantity.key(),
            counted(stretches.iter().map(Range::len).sum(), "day"),
            named.join(", ")
        ));
    }

    /// Whether the sun is well up in one of these steps, or its course is not known.
    fn may_have_sun(&self, steps: &Range<usize>) -> bool {
        self.suns().is_none_or(|suns| {
            suns[steps.clone()].iter().any(|sun| sun.direction.up > SUN_IS_WELL_UP)
        })
    }

    /// The steps of each local day.
    pub(super) fn steps_of_days(&self) -> Vec<Range<usize>> {
        let mut days = Vec::new();
        let mut first = 0;
        while let Some(start) = self.starts.get(first) {
            let midnight = start + DAY - (start + i64::from(self.site_offset)).rem_euclid(DAY);
            let end = self.starts.partition_point(|&start| start < midnight);
            days.push(first..end);
            first = end;
        }
        days
    }
}
