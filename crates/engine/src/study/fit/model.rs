//! A scenario as a function of its free keys, and the hours on which it is judged.

use std::collections::BTreeSet;
use std::rc::Rc;

use serde_json::{Value, json};

use crate::assembly::Check;
use crate::diagnostic::Result;
use crate::results::outage::Outage;
use crate::results::table::Table;
use crate::scenario::{Scenario, assign};
use crate::simulation::LEAST_COMPARED;
use crate::study::measured::no_measurement;
use crate::study::pipeline::{Change, Shared, Worker};
use crate::study::run::RunOptions;

/// An hour with less measured time than this, in s, is too noisy to weigh as much as the others.
const LEAST_MEASURED: f64 = 1800.0;
/// Any working field gives this much in its best hour, in W/m².
const LEAST_PEAK: f64 = 100.0;

/// A measured hour of the whole field.
#[derive(Debug, Clone, Copy)]
pub(super) struct Hour {
    /// Counted from 1970, in the site's standard time.
    pub(super) number: i64,
    /// In W.
    pub(super) predicted: f64,
    pub(super) measured: f64,
    /// By an outage, or by a pump that ran for only part of a row.
    is_disturbed: bool,
}

impl Hour {
    pub(super) fn day(&self) -> i64 {
        self.number.div_euclid(24)
    }
}

/// What one set of values gives.
pub(super) struct Simulated {
    /// In m².
    area: f64,
    pub(super) hours: Vec<Hour>,
}

impl Simulated {
    /// The measured heat of the hours that gained any, in Wh.
    pub(super) fn heat(&self) -> f64 {
        self.hours.iter().map(|hour| hour.measured.max(0.0)).sum()
    }
}

pub(super) struct Model<'a> {
    scenario: &'a Scenario,
    pub(super) keys: &'a [String],
    outages: &'a [Outage],
    tree: Value,
    worker: Worker<'a>,
    last: Option<(Vec<f64>, Rc<Simulated>)>,
}

impl<'a> Model<'a> {
    pub(super) fn new(
        scenario: &'a Scenario,
        keys: &'a [String],
        shared: &'a Shared,
        outages: &'a [Outage],
    ) -> Self {
        let tree = scenario.tree.clone();
        Self { scenario, keys, outages, tree, worker: Worker::new(shared), last: None }
    }

    /// An error if the scenario refuses the values.
    pub(super) fn simulate(&mut self, values: &[f64]) -> Result<Rc<Simulated>> {
        if let Some((last_values, simulated)) = &self.last
            && last_values == values
        {
            return Ok(simulated.clone());
        }

        for (key, &value) in self.keys.iter().zip(values) {
            assign(&mut self.tree, key, json!(value))?;
        }
        let check = &mut Check::default();
        let outcome =
            self.worker.simulate(self.scenario, &self.tree, Change::Any, Table::Hourly, check)?;
        if !outcome.plant.has_measurement {
            return Err(no_measurement());
        }

        let weather = &outcome.site.weather;
        let mut hours = Vec::new();
        for (&step, tally) in outcome.ledger.first_steps.iter().zip(&outcome.ledger.tallies) {
            if tally.measured_seconds >= LEAST_MEASURED {
                let time = weather.local(weather.starts()[step]);
                hours.push(Hour {
                    number: time.naive_local().and_utc().timestamp().div_euclid(3600),
                    predicted: tally.predicted / tally.measured_seconds,
                    measured: tally.measured / tally.measured_seconds,
                    is_disturbed: tally.part_time > 0.0
                        || self.outages.iter().any(|one| (one.from..one.to).contains(&time)),
                });
            }
        }

        let simulated = Rc::new(Simulated { area: outcome.plant.circuit.area, hours });
        self.last = Some((values.to_vec(), simulated.clone()));
        Ok(simulated)
    }
}

/// What the trials of some `keys` have in common.
pub(super) fn shared_by_trials(days: &RunOptions, keys: &[String]) -> Shared {
    let sets_area =
        |key: &String| [".parallel", ".series", ".area_m2"].iter().any(|name| key.ends_with(name));
    let mut shared = days.shared();
    shared.is_area_open = keys.iter().any(sets_area);
    shared
}

/// Which hours count, and the area that their misses are spread over.
///
/// It is held while values are compared. Else a larger field would win by thinning each miss, and by
/// taking hours below the least heat that counts.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Frame {
    /// In m².
    area: f64,
    /// By their numbers.
    left_out: BTreeSet<i64>,
}

impl Frame {
    /// Leaves out each hour that is disturbed, and the next, which gives off the heat that was pent up.
    pub(super) fn of(simulated: &Simulated) -> Self {
        let disturbed = simulated.hours.iter().filter(|hour| hour.is_disturbed);
        let left_out = disturbed.flat_map(|hour| [hour.number, hour.number + 1]).collect();
        Self { area: simulated.area, left_out }
    }

    /// For values that may be far off, and so make a field too large for any hour to count.
    pub(super) fn of_a_guess(simulated: &Simulated) -> Self {
        let peak = simulated.hours.iter().map(|hour| hour.measured).fold(1.0, f64::max);
        Self { area: simulated.area.min(peak / LEAST_PEAK), ..Self::of(simulated) }
    }

    pub(super) fn without(&self, hours: impl IntoIterator<Item = i64>) -> Self {
        let mut frame = self.clone();
        frame.left_out.extend(hours);
        frame
    }

    pub(super) fn compared(&self, simulated: &Simulated) -> Vec<Hour> {
        let counts = |hour: &Hour| {
            hour.measured > LEAST_COMPARED * self.area && !self.left_out.contains(&hour.number)
        };
        simulated.hours.iter().copied().filter(counts).collect()
    }

    /// In W/m².
    pub(super) fn miss(&self, hour: &Hour) -> f64 {
        (hour.predicted - hour.measured) / self.area
    }

    /// The mean square miss, in (W/m²)².
    pub(super) fn misfit(&self, hours: &[Hour]) -> f64 {
        hours.iter().map(|hour| self.miss(hour).powi(2)).sum::<f64>() / hours.len() as f64
    }

    /// The misses of just these `hours`. `None` if one of them is gone.
    pub(super) fn misses_in(&self, simulated: &Simulated, hours: &[Hour]) -> Option<Vec<f64>> {
        let mut all = simulated.hours.iter();
        hours
            .iter()
            .map(|wanted| all.find(|hour| hour.number == wanted.number).map(|hour| self.miss(hour)))
            .collect()
    }

    /// The misses' standard deviation, in W/m², widened for the likeness of each to the one before.
    pub(super) fn noise(&self, hours: &[Hour], keys: usize) -> f64 {
        let misses: Vec<f64> = hours.iter().map(|hour| self.miss(hour)).collect();
        let squares: f64 = misses.iter().map(|miss| miss * miss).sum();
        let variance = squares / (misses.len() - keys) as f64;

        let products: f64 = misses.windows(2).map(|pair| pair[0] * pair[1]).sum();
        let likeness = (products / squares.max(1e-30)).clamp(0.0, 0.95);
        (variance * (1.0 + likeness) / (1.0 - likeness)).sqrt()
    }
}
