//! The search where no slope leads to the minimum: round a circle, and over a key's steps.

use std::collections::BTreeMap;

use super::freedom::{FULL_TURN, Kind, with};
use super::solver::{Solver, Trial};
use crate::diagnostic::Result;

/// So many steps are searched to either side. A minimum that is flat for as far has no width.
const REACH: i64 = 1024;
/// A value must keep this share of the measured heat, or it would win by losing the hard hours.
const LEAST_KEPT: f64 = 0.98;
/// Misfits that differ by a smaller share are the same to the solver.
const TIE: f64 = 1e-4;
/// A rough minimum has ended once so many values in a row lie above it.
const CLEAR_OF_IT: usize = 3;
/// Of several stepped keys, each is searched at most so many times.
const ROUNDS: usize = 5;
const MAX_STRIDES: usize = 60;

/// The best values, and how sharply the stepped keys are told.
pub(super) struct Minimum {
    pub(super) best: Trial,
    /// By the key's place.
    pub(super) floors: BTreeMap<usize, Floor>,
}

/// The values of one stepped key that the data cannot tell from its best.
pub(super) struct Floor {
    /// How far each key, this or another, strays from its best value among them.
    pub(super) spreads: Vec<f64>,
    /// It goes on for as far as was searched.
    pub(super) is_endless: bool,
}

fn is_better(trial: &Trial, than: &Trial) -> bool {
    trial.misfit < (1.0 - TIE) * than.misfit
}

fn keeps_the_hours(trial: &Trial, of: &Trial) -> bool {
    trial.heat >= LEAST_KEPT * of.heat
}

impl Solver<'_> {
    /// The least misfit, from a `start` that may be anywhere.
    pub(super) fn search_widely(&mut self, start: &[f64]) -> Result<Minimum> {
        let mut best = self.descend_from_each_quarter(start)?;

        // Smooth keys go back to their start, as they have been bent to make up for the stepped ones.
        let mut values = start.to_vec();
        for index in self.keys_of(&[Kind::Circular]) {
            values[index] = best.values[index];
        }
        let mut has_leapt = false;
        for index in self.keys_of(&[Kind::Stepped]) {
            values = self.best_leap(&values, index)?;
            has_leapt |= values[index] != start[index];
        }
        if has_leapt {
            let other = self.descend_from_each_quarter(&values)?;
            if is_better(&other, &best) {
                best = other;
            }
        }
        Ok(self.settle(best))
    }

    /// The least misfit near the `start`.
    pub(super) fn search_nearby(&mut self, start: &[f64]) -> Result<Minimum> {
        let best = self.descend(start)?;
        Ok(self.settle(best))
    }

    /// Of bearings that do equally well, as the two ends of an axis may, the nearest is kept.
    fn descend_from_each_quarter(&mut self, start: &[f64]) -> Result<Trial> {
        let mut best = self.descend(start)?;
        let mut start = start.to_vec();
        for index in self.keys_of(&[Kind::Circular]) {
            for turn in [0.25, 0.75, 0.5] {
                let bearing = self.freedoms[index].wrapped(start[index] + turn * FULL_TURN);
                if let Ok(trial) = self.descend(&with(&start, index, bearing))
                    && is_better(&trial, &best)
                {
                    best = trial;
                }
            }
            start[index] = best.values[index];
        }
        Ok(best)
    }

    /// The best of 0 and of ever longer leaps of one key, with all others held.
    fn best_leap(&mut self, start: &[f64], index: usize) -> Result<Vec<f64>> {
        let step = self.freedoms[index].step;
        let here = (start[index] / step).round() as i64;
        let leaps =
            (2..=REACH.ilog2()).flat_map(|power| [here - (1 << power), here + (1 << power)]);

        let first = self.judge(start)?;
        let mut best = first.clone();
        for place in std::iter::once(0).chain(leaps) {
            if let Ok(trial) = self.judge(&with(start, index, value_at(place, step)))
                && keeps_the_hours(&trial, &first)
                && is_better(&trial, &best)
            {
                best = trial;
            }
        }
        Ok(best.values)
    }

    /// Searches along each stepped key in turn, until none moves.
    fn settle(&mut self, mut best: Trial) -> Minimum {
        let stepped = self.keys_of(&[Kind::Stepped]);
        let mut floors = BTreeMap::new();
        let mut at_rest = 0;
        for &index in stepped.iter().cycle().take(ROUNDS * stepped.len()) {
            let (found, floor) = Line::through(self, &best, index).search();
            at_rest = if found.values[index] == best.values[index] { at_rest + 1 } else { 1 };
            best = found;
            floors.insert(index, floor);
            if at_rest == stepped.len() {
                break;
            }
        }
        best.has_converged &= at_rest == stepped.len();
        Minimum { best, floors }
    }
}

/// Dividing gives 0.3 for three tenths, which multiplying does not.
fn value_at(place: i64, step: f64) -> f64 {
    if step < 1.0 { place as f64 / step.recip().round() } else { place as f64 * step }
}

/// The misfit along one stepped key, with the smooth keys fitted anew at each of its values.
struct Line<'a, 'b> {
    solver: &'a mut Solver<'b>,
    origin: &'a Trial,
    index: usize,
    /// By the count of steps from 0. `None` where the value is refused.
    tried: BTreeMap<i64, Option<Trial>>,
    /// The place of the best so far.
    place: i64,
    best: Trial,
}

impl<'a, 'b> Line<'a, 'b> {
    fn through(solver: &'a mut Solver<'b>, origin: &'a Trial, index: usize) -> Self {
        let place = (origin.values[index] / solver.freedoms[index].step).round() as i64;
        let mut line =
            Self { solver, origin, index, tried: BTreeMap::new(), place, best: origin.clone() };
        if let Some(on_a_step) = line.trial(place) {
            line.best = on_a_step;
        }
        line
    }

    fn trial(&mut self, place: i64) -> Option<Trial> {
        let Self { solver, origin, index, tried, .. } = self;
        let fit = || {
            let value = value_at(place, solver.freedoms[*index].step);
            let held = solver.judge(&with(&origin.values, *index, value)).ok()?;
            keeps_the_hours(&held, origin).then(|| solver.descend(&held.values).ok())?
        };
        tried.entry(place).or_insert_with(fit).clone()
    }

    /// Whether the `place` is better than the best, which it then becomes.
    fn moves_to(&mut self, place: i64) -> bool {
        let Some(trial) = self.trial(place).filter(|trial| is_better(trial, &self.best)) else {
            return false;
        };
        self.place = place;
        self.best = trial;
        true
    }

    fn search(mut self) -> (Trial, Floor) {
        let mut stride = (self.place.abs() / 4).max(16);
        for _ in 0..MAX_STRIDES {
            if !self.moves_to(self.place - stride) && !self.moves_to(self.place + stride) {
                stride /= 2;
            }
            if stride == 0 {
                break;
            }
        }

        // The floor may be rough, so all of it is walked, and again from any lower point.
        let mut is_endless = false;
        for _ in 0..ROUNDS {
            let middle = self.place;
            is_endless = self.walk(middle, -1) | self.walk(middle, 1);
            if self.place == middle {
                break;
            }
        }

        let spreads = (0..self.best.values.len()).map(|index| self.spread(index)).collect();
        (self.best, Floor { spreads, is_endless })
    }

    /// Walks one way until the floor ends. Whether it never did.
    fn walk(&mut self, from: i64, direction: i64) -> bool {
        let mut distance = 0;
        let mut above = 0;
        while above < CLEAR_OF_IT && distance < REACH {
            distance += (distance / 4).max(1);
            let place = from + direction * distance;
            self.moves_to(place);
            let is_on_floor = self.trial(place).is_some_and(|trial| trial.misfit <= self.ceiling());
            above = if is_on_floor { 0 } else { above + 1 };
        }
        above == 0
    }

    /// The misfit at one standard error from the best, where χ² has risen by 1.
    fn ceiling(&self) -> f64 {
        let Trial { values, hours, misfit, .. } = &self.best;
        let noise = self.solver.frame.noise(hours, values.len());
        (1.0 + TIE) * misfit + noise * noise / hours.len() as f64
    }

    /// How far the key at `index` strays from its best value on the floor.
    fn spread(&self, index: usize) -> f64 {
        let ceiling = self.ceiling();
        let freedom = self.solver.freedoms[index];
        let distance = |trial: &Trial| {
            let difference = trial.values[index] - self.best.values[index];
            freedom.wrapped(difference).abs().min(freedom.wrapped(-difference).abs())
        };
        let floor = self.tried.values().flatten().filter(|trial| trial.misfit <= ceiling);
        floor.map(distance).fold(0.0, f64::max)
    }
}
