//! A scenario with other values: keys that are set, layouts, and the designs of a sweep.

use std::sync::Arc;

use serde_json::{Value, json};

use super::given::{Given, is_within, lay};
use super::overrides::{assign, merge};
use super::paths::{PATH_KEYS, file_named, files_named};
use super::{Scenario, parse};
use crate::diagnostic::Result;

impl Scenario {
    /// Sets a dotted key, such as `array.tilt_deg`, to a value written as in TOML.
    ///
    /// Words need no quotes. A key that excludes this one, such as another way to give the
    /// flow, is removed. A path is looked for in the working directory, then beside the scenario.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        self.set_all([(key, value)])
    }

    /// [Sets](Self::set) several keys as one set, in which their order does not matter.
    ///
    /// # Errors
    ///
    /// If two of them exclude each other. The scenario is then as it was.
    pub fn set_all<'a>(
        &mut self,
        settings: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<()> {
        let given = |(key, text)| Ok(Given::new(key, self.value_for(key, text)?));
        let keys = settings.into_iter().map(given).collect::<Result<_>>()?;
        self.set_given(keys)
    }

    /// Sets the weather to these files, joined in time. Each may be a pattern such as `years/*.csv`.
    pub fn set_weather(&mut self, files: &[impl AsRef<str>]) -> Result<()> {
        let named: Result<Vec<_>> =
            files.iter().map(|file| files_named(file.as_ref(), self.folder())).collect();
        match &named?.concat()[..] {
            [] => Ok(()),
            [file] => self.set_value("weather.file", file.clone()),
            files => self.set_value("weather.files", files.into()),
        }
    }

    /// Sets the weather to a file that is in memory. Messages call it by `name`.
    pub fn set_weather_content(&mut self, name: &str, bytes: Arc<[u8]>) -> Result<()> {
        self.supplied = Some((name.to_owned(), bytes));
        self.set_value("weather.file", name.into())
    }

    pub(crate) fn set_value(&mut self, key: &str, value: Value) -> Result<()> {
        self.set_given(vec![Given::new(key, value)])
    }

    /// What has been set of a collector lies over a preset that comes later, unless it describes
    /// another collector that was set.
    fn set_given(&mut self, keys: Vec<Given>) -> Result<()> {
        let mut carried_over = Vec::new();
        if keys.iter().any(Given::picks_a_collector) {
            carried_over = self.still_standing(&keys);
            carried_over.retain(|given| given.own_key.starts_with("collector."));
            if carried_over.iter().any(Given::names_a_collector) {
                carried_over.clear();
            }
        }
        *self = self.under([carried_over, keys].concat())?;
        Ok(())
    }

    /// A design of a sweep. Its keys make one set with those that have been set.
    pub(crate) fn varied(&self, keys: Vec<Given>) -> Result<Self> {
        self.under([self.still_standing(&keys), keys].concat())
    }

    fn under(&self, keys: Vec<Given>) -> Result<Self> {
        let mut variant = self.clone();
        variant.settings.extend(lay(&mut variant.tree, keys)?);
        Ok(variant)
    }

    /// The settings whose values hold, and that these `keys` do not give anew.
    fn still_standing(&self, keys: &[Given]) -> Vec<Given> {
        let stands = |&(index, given): &(usize, &Given)| {
            let mut later = self.settings[index + 1..].iter().chain(keys);
            given.stands_in(&self.tree) && !later.any(|later| later.supersedes(given))
        };
        self.settings.iter().enumerate().filter(stands).map(|(_, given)| given.clone()).collect()
    }

    /// Whether a key got its value after the file was read.
    pub(super) fn is_set(&self, key: &str) -> bool {
        self.settings.iter().any(|given| is_within(key, &given.own_key))
    }

    pub(crate) fn value_for(&self, key: &str, text: &str) -> Result<Value> {
        if PATH_KEYS.contains(&key) {
            return Ok(file_named(text, self.folder()));
        }
        let value = parse::value(key, text)?;
        Ok(if (key.ends_with("name") || key.ends_with("timezone")) && !value.is_string() {
            json!(text)
        } else {
            value
        })
    }

    /// One scenario for each `[[layout]]`, or this one if it has none.
    pub fn layouts(&self) -> Result<Vec<Self>> {
        if !self.has_layouts() {
            return Ok(vec![self.clone()]);
        }
        let variant = |(index, layout): (usize, &Value)| {
            let mut variant = Self { layout: Some(index), ..self.clone() };
            assign(&mut variant.tree, "name", json!(format!("layout {}", index + 1)))?;
            merge(&mut variant.tree, layout).map_err(|error| variant.locate(error))?;
            for given in self.settings.iter().filter(|given| given.key != "name") {
                assign(&mut variant.tree, &given.key, given.value.clone())?;
            }
            Ok(variant)
        };
        self.origin.layouts.iter().enumerate().map(variant).collect()
    }

    pub(super) fn has_layouts(&self) -> bool {
        self.layout.is_none() && !self.origin.layouts.is_empty()
    }
}
