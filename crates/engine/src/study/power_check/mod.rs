//! The Power Check of ISO 24194, by its rules as SunPeek applies them.

mod hour;

use hottel_weather::{Light, Quantity};
use serde::Serialize;
use serde::ser::{SerializeMap, Serializer};

use self::hour::{Hour, REASONS};
use super::measured::{no_measurement, with_gaps_left_out};
use super::pipeline::Worker;
use super::run::RunOptions;
use crate::VERSION;
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result, invalid};
use crate::plant::collector::Kind;
use crate::plant::installation::Installation;
use crate::results::summary::serialize_diagnostics;
use crate::results::table::Table;
use crate::scenario::Scenario;
use crate::site::mounting::Beam;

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
}

impl PowerCheck {
    /// A verdict needs so many hours.
    pub const LEAST_HOURS: usize = 20;

    /// `None` if too few hours count.
    pub fn passed(&self) -> Option<bool> {
        self.ratio.map(|ratio| ratio >= self.safety_factor)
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
        let (shared, mut check) = (days.shared(), Check::recording(self.given_keys()));
        let examined = Worker::new(&shared).with_installation(
            &with_gaps_left_out(self)?,
            &mut check,
            |installation, check| {
                let formula = formula(installation, options.formula, check)?;
                Ok((formula, examine(installation, formula)))
            },
        );
        let (formula, (counted, left_out)) = examined.map_err(|error| self.locate(error))?;

        let has_enough = counted.len() >= PowerCheck::LEAST_HOURS;
        let month = |hours: &[Counted]| CheckedMonth {
            month: hours[0].month.clone(),
            hours: hours.len(),
            ratio: has_enough.then(|| slope(hours)),
        };
        Ok(PowerCheck {
            name: self.name(),
            formula,
            hours: counted.len(),
            ratio: has_enough.then(|| slope(&counted)),
            safety_factor,
            left_out: REASONS.into_iter().zip(left_out).filter(|(_, hours)| *hours > 0).collect(),
            months: counted.chunk_by(|a, b| a.month == b.month).map(month).collect(),
            diagnostics: self.locate_all(check.diagnostics),
        })
    }
}

/// Refuses a plant that cannot be checked, and says what the check leaves out.
fn formula(
    installation: &Installation<'_>,
    asked: Option<Formula>,
    check: &mut Check,
) -> Result<Formula> {
    let (plant, weather) = (installation.plant, &installation.site.weather);
    let (collector, mounting) = (plant.circuit.collector(), &plant.circuit.fields[0].mounting);
    let Kind::Rated { further, .. } = collector.kind else {
        return Err(invalid(
            "collector.model",
            "the check needs a collector's certificate",
            "describe it as `iso9806`; `hottel curve` gives the rating of a built one",
        ));
    };
    if !plant.has_measurement {
        return Err(no_measurement());
    }
    if plant.circuit.fields.iter().any(|field| field.mounting.beam == Beam::Unknown) {
        return Err(invalid(
            "array.tilt_deg",
            "the check needs the sun's angle on the collectors",
            "give the site, the tilt and the azimuth",
        ));
    }
    if 3600 % weather.step_seconds() != 0 {
        return Err(invalid(
            "weather.file",
            "the check needs steps that fit into an hour",
            "log the plant every minute, or every few",
        ));
    }
    let has_beam = match weather.origin().light {
        Light::Plane => mounting.beam == Beam::Known,
        _ => weather
            .origin()
            .sources
            .iter()
            .any(|source| [Quantity::Dni, Quantity::Dhi].contains(&source.quantity)),
    };
    if asked == Some(Formula::BeamAndDiffuse) && !has_beam {
        return Err(invalid(
            "weather.columns",
            "formula 2 needs a measured beam",
            "name its column with `weather.columns.incident_beam`, or use formula 1",
        ));
    }
    for (applies, what) in [
        (
            weather.step_seconds() > 600,
            "with steps of over ten minutes, the fluid's warming within an hour is hardly known",
        ),
        (
            further.is_some(),
            "formulas 1 and 2 leave out the collector's terms for wind, sky and radiation",
        ),
        (
            weather.origin().light != Light::Plane,
            "the light on the plane is worked out from the horizontal, where the rules want it measured",
        ),
    ] {
        if applies {
            check.warn_of_results(what, "the ratio is less sure for it");
        }
    }
    if weather.column(Quantity::Wind).is_none() {
        check.note("the file has no wind, so no hour is left out for it");
    }
    if mounting.soiling < 1.0 || plant.circuit.pipe.is_some() {
        check.note(
            "soiling and pipes are no part of the estimate; the safety factor stands for them",
        );
    }
    Ok(asked.unwrap_or(if has_beam { Formula::BeamAndDiffuse } else { Formula::Global }))
}

/// An hour that counts, with its powers in W/m².
struct Counted {
    month: String,
    measured: f64,
    estimated: f64,
}

/// The hours that count, and how many do not for each of the [`REASONS`].
fn examine(
    installation: &Installation<'_>,
    formula: Formula,
) -> (Vec<Counted>, [usize; REASONS.len()]) {
    let (weather, mut hour) = (&installation.site.weather, Hour::default());
    let (starts, mut counted, mut left_out) = (weather.starts(), Vec::new(), [0; REASONS.len()]);
    let mut times = Table::Hourly.period_around(starts[0], weather);
    for moment in installation.moments(0..starts.len()) {
        hour.add(moment, starts[moment.step]);
        let next = starts.get(moment.step + 1);
        if next.is_some_and(|next| times.contains(next)) {
            continue;
        }
        let done = std::mem::take(&mut hour);
        match (done.fault(formula, moment), done.powers(formula, moment)) {
            (None, Some((measured, estimated))) => {
                counted.push(Counted {
                    month: weather.local(times.start).format("%Y-%m").to_string(),
                    measured,
                    estimated,
                });
            }
            (fault, _) => left_out[fault.unwrap_or(0)] += 1,
        }
        if let Some(&next) = next {
            let following = Table::Hourly.period_around(next, weather);
            left_out[0] += ((following.start - times.end) / 3600) as usize;
            times = following;
        }
    }
    (counted, left_out)
}

/// Of measured on estimated power, through the origin.
fn slope(hours: &[Counted]) -> f64 {
    hours.iter().map(|hour| hour.measured * hour.estimated).sum::<f64>()
        / hours.iter().map(|hour| hour.estimated.powi(2)).sum::<f64>()
}
