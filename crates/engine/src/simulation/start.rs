//! The state that a run begins in: the one that the weather before it leaves.

use std::ops::Range;

use hottel_physics::tank::Tank;
use hottel_weather::Quantity;

use super::books::Bookkeeper;
use super::stepping;
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::plant::array::Array;
use crate::plant::installation::Installation;
use crate::plant::sink::{Basin, GivenInlet, Store};
use crate::results::ledger::Ledger;
use crate::site::plane::Plane;
use crate::site::whole_years_of;

const DAY: f64 = 86_400.0;
/// A lead-in of this many time constants leaves a three-thousandth of the first guess.
const TIME_CONSTANTS: f64 = 8.0;
/// A year has closed when its sink ends within this share of the year's heat of where it began.
const CLOSED: f64 = 2e-4;
/// The most years that a store is given to settle.
const MOST_YEARS: usize = 100;

/// All that one step hands to the next.
#[derive(Debug, Clone)]
struct State {
    array: Array,
    /// The sink's, if it is of that kind, once it has been filled.
    tank: Option<Tank>,
    pool: Option<f64>,
}

impl State {
    /// Collectors at the air's temperature, with the pump off.
    fn at_step(installation: &Installation<'_>, step: usize) -> Self {
        let air = installation.site.weather.column(Quantity::Ambient).map_or(0.0, |air| air[step]);
        Self { array: Array::new(installation.plant, air), tank: None, pool: None }
    }

    /// The sink's heat, in J.
    fn heat(&self, supply: &Supply) -> f64 {
        match supply {
            Supply::Pool(pool) => pool.capacity * self.pool.unwrap_or_default(),
            _ => self.tank.as_ref().map_or(0.0, Tank::energy),
        }
    }

    /// Runs the loop with the plant's kind of sink.
    fn advance(
        &mut self,
        installation: &Installation<'_>,
        steps: Range<usize>,
        ledger: &mut Ledger,
    ) -> Result<()> {
        let array = &mut self.array;
        let books = &mut Bookkeeper::new(installation);
        match &installation.plant.supply {
            Supply::Tank(system) => {
                let mut store = Store::new(system, installation, steps.start, self.tank.take());
                stepping::run(installation, steps, array, &mut store, books, ledger)?;
                self.tank = Some(store.tank);
            }
            Supply::Pool(pool) => {
                let mut basin = Basin::new(pool, installation.site.in_file(steps.start), self.pool);
                stepping::run(installation, steps, array, &mut basin, books, ledger)?;
                self.pool = Some(basin.temperature);
            }
            _ => run_on_given_inlet(installation, steps, array, books, ledger)?,
        }
        Ok(())
    }
}

/// A measured plant starts anew from its sensors after each gap.
fn run_on_given_inlet(
    installation: &Installation<'_>,
    steps: Range<usize>,
    array: &mut Array,
    books: &mut Bookkeeper<'_>,
    ledger: &mut Ledger,
) -> Result<()> {
    let sink = &mut GivenInlet::default();
    let mut from = steps.start;
    if installation.plant.starts_as_measured() {
        for moment in installation.moments(steps.clone()) {
            if installation.site.follows_no_weather(moment.step)
                && let Some(inlet) = moment.given_inlet()
            {
                stepping::run(installation, from..moment.step, array, sink, books, ledger)?;
                array.start_between(inlet, moment.measured(Quantity::Outlet).unwrap_or(inlet));
                from = moment.step;
            }
        }
    }
    stepping::run(installation, from..steps.end, array, sink, books, ledger)
}

/// Runs each stretch of the installation's days, after the days before it if the plant remembers.
pub(super) fn run(
    installation: &Installation<'_>,
    ledger: &mut Ledger,
    spare_planes: &mut Vec<Plane>,
) -> Result<()> {
    let Installation { plant, site, .. } = *installation;
    let needs_history = match &plant.supply {
        Supply::Tank(system) => system.initial.is_none(),
        Supply::Pool(pool) => pool.initial.is_none(),
        _ => plant.has_inertia(),
    };
    if !needs_history {
        return site.stretches.iter().try_for_each(|stretch| {
            let mut state = State::at_step(installation, stretch.steps.start);
            state.advance(installation, stretch.steps.clone(), ledger)
        });
    }

    let on_whole_file =
        site.of_whole_file()?.map(|site| Installation::new(plant, site, spare_planes));
    let record = on_whole_file.as_ref().unwrap_or(installation);
    let scratch = &mut Ledger::of_total();

    let is_simulated_whole = |cycle| {
        site.in_file(0) == 0 && site.stretches.len() == 1 && site.weather.starts().len() == cycle
    };
    let mut state = match whole_years_of(&site.whole).filter(|_| !plant.starts_as_measured()) {
        // The lap that proves the start is then the run itself.
        Some(cycle) if is_simulated_whole(cycle) => return settle(record, cycle, ledger).map(drop),
        Some(cycle) => settle(record, cycle, scratch)?,
        None => State::at_step(record, 0),
    };

    let mut reached = 0;
    for stretch in &site.stretches {
        state.advance(record, reached..stretch.first_in_file, scratch)?;
        state.advance(installation, stretch.steps.clone(), ledger)?;
        reached = stretch.first_in_file + stretch.steps.len();
    }
    Ok(())
}

/// The state from which the first `cycle` steps end where they began. `ledger` gets that lap.
fn settle(record: &Installation<'_>, cycle: usize, ledger: &mut Ledger) -> Result<State> {
    let lead_in = ((2.0 * DAY + TIME_CONSTANTS * memory(record)) / record.step_seconds) as usize;
    let mut state = State::at_step(record, 0);
    state.advance(record, cycle.saturating_sub(lead_in)..cycle, ledger)?;

    let supply = &record.plant.supply;
    let mut start = state.clone();
    for _ in 0..MOST_YEARS {
        start.clone_from(&state);
        ledger.clear();
        state.advance(record, 0..cycle, ledger)?;
        let lap = ledger.total();
        let turnover = lap.useful.abs().max(lap.sink.load).max(lap.sink.sun);
        if (state.heat(supply) - start.heat(supply)).abs() <= CLOSED * turnover {
            break;
        }
    }
    Ok(start)
}

/// The time in which the sink forgets its state, in s.
fn memory(record: &Installation<'_>) -> f64 {
    match &record.plant.supply {
        Supply::Tank(storage) => storage.memory(record.step_seconds),
        Supply::Pool(pool) => pool.memory(),
        _ => 0.0,
    }
}
