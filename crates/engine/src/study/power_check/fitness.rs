//! Whether a plant can be checked, by which formula, and what the check then leaves out.

use hottel_weather::{Light, Quantity};

use super::Formula;
use crate::assembly::Check;
use crate::diagnostic::{Result, invalid};
use crate::plant::collector::Kind;
use crate::plant::installation::Installation;
use crate::site::mounting::Beam;
use crate::study::measured::no_measurement;

/// SunPeek counts no hour with fewer.
const LEAST_SAMPLES: i64 = 10;

/// Refuses a plant that cannot be checked.
pub(super) fn refuse_unfit(installation: &Installation<'_>) -> Result<()> {
    let plant = installation.plant;
    if !matches!(plant.circuit.collector().kind, Kind::Rated { .. }) {
        return Err(invalid(
            "collector.model",
            "the check needs a collector's certificate",
            "describe it as `iso9806`; `hottel curve` gives the rating of a built one",
        ));
    }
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
    if 3600 % installation.site.weather.step_seconds() != 0 {
        return Err(invalid(
            "weather.file",
            "the check needs steps that fit into an hour",
            "log the plant every minute, or every few",
        ));
    }
    Ok(())
}

/// The one that was `asked` for, or else the best that the measured light allows.
pub(super) fn choose_formula(
    installation: &Installation<'_>,
    asked: Option<Formula>,
) -> Result<Formula> {
    let origin = installation.site.weather.origin();
    let has_beam = if origin.light == Light::Plane {
        installation.plant.circuit.fields[0].mounting.beam == Beam::Known
    } else {
        origin.sources.iter().any(|source| matches!(source.quantity, Quantity::Dni | Quantity::Dhi))
    };
    if asked == Some(Formula::BeamAndDiffuse) && !has_beam {
        return Err(invalid(
            "weather.columns",
            "formula 2 needs a measured beam",
            "name its column with `weather.columns.incident_beam`, or use formula 1",
        ));
    }
    Ok(asked.unwrap_or(if has_beam { Formula::BeamAndDiffuse } else { Formula::Global }))
}

pub(super) fn say_what_is_left_out(installation: &Installation<'_>, check: &mut Check) {
    let circuit = &installation.plant.circuit;
    let weather = &installation.site.weather;

    warn_of_few_samples(weather.step_seconds(), check);

    let mut doubt = |what: &str| check.warn_of_results(what, "the ratio is less sure for it");
    if matches!(circuit.collector().kind, Kind::Rated { further: Some(_), .. }) {
        doubt("formulas 1 and 2 leave out the collector's terms for wind, sky and radiation");
    }
    if weather.origin().light != Light::Plane {
        doubt(
            "the light on the plane is worked out from the horizontal, where the rules want it measured",
        );
    }

    if weather.column(Quantity::Wind).is_none() {
        check.note("the file has no wind, so no hour is left out for it");
    }
    if circuit.fields[0].mounting.soiling < 1.0 || circuit.pipe.is_some() {
        check.note(
            "soiling and pipes are no part of the estimate; the safety factor stands for them",
        );
    }
}

/// Says how rows that are `step` seconds apart depart from the rules, and what that did to the
/// ratio of the two fields in the manual's validation.
fn warn_of_few_samples(step: i64, check: &mut Check) {
    let samples = 3600 / step;
    if samples >= LEAST_SAMPLES {
        return;
    }

    let (rows, departure) = if samples == 1 {
        (
            "hourly rows give 1 sample".to_owned(),
            "the 5 K rule and the heat that warms the collectors are taken from the neighbouring hours, and shade is judged only at the middle of the hour",
        )
    } else {
        (
            format!("rows of {} min give {samples} samples", step as f64 / 60.0),
            "the 5 K rule, the heat that warms the collectors and shade are judged on those alone",
        )
    };
    let moved = if step <= 900 { 0.002 } else { 0.006 };
    check.warn_of_results(
        format!(
            "the verdict departs from the rules: {rows} in an hour, where SunPeek wants {LEAST_SAMPLES}; {departure}"
        ),
        format!(
            "on two measured fields, such rows moved a month's ratio by up to {moved}; for a verdict by the rules, log every 6 min or more often"
        ),
    );
}
