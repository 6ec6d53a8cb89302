//! A plant's sensors, of which none is trusted.
//!
//! Each test finds stretches of one sensor's samples. `removal` bridges the short ones, takes the
//! steps of the others out of the record, and tells the user. So whatever uses the weather sees
//! only samples that have passed.

pub(crate) mod differences;
mod excess;
mod frozen;
mod pump;
pub(crate) mod ranges;
mod removal;
pub(crate) mod sensors;
mod spikes;

use self::pump::Pump;
use self::ranges::OutOfRange;
use self::removal::Suspect;
use crate::record::weather::Weather;
use crate::terms::error::{Findings, Result};
use crate::terms::settings::Settings;

impl Weather {
    /// Rejects what no working sensor would have read. The steps must still be evenly spaced.
    pub(crate) fn screen(
        &mut self,
        out_of_range: OutOfRange,
        settings: &Settings,
        findings: &mut Findings,
    ) -> Result<()> {
        let mut suspects = out_of_range.suspects(self);
        let pump = Pump::of(self);

        // A frozen sensor goes first, as it would pass for a level that the plant has held.
        let frozen = frozen::find(self, &pump);
        self.blank_suspects(&frozen);
        suspects.extend(frozen);

        let spikes = spikes::find(self, &pump);
        self.blank_suspects(&spikes);
        suspects.extend(spikes);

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
