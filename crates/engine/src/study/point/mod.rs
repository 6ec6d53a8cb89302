//! One steady state, with every intermediate factor.

mod built;
mod calculation;

use serde::ser::{Serialize, SerializeMap, Serializer};

use self::calculation::work_out;
use crate::VERSION;
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::summary::serialize_diagnostics;
use crate::scenario::Scenario;

/// One line of a [`Point`].
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The heading that it stands under.
    pub section: &'static str,
    /// Its name in JSON, ending in its unit.
    pub key: &'static str,
    /// Its name for people, with its symbol.
    pub label: &'static str,
    /// `None` if it does not exist, as an outlet with the pump off.
    pub value: Option<f64>,
}

/// A steady state. It serialises to what `hottel point --json` prints.
///
/// The last section is of the whole array, and the others of the first module in a string.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Point {
    /// The scenario's name.
    pub name: String,
    /// In the order of a hand calculation.
    pub readings: Vec<Reading>,
    /// Metres from the side of a tube to midway between two, and the sheet's temperature there.
    pub plate_profile: Vec<(f64, f64)>,
    /// The share of the module passed, and the fluid's temperature there.
    pub fluid_profile: Vec<(f64, f64)>,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl Point {
    /// The value of a reading, by its key.
    pub fn get(&self, key: &str) -> Option<f64> {
        self.readings.iter().find(|reading| reading.key == key)?.value
    }
}

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        for reading in &self.readings {
            map.serialize_entry(reading.key, &reading.value)?;
        }
        map.serialize_entry("plate_profile", &self.plate_profile)?;
        map.serialize_entry("fluid_profile", &self.fluid_profile)?;
        serialize_diagnostics(&mut map, &self.diagnostics)?;
        map.serialize_entry("hottel_version", VERSION)?;
        map.end()
    }
}

impl Scenario {
    /// The steady state in the scenario's `[conditions]`.
    pub fn point(&self) -> Result<Point> {
        let mut check = Check::recording(self.given_keys());
        let worked = self
            .keys(&self.tree, &mut check.diagnostics)
            .and_then(|keys| work_out(&keys, &mut check));
        let point = worked.map_err(|error| self.locate(error))?;
        check.report_unused("a steady state");
        Ok(Point { name: self.name(), diagnostics: self.locate_all(check.diagnostics), ..point })
    }
}
