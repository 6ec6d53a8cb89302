//! Every combination of some keys' values and of listed designs, in parallel and in constant memory.

pub mod apart;
mod axis;
mod design;
mod limit;
mod ranking;
mod runners;
mod running;
mod setting;
mod standings;
mod ties;
mod varied;
mod warnings;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::Value;

use self::axis::{Axis, List};
pub use self::design::Design;
pub(super) use self::limit::{Limit, Unmet};
pub(super) use self::ranking::Merit;
pub use self::ranking::Ranking;
pub use self::setting::Setting;
pub(super) use self::standings::Scoreboard;
pub use self::standings::Standings;
use self::varied::Varied;
pub use self::warnings::Warnings;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::notation::Notation;
use crate::results::summary::Summary;
use crate::results::table::Table;
use crate::scenario::{Given, Scenario, own_key, to_toml};
use crate::study::pipeline::Shared;
use crate::study::run::RunOptions;

/// About ten minutes of the quickest designs.
const MAX_DESIGNS: f64 = 1e8;
/// Designs worked out, and handed over, at a time.
const BATCH: usize = 8192;

/// A grid of designs over one scenario.
#[derive(Debug)]
pub struct Sweep {
    scenario: Scenario,
    axes: Vec<Axis>,
    /// The tables that the varied keys are in, if every design gives each a number.
    numeric_tables: Option<Vec<String>>,
    shared: Arc<Shared>,
}

impl Sweep {
    /// Varies each key over `FROM:TO:STEP`, both ends included, or over a list `A,B,C`.
    pub fn new<'a>(
        scenario: Scenario,
        varied: impl IntoIterator<Item = (&'a str, &'a str)>,
        options: &RunOptions,
    ) -> Result<Self> {
        Self::with_list(scenario, None, varied, options.shared().into())
    }

    /// The same for each design of a list, if there is one.
    pub(super) fn with_list<'a>(
        scenario: Scenario,
        list: Option<&List>,
        varied: impl IntoIterator<Item = (&'a str, &'a str)>,
        shared: Arc<Shared>,
    ) -> Result<Self> {
        let mut axes = Vec::from_iter(list.map(|list| Axis::of_list(&scenario, list)).transpose()?);
        for (key, values) in varied {
            let mut earlier = axes.iter().flat_map(|axis| &axis.keys);
            if earlier.any(|earlier| earlier.own_key == own_key(key)) {
                return Err(Diagnostic::bad_input(
                    format!("`{key}` is varied twice"),
                    "give all its values at once",
                ));
            }
            axes.push(Axis::of_key(&scenario, key, values)?);
        }

        refuse_too_many(&axes)?;
        Ok(Self::over(scenario, axes, shared))
    }

    /// Designs that are given by each key's value in each of them. There is at least one key.
    pub(super) fn of_values(
        scenario: Scenario,
        keys: Vec<(&str, Vec<Value>)>,
        shared: Arc<Shared>,
    ) -> Self {
        let keys: Vec<_> =
            keys.into_iter().map(|(key, values)| Varied::of_values(key, values)).collect();
        let axis = Axis { count: keys[0].count(), keys, is_list: true };
        Self::over(scenario, vec![axis], shared)
    }

    fn over(scenario: Scenario, axes: Vec<Axis>, shared: Arc<Shared>) -> Self {
        let table_of = |varied: &Varied| {
            Some(varied.key.split('.').next()?.to_owned()).filter(|_| varied.is_always_a_number())
        };
        let tables: Option<BTreeSet<String>> =
            axes.iter().flat_map(|axis| &axis.keys).map(table_of).collect();
        Self { scenario, axes, numeric_tables: tables.map(Vec::from_iter), shared }
    }

    /// The scenario's name.
    pub fn name(&self) -> String {
        self.scenario.name()
    }

    /// How the scenario asks for its figures to be shown.
    pub fn notation(&self) -> Notation {
        self.scenario.notation()
    }

    /// What made the sweep, as TOML: the varied keys in comments, over the scenario of one design.
    pub fn record(&self, design: Option<&Summary>) -> String {
        self.record_at(design, None)
    }

    /// The same for a file in an existing `folder`, with paths that hold when the project moves.
    pub fn record_in(&self, design: Option<&Summary>, folder: &Path) -> String {
        self.record_at(design, Some(folder))
    }

    fn record_at(&self, design: Option<&Summary>, folder: Option<&Path>) -> String {
        let varied = self
            .varied()
            .map(|varied| format!("# Varied: {:?}\n", format!("{}={}", varied.key, varied.text)));
        let tree = design.map_or(&self.scenario.tree, |design| &design.resolved);
        varied.chain([to_toml(tree, folder)]).collect()
    }

    /// How many designs there are.
    pub fn size(&self) -> usize {
        self.axes.iter().map(Axis::len).product()
    }

    fn varied(&self) -> impl Iterator<Item = &Varied> {
        self.axes.iter().flat_map(|axis| &axis.keys)
    }

    /// Each axis, and how many designs in a row have the same position on it.
    fn strides(&self) -> impl Iterator<Item = (&Axis, usize)> {
        let mut stride = self.size();
        self.axes.iter().map(move |axis| {
            stride /= axis.len();
            (axis, stride)
        })
    }

    /// Each key, and which of its values it has in a design.
    fn places(&self, design: usize) -> impl Iterator<Item = (&Varied, usize)> {
        self.strides().flat_map(move |(axis, stride)| {
            let position = design / stride % axis.len();
            axis.keys.iter().map(move |varied| (varied, position))
        })
    }

    /// Each varied key, with the number of its values.
    pub fn keys(&self) -> impl Iterator<Item = (&str, usize)> {
        self.varied().map(|varied| (varied.key.as_str(), varied.count() as usize))
    }

    /// Whether all values of a key, by its number, are numbers.
    pub fn is_numeric(&self, key: usize) -> bool {
        self.varied().nth(key).is_some_and(|varied| varied.is_numeric)
    }

    /// Which of its values each key has in a design.
    pub fn positions(&self, design: usize) -> impl Iterator<Item = usize> {
        self.places(design).map(|(_, position)| position)
    }

    /// A value, by the number of its key and its own.
    pub fn setting(&self, key: usize, position: usize) -> Setting {
        self.varied().nth(key).map_or(Setting::Unset, |varied| varied.setting(position))
    }

    /// The value of each key in a design.
    pub fn settings(&self, design: usize) -> impl Iterator<Item = Setting> {
        self.places(design).map(|(varied, position)| varied.setting(position))
    }

    /// A design's keys with their values, such as `array.tilt_deg = 30, array.rows = 4`.
    pub fn describe(&self, design: usize) -> String {
        let settings = self.keys().zip(self.settings(design));
        let described: Vec<_> = settings
            .filter(|(_, setting)| *setting != Setting::Unset)
            .map(|((key, _), setting)| format!("{key} = {setting}"))
            .collect();
        if described.is_empty() { "no key changed".into() } else { described.join(", ") }
    }

    /// Every file that the sweep reads.
    pub fn inputs(&self) -> Vec<PathBuf> {
        self.scenario.inputs().into_iter().chain(self.varied().flat_map(Varied::files)).collect()
    }

    /// The keys that a design sets, with their values.
    pub(super) fn values(&self, design: usize) -> impl Iterator<Item = (&str, Value)> {
        self.places(design)
            .filter_map(|(varied, position)| Some((varied.key.as_str(), varied.value(position)?)))
    }

    /// One design in full, with its notes and its resolved scenario.
    pub fn summary(&self, design: usize) -> Result<Summary> {
        let run = self.variant(design)?.run_in(&self.shared, Table::Summary)?;
        Ok(run.summary().clone())
    }

    pub(super) fn variant(&self, design: usize) -> Result<Scenario> {
        let keys = self.values(design).map(|(key, value)| Given::new(key, value));
        self.scenario.varied(keys.collect())
    }

    /// The summary of a valid design, from a few spread over the grid.
    ///
    /// It is an error if all of them have an unknown key, which no other value would mend.
    pub fn sample(&self) -> Result<Option<Summary>> {
        self.try_a_few(|design| self.summary(design))
    }

    fn try_a_few<T>(&self, with: impl Fn(usize) -> Result<T>) -> Result<Option<T>> {
        let tries = self.size().min(16);
        let mut failures = Vec::new();
        for attempt in 0..tries {
            match with(attempt * (self.size() - 1) / (tries - 1).max(1)) {
                Ok(success) => return Ok(Some(success)),
                Err(error) => failures.push(error),
            }
        }
        if failures.iter().all(|error| error.is_unknown_key) {
            Err(failures.swap_remove(0))
        } else {
            Ok(None)
        }
    }
}

fn refuse_too_many(axes: &[Axis]) -> Result<()> {
    let size: f64 = axes.iter().map(|axis| axis.count).product();
    if size > MAX_DESIGNS {
        let shown =
            |count: f64| if count < 1e18 { format!("{count}") } else { format!("{count:.1e}") };
        let factors: Vec<_> = axes.iter().map(|axis| shown(axis.count)).collect();
        let message = format!(
            "the grid has {} designs ({}), more than the limit of {MAX_DESIGNS}",
            shown(size),
            factors.join(" × ")
        );
        return Err(Diagnostic::bad_input(
            message,
            "take coarser steps first, then sweep finely around the best",
        ));
    }
    Ok(())
}
