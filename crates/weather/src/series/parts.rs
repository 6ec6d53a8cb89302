//! The parts of horizontal light, held against each other and against the sun.

use std::collections::BTreeMap;
use std::ops::Range;

use hottel_physics::sky::Daylight;

use crate::record::weather::Weather;
use crate::terms::error::{Findings, counted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::{DAY, HOUR};

/// Even the clearest sky scatters several times this share of a day's light.
const NO_DIFFUSE: f64 = 0.01;
/// A day with less light, in Wh/m², says little about its parts.
const LEAST_LIGHT: f64 = 300.0;
/// A day that lets this share through has sunshine, unless snow under a low sun adds to its light.
const SUNNY: f64 = 0.6;
/// The sine of 30°.
const HIGH_SUN: f64 = 0.5;
/// A beam of less than this share of a day's light is none.
const NO_BEAM: f64 = 0.02;
/// A tracker may lose the sun for a day or two without moving a result much.
const LEAST_BEAMLESS_DAYS: usize = 3;
/// Instruments agree far better than this share of the global light.
const FAR_OFF: f64 = 0.2;

/// A day's light on the horizontal, in Wh/m². A part that the file lacks is what the others leave.
struct Day {
    steps: Range<usize>,
    global: f64,
    beam: f64,
    diffuse: f64,
    above: f64,
    highest_sun: f64,
}

impl Day {
    fn lacks_diffuse(&self) -> bool {
        self.diffuse.abs() < NO_DIFFUSE * self.global
    }

    fn lacks_beam(&self) -> bool {
        let is_sunny = self.global > SUNNY * self.above && self.highest_sun > HIGH_SUN;
        is_sunny && self.beam.abs() < NO_BEAM * self.global
    }
}

impl Weather {
    /// Warns of parts that no sky gives, and replaces diffuse light where its sensor was dead.
    pub(super) fn check_parts(&mut self, findings: &mut Findings) {
        if self.covered_seconds() < DAY {
            return;
        }
        let days = self.steps_of_days().into_iter().filter_map(|steps| self.day(steps));
        let lit = days.filter(|day| day.global > LEAST_LIGHT);
        let (dead, others): (Vec<Day>, Vec<Day>) = lit.partition(Day::lacks_diffuse);

        if !dead.is_empty() {
            let outcome = if self.replace_diffuse(&dead) {
                "on those days it is estimated from the other light"
            } else {
                "check the columns of beam and diffuse light, or name one of global light alone"
            };
            findings.warn(format!(
                "the diffuse light is 0 by day on {}, which no sky gives; {outcome}",
                self.count_of(&dead)
            ));
        }
        self.check_sums(&others, findings);

        let beamless: Vec<Day> = others.into_iter().filter(Day::lacks_beam).collect();
        if beamless.len() >= LEAST_BEAMLESS_DAYS {
            findings.warn(format!(
                "the global light shows sunshine but there is no beam on {}, as if a tracker or a \
                 shade had stopped; to estimate the beam from global light, set \
                 `weather.columns.dni` and `weather.columns.dhi` to false",
                self.count_of(&beamless)
            ));
        }
    }

    /// `None` unless the file has two of the three parts.
    fn day(&self, steps: Range<usize>) -> Option<Day> {
        let suns = self.suns.get(steps.clone())?;
        let [global, direct, diffuse, beam] = [Ghi, Dni, Dhi, BeamHorizontal]
            .map(|part| self.column(part).map(|column| &column[steps.clone()]));
        let hours = self.step as f64 / HOUR as f64;

        let mut day =
            Day { steps, global: 0.0, beam: 0.0, diffuse: 0.0, above: 0.0, highest_sun: 0.0 };
        for (step, sun) in suns.iter().enumerate().filter(|(_, sun)| sun.direction.up > 0.0) {
            let height = sun.direction.up;
            let at = |column: Option<&[f64]>| column.map(|column| column[step]);
            let beam = at(direct).map(|direct| direct * height).or(at(beam));
            let global = at(global).or_else(|| Some(beam? + at(diffuse)?))?;
            let diffuse = at(diffuse).or_else(|| Some(global - beam?))?;
            let beam = beam.unwrap_or(global - diffuse);

            if !(global + beam + diffuse).is_nan() {
                day.global += hours * global;
                day.beam += hours * beam;
                day.diffuse += hours * diffuse;
                day.above += hours * height * sun.extraterrestrial;
                day.highest_sun = day.highest_sun.max(height);
            }
        }
        Some(day)
    }

    /// Takes the diffuse light of these days from global and beam, or else from global by Erbs.
    /// `false` if there is no column of it, or nothing to take it from.
    fn replace_diffuse(&mut self, days: &[Day]) -> bool {
        let has_beam = [Dni, BeamHorizontal].iter().any(|part| self.columns.contains_key(part));
        let Some(global) = self.columns.get(&Ghi).cloned() else { return false };
        let Some(diffuse) = self.columns.get_mut(&Dhi) else { return false };

        for step in days.iter().flat_map(|day| day.steps.clone()) {
            let by_erbs = Some(global[step])
                .filter(|global| !has_beam && !global.is_nan())
                .and_then(|global| Daylight::complete(Some(global), None, None, self.suns[step]));
            // A blank is filled from the other two parts, like any other.
            diffuse[step] = by_erbs.map_or(f64::NAN, |light| light.diffuse);
        }
        true
    }

    /// Beam and diffuse add up to the global light, so neither is more than it.
    fn check_sums(&self, days: &[Day], findings: &mut Findings) {
        let sum = |part: fn(&Day) -> f64| days.iter().map(part).sum::<f64>();
        let parts = sum(|day| day.beam).max(0.0) + sum(|day| day.diffuse).max(0.0);
        let share = parts / sum(|day| day.global);
        if (share - 1.0).abs() > FAR_OFF {
            findings.warn(format!(
                "beam and diffuse light come to {:.0} % of the global light; check which columns \
                 are read and their units, or switch the wrong one off with `false` under \
                 `[weather.columns]`",
                100.0 * share
            ));
        }
    }

    /// "3 days, the first on 2023-06-10". There must be one.
    fn count_of(&self, days: &[Day]) -> String {
        let first = self.local(self.starts[days[0].steps.start]).date_naive();
        format!("{}, the first on {first}", counted(days.len(), "day"))
    }
}

/// Blanks the diffuse light of days or months where no sky would give it, so that it is estimated.
pub(super) fn check_diffuse_totals(
    means: &mut BTreeMap<Quantity, Vec<f64>>,
    findings: &mut Findings,
) {
    let Some(global) = means.get(&Ghi).cloned() else { return };
    let Some(diffuse) = means.get_mut(&Dhi) else { return };

    let possible = NO_DIFFUSE..1.0 + FAR_OFF;
    let mut blanked = 0;
    for (global, diffuse) in global.iter().zip(diffuse) {
        let is_lit = 24.0 * global > LEAST_LIGHT;
        if is_lit && !diffuse.is_nan() && !possible.contains(&(*diffuse / global)) {
            *diffuse = f64::NAN;
            blanked += 1;
        }
    }
    if blanked > 0 {
        findings.warn(format!(
            "the diffuse light is 0, or more than the global light, in {}, which no sky gives; \
             there it is estimated from the global light",
            counted(blanked, "row")
        ));
    }
}
