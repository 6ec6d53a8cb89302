//! Going through a plant's hours, to sort those that count from those that do not.

use std::collections::BTreeMap;

use super::Formula;
use super::hour::{Fault, Hour, Powers};
use crate::plant::installation::Installation;
use crate::plant::moment::Moment;
use crate::study::history::LoggedHour;

/// Neither formula takes an hour with less light on the plane, in W/m².
const SURELY_DULL: f64 = 550.0;

/// An hour that counts.
pub(super) struct Counted {
    /// As `2017-05`.
    pub(super) month: String,
    powers: Powers,
}

pub(super) struct Examination {
    pub(super) counted: Vec<Counted>,
    /// How many hours each fault keeps from counting.
    pub(super) left_out: BTreeMap<Fault, usize>,
}

impl Examination {
    pub(super) fn of(
        installation: &Installation<'_>,
        hours: &[LoggedHour<'_>],
        formula: Formula,
    ) -> Self {
        let weather = &installation.site.weather;
        let starts = weather.starts();
        let mut found = Self { counted: Vec::new(), left_out: BTreeMap::new() };

        let mut moments = installation.moments(0..starts.len());
        let mut own = Vec::new();
        for (index, hour) in hours.iter().enumerate() {
            own.clear();
            own.extend(moments.by_ref().take(hour.steps.len()));
            let part_time_neighbours = [index.checked_sub(1), Some(index + 1)]
                .map(|index| index.and_then(|index| hours.get(index)))
                .map(|neighbour| neighbour.is_some_and(|neighbour| neighbour.is_part_time));
            match judge(hour, part_time_neighbours, &own, starts, formula) {
                Ok(powers) => {
                    let month = weather.local(hour.times.start).format("%Y-%m").to_string();
                    found.counted.push(Counted { month, powers });
                }
                Err(fault) => found.leave_out(fault, 1),
            }
        }

        // A gap in the file may hold whole hours.
        for pair in hours.windows(2) {
            let skipped = (pair[1].times.start - pair[0].times.end) / 3600;
            found.leave_out(Fault::MissingSamples, skipped as usize);
        }
        found
    }

    fn leave_out(&mut self, fault: Fault, hours: usize) {
        if hours > 0 {
            *self.left_out.entry(fault).or_default() += hours;
        }
    }
}

/// An hour's powers if it counts, or else why it does not.
fn judge(
    logged: &LoggedHour<'_>,
    part_time_neighbours: [bool; 2],
    moments: &[Moment<'_>],
    starts: &[i64],
    formula: Formula,
) -> Result<Powers, Fault> {
    // Most hours are dull, and need no closer look.
    if logged.is_covered() && logged.incident < SURELY_DULL {
        return Err(Fault::Dull);
    }

    let mut hour = Hour::between(part_time_neighbours);
    for &moment in moments {
        hour.add(moment, starts[moment.step]);
    }

    // Where a heat meter stands in for the flow or the outlet, only the log sees a stopped pump.
    let stood = logged.is_covered() && !logged.has_flow();
    match hour.judge(formula, moments[0]) {
        Ok(_) | Err(Fault::Unsteady | Fault::MissingSamples) if stood => Err(Fault::Stopped),
        Ok(_) | Err(Fault::Unsteady) if logged.is_part_time => Err(Fault::PartTime),
        judged => judged,
    }
}

/// Of measured on estimated power, through the origin.
pub(super) fn slope(hours: &[Counted]) -> f64 {
    let powers = || hours.iter().map(|hour| hour.powers);
    let products: f64 = powers().map(|power| power.measured * power.estimated).sum();
    let squares: f64 = powers().map(|power| power.estimated.powi(2)).sum();
    products / squares
}
