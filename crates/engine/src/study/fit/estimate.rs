//! One fit, with how sure it is and how well it holds on days that it has not seen.

use rmpfit::MPPar;
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use super::solver::{Miss, Model, Solution};
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};

/// A fit needs so many hours for each key.
const HOURS_PER_KEY: usize = 4;
/// One day in so many is left out of the second fit.
const LEFT_OUT: usize = 3;
/// Two keys whose errors correlate more than this cannot be told apart.
const ENTANGLED: f64 = 0.95;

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
    fn of<'a>(hours: impl IntoIterator<Item = &'a Miss>) -> Self {
        let mut count = 0;
        let mut squares = 0.0;
        let mut predicted = 0.0;
        let mut measured = 0.0;
        for hour in hours {
            count += 1;
            squares += hour.error().powi(2);
            predicted += hour.predicted;
            measured += hour.measured;
        }
        Self {
            hours: count,
            rmse_w_m2: (squares / count as f64).sqrt(),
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
    /// Warnings of keys that the data cannot tell.
    pub(super) doubts: Vec<Diagnostic>,
}

impl Estimate {
    /// `None` with too few hours. `check` gets what is said of the fitted plant.
    pub(super) fn new(
        model: &mut Model<'_>,
        keys: &[String],
        start: &[f64],
        check: &mut Check,
    ) -> Result<Option<Self>> {
        let before = model.hours(start, &mut Check::default())?;
        if before.len() < HOURS_PER_KEY * keys.len() {
            return Ok(None);
        }

        let freedom = model.freedom(start)?;
        let solution = model.solve(start, &freedom, &vec![true; before.len()])?;
        let after = model.hours(&solution.values, check)?;

        let noise = noise(&after, keys.len());
        let mut fitted = Vec::new();
        for (index, key) in keys.iter().enumerate() {
            let value = solution.values[index];
            let variance = solution.covariance(index, index);
            let is_told = variance > 0.0 && !is_at_limit(value, &freedom[index]);
            fitted.push(Fitted {
                key: key.clone(),
                start: start[index],
                value,
                standard_error: is_told.then(|| noise * variance.sqrt()),
            });
        }

        Ok(Some(Self {
            before: Accuracy::of(&before),
            after: Accuracy::of(&after),
            left_out: on_days_left_out(model, &solution, &freedom, &after)?,
            doubts: doubts(&fitted, &solution),
            keys: fitted,
        }))
    }

    pub(super) fn serialize_into<M: SerializeMap>(
        &self,
        map: &mut M,
    ) -> std::result::Result<(), M::Error> {
        let by_key = |figure: fn(&Fitted) -> Option<f64>| -> serde_json::Map<_, _> {
            self.keys.iter().map(|fitted| (fitted.key.clone(), figure(fitted).into())).collect()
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

fn is_at_limit(value: f64, limits: &MPPar) -> bool {
    limits.limited_low && value <= 0.0 || limits.limited_up && value >= limits.limit_up
}

/// Fits again without some of the days, and tries that fit on them. `None` with too few `hours`.
fn on_days_left_out(
    model: &mut Model<'_>,
    first: &Solution,
    freedom: &[MPPar],
    hours: &[Miss],
) -> Result<Option<Accuracy>> {
    let mut used = Vec::new();
    for (day, its_hours) in hours.chunk_by(|a, b| a.day == b.day).enumerate() {
        used.extend(std::iter::repeat_n(day % LEFT_OUT != 1, its_hours.len()));
    }
    let count = used.iter().filter(|&&is_used| is_used).count();
    if count == used.len() || count < HOURS_PER_KEY * first.values.len() {
        return Ok(None);
    }

    let second = model.solve(&first.values, freedom, &used)?;
    let hours = model.hours(&second.values, &mut Check::default())?;
    let unseen = hours.iter().zip(used).filter(|(_, is_used)| !is_used).map(|(hour, _)| hour);
    Ok(Some(Accuracy::of(unseen)))
}

/// The misses' standard deviation, in W/m², widened for the likeness of each to the one before.
fn noise(hours: &[Miss], keys: usize) -> f64 {
    let misses: Vec<f64> = hours.iter().map(Miss::error).collect();
    let squares: f64 = misses.iter().map(|miss| miss * miss).sum();
    let variance = squares / (misses.len() - keys) as f64;

    let products: f64 = misses.windows(2).map(|pair| pair[0] * pair[1]).sum();
    let likeness = (products / squares.max(1e-30)).clamp(0.0, 0.95);
    (variance * (1.0 + likeness) / (1.0 - likeness)).sqrt()
}

fn doubts(keys: &[Fitted], solution: &Solution) -> Vec<Diagnostic> {
    let mut doubts = Vec::new();
    let mut warn =
        |message: String, help: &str| doubts.push(Diagnostic::warning(message).with_help(help));
    if !solution.has_converged {
        warn("the fit did not settle".into(), "free fewer keys");
    }
    for (row, Fitted { key, value, standard_error, .. }) in keys.iter().enumerate() {
        match standard_error {
            None => warn(
                format!(
                    "the data cannot tell `{key}`: it has no effect of its own, or the best fit lies beyond its limit"
                ),
                "keep its datasheet value",
            ),
            Some(error) if *error > 0.5 * value.abs() => warn(
                format!("the data hardly tell `{key}`: its standard error is over half of it"),
                "keep its datasheet value, or fit more weather",
            ),
            Some(_) => {}
        }
        for (column, other) in keys.iter().enumerate().take(row) {
            let correlation = solution.correlation(row, column);
            if correlation.abs() > ENTANGLED {
                warn(
                    format!(
                        "the data cannot tell `{}` and `{key}` apart: their errors correlate by {correlation:.2}",
                        other.key
                    ),
                    "only their joint effect is known; free one of them, or fit a period with more varied temperatures",
                );
            }
        }
    }
    doubts
}
