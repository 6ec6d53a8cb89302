//! A plant's sensors, of which none is trusted.
//!
//! Each test finds stretches of one sensor's samples. `removal` bridges the short ones, takes the
//! steps of the others out of the record, and tells the user. So whatever uses the weather sees
//! only samples that have passed.

mod dead;
pub(crate) mod differences;
mod excess;
mod frozen;
mod pump;
pub(crate) mod ranges;
mod removal;
pub(crate) mod sensors;
mod spikes;
mod standstill;
mod swapped;
mod ticks;

use self::pump::Pump;
use self::ranges::OutOfRange;
use self::removal::Suspect;
use crate::meaning::columns::Choice;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, Result};
use crate::terms::quantity::Quantity::Power;
use crate::terms::settings::Settings;

impl Weather {
    /// Rejects what no working sensor would have read. The steps must still be evenly spaced.
    pub(crate) fn screen(
        &mut self,
        out_of_range: OutOfRange,
        choice: &Choice,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Result<()> {
        let mut suspects = out_of_range.suspects(self);

        let dead = dead::find(self);
        self.blank_suspects(&dead);
        suspects.extend(dead);

        let may_count = |quantity| {
            choice
                .values
                .get(&quantity)
                .is_some_and(|meter| differences::may_count(quantity, meter))
        };
        if may_count(Power) {
            self.spread_ticks();
        }
        let pump = Pump::of(self);

        // A frozen sensor goes before spikes, as it would pass for a level that the plant has held.
        let mut frozen = frozen::find(self, &pump);
        // What a counter gathered across a gap has been spread evenly, and only looks frozen.
        frozen.retain(|Suspect { quantity, steps, .. }| {
            !may_count(*quantity) || steps.len() as i64 * self.step > differences::LONGEST_SPREAD
        });
        self.blank_suspects(&frozen);
        suspects.extend(frozen);

        let spikes = spikes::find(self, &pump);
        self.blank_suspects(&spikes);
        suspects.extend(spikes);

        let swapped = swapped::find(self, &pump);
        self.blank_suspects(&swapped);
        suspects.extend(swapped);

        self.remove(&suspects, settings, findings)
    }

    fn blank_suspects(&mut self, suspects: &[Suspect]) {
        for Suspect { quantity, steps, .. } in suspects {
            if let Some(column) = self.columns.get_mut(quantity) {
                column[steps.clone()].fill(f64::NAN);
            }
        }
    }
}
