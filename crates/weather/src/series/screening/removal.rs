//! What becomes of rejected samples, and how the user is told.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use crate::record::rejection::{Flaw, Rejection};
use crate::record::weather::Weather;
use crate::series::gaps::DEFAULT_MAX_GAP_H;
use crate::series::runs::runs;
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Settings;

/// A tenth of an hour, which is what the Power Check lets be missing.
const LONGEST_BRIDGE_SECONDS: i64 = 360;
/// A warning dates so many of a sensor's faults.
const MOST_DATED: usize = 4;

/// Steps at which a sensor is not believed.
pub(super) struct Suspect {
    pub(super) quantity: Quantity,
    flaw: Flaw,
    pub(super) steps: Range<usize>,
}

impl Suspect {
    pub(super) fn new(quantity: Quantity, flaw: Flaw, steps: Range<usize>) -> Self {
        Self { quantity, flaw, steps }
    }
}

impl Weather {
    /// Bridges the short ones of some suspects, whose samples are blank, and leaves out the others.
    pub(super) fn remove(
        &mut self,
        suspects: &[Suspect],
        settings: &Settings,
        findings: &mut Findings,
    ) -> Result<()> {
        let longest_gap = (3600.0 * settings.max_gap_h.unwrap_or(DEFAULT_MAX_GAP_H)) as i64;
        let longest = LONGEST_BRIDGE_SECONDS.max(self.step.min(longest_gap)) / self.step;

        for suspect in suspects.iter().filter(|suspect| suspect.steps.len() as i64 <= longest) {
            self.bridge(suspect);
        }
        if suspects.iter().any(|suspect| matches!(suspect.quantity, Inlet | Outlet)) {
            self.fill_standstills();
        }

        let mut is_left_out = vec![false; self.starts.len()];
        for &Suspect { quantity, flaw, ref steps } in suspects {
            for step in steps.clone().filter(|_| !self.can_do_without(quantity)) {
                let is_told = flaw == Flaw::Dead && self.is_told_by_heat(quantity, step);
                is_left_out[step] |= self.value(quantity, step).is_none() && !is_told;
            }
        }

        let rejections: Vec<_> = suspects.iter().map(|suspect| self.rejection(suspect)).collect();
        self.leave_out(&is_left_out, &rejections, findings)
    }

    /// Light of the other kind only tells the beam's share, for which there is a model.
    fn can_do_without(&self, quantity: Quantity) -> bool {
        quantity.is_light() && !quantity.is_main(self.origin.light)
    }

    /// Whether it is the flow, and the heat meter and both probes give it in this step.
    pub(crate) fn is_told_by_heat(&self, quantity: Quantity, step: usize) -> bool {
        quantity == Flow
            && [Power, Inlet, Outlet].iter().all(|&other| self.value(other, step).is_some())
    }

    /// Draws a straight line across its steps, if there is a value on either side.
    fn bridge(&mut self, Suspect { quantity, steps, .. }: &Suspect) {
        let before = steps.start.checked_sub(1).and_then(|step| self.value(*quantity, step));
        let Some((from, to)) = before.zip(self.value(*quantity, steps.end)) else { return };
        let Some(column) = self.columns.get_mut(quantity) else { return };

        let rise = (to - from) / (steps.len() + 1) as f64;
        for (count, value) in (1..).zip(&mut column[steps.clone()]) {
            *value = from + rise * f64::from(count);
        }
    }

    pub(super) fn rejection(&self, suspect: &Suspect) -> Rejection {
        let Suspect { quantity, flaw, ref steps } = *suspect;
        let source = self.origin.sources.iter().find(|source| source.quantity == quantity);
        let times = self.times_of_steps(steps);
        Rejection {
            sensor: source.map_or(quantity.key(), |source| &source.column).to_owned(),
            quantity,
            reason: flaw,
            from: self.local(times.start),
            to: self.local(times.end),
            samples: steps.len(),
        }
    }

    pub(super) fn steps_of(&self, Rejection { from, to, .. }: &Rejection) -> Range<usize> {
        let step_at = |instant: i64| self.starts.partition_point(|&start| start < instant);
        let first = step_at(from.timestamp());
        first..first.max(step_at(to.timestamp()))
    }

    /// Takes some steps out, keeps the `rejections` that are the reason, and warns once of each
    /// sensor.
    pub(super) fn leave_out(
        &mut self,
        is_left_out: &[bool],
        rejections: &[Rejection],
        findings: &mut Findings,
    ) -> Result<()> {
        let sensors: BTreeSet<_> = rejections.iter().map(|rejection| rejection.quantity).collect();
        let of_sensor = |quantity| rejections.iter().filter(move |one| one.quantity == quantity);
        let mut faults = sensors.iter().map(|&quantity| describe(of_sensor(quantity).collect()));
        if !is_left_out.contains(&false) {
            return Err(Error::new(
                format!("no step has passed screening: {}", faults.next().unwrap_or_default()),
                "check the columns and their units under `[weather.columns]`",
            ));
        }

        let loses_steps =
            |rejection: &Rejection| is_left_out[self.steps_of(rejection)].contains(&true);
        let is_long = |rejection: &Rejection| {
            rejection.samples > 1 && rejection.samples as i64 * self.step > LONGEST_BRIDGE_SECONDS
        };
        let is_made_up_for = |rejection: &Rejection| {
            let mut steps = self.steps_of(rejection);
            steps.any(|step| !is_left_out[step] && self.is_told_by_heat(rejection.quantity, step))
        };
        for (&quantity, fault) in sensors.iter().zip(faults) {
            let fate = if self.can_do_without(quantity) {
                "the run does without them"
            } else if of_sensor(quantity).any(|one| one.reason == Flaw::Dead && is_made_up_for(one))
            {
                "the heat meter counted on, so its heat and the temperatures give the flow"
            } else if of_sensor(quantity).any(loses_steps) {
                "what is too long to bridge is left out of measured and predicted heat alike"
            } else if of_sensor(quantity).any(is_long) {
                "the pump stood, so no heat rests on them"
            } else {
                "a straight line bridges them"
            };
            findings.warn(format!("{fault}; {fate}"));
        }

        self.rejections.extend_from_slice(rejections);
        self.rejections.sort_by_key(|rejection| rejection.from);
        let stretches: Vec<_> = runs(is_left_out.len(), |step| is_left_out[step]).collect();
        if !stretches.is_empty() {
            self.skip(&stretches);
        }
        Ok(())
    }
}

/// The longest of one sensor's rejections, of which there is at least one, in order of time.
fn describe(mut rejections: Vec<&Rejection>) -> String {
    let samples = rejections.iter().map(|rejection| rejection.samples).sum();
    let undated = rejections.len().saturating_sub(MOST_DATED);
    rejections.sort_by_key(|rejection| Reverse(rejection.samples));
    rejections.truncate(MOST_DATED);
    rejections.sort_by_key(|rejection| rejection.from);

    let dated = |&Rejection { reason, from, to, samples, .. }: &Rejection| match samples {
        1 => format!("{} at {}", reason.words(), from.format("%F %R")),
        _ => format!("{} from {} to {}", reason.words(), from.format("%F %R"), to.format("%F %R")),
    };
    let mut faults: Vec<String> = rejections.iter().copied().map(dated).collect();
    if undated > 0 {
        faults.push(format!("and {undated} more"));
    }

    let Rejection { sensor, quantity, from, .. } = rejections[0];
    format!(
        "rejected {} of the {} sensor {}: {} (UTC{})",
        counted(samples, "sample"),
        quantity.key(),
        quoted(sensor),
        faults.join(", "),
        from.offset()
    )
}
