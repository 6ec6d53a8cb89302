//! Least squares over some of a scenario's keys, by MINPACK's Levenberg–Marquardt method.

use rmpfit::{MPConfig, MPError, MPFitter, MPPar, MPResult, MPSuccess};
use serde_json::{Value, json};

use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::table::Table;
use crate::scenario::{Scenario, assign};
use crate::simulation::LEAST_COMPARED;
use crate::study::measured::no_measurement;
use crate::study::pipeline::{Change, Shared, Worker};

/// Of a key's size: large against the simulation's own tolerances, and small against its curvature.
const STEP: f64 = 2e-3;
/// Values that the scenario refuses miss every hour by this, in W/m², so the solver turns back.
const REFUSED: f64 = 1e4;

static CONFIG: MPConfig = MPConfig { ftol: 1e-5, xtol: 1e-5, max_iter: 40, ..MPConfig::new() };

/// A measured hour.
#[derive(Debug, Clone, Copy)]
pub(super) struct Miss {
    /// Counted from 1970, in the site's standard time.
    pub(super) day: i64,
    /// In W/m².
    pub(super) predicted: f64,
    pub(super) measured: f64,
}

impl Miss {
    /// In W/m².
    pub(super) fn error(&self) -> f64 {
        self.predicted - self.measured
    }
}

/// A scenario as a function of its free keys.
pub(super) struct Model<'a> {
    scenario: &'a Scenario,
    keys: &'a [String],
    tree: Value,
    worker: Worker<'a>,
}

pub(super) struct Solution {
    pub(super) values: Vec<f64>,
    /// Row by row, for misses of 1 W/m². It is 0 for a key that changes nothing.
    covariance: Vec<f64>,
    pub(super) has_converged: bool,
}

impl Solution {
    /// Of the errors of two keys, by their places.
    pub(super) fn covariance(&self, one: usize, other: usize) -> f64 {
        self.covariance[one * self.values.len() + other]
    }

    pub(super) fn correlation(&self, one: usize, other: usize) -> f64 {
        let variances = self.covariance(one, one) * self.covariance(other, other);
        self.covariance(one, other) / variances.sqrt()
    }
}

impl<'a> Model<'a> {
    pub(super) fn new(scenario: &'a Scenario, keys: &'a [String], shared: &'a Shared) -> Self {
        Self { scenario, keys, tree: scenario.tree.clone(), worker: Worker::new(shared) }
    }

    /// The hours that the hourly RMSE counts.
    pub(super) fn hours(&mut self, values: &[f64], check: &mut Check) -> Result<Vec<Miss>> {
        for (key, value) in self.keys.iter().zip(values) {
            assign(&mut self.tree, key, json!(value))?;
        }
        let outcome =
            self.worker.simulate(self.scenario, &self.tree, Change::Any, Table::Hourly, check)?;
        if !outcome.plant.has_measurement {
            return Err(no_measurement());
        }

        let weather = &outcome.site.weather;
        let mut hours = Vec::new();
        for (&step, tally) in outcome.ledger.first_steps.iter().zip(&outcome.ledger.tallies) {
            let exposure = tally.measured_seconds * outcome.plant.circuit.area;
            let measured = tally.measured / exposure;
            if measured > LEAST_COMPARED {
                let day = weather.local(weather.starts()[step]).date_naive().to_epoch_days();
                hours.push(Miss {
                    day: day.into(),
                    predicted: tally.predicted / exposure,
                    measured,
                });
            }
        }
        Ok(hours)
    }

    /// The limits and the step of each key.
    /// A key that starts above 0 stays there, unless it is a temperature.
    pub(super) fn freedom(&mut self, start: &[f64]) -> Result<Vec<MPPar>> {
        let mut freedom = Vec::new();
        for (index, key) in self.keys.iter().enumerate() {
            let step = STEP * if start[index] == 0.0 { 1.0 } else { start[index].abs() };
            let mut moved_by = |change: f64| {
                let mut values = start.to_vec();
                values[index] += change;
                self.hours(&values, &mut Check::default())
            };
            // A key that cannot rise is at its upper limit, as a soiling factor of 1 is.
            let is_at_limit = moved_by(step).is_err();
            if is_at_limit {
                moved_by(-step)?;
            }
            let is_signed = start[index] < 0.0 || key.ends_with("_c") || key.ends_with("_min");
            freedom.push(MPPar {
                step,
                limited_low: !is_signed,
                limited_up: is_at_limit,
                limit_up: start[index],
                ..MPPar::new()
            });
        }
        Ok(freedom)
    }

    /// Fits the hours that are `used`.
    pub(super) fn solve(
        &mut self,
        start: &[f64],
        freedom: &[MPPar],
        used: &[bool],
    ) -> Result<Solution> {
        let mut values = start.to_vec();
        let mut problem = Problem { model: self, freedom, used };
        let status = problem.mpfit(&mut values).map_err(|error: MPError| {
            Diagnostic::failure(
                format!("the fit failed: {error}"),
                "free fewer keys, or start them nearer their values",
            )
        })?;
        Ok(Solution {
            values,
            covariance: status.covar,
            has_converged: status.success != MPSuccess::MaxIter,
        })
    }
}

struct Problem<'a, 'b> {
    model: &'a mut Model<'b>,
    freedom: &'a [MPPar],
    used: &'a [bool],
}

impl MPFitter for Problem<'_, '_> {
    fn eval(&mut self, values: &[f64], misses: &mut [f64]) -> MPResult<()> {
        misses.fill(REFUSED);
        let Ok(hours) = self.model.hours(values, &mut Check::default()) else { return Ok(()) };
        if hours.len() != self.used.len() {
            return Ok(());
        }

        let used = hours.iter().zip(self.used).filter(|(_, is_used)| **is_used);
        for (miss, (hour, _)) in misses.iter_mut().zip(used) {
            *miss = hour.error();
        }
        Ok(())
    }

    fn number_of_points(&self) -> usize {
        self.used.iter().filter(|&&is_used| is_used).count()
    }

    fn config(&self) -> &MPConfig {
        &CONFIG
    }

    fn parameters(&self) -> &[MPPar] {
        self.freedom
    }
}
