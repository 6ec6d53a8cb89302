//! What is wrong with a site's weather, doubtful in it, or assumed for it.

use chrono::Datelike;
use hottel_physics::sun::SunPath;
use hottel_weather::{Contradiction, Facing, Light, Quantity, Weather};

use super::Landscape;
use super::light::USUAL_ALBEDO;
use super::mounting::{Orientation, Stand};
use crate::diagnostic::{Diagnostic, Error, Severity, invalid};

/// The warnings and notes for weather that has light in the `lit` steps.
pub(super) fn on(weather: &Weather, landscape: &Landscape, lit: &[u32]) -> Vec<Diagnostic> {
    let origin = weather.origin();
    let mut remarks: Vec<_> = origin.findings.iter().map(Diagnostic::from).collect();
    if weather.suns().is_some() {
        remarks.extend(year_out_of_range(weather));
    }
    if landscape.horizon.is_some() && origin.format.starts_with("PVGIS") {
        remarks.push(terrain_counted_twice());
    }
    if origin.light == Light::Horizontal && landscape.albedo.is_none() {
        remarks.extend(albedo_assumed(weather, lit));
    }
    remarks
}

pub(super) fn contradiction(weather: &Weather, stand: Stand) -> Option<Contradiction> {
    let facing = match stand {
        Stand::Fixed(Orientation { tilt, azimuth }) => Facing::Fixed { tilt, azimuth },
        Stand::Tracking(tracker) => Facing::Tracking(tracker),
    };
    weather.contradiction(facing)
}

fn year_out_of_range(weather: &Weather) -> Option<Diagnostic> {
    let span = weather.span();
    let years = [span.start, span.end - 1].map(|end| weather.local(end).year());
    let year = years.iter().find(|year| !SunPath::YEARS.contains(year))?;
    let message =
        format!("the year {year} is outside the range of the sun's position, 1900 to 2100");
    Some(Diagnostic::warning(message).with_help("it is extrapolated; check the dates"))
}

fn albedo_assumed(weather: &Weather, lit: &[u32]) -> Option<Diagnostic> {
    let place = match weather.column(Quantity::Albedo) {
        None => "as the weather has no albedo",
        Some(albedo) if lit.iter().any(|&step| albedo[step as usize].is_nan()) => {
            "where the weather has no albedo"
        }
        Some(_) => return None,
    };
    let message = format!("{place}, {USUAL_ALBEDO} is used; `site.albedo` sets another");
    Some(Diagnostic::new(Severity::Note, message))
}

fn terrain_counted_twice() -> Diagnostic {
    let message = "by default PVGIS's light is already shaded by the terrain, so hills in `site.horizon` would be counted twice";
    let help = "give only buildings and trees, which PVGIS does not know, or use a file made with its horizon switched off";
    Diagnostic::warning(message).with_help(help).about("site.horizon")
}

pub(super) fn no_sun(weather: &Weather) -> Error {
    let file = &weather.origin().file;
    if weather.is_dated() {
        invalid(
            "site",
            format!("{file} has horizontal light but no site, so the sun cannot be placed"),
            "set `latitude_deg` and `longitude_deg` under `[site]`, and the stamps' zone as `weather.timezone`",
        )
    } else {
        invalid(
            "weather.file",
            format!("{file} has horizontal light but no dates, so the sun cannot be placed"),
            "set `weather.date`, with the site and `weather.timezone`",
        )
    }
}
