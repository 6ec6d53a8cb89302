//! One fit, with how sure it is and how well it holds on days that it has not seen.

use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::doubts::Doubt;
use super::errors::Covariance;
use super::freedom::Kind;
use super::model::{Frame, Hour, Model};
use super::search::Minimum;
use super::solver::{Solver, Trial};
use crate::diagnostic::Result;

/// One day in so many is left out of the second fit.
const LEFT_OUT: usize = 3;

/// The fitted value of a key.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Fitted {
    /// Dotted.
    pub key: String,
    /// Where the fit began.
    pub start: f64,
    /// Where it ended.
    pub value: f64,
    /// `None` if the data say nothing of the key, or it ended at its limit.
    pub standard_error: Option<f64>,
    /// For a key that acts in steps, the least change of it that was tried.
    pub step: Option<f64>,
    /// Whether the data tell it, and tell it from the other keys. If not, the value means little.
    pub is_supported: bool,
}

/// How far predictions miss the measured hours.
#[derive(Debug, Clone, Copy, Serialize)]
#[non_exhaustive]
pub struct Accuracy {
    /// How many there are.
    pub hours: usize,
    /// Their root mean square miss.
    pub rmse_w_m2: f64,
    /// Predicted over measured heat, less 1.
    pub bias: f64,
}

impl Accuracy {
    fn of(hours: &[Hour], frame: &Frame) -> Self {
        let predicted: f64 = hours.iter().map(|hour| hour.predicted).sum();
        let measured: f64 = hours.iter().map(|hour| hour.measured).sum();
        Self {
            hours: hours.len(),
            rmse_w_m2: frame.misfit(hours).sqrt(),
            bias: predicted / measured - 1.0,
        }
    }
}

/// The fit to one period.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Estimate {
    /// In the order in which they were freed.
    pub keys: Vec<Fitted>,
    /// With the values that it began from.
    pub before: Accuracy,
    /// With the fitted ones.
    pub after: Accuracy,
    /// On every third day, by a second fit to the other days. `None` with too few days.
    pub left_out: Option<Accuracy>,
    pub(super) doubts: Vec<Doubt>,
    /// Whether a value without support is serialised. A month's is not.
    pub(super) shows_doubtful: bool,
}

impl Estimate {
    /// `None` with too few hours.
    pub(super) fn new(model: Model<'_>, start: &[f64]) -> Result<Option<Self>> {
        let mut solver = Solver::new(model, start)?;
        let Some(minimum) = find_minimum(&mut solver, start)? else { return Ok(None) };
        let best = &minimum.best;

        let covariance = Covariance::at(&mut solver, &minimum);
        let mut doubts = Doubt::all(&best.values, &solver.freedoms, &covariance);
        if !best.has_converged {
            doubts.push(Doubt::Unsettled);
        }

        let mut keys = Vec::new();
        for (index, freedom) in solver.freedoms.iter().enumerate() {
            let value = best.values[index];
            let error = covariance.standard_error(index);
            keys.push(Fitted {
                key: solver.model.keys[index].clone(),
                start: start[index],
                value,
                standard_error: error.filter(|_| !freedom.is_at_limit(value)),
                step: (freedom.kind == Kind::Stepped).then_some(freedom.step),
                is_supported: !doubts.iter().any(|doubt| doubt.undermines(index)),
            });
        }

        let before = solver.frame.compared(&*solver.model.simulate(start)?);
        Ok(Some(Self {
            keys,
            before: Accuracy::of(&before, &solver.frame),
            after: Accuracy::of(&best.hours, &solver.frame),
            left_out: on_days_left_out(solver, best)?,
            doubts,
            shows_doubtful: true,
        }))
    }

    pub(super) fn serialize_into<M: SerializeMap>(
        &self,
        map: &mut M,
    ) -> std::result::Result<(), M::Error> {
        let by_key = |figure: fn(&Fitted) -> Option<f64>| -> serde_json::Map<_, _> {
            let shown = |fitted: &Fitted| {
                figure(fitted).filter(|_| fitted.is_supported || self.shows_doubtful)
            };
            self.keys.iter().map(|fitted| (fitted.key.clone(), shown(fitted).into())).collect()
        };
        map.serialize_entry("values", &by_key(|fitted| Some(fitted.value)))?;
        map.serialize_entry("standard_errors", &by_key(|fitted| fitted.standard_error))?;
        map.serialize_entry("before", &self.before)?;
        map.serialize_entry("after", &self.after)?;
        map.serialize_entry("left_out", &self.left_out)
    }
}

impl Serialize for Estimate {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        self.serialize_into(&mut map)?;
        map.end()
    }
}

/// `None` with too few hours. It leaves the solver with the frame of the fitted plant.
fn find_minimum(solver: &mut Solver<'_>, start: &[f64]) -> Result<Option<Minimum>> {
    if !solver.has_enough_hours(start)? {
        return Ok(None);
    }
    let minimum = solver.search_widely(start)?;
    let values = &minimum.best.values;

    // The hours that count must not depend on where the fit began.
    let frame = Frame::of(&*solver.model.simulate(values)?);
    if frame == solver.frame {
        return Ok(Some(minimum));
    }
    solver.frame = frame;
    solver.has_enough_hours(values)?.then(|| solver.search_nearby(values)).transpose()
}

/// Fits again without some of the days, and tries that fit on them. `None` with too few hours.
fn on_days_left_out(mut solver: Solver<'_>, first: &Trial) -> Result<Option<Accuracy>> {
    let days = first.hours.chunk_by(|a, b| a.day() == b.day()).map(|hours| hours[0].day());
    let days: Vec<i64> = days.skip(1).step_by(LEFT_OUT).collect();

    let whole = solver.frame.clone();
    solver.frame = whole.without(days.iter().flat_map(|day| 24 * day..24 * (day + 1)));
    if days.is_empty() || !solver.has_enough_hours(&first.values)? {
        return Ok(None);
    }

    let second = solver.search_nearby(&first.values)?.best;
    let mut unseen = whole.compared(&*solver.model.simulate(&second.values)?);
    unseen.retain(|hour| days.contains(&hour.day()));
    Ok((!unseen.is_empty()).then(|| Accuracy::of(&unseen, &whole)))
}
