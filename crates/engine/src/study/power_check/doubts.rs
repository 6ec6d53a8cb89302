//! Warnings of what a verdict alone would hide.

use super::PowerCheck;
use super::findings::CheckedDay;
use crate::assembly::Check;
use crate::plant::installation::Installation;
use crate::study::history::{Pump, in_words, median};

/// Without a verdict, so many daily ratios may stand for it.
const LEAST_DAYS: usize = 3;

pub(super) fn warn_of_doubts(
    installation: &Installation<'_>,
    days: &[CheckedDay],
    ratio: Option<f64>,
    check: &mut Check,
) {
    warn_of_too_much(ratio, days, check);
    warn_of_weak_days(days, check);

    if let Some((date, share)) = Pump::of(&installation.site.weather).and_then(|pump| pump.fall()) {
        check.warn_of_results(
            format!("by {date} the pump's flow had fallen to {:.0} % of what it was", 100.0 * share),
            "the collectors then run hotter and give less, which the ratio does not show; look for air, a clogged filter, a closed valve or a changed pump setting",
        );
    }
}

fn warn_of_too_much(ratio: Option<f64>, days: &[CheckedDay], check: &mut Check) {
    let daily: Vec<_> = days.iter().filter_map(|day| day.ratio).collect();
    let ratio = if daily.len() >= LEAST_DAYS { ratio.or(median(daily)) } else { ratio };

    if let Some(ratio) = ratio.filter(|&ratio| ratio > PowerCheck::MOST_PLAUSIBLE) {
        check.warn_of_results(
            format!(
                "the field seems to give {ratio:.2} times what its datasheet promises, so a sensor or the area is likely wrong"
            ),
            "look for a light sensor that is dirty or shaded, a flow meter that reads high, a wrong fluid, or too few collectors in the scenario",
        );
    }
}

fn warn_of_weak_days(days: &[CheckedDay], check: &mut Check) {
    let weak = || days.iter().filter(|day| day.shortfall_kwh > 0.0);
    let dates: Vec<_> = weak().map(|day| day.date).collect();
    let kwh: f64 = weak().map(|day| day.shortfall_kwh).sum();

    if !dates.is_empty() {
        check.warn_of_results(
            format!(
                "on some days the field ran far below its usual ratio, which cost about {kwh:.0} kWh: {}",
                in_words(&dates)
            ),
            "ask what happened then: a row that was shut off, air, snow or a failing sensor; those days count for the verdict",
        );
    }
}
