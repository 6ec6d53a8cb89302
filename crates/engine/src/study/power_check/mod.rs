//! The Power Check of ISO 24194, by its rules as SunPeek applies them.

mod changes;
mod days;
mod doubts;
mod examination;
mod findings;
mod fitness;
mod hour;
mod series;

use std::path::PathBuf;

use chrono::{DateTime, FixedOffset};
use hottel_weather::Rejection;
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use self::changes::Course;
use self::examination::{Counted, Examination, slope};
pub use self::findings::{CheckedDay, CheckedHour, LastingChange, Trend};
use self::hour::Fault;
use super::history::{Outages, logged_hours, warn_of_habits};
use super::measured::with_gaps_left_out;
use super::pipeline::Worker;
use super::run::RunOptions;
use crate::VERSION;
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::plant::installation::Installation;
use crate::results::notation::Notation;
use crate::results::outage::Outage;
use crate::results::summary::serialize_diagnostics;
use crate::scenario::Scenario;

/// How the check estimates the power.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Formula {
    /// Formula 1, from the global light on the plane.
    Global = 1,
    /// Formula 2, from beam and diffuse light.
    BeamAndDiffuse = 2,
}

/// What a check may be told.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Default: formula 2 if the beam is measured, else formula 1.
    pub formula: Option<Formula>,
    /// The least ratio that passes. Default: 0.9.
    pub safety_factor: Option<f64>,
}

/// The hours of one month that count.
#[derive(Debug, Clone, Serialize)]
#[non_exhaustive]
pub struct CheckedMonth {
    /// As `2017-05`.
    pub month: String,
    /// How many count.
    pub hours: usize,
    /// `None` if the whole check has too few hours.
    pub ratio: Option<f64>,
}

/// The outcome of a check. It serialises to what `hottel check --json` prints.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PowerCheck {
    /// The scenario's name.
    pub name: String,
    /// The one that was used.
    pub formula: Formula,
    /// How many hours count.
    pub hours: usize,
    /// Measured over estimated power. `None` with fewer than [`Self::LEAST_HOURS`].
    pub ratio: Option<f64>,
    /// The least ratio that passes.
    pub safety_factor: f64,
    /// Each reason for which hours do not count, with their number.
    pub left_out: Vec<(&'static str, usize)>,
    /// Each month that has an hour that counts.
    pub months: Vec<CheckedMonth>,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    /// Of the period, in the site's standard time.
    pub start: DateTime<FixedOffset>,
    /// The end of its last step.
    pub end: DateTime<FixedOffset>,
    /// Each day that has measurements.
    pub days: Vec<CheckedDay>,
    /// In order of time.
    pub outages: Vec<Outage>,
    /// In order of time.
    pub changes: Vec<LastingChange>,
    /// `None` unless the days show one beyond doubt.
    pub trend: Option<Trend>,
    /// How the scenario asks for its figures to be shown, with its currency.
    pub notation: Notation,
    /// The samples that are not believed, in order of time.
    pub rejected: Vec<Rejection>,
    /// Every file that was read for it.
    pub inputs: Vec<PathBuf>,
}

impl PowerCheck {
    /// A verdict needs so many hours.
    pub const LEAST_HOURS: usize = 20;
    /// A higher ratio says that a sensor or the area is wrong.
    pub const MOST_PLAUSIBLE: f64 = 1.1;

    /// `None` if too few hours count.
    pub fn passed(&self) -> Option<bool> {
        self.ratio.map(|ratio| ratio >= self.safety_factor)
    }

    /// What stands in the way of a verdict, as a sentence. It is for a check that has none.
    pub fn obstacle(&self) -> String {
        let sunny = || self.left_out.iter().filter(|(reason, _)| !Fault::is_sunless(reason));
        let hours: usize = sunny().map(|(_, hours)| hours).sum();
        if self.hours + hours < Self::LEAST_HOURS {
            return "Check a longer or a sunnier period.".into();
        }

        let mut reasons: Vec<_> = sunny().collect();
        reasons.sort_by_key(|(_, hours)| std::cmp::Reverse(*hours));
        let chief: Vec<_> = reasons
            .iter()
            .take(2)
            .map(|(reason, hours)| format!("{hours} because {reason}"))
            .collect();
        format!(
            "There was sun enough, but {hours} sunny hours are left out: {}.",
            chief.join(", and ")
        )
    }

    /// The hours in which the field should have run and did not.
    pub fn outage_hours(&self) -> f64 {
        self.outages.iter().fold(0.0, |sum, outage| sum + outage.hours)
    }

    /// The heat that they cost.
    pub fn outage_kwh(&self) -> f64 {
        self.outages.iter().fold(0.0, |sum, outage| sum + outage.kwh)
    }

    /// What that heat is worth, if there is an outage and a price.
    pub fn outage_money(&self) -> Option<f64> {
        self.outages.iter().filter_map(|outage| outage.money).reduce(|sum, money| sum + money)
    }
}

impl Serialize for PowerCheck {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("name", &self.name)?;
        map.serialize_entry("passed", &self.passed())?;
        map.serialize_entry("ratio", &self.ratio)?;
        map.serialize_entry("safety_factor", &self.safety_factor)?;
        map.serialize_entry("formula", &(self.formula as u8))?;
        map.serialize_entry("hours", &self.hours)?;
        let left_out: serde_json::Map<_, _> = self
            .left_out
            .iter()
            .map(|&(reason, hours)| (reason.to_owned(), hours.into()))
            .collect();
        map.serialize_entry("left_out", &left_out)?;
        map.serialize_entry("monthly", &self.months)?;
        map.serialize_entry("start", &self.start.to_rfc3339())?;
        map.serialize_entry("end", &self.end.to_rfc3339())?;
        map.serialize_entry("outage_hours", &self.outage_hours())?;
        map.serialize_entry("outage_kwh", &self.outage_kwh())?;
        map.serialize_entry("outage_money", &self.outage_money())?;
        map.serialize_entry("outages", &self.outages)?;
        map.serialize_entry("changes", &self.changes)?;
        map.serialize_entry("trend", &self.trend)?;
        if !self.notation.currency().is_empty() {
            map.serialize_entry("currency", self.notation.currency())?;
        }
        map.serialize_entry("rejected", &self.rejected)?;
        map.serialize_entry("daily", &self.days)?;
        serialize_diagnostics(&mut map, &self.diagnostics)?;
        map.serialize_entry("hottel_version", VERSION)?;
        map.end()
    }
}

impl Scenario {
    /// Holds the measured power of a plant's steady, sunny hours against its datasheet.
    pub fn check(&self, days: &RunOptions, options: &CheckOptions) -> Result<PowerCheck> {
        let safety_factor = options.safety_factor.unwrap_or(0.9);
        if !(0.5..=1.0).contains(&safety_factor) {
            return Err(Diagnostic::bad_input(
                format!("a safety factor of {safety_factor} is out of range"),
                "it must be from 0.5 to 1, such as 0.9",
            ));
        }

        let scenario = with_gaps_left_out(self)?;
        let shared = days.shared();
        let mut check = Check::recording(self.given_keys());
        let examined =
            Worker::new(&shared).with_installation(&scenario, &mut check, |unlit, check| {
                fitness::refuse_unfit(unlit)?;
                let formula = fitness::choose_formula(unlit, options.formula)?;
                fitness::say_what_is_left_out(unlit, check);

                let mut planes = Vec::new();
                let installation = Installation::new(unlit.plant, unlit.site, &mut planes);
                Ok(self.examine(&installation, formula, safety_factor, check))
            });
        examined.map_err(|error| self.locate(error))
    }

    fn examine(
        &self,
        installation: &Installation<'_>,
        formula: Formula,
        safety_factor: f64,
        check: &mut Check,
    ) -> PowerCheck {
        let weather = &installation.site.weather;
        let hours = logged_hours(installation);
        let Examination { counted, left_out } = Examination::of(installation, &hours, formula);

        let outages = Outages::find(installation, &hours);
        outages.warn(installation.plant, check);
        warn_of_habits(installation, &hours, check);
        let mut days = days::days(installation, &hours, &outages);
        let Course { changes, trend } = Course::of(&mut days, installation.plant);

        let has_enough = counted.len() >= PowerCheck::LEAST_HOURS;
        let ratio = has_enough.then(|| slope(&counted));
        doubts::warn_of_doubts(installation, &days, ratio, check);

        let month = |hours: &[Counted]| CheckedMonth {
            month: hours[0].month.clone(),
            hours: hours.len(),
            ratio: has_enough.then(|| slope(hours)),
        };
        PowerCheck {
            name: self.name(),
            formula,
            hours: counted.len(),
            ratio,
            safety_factor,
            left_out: left_out.into_iter().map(|(fault, hours)| (fault.reason(), hours)).collect(),
            months: counted.chunk_by(|a, b| a.month == b.month).map(month).collect(),
            diagnostics: self.locate_all(std::mem::take(&mut check.diagnostics)),
            start: weather.local(weather.span().start),
            end: weather.local(weather.span().end),
            days,
            outages: outages.list,
            changes,
            trend,
            notation: self.notation(),
            rejected: weather.rejections().to_vec(),
            inputs: self.inputs(),
        }
    }
}
