//! One row of a sweep.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Sweep;
use crate::diagnostic::Result;
use crate::results::summary::serialize_totals;
use crate::results::totals::Totals;
use crate::study::yardstick::Length;

/// One row of a sweep.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Design {
    /// Its place in the sweep, from 0. The last key changes fastest.
    pub index: usize,
    /// Its [headline](crate::Summary::headline) figures, or why it has none.
    pub totals: Result<Totals>,
    /// Its warnings, joined by ` | `. Empty if there are none.
    pub warnings: String,
    /// What the figures are for, as [`Summary::headline_period`](crate::Summary::headline_period) says it.
    pub period: String,
}

impl Design {
    /// Marks it as not comparable, if its weather is unlike the yardstick in length.
    pub(super) fn hold_against(&mut self, yardstick: Option<Length>) {
        if let (Ok(totals), Some(yardstick)) = (&mut self.totals, yardstick)
            && let Some(objection) = Length::of_run(totals).objection(yardstick)
        {
            totals.is_comparable = false;
            self.warnings += if self.warnings.is_empty() { "" } else { " | " };
            self.warnings += &objection.sentence();
        }
    }

    pub(super) fn each_warning(&self) -> impl Iterator<Item = &str> {
        self.warnings.split(" | ").filter(|warning| !warning.is_empty())
    }
}

impl Sweep {
    /// A design as a JSON object of its settings and its figures.
    pub fn serializable<'a>(&'a self, design: &'a Design) -> impl Serialize + 'a {
        Row { sweep: self, design }
    }
}

struct Row<'a> {
    sweep: &'a Sweep,
    design: &'a Design,
}

impl Serialize for Row<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let Self { sweep, design } = self;
        let mut map = serializer.serialize_map(None)?;
        sweep.values(design.index).try_for_each(|(key, value)| map.serialize_entry(key, &value))?;
        match &design.totals {
            Ok(totals) => {
                serialize_totals(&mut map, totals)?;
                map.serialize_entry("period", &design.period)?;
            }
            Err(error) => map.serialize_entry("error", &error.sentence())?,
        }
        map.serialize_entry("warnings", &design.each_warning().collect::<Vec<_>>())?;
        map.end()
    }
}
