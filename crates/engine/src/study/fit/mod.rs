//! Fitting a scenario's numbers to a plant's measured hours.

mod estimate;
mod solver;

use std::collections::BTreeMap;
use std::sync::Arc;

use chrono::Days;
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
        let (scenario, keys) = (&with_gaps_left_out(self)?, &options.free[..]);
        let (shared, mut check) = (days.shared(), Check::recording(self.given_keys()));
        let first = scenario.run_in(&shared, Table::Monthly)?;
        let start = starts(&first, options)?;
        let whole =
            Estimate::new(&mut Model::new(scenario, keys, &shared), keys, &start, &mut check)
                .map_err(|error| self.locate(error))?;
        let whole = whole.ok_or_else(|| {
            Diagnostic::bad_input(
                "too few hours have measured heat for so many keys",
                "fit a longer period, or free fewer keys",
            )
        })?;

        check.diagnostics.extend_from_slice(&whole.doubts);

        let mut months = Vec::new();
        for month in first.periods(Table::Monthly).filter(|_| options.monthly) {
            let (from, name) = (month.start.date_naive(), month.start.format("%Y-%m").to_string());
            let mut own = RunOptions { from: None, to: None, ..days.clone() }.shared();
            own.given = Some(Arc::new(
                first
                    .weather()
                    .between(Some(from), Some(from + chrono::Months::new(1) - Days::new(1)))?,
            ));
            let mut scenario = scenario.clone();
            scenario.set_value("period", serde_json::json!({}))?;
            match Estimate::new(
                &mut Model::new(&scenario, keys, &own),
                keys,
                &start,
                &mut Check::default(),
            )? {
                Some(estimate) => {
                    let named = |doubt: &Diagnostic| Diagnostic {
                        message: format!("{name}: {}", doubt.message),
                        ..doubt.clone()
                    };
                    check.diagnostics.extend(estimate.doubts.iter().map(named));
                    months.push((name, estimate));
                }
                None => check.note(&format!(
                    "{name} has too few hours of measured heat for a fit of its own"
                )),
            }
        }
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

fn starts(run: &Run, options: &FitOptions) -> Result<Vec<f64>> {
    if options.free.is_empty() {
        return Err(Diagnostic::bad_input(
            "no key is free",
            "free one, such as `collector.eta0_b`",
        ));
    }
    let start = |(index, key): (usize, &String)| {
        let refuse = |cause: &str, help: String| {
            Diagnostic::bad_input(format!("cannot fit `{key}`: {cause}"), help)
        };
        let own = crate::scenario::own_key(key);
        if own != *key {
            return Err(refuse("a key is fitted in its own unit", format!("free `{own}`")));
        }
        if options.free[..index].contains(key) {
            return Err(refuse("it is freed twice", "name it once".into()));
        }
        if options.monthly && (key.starts_with("weather.") || key.starts_with("site.l")) {
            return Err(refuse(
                "it changes how the file is read, which is done once for all months",
                "fit it over the whole period".into(),
            ));
        }
        match run.summary().resolved.pointer(&format!("/{}", key.replace('.', "/"))) {
            Some(value) => value.as_f64(),
            None => USUAL_STARTS.iter().find(|(usual, _)| usual == key).map(|(_, start)| *start),
        }
        .ok_or_else(|| {
            refuse(
                "the scenario has no such number",
                format!(
                    "check its spelling, or give it a value to start from with `--set {key}=…`"
                ),
            )
        })
    };
    options.free.iter().enumerate().map(start).collect()
}
