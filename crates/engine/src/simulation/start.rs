//! The state that a run begins in: the one that the weather before it leaves.

use hottel_physics::tank::WATER_SPECIFIC_HEAT;

use super::Simulation;
use super::stepping::{self, State};
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::results::ledger::Ledger;
use crate::site::whole_years_of;

const DAY: f64 = 86_400.0;
/// A lead-in of this many time constants leaves a three-thousandth of the first guess.
const TIME_CONSTANTS: f64 = 8.0;
/// A year has closed when its tank ends within this share of the year's heat of where it began.
const CLOSED: f64 = 2e-4;
/// The most years that a store is given to settle.
const MOST_YEARS: usize = 100;

/// Runs the days of `simulation`. `record` is the same system on the whole weather file.
pub(super) fn run(
    simulation: &Simulation<'_>,
    record: &Simulation<'_>,
    ledger: &mut Ledger,
) -> Result<()> {
    let weather = &record.site.weather;
    let (first, steps) = (simulation.site.first_step(), simulation.site.weather.starts().len());
    let scratch = &mut Ledger::of_total();
    let mut state = match whole_years_of(weather).filter(|_| !record.plant.starts_as_measured()) {
        // The lap that proves the start is then the run itself.
        Some(cycle) if first == 0 && steps == cycle => {
            return settle(record, cycle, ledger).map(drop);
        }
        Some(cycle) => settle(record, cycle, scratch)?,
        None => State::at_first_step(record),
    };
    stepping::run(record, 0..first, &mut state, scratch)?;
    stepping::run(simulation, 0..steps, &mut state, ledger)
}

/// The state from which the first `cycle` steps end where they began. `ledger` gets that lap.
fn settle(record: &Simulation<'_>, cycle: usize, ledger: &mut Ledger) -> Result<State> {
    let lead_in = ((2.0 * DAY + TIME_CONSTANTS * memory(record)) / record.seconds) as usize;
    let mut state = State::at_first_step(record);
    stepping::run(record, cycle.saturating_sub(lead_in)..cycle, &mut state, ledger)?;
    let mut start = state.clone();
    for _ in 0..MOST_YEARS {
        start.clone_from(&state);
        ledger.clear();
        stepping::run(record, 0..cycle, &mut state, ledger)?;
        let lap = ledger.total();
        if lap.stored.abs() <= CLOSED * lap.useful.abs().max(lap.load) {
            break;
        }
    }
    Ok(start)
}

/// The time in which draws and losses make a tank forget its state, in s.
fn memory(record: &Simulation<'_>) -> f64 {
    let Supply::Tank(system) = &record.plant.supply else { return 0.0 };
    system.capacity
        / (system.conductance + WATER_SPECIFIC_HEAT * system.draws.mean_rate(record.seconds))
}
