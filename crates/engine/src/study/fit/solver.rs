//! Least squares over the keys that have a slope, by MINPACK's Levenberg–Marquardt method.

use rmpfit::{MPConfig, MPError, MPFitter, MPPar, MPResult, MPSuccess};

use super::freedom::{FULL_TURN, Freedom, Kind, with};
use super::model::{Frame, Hour, Model};
use crate::diagnostic::{Diagnostic, Error, Result};

/// A fit needs so many hours for each key.
const HOURS_PER_KEY: usize = 4;
/// Values that the scenario refuses miss every hour by this, in W/m², so the solver turns back.
const REFUSED: f64 = 1e9;

static CONFIG: MPConfig = MPConfig { ftol: 1e-5, xtol: 1e-5, max_iter: 40, ..MPConfig::new() };

/// Some values, and how well they do.
#[derive(Debug, Clone)]
pub(super) struct Trial {
    pub(super) values: Vec<f64>,
    /// Those that count.
    pub(super) hours: Vec<Hour>,
    /// Their mean square miss, in (W/m²)².
    pub(super) misfit: f64,
    /// All that was measured, in Wh.
    pub(super) heat: f64,
    pub(super) has_converged: bool,
}

pub(super) struct Solver<'a> {
    pub(super) model: Model<'a>,
    /// Of each key.
    pub(super) freedoms: Vec<Freedom>,
    pub(super) frame: Frame,
}

pub(super) fn too_few_hours() -> Error {
    Diagnostic::bad_input(
        "too few hours have measured heat for so many keys",
        "fit a longer period, or free fewer keys",
    )
}

impl<'a> Solver<'a> {
    pub(super) fn new(mut model: Model<'a>, start: &[f64]) -> Result<Self> {
        let frame = Frame::of_a_guess(&*model.simulate(start)?);
        let freedoms = (0..start.len())
            .map(|index| Freedom::find(&mut model, start, index))
            .collect::<Result<_>>()?;
        Ok(Self { model, freedoms, frame })
    }

    /// The places of the keys of some kinds.
    pub(super) fn keys_of(&self, kinds: &[Kind]) -> Vec<usize> {
        let all = 0..self.freedoms.len();
        all.filter(|&index| kinds.contains(&self.freedoms[index].kind)).collect()
    }

    pub(super) fn has_enough_hours(&mut self, values: &[f64]) -> Result<bool> {
        let hours = self.frame.compared(&*self.model.simulate(values)?);
        Ok(hours.len() >= HOURS_PER_KEY * values.len())
    }

    /// Tries the `values` as they are.
    pub(super) fn judge(&mut self, values: &[f64]) -> Result<Trial> {
        if !self.has_enough_hours(values)? {
            return Err(too_few_hours());
        }
        let simulated = self.model.simulate(values)?;
        let hours = self.frame.compared(&simulated);
        Ok(Trial {
            values: values.to_vec(),
            misfit: self.frame.misfit(&hours),
            heat: simulated.heat(),
            hours,
            has_converged: true,
        })
    }

    /// The nearest minimum, with the stepped keys held.
    pub(super) fn descend(&mut self, start: &[f64]) -> Result<Trial> {
        let first = self.judge(start)?;
        let moving = self.keys_of(&[Kind::Smooth, Kind::Circular]);
        if moving.is_empty() {
            return Ok(first);
        }

        let mut values = first.values;
        loop {
            let limits = moving.iter().map(|&index| limits(&self.freedoms[index])).collect();
            let mut problem = Problem {
                solver: self,
                held: &values,
                moving: &moving,
                limits,
                hours: &first.hours,
                was_refused: false,
            };
            let (found, has_converged) = problem.solve()?;
            let was_refused = problem.was_refused;

            values = found;
            if !(was_refused && self.learn_limit(&values)) {
                return Ok(Trial { has_converged, ..self.judge(&values)? });
            }
        }
    }

    /// Whether a key has stalled just under an upper limit that was not known, and now is.
    fn learn_limit(&mut self, values: &[f64]) -> bool {
        for index in self.keys_of(&[Kind::Smooth]) {
            let Freedom { step, most, .. } = self.freedoms[index];
            let value = values[index];
            let mut is_taken = |value| self.model.simulate(&with(values, index, value)).is_ok();
            if most.is_infinite() && !is_taken(value + step) {
                let per_unit = 10_f64.powf(-step.log10().ceil());
                let round = (value * per_unit).ceil() / per_unit;
                self.freedoms[index].most = if is_taken(round) { round.max(value) } else { value };
                return true;
            }
        }
        false
    }

    /// How each hour's miss changes with one key, in W/m² for each unit of it.
    pub(super) fn slopes(&mut self, trial: &Trial, index: usize) -> Vec<f64> {
        let freedom = self.freedoms[index];
        for step in [freedom.step, -freedom.step] {
            let moved = with(&trial.values, index, freedom.wrapped(trial.values[index] + step));
            if let Some(misses) = self.misses(&moved, &trial.hours) {
                let pairs = misses.iter().zip(&trial.hours);
                return pairs.map(|(miss, hour)| (miss - self.frame.miss(hour)) / step).collect();
            }
        }
        vec![0.0; trial.hours.len()]
    }

    /// `None` if the scenario refuses the values, or they lose one of the `hours`.
    fn misses(&mut self, values: &[f64], hours: &[Hour]) -> Option<Vec<f64>> {
        let simulated = self.model.simulate(values).ok()?;
        self.frame.misses_in(&simulated, hours)
    }
}

fn limits(freedom: &Freedom) -> MPPar {
    MPPar {
        step: freedom.step,
        limited_low: freedom.least.is_finite(),
        limit_low: freedom.least,
        limited_up: freedom.most.is_finite(),
        limit_up: freedom.most,
        ..MPPar::new()
    }
}

struct Problem<'a, 'b> {
    solver: &'a mut Solver<'b>,
    /// All the keys' values, of which those at the places `moving` are replaced.
    held: &'a [f64],
    moving: &'a [usize],
    limits: Vec<MPPar>,
    hours: &'a [Hour],
    was_refused: bool,
}

impl Problem<'_, '_> {
    /// All the keys' values, and whether they settled.
    fn solve(&mut self) -> Result<(Vec<f64>, bool)> {
        // The method's strides are in proportion to the values, so a bearing is kept away from 0.
        let start = |&index: &usize| match self.solver.freedoms[index] {
            Freedom { kind: Kind::Circular, .. } => self.held[index] + FULL_TURN,
            Freedom { most, .. } => self.held[index].min(most),
        };
        let mut moved: Vec<f64> = self.moving.iter().map(start).collect();

        let status = self.mpfit(&mut moved).map_err(|error: MPError| {
            Diagnostic::failure(
                format!("the fit failed: {error}"),
                "free fewer keys, or start them nearer their values",
            )
        })?;
        Ok((self.all_values(&moved), status.success != MPSuccess::MaxIter))
    }

    fn all_values(&self, moved: &[f64]) -> Vec<f64> {
        let mut values = self.held.to_vec();
        for (&index, &value) in self.moving.iter().zip(moved) {
            values[index] = self.solver.freedoms[index].wrapped(value);
        }
        values
    }
}

impl MPFitter for Problem<'_, '_> {
    fn eval(&mut self, moved: &[f64], misses: &mut [f64]) -> MPResult<()> {
        let values = self.all_values(moved);
        match self.solver.misses(&values, self.hours) {
            Some(found) => misses.copy_from_slice(&found),
            None => {
                misses.fill(REFUSED);
                self.was_refused = true;
            }
        }
        Ok(())
    }

    fn number_of_points(&self) -> usize {
        self.hours.len()
    }

    fn config(&self) -> &MPConfig {
        &CONFIG
    }

    fn parameters(&self) -> &[MPPar] {
        &self.limits
    }
}
