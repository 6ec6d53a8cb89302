//! `[weather]` and `[site]`: what to read, and how to light it.

use hottel_physics::shading::Horizon;
use hottel_physics::sky::SkyModel;
use hottel_weather::{Place, Quantity, Reader, Settings};

use super::check::{AIR_TEMPERATURE, Bounds, Check, SHARE, key};
use crate::diagnostic::Result;
use crate::scenario::keys::{self, Inlet, Keys, Sky, WordOr};
use crate::site::Landscape;

/// Above the ground, in m.
const HEIGHT: Bounds = 0.5..=300.0;

pub(crate) fn site_request(keys: &Keys, check: &mut Check) -> Result<(Reader, Landscape)> {
    let mut reader = Reader::default();
    reader.settings = checked_settings(&keys.weather, check)?;
    reader.place = place(&keys.site, check.enter("site"))?;
    reader.needed = needed_columns(keys);
    Ok((reader, landscape(&keys.site, check)?))
}

fn checked_settings(weather: &Settings, check: &mut Check) -> Result<Settings> {
    check
        .enter("weather")
        .one_of(&[("file", weather.file.is_some()), ("files", !weather.files.is_empty())])?;
    check.optional(key!(weather.ambient_c), AIR_TEMPERATURE)?;
    check.optional(key!(weather.wind_m_s), 0.0..=75.0)?;
    check.optional(key!(weather.sky_cover), SHARE)?;
    check.optional(key!(weather.wind_height_m), HEIGHT)?;
    check.optional(key!(weather.shift_min), -1440.0..=1440.0)?;
    check.optional(key!(weather.max_gap_h), 0.0..=8784.0)?;

    if let Some(plane) = weather.plane {
        check.required(("plane.tilt_deg", Some(plane.tilt_deg)), 0.0..=90.0)?;
        check.required(("plane.azimuth_deg", Some(plane.azimuth_deg)), 0.0..=360.0)?;
    }

    check.counts_if("weather", true);
    Ok(weather.clone())
}

fn place(site: &keys::Site, check: &Check) -> Result<Place> {
    let mut place = Place::default();
    place.latitude_deg = check.optional(key!(site.latitude_deg), -90.0..=90.0)?;
    place.longitude_deg = check.optional(key!(site.longitude_deg), -180.0..=180.0)?;
    place.elevation_m = check.optional(key!(site.elevation_m), -500.0..=9000.0)?;
    place.timezone = check.read(key!(site.timezone));
    Ok(place)
}

/// What the scenario leaves to the weather file, besides light and air.
fn needed_columns(keys: &Keys) -> Vec<Quantity> {
    let circuit = &keys.r#loop;
    let has_inlet = circuit.mean_c.is_none() && keys.tank.is_none() && keys.pool.is_none();

    let mut needed = Vec::new();
    if has_inlet && matches!(circuit.inlet_c, None | Some(WordOr::Word(Inlet::Weather))) {
        needed.push(Quantity::Inlet);
    }
    if has_inlet && circuit.flow().is_none() {
        needed.push(Quantity::Flow);
    }
    if keys.load.as_ref().is_some_and(keys::Load::draws_as_the_weather_says) {
        needed.push(Quantity::Draw);
    }
    needed
}

fn landscape(site: &keys::Site, check: &mut Check) -> Result<Landscape> {
    if site.sky_model.is_none() {
        check.record("sky_model", "perez");
    }
    let sky = match check.read(key!(site.sky_model)).unwrap_or(Sky::Perez) {
        Sky::Perez => SkyModel::Perez,
        Sky::Hdkr => SkyModel::Hdkr,
        Sky::Isotropic => SkyModel::Isotropic,
    };
    let albedo = check.optional(key!(site.albedo), SHARE)?;
    let collector_height = check.optional(key!(site.collector_height_m), HEIGHT)?;
    let horizon = site.horizon.as_ref().map(|keys| horizon(keys, check)).transpose()?.flatten();
    Ok(Landscape { sky, albedo, horizon, collector_height })
}

/// Joins the points, but not across a part of the compass that they leave undescribed.
fn horizon(keys: &keys::Horizon, check: &mut Check) -> Result<Option<Horizon>> {
    /// Beside an open part, the horizon falls to the ground within so many degrees.
    const FLANK: f64 = 1.0;
    let mut points = check.enter("site.horizon").points(
        ("azimuths_deg", &keys.azimuths_deg, 0.0..=360.0),
        ("elevations_deg", &keys.elevations_deg, 0.0..=90.0),
    )?;

    if let Some(before) = point_before_a_wide_gap(&points) {
        let (from, _) = points[before];
        let (to, _) = points[(before + 1) % points.len()];
        check.enter("site").warn(
            "horizon",
            format!("`site.horizon` has no point from {from}° clockwise to {to}°, half the compass or more, so that part is taken to be open"),
            "to describe a whole horizon, give points less than 180° apart all round; to confirm an open part, put a point of 0° elevation at each of its ends",
        );
        // Across north the flanks must stay outside the points, whichever side of 0° that is.
        if to < from {
            points.push((from + FLANK, 0.0));
            points.insert(0, (to - FLANK, 0.0));
        } else {
            points.insert(before + 1, (to - FLANK, 0.0));
            points.insert(before + 1, (from + FLANK, 0.0));
        }
    }

    let in_radians = |(azimuth, height): &(f64, f64)| (azimuth.to_radians(), height.to_radians());
    Ok(Horizon::new(&points.iter().map(in_radians).collect::<Vec<_>>()))
}

/// The point after which half the compass or more has none, where a line across would hide sky.
fn point_before_a_wide_gap(points: &[(f64, f64)]) -> Option<usize> {
    let is_even_all_round = match points {
        [first, second] => second.0 - first.0 == 180.0 && first.1 == second.1,
        _ => points.len() == 1,
    };
    let is_wide_gap = |&index: &usize| {
        let (from, height_before) = points[index];
        let (to, height_after) = points[(index + 1) % points.len()];
        let is_wide = if to < from {
            to + 360.0 - from >= 180.0
        } else {
            // Two points alone are the ends of what they describe, however far apart.
            points.len() > 2 && to - from > 180.0
        };
        is_wide && height_before.max(height_after) > 0.0
    };
    (0..points.len()).find(is_wide_gap).filter(|_| !is_even_all_round)
}
