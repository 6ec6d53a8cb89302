//! The results of a whole run, and what made them.

use chrono::{DateTime, FixedOffset};
use serde::ser::{Serialize, SerializeMap, Serializer};
use serde_json::Value;

use crate::VERSION;
use crate::diagnostic::{Diagnostic, Severity};
use crate::results::columns::Column;
use crate::results::notation::Notation;
use crate::results::outage::Outage;
use crate::results::system::System;
use crate::results::table::Table;
use crate::results::totals::Totals;

/// The results of a whole run. It serialises to what `hottel run --json` prints.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Summary {
    /// The scenario's or the layout's name.
    pub name: String,
    /// The figures.
    pub totals: Totals,
    /// The figures of the mean of its whole calendar years, if it has at least two.
    pub mean_year: Option<Totals>,
    /// The start of the first step, in the site's standard time.
    pub start: DateTime<FixedOffset>,
    /// The end of the last.
    pub end: DateTime<FixedOffset>,
    /// Of a measured plant, in order of time.
    pub outages: Vec<Outage>,
    /// The length of the run in words, such as `1 year` or `33 days`.
    pub period: String,
    /// `gross` or `aperture`: the area that efficiencies refer to.
    pub area_basis: &'static str,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    /// What the weather's provider asks to be named with.
    pub weather_credit: Option<&'static str>,
    /// Every file that was read for it.
    pub inputs: Vec<std::path::PathBuf>,
    /// How to show its figures to people.
    pub notation: Notation,
    pub(crate) resolved: Value,
}

impl Summary {
    /// The figures to lead with: the mean year's if there are several, else the whole run's.
    pub fn headline(&self) -> &Totals {
        self.mean_year.as_ref().unwrap_or(&self.totals)
    }

    /// What those figures are for, such as `33 days` or `1 year, as the mean of 12`.
    pub fn headline_period(&self) -> String {
        period_of_mean_year(&self.totals).unwrap_or_else(|| self.period.clone())
    }

    /// The columns that any of these summaries has.
    #[doc(hidden)]
    pub fn columns_of_any(summaries: &[&Self]) -> Vec<&'static Column> {
        Table::Summary
            .all_columns()
            .filter(|column| summaries.iter().any(|summary| summary.totals.has(column)))
            .collect()
    }

    /// The system that was run. It is read from the resolved scenario at each call.
    #[doc(hidden)]
    pub fn system(&self) -> Option<System> {
        System::of(&self.resolved)
    }

    /// Every key of the resolved scenario, for a list of them all.
    #[doc(hidden)]
    pub fn resolved_tree(&self) -> &Value {
        &self.resolved
    }

    /// The scenario with its defaults written out, as a file that runs again.
    pub fn resolved_scenario(&self) -> String {
        crate::scenario::to_toml(&self.resolved, None)
    }

    /// The same for a file in an existing `folder`, with paths that hold when the project moves.
    pub fn resolved_scenario_in(&self, folder: &std::path::Path) -> String {
        crate::scenario::to_toml(&self.resolved, Some(folder))
    }
}

/// `None` if a run with these totals has no mean year.
pub(crate) fn period_of_mean_year(totals: &Totals) -> Option<String> {
    Some(format!("1 year, as the mean of {}", totals.basis.spread?.years))
}

/// Adds `warnings` and `notes`, each a list of sentences.
pub(crate) fn serialize_diagnostics<M: SerializeMap>(
    map: &mut M,
    diagnostics: &[Diagnostic],
) -> Result<(), M::Error> {
    for (key, severity) in [("warnings", Severity::Warning), ("notes", Severity::Note)] {
        let sentences: Vec<_> = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == severity)
            .map(Diagnostic::sentence)
            .collect();
        map.serialize_entry(key, &sentences)?;
    }
    Ok(())
}

/// Adds every figure of a summary.
pub(crate) fn serialize_totals<M: SerializeMap>(
    map: &mut M,
    totals: &Totals,
) -> Result<(), M::Error> {
    for column in Table::Summary.columns(totals) {
        let is_count = column == Column::STEPS || column == Column::WHOLE_YEARS;
        match column.of(totals) {
            Some(count) if is_count => map.serialize_entry(column.name(), &(count as u64))?,
            value => map.serialize_entry(column.name(), &value)?,
        }
    }
    Ok(())
}

struct Figures<'a>(&'a Totals);

impl Serialize for Figures<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        serialize_totals(&mut map, self.0)?;
        map.end()
    }
}

impl Serialize for Summary {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("start", &self.start.to_rfc3339())?;
        map.serialize_entry("end", &self.end.to_rfc3339())?;
        map.serialize_entry("period", &self.period)?;
        map.serialize_entry("area_basis", self.area_basis)?;
        serialize_totals(&mut map, &self.totals)?;
        if !self.notation.currency().is_empty() {
            map.serialize_entry("currency", self.notation.currency())?;
        }
        if self.totals.basis.has_measurement {
            map.serialize_entry("outages", &self.outages)?;
        }
        if let Some(year) = &self.mean_year {
            map.serialize_entry("mean_year", &Figures(year))?;
        }
        serialize_diagnostics(&mut map, &self.diagnostics)?;
        map.serialize_entry("hottel_version", VERSION)?;
        map.serialize_entry("scenario", &self.resolved)?;
        map.end()
    }
}
