//! Checking values once, at the edge, and keeping count of what was assumed and what was used.

use std::fmt;
use std::ops::RangeInclusive;

use hottel_weather::Quantity;
use serde_json::Value;

use super::usage::Usage;
use crate::diagnostic::{Diagnostic, Error, Result, Severity, invalid};
use crate::scenario::is_within;

/// A key's name in its table, and its value if it was given. Made by [`key!`].
pub(crate) type Key<T = f64> = (&'static str, Option<T>);

/// `key!(keys.tilt_deg)` is the value with its name, so the two cannot drift apart.
macro_rules! key {
    ($table:ident . $name:ident) => {
        (stringify!($name), $table.$name)
    };
}
pub(crate) use key;

pub(crate) type Bounds = RangeInclusive<f64>;

/// The lower bound of a value that need only be positive.
pub(crate) const ABOVE_ZERO: f64 = 1e-30;
pub(crate) const SHARE: Bounds = 0.0..=1.0;
pub(crate) const AIR_TEMPERATURE: Bounds = -95.0..=62.0;
pub(crate) const FLUID_TEMPERATURE: Bounds = -60.0..=250.0;
pub(super) const HEAT_CAPACITY: Bounds = 0.0..=1e6;
pub(super) const LOSS: Bounds = 0.0..=100.0;

/// Reads the keys of one table at a time.
#[derive(Debug, Default)]
pub(crate) struct Check {
    table: String,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Every default that was used. `None` in a sweep, which has no use for them or for notes.
    pub(crate) defaults: Option<Vec<(String, Value)>>,
    /// The defaults that stand in for facts about the user's equipment.
    assumed: Vec<String>,
    usage: Usage,
    /// The keys that the field being read takes from `[array]`.
    inherited: Vec<&'static str>,
}

impl Check {
    /// For a single run, which tells all that it assumed, and which of the `given` keys it did not use.
    pub(crate) fn recording(given: impl IntoIterator<Item = String>) -> Self {
        Self { defaults: Some(Vec::new()), ..Self::watching(given) }
    }

    /// For a design of a sweep, which warns if it does not use one of the `varied` keys.
    pub(crate) fn watching(varied: impl IntoIterator<Item = String>) -> Self {
        let mut check = Self::default();
        varied.into_iter().for_each(|key| check.usage.watch(key));
        check
    }

    pub(crate) fn enter(&mut self, table: &str) -> &mut Self {
        self.close();
        self.inherited.clear();
        table.clone_into(&mut self.table);
        self
    }

    /// A field's own value of a key, or else that of `[array]`.
    pub(super) fn inherit<T>(&mut self, (name, own): Key<T>, shared: Option<T>) -> Option<T> {
        if own.is_none() {
            self.inherited.push(name);
        }
        own.or(shared)
    }

    /// Marks a key of this table as used. All that checks a value does so too.
    pub(crate) fn uses(&self, name: &str) {
        self.usage.mark(&self.table, name);
        if self.inherited.iter().any(|inherited| is_within(name, inherited)) {
            self.usage.mark("array", name);
        }
    }

    /// A value that needs no check, such as a word.
    pub(crate) fn read<T>(&self, (name, value): Key<T>) -> Option<T> {
        self.uses(name);
        value
    }

    /// Settles whether a dotted key is used, where that depends on parts that are built after it is read.
    pub(crate) fn counts_if(&self, key: &str, is_used: bool) {
        self.usage.settle(key, is_used);
    }

    /// Whether any key in a table was given, and so is worth settling.
    pub(super) fn watches(&self, table: &str) -> bool {
        self.usage.watches(table)
    }

    /// Treats a column of the weather as a key that was given.
    pub(super) fn watch_column(&mut self, quantity: Quantity) {
        if self.defaults.is_some() {
            self.usage.watch(format!("weather.columns.{}", quantity.key()));
        }
    }

    /// Names the keys that have no effect on the `subject`, such as "this system".
    pub(crate) fn report_unused(&mut self, subject: &str) {
        self.close();
        let is_of_a_sweep = self.defaults.is_none();
        let unused = std::mem::take(&mut self.usage).unused(!is_of_a_sweep);
        let message = match &unused[..] {
            [] => return,
            [one] => format!("{one} has no effect on {subject}"),
            [some @ .., last] => {
                format!("{} and {last} have no effect on {subject}", some.join(", "))
            }
        };
        let severity = if is_of_a_sweep { Severity::Warning } else { Severity::Note };
        self.diagnostics.push(Diagnostic::new(severity, message));
    }

    /// Notes what was assumed in the table just read.
    pub(crate) fn close(&mut self) {
        if !self.assumed.is_empty() {
            let note = format!(
                "assumed in `[{}]`: {}",
                self.table,
                std::mem::take(&mut self.assumed).join(", ")
            );
            self.note(&note);
        }
    }

    pub(super) fn table(&self) -> &str {
        &self.table
    }

    pub(crate) fn path(&self, name: &str) -> String {
        format!("{}.{name}", self.table)
    }

    pub(crate) fn error(
        &self,
        name: &str,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Error {
        invalid(self.path(name), message, help)
    }

    pub(crate) fn missing(&self, name: &str) -> Error {
        self.error(
            name,
            format!("`{}` is missing", self.path(name)),
            format!("add `{name} = …` under `[{}]`", self.table),
        )
    }

    pub(crate) fn warn(&mut self, name: &str, message: impl Into<String>, help: impl Into<String>) {
        self.diagnostics.push(Diagnostic::warning(message).with_help(help).about(self.path(name)));
    }

    /// A warning that no one key is the cause of.
    pub(crate) fn warn_of_results(&mut self, message: impl Into<String>, help: impl Into<String>) {
        self.diagnostics.push(Diagnostic::warning(message).with_help(help));
    }

    pub(crate) fn note(&mut self, message: &str) {
        self.diagnostics
            .extend(self.defaults.is_some().then(|| Diagnostic::new(Severity::Note, message)));
    }

    /// States an assumption: as a warning if it `matters` to the heat, else as a note.
    pub(crate) fn say(
        &mut self,
        matters: bool,
        name: &str,
        message: fmt::Arguments<'_>,
        help: &str,
    ) {
        if matters {
            self.warn(name, message.to_string(), help)
        } else if self.defaults.is_some() {
            self.note(&format!("{message}; {help}"))
        }
    }

    /// Keeps a diagnostic from an earlier stage, if it is wanted.
    pub(crate) fn pass_on(&mut self, diagnostic: &Diagnostic) {
        if self.defaults.is_some() || diagnostic.severity != Severity::Note {
            self.diagnostics.push(diagnostic.clone());
        }
    }

    /// A value that may be left out.
    pub(crate) fn optional(&self, (name, value): Key, bounds: Bounds) -> Result<Option<f64>> {
        self.uses(name);
        match value {
            Some(value) if !bounds.contains(&value) => Err(self.out_of_range(name, value, bounds)),
            _ => Ok(value),
        }
    }

    #[cold]
    fn out_of_range(&self, name: &str, value: f64, bounds: Bounds) -> Error {
        let shown = |number: f64| {
            if number == 0.0 || (1e-4..1e6).contains(&number.abs()) {
                number.to_string()
            } else {
                format!("{number:e}")
            }
        };
        let range = match bounds.into_inner() {
            (ABOVE_ZERO, most) if value <= 0.0 => format!("above 0 and at most {}", shown(most)),
            (least, most) => format!("from {} to {}", shown(least), shown(most)),
        };
        self.error(
            name,
            format!("`{} = {}` is out of range", self.path(name), shown(value)),
            format!("it must be {range}; check its unit and its sign"),
        )
    }

    pub(crate) fn required(&self, key: Key, bounds: Bounds) -> Result<f64> {
        self.optional(key, bounds)?.ok_or_else(|| self.missing(key.0))
    }

    /// A value whose default is a convention.
    pub(crate) fn or(&mut self, key: Key, default: f64, bounds: Bounds) -> Result<f64> {
        Ok(self.optional(key, bounds)?.unwrap_or_else(|| {
            self.record(
                key.0,
                if default.fract() == 0.0 { Value::from(default as i64) } else { default.into() },
            );
            default
        }))
    }

    /// A value whose default is a guess at the equipment, and so is told to the user.
    pub(crate) fn assume(&mut self, key: Key, default: f64, bounds: Bounds) -> Result<f64> {
        if key.1.is_none() && self.defaults.is_some() {
            self.assumed.push(format!("{} = {default}", key.0));
        }
        self.or(key, default, bounds)
    }

    /// A choice whose default is a guess, with that default's spelling.
    pub(crate) fn assume_word<T>(&mut self, (name, value): Key<T>, default: T, word: &str) -> T {
        if value.is_none() && self.defaults.is_some() {
            self.assumed.push(format!("{name} = \"{word}\""));
            self.record(name, word);
        }
        self.read((name, value)).unwrap_or(default)
    }

    pub(crate) fn record(&mut self, name: &str, default: impl Into<Value>) {
        if let Some(defaults) = &mut self.defaults {
            defaults.push((format!("{}.{name}", self.table), default.into()));
        }
    }

    /// Refuses a fraction where things are counted.
    pub(crate) fn whole(&self, key: Key) -> Result<Key> {
        match key {
            (name, Some(value)) if value.fract() != 0.0 => Err(self.error(
                name,
                format!("`{} = {value}` is not a whole number", self.path(name)),
                "round it",
            )),
            _ => Ok(key),
        }
    }

    /// A loss coefficient. Some certificates print it negative, so its size is what counts.
    pub(crate) fn loss(&mut self, key: Key) -> Key {
        if let (name, Some(value @ ..0.0)) = key {
            let help = format!(
                "some certificates print the slope with a minus sign; here a loss is positive, so {} is used",
                -value
            );
            self.warn(name, format!("`{name} = {value}` is negative"), help);
        }
        (key.0, key.1.map(f64::abs))
    }

    /// Refuses more than one of several ways to say one thing.
    pub(crate) fn one_of(&self, ways: &[(&'static str, bool)]) -> Result<()> {
        let mut given = ways.iter().filter(|(_, is_given)| *is_given);
        match (given.next(), given.next()) {
            (Some((first, _)), Some((second, _))) => Err(self.error(
                second,
                format!("`{first}` and `{second}` cannot both be given"),
                "keep one",
            )),
            _ => Ok(()),
        }
    }

    /// A list with one value for each of so many `things`.
    pub(crate) fn list(
        &self,
        name: &'static str,
        values: &[f64],
        count: usize,
        things: &str,
        bounds: Bounds,
    ) -> Result<()> {
        if values.len() != count {
            let message = format!("`{name}` has {} values", values.len());
            return Err(self.error(
                name,
                message,
                format!("give one for each of the {count} {things}"),
            ));
        }
        self.each(name, values.iter().copied(), bounds)
    }

    /// Any number of values that one key stands for, such as those of a file.
    pub(crate) fn each(
        &self,
        name: &str,
        values: impl IntoIterator<Item = f64>,
        bounds: Bounds,
    ) -> Result<()> {
        self.uses(name);
        match values.into_iter().find(|value| !bounds.contains(value)) {
            Some(value) => Err(self.out_of_range(name, value, bounds)),
            None => Ok(()),
        }
    }

    /// Two lists as points of a table, the first rising.
    pub(crate) fn points(
        &self,
        (x_name, x, x_bounds): List<'_>,
        (y_name, y, y_bounds): List<'_>,
    ) -> Result<Vec<(f64, f64)>> {
        if x.len() != y.len() || x.is_empty() || x.len() > 1000 {
            let message =
                format!("`{x_name}` has {} entries and `{y_name}` has {}", x.len(), y.len());
            return Err(self.error(
                y_name,
                message,
                "give one value for each, from 1 to 1000 of them",
            ));
        }
        if !x.is_sorted_by(|a, b| a + 1e-6 < *b) {
            return Err(self.error(
                x_name,
                format!("`{x_name}` does not rise throughout"),
                "sort the table, and give each entry once",
            ));
        }
        let point = |(&x, &y)| {
            Ok((
                self.required((x_name, Some(x)), x_bounds.clone())?,
                self.required((y_name, Some(y)), y_bounds.clone())?,
            ))
        };
        x.iter().zip(y).map(point).collect()
    }
}

/// A key that holds a list, with the bounds of its entries.
type List<'a> = (&'static str, &'a [f64], Bounds);
