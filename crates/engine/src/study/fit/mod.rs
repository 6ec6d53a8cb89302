//! Fitting a scenario's numbers to a plant's measured hours.

mod estimate;
mod solver;

use std::collections::BTreeMap;
use std::sync::Arc;

use chrono::{Days, Months};
use serde::ser::{Serialize, SerializeMap, Serializer};

pub use self::estimate::{Accuracy, Estimate, Fitted};
use self::solver::Model;
use super::measured::with_gaps_left_out;
use super::run::{Run, RunOptions};
use crate::VERSION;
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::summary::serialize_diagnostics;
use crate::results::table::Table;
use crate::scenario::Scenario;

/// Where keys begin that a scenario often leaves out.
const USUAL_STARTS: [(&str, f64); 5] = [
    ("array.soiling_factor", 1.0),
    ("collector.a5_j_m2k", 7000.0),
    ("collector.heat_capacity_j_m2k", 7000.0),
    ("collector.kd", 0.9),
    ("weather.shift_min", 0.0),
];

/// What to fit.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FitOptions {
    /// Dotted keys. Each begins from the scenario's value.
    pub free: Vec<String>,
    /// Also fits each month on its own.
    pub monthly: bool,
}

/// The outcome of a fit. It serialises to what `hottel fit --json` prints.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Fit {
    /// The scenario's name.
    pub name: String,
    /// Over all the days.
    pub whole: Estimate,
    /// If they were asked for: each month, as `2017-05`, that has enough hours.
    pub months: Vec<(String, Estimate)>,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl Serialize for Fit {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        self.whole.serialize_into(&mut map)?;
        map.serialize_entry("monthly", &self.months.iter().cloned().collect::<BTreeMap<_, _>>())?;
        serialize_diagnostics(&mut map, &self.diagnostics)?;
        map.serialize_entry("hottel_version", VERSION)?;
        map.end()
    }
}

impl Scenario {
    /// The values of some keys with which the prediction comes nearest the measured hours.
    pub fn fit(&self, days: &RunOptions, options: &FitOptions) -> Result<Fit> {
        let scenario = with_gaps_left_out(self)?;
        let keys = &options.free[..];
        let shared = days.shared();
        let mut check = Check::recording(self.given_keys());

        let first = scenario.run_in(&shared, Table::Monthly)?;
        let start = starts(&first, options)?;

        let mut model = Model::new(&scenario, keys, &shared);
        let whole = Estimate::new(&mut model, keys, &start, &mut check);
        let Some(whole) = whole.map_err(|error| self.locate(error))? else {
            return Err(Diagnostic::bad_input(
                "too few hours have measured heat for so many keys",
                "fit a longer period, or free fewer keys",
            ));
        };
        drop(model);
        check.diagnostics.extend_from_slice(&whole.doubts);

        let months = if options.monthly {
            fit_each_month(scenario, days, &first, keys, &start, &mut check)?
        } else {
            Vec::new()
        };

        // The solver takes a failed simulation for a limit, so it cannot be trusted to have ended.
        shared.heed_stop()?;
        Ok(Fit {
            name: self.name(),
            whole,
            months,
            diagnostics: self.locate_all(check.diagnostics),
        })
    }
}

/// Fits each month of the `first` run's weather that has enough hours.
fn fit_each_month(
    mut scenario: Scenario,
    days: &RunOptions,
    first: &Run,
    keys: &[String],
    start: &[f64],
    check: &mut Check,
) -> Result<Vec<(String, Estimate)>> {
    // Each month is given as weather of its own, of which every day is simulated.
    scenario.set_value("period", serde_json::json!({}))?;
    let all_days = RunOptions { from: None, to: None, ..days.clone() };

    let mut months = Vec::new();
    for month in first.periods(Table::Monthly) {
        let name = month.start.format("%Y-%m").to_string();
        let from = month.start.date_naive();
        let to = from + Months::new(1) - Days::new(1);
        let mut shared = all_days.shared();
        shared.given = Some(Arc::new(first.weather().between(Some(from), Some(to))?));

        let mut model = Model::new(&scenario, keys, &shared);
        let Some(estimate) = Estimate::new(&mut model, keys, start, &mut Check::default())? else {
            check.note(&format!("{name} has too few hours of measured heat for a fit of its own"));
            continue;
        };
        for doubt in &estimate.doubts {
            let message = format!("{name}: {}", doubt.message);
            check.diagnostics.push(Diagnostic { message, ..doubt.clone() });
        }
        months.push((name, estimate));
    }
    Ok(months)
}

/// The value that each free key begins from. Refuses a key that cannot be fitted.
fn starts(run: &Run, options: &FitOptions) -> Result<Vec<f64>> {
    if options.free.is_empty() {
        return Err(Diagnostic::bad_input(
            "no key is free",
            "free one, such as `collector.eta0_b`",
        ));
    }

    let mut starts = Vec::new();
    for (index, key) in options.free.iter().enumerate() {
        let refuse = |cause: &str, help: &str| {
            Err(Diagnostic::bad_input(format!("cannot fit `{key}`: {cause}"), help))
        };
        let own = crate::scenario::own_key(key);
        if own != *key {
            return refuse("a key is fitted in its own unit", &format!("free `{own}`"));
        }
        if options.free[..index].contains(key) {
            return refuse("it is freed twice", "name it once");
        }
        if options.monthly && (key.starts_with("weather.") || key.starts_with("site.l")) {
            return refuse(
                "it changes how the file is read, which is done once for all months",
                "fit it over the whole period",
            );
        }
        let Some(start) = start_of(run, key) else {
            let help = format!(
                "check its spelling, or give it a value to start from with `--set {key}=…`"
            );
            return refuse("the scenario has no such number", &help);
        };
        starts.push(start);
    }
    Ok(starts)
}

/// The key's value in the run, or else its usual one.
fn start_of(run: &Run, key: &str) -> Option<f64> {
    let pointer = format!("/{}", key.replace('.', "/"));
    match run.summary().resolved.pointer(&pointer) {
        Some(value) => value.as_f64(),
        None => USUAL_STARTS.iter().find(|(usual, _)| *usual == key).map(|(_, start)| *start),
    }
}
