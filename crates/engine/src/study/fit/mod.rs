//! Fitting a scenario's numbers to a plant's measured hours.

mod doubts;
mod errors;
mod estimate;
mod freedom;
mod model;
mod months;
mod search;
mod solver;

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::ser::{Serialize, SerializeMap, Serializer};

pub use self::estimate::{Accuracy, Estimate, Fitted};
use self::model::Model;
use self::months::fit_each_month;
use self::solver::too_few_hours;
use super::measured::with_gaps_left_out;
use super::power_check::{CheckOptions, PowerCheck};
use super::run::{Run, RunOptions};
use crate::VERSION;
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::summary::serialize_diagnostics;
use crate::results::table::Table;
use crate::scenario::keys::Compass;
use crate::scenario::{Scenario, assign};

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
    /// The scenario as it was given, by the hour.
    pub run_before: Arc<Run>,
    /// With the fitted values.
    pub run_after: Arc<Run>,
    /// Of the scenario as it was given, if it can be checked.
    pub check: Option<PowerCheck>,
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
        let shared = model::shared_by_trials(days, keys);

        let before = scenario.run_in(&shared, Table::Hourly)?;
        let start = starts(&before, options)?;
        let model = Model::new(&scenario, keys, &shared, &before.summary().outages);
        let whole = Estimate::new(model, &start);
        // The solver takes a failed simulation for a limit, so it cannot be trusted to have ended.
        shared.heed_stop()?;
        let whole = whole.map_err(|error| self.locate(error))?.ok_or_else(too_few_hours)?;

        let mut fitted = scenario.clone();
        for Fitted { key, value, .. } in &whole.keys {
            assign(&mut fitted.tree, key, serde_json::json!(value))?;
        }
        let after = fitted.run_in(&shared, Table::Hourly)?;

        let mut check = Check::recording([]);
        check.diagnostics.extend(whole.doubts.iter().map(|doubt| doubt.warning(keys)));
        let months = if options.monthly {
            fit_each_month(scenario, days, &before, keys, &start, &mut check)?
        } else {
            Vec::new()
        };
        shared.heed_stop()?;

        Ok(Fit {
            name: self.name(),
            whole,
            months,
            diagnostics: [after.summary().diagnostics.clone(), check.diagnostics].concat(),
            run_before: Arc::new(before),
            run_after: Arc::new(after),
            check: self.check(days, &CheckOptions::default()).ok(),
        })
    }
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
        Some(word) if word.is_string() && key.ends_with("azimuth_deg") => bearing(word, run),
        Some(value) => value.as_f64(),
        None => USUAL_STARTS.iter().find(|(usual, _)| *usual == key).map(|(_, start)| *start),
    }
}

/// Of a point of the compass, in degrees.
fn bearing(word: &serde_json::Value, run: &Run) -> Option<f64> {
    let point: Compass = serde_json::from_value(word.clone()).ok()?;
    let is_southern = run.weather().location().is_some_and(|site| site.latitude_deg < 0.0);
    let point = match point {
        Compass::Equator if is_southern => Compass::North,
        Compass::Equator => Compass::South,
        point => point,
    };
    Some(45.0 * f64::from(point as u8))
}
