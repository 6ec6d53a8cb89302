//! Going through a plant's hours, to sort those that count from those that do not.

use std::collections::BTreeMap;

use super::Formula;
use super::hour::{Fault, Hour, Powers};
use crate::plant::installation::Installation;
use crate::results::table::Table;

/// An hour that counts.
pub(super) struct Counted {
    /// As `2017-05`.
    pub(super) month: String,
    powers: Powers,
}

pub(super) struct Examination {
    pub(super) formula: Formula,
    pub(super) counted: Vec<Counted>,
    /// How many hours each fault keeps from counting.
    pub(super) left_out: BTreeMap<Fault, usize>,
}

impl Examination {
    pub(super) fn of(installation: &Installation<'_>, formula: Formula) -> Self {
        let weather = &installation.site.weather;
        let starts = weather.starts();
        let mut found = Self { formula, counted: Vec::new(), left_out: BTreeMap::new() };

        let mut hour = Hour::default();
        let mut times = Table::Hourly.period_around(starts[0], weather);
        for moment in installation.moments(0..starts.len()) {
            hour.add(moment, starts[moment.step]);
            let next = starts.get(moment.step + 1);
            if next.is_some_and(|next| times.contains(next)) {
                continue;
            }

            match std::mem::take(&mut hour).judge(formula, moment) {
                Ok(powers) => {
                    let month = weather.local(times.start).format("%Y-%m").to_string();
                    found.counted.push(Counted { month, powers });
                }
                Err(fault) => found.leave_out(fault, 1),
            }

            // A gap in the file may hold whole hours.
            if let Some(&next) = next {
                let following = Table::Hourly.period_around(next, weather);
                let skipped = (following.start - times.end) / 3600;
                found.leave_out(Fault::MissingSamples, skipped as usize);
                times = following;
            }
        }
        found
    }

    fn leave_out(&mut self, fault: Fault, hours: usize) {
        if hours > 0 {
            *self.left_out.entry(fault).or_default() += hours;
        }
    }
}

/// Of measured on estimated power, through the origin.
pub(super) fn slope(hours: &[Counted]) -> f64 {
    let powers = || hours.iter().map(|hour| hour.powers);
    let products: f64 = powers().map(|power| power.measured * power.estimated).sum();
    let squares: f64 = powers().map(|power| power.estimated.powi(2)).sum();
    products / squares
}
