//! How a field stands: its tilt and azimuth or its tracker, and its rows.

use hottel_physics::tracking::Tracker;
use hottel_weather::{Light, Origin, Quantity, Weather};

use super::check::{Check, key};
use crate::diagnostic::Result;
use crate::scenario::keys::{Array, Compass, Tracking, WordOr};
use crate::site::mounting::{Orientation, RowLayout, Stand};

/// The tilt that convection is worked out for where light needs no orientation and none is given.
pub(super) const USUAL_TILT_DEG: f64 = 45.0;
/// A tracker's typical tilt, for its convection, its view of the sky and its diffuse modifiers.
const TRACKER_TILT_DEG: f64 = 30.0;

pub(super) struct Stance {
    /// `None` unless its whole orientation is known.
    pub(super) stand: Option<Stand>,
    pub(super) tilt_deg: Option<f64>,
    pub(super) rows: Option<RowLayout>,
    /// Ground covered per m² of collector, if the tilt is known.
    pub(super) ground_per_area: Option<f64>,
}

impl Stance {
    pub(super) fn read(
        array: &Array,
        weather: Option<&Weather>,
        check: &mut Check,
    ) -> Result<Self> {
        if let Some(tracking) = array.tracking {
            let tracker = tracker(array, tracking, weather, check)?;
            // Trackers take up most ground when they lie level.
            let (rows, ground_per_area) = rows(array, 0.0, check)?;
            return Ok(Self {
                stand: Some(Stand::Tracking(tracker)),
                tilt_deg: Some(TRACKER_TILT_DEG),
                rows,
                ground_per_area: Some(ground_per_area),
            });
        }

        let angles = Angles::read(array, weather, check)?;
        let tilt = angles.tilt.unwrap_or(USUAL_TILT_DEG).to_radians();
        let (rows, ground_per_area) = rows(array, tilt, check)?;
        Ok(Self {
            stand: angles.orientation().map(Stand::Fixed),
            tilt_deg: angles.tilt,
            rows,
            ground_per_area: angles.tilt.map(|_| ground_per_area),
        })
    }

    /// In radians, for convection and the view of the sky.
    pub(super) fn typical_tilt(&self) -> f64 {
        self.tilt_deg.unwrap_or(USUAL_TILT_DEG).to_radians()
    }
}

/// Of a fixed plane, in degrees, as far as they are known.
#[derive(Clone, Copy)]
struct Angles {
    tilt: Option<f64>,
    azimuth: Option<f64>,
}

/// The angle between two bearings, in degrees.
fn apart(one: f64, other: f64) -> f64 {
    180.0 - ((one - other).abs() - 180.0).abs()
}

fn toward_the_equator(latitude: f64) -> f64 {
    if latitude < 0.0 { 0.0 } else { 180.0 }
}

impl Angles {
    fn read(array: &Array, weather: Option<&Weather>, check: &mut Check) -> Result<Self> {
        let latitude = weather.and_then(Weather::location).map(|site| site.latitude_deg);
        let equator = latitude.map(toward_the_equator);
        let mut angles = Self {
            tilt: check.optional(key!(array.tilt_deg), 0.0..=90.0)?,
            azimuth: bearing(array, equator, check)?,
        };

        match weather.map(Weather::origin) {
            Some(Origin { light: Light::Horizontal, .. }) => {
                angles.tilt.ok_or_else(|| check.missing("tilt_deg"))?;
                let usual = WordOr::Word(Compass::Equator);
                check.assume_word(key!(array.azimuth_deg), usual, "equator");
                angles.azimuth = angles.azimuth.or(equator);
            }
            Some(Origin { plane: Some(plane), file, .. }) => {
                angles = angles.held_to(*plane, file, check)?;
            }
            Some(Origin { file, .. }) if angles.tilt.or(angles.azimuth).is_some() => check.warn(
                if angles.tilt.is_some() { "tilt_deg" } else { "azimuth_deg" },
                format!("{file} has light on a plane that it does not state; that light is used whatever the tilt and the azimuth"),
                "if it is the collectors' plane, state it with `weather.plane = { tilt_deg = …, azimuth_deg = … }`; to try others, use weather with horizontal light",
            ),
            _ => {}
        }

        if let Some(latitude) = latitude {
            angles.warn_of_the_pole(latitude, check);
        }
        Ok(angles)
    }

    /// Those of the plane that a `file` has its light on. It is an error if others were asked for.
    fn held_to(
        self,
        (its_tilt, its_azimuth): (f64, f64),
        file: &str,
        check: &Check,
    ) -> Result<Self> {
        const ALIKE: f64 = 0.5;
        let tilt_differs = self.tilt.is_some_and(|tilt| (tilt - its_tilt).abs() > ALIKE);
        let azimuth_differs =
            self.azimuth.is_some_and(|azimuth| apart(azimuth, its_azimuth) > ALIKE);
        if tilt_differs || azimuth_differs {
            return Err(check.error(
                if tilt_differs { "tilt_deg" } else { "azimuth_deg" },
                format!("{file} has light on a plane of tilt {its_tilt}° and azimuth {its_azimuth}°, and cannot serve another orientation"),
                "use that orientation, or download the series for yours, or for a slope of 0",
            ));
        }
        let tilt = check.optional(("tilt_deg", Some(its_tilt)), 0.0..=90.0)?;
        Ok(Self { tilt, azimuth: Some(its_azimuth) })
    }

    fn warn_of_the_pole(self, latitude: f64, check: &mut Check) {
        let Self { tilt: Some(tilt), azimuth: Some(azimuth) } = self else { return };
        let faces_the_pole = tilt >= 10.0 && apart(azimuth, toward_the_equator(latitude)) > 120.0;
        if faces_the_pole && (10.0..89.0).contains(&latitude.abs()) {
            check.warn(
                "azimuth_deg",
                format!("at latitude {latitude:.0}°, a plane with azimuth {azimuth}° and tilt {tilt}° faces the pole"),
                "azimuth is a compass bearing, so 0 is north and 180 south; \"equator\" is right anywhere",
            );
        }
    }

    fn orientation(self) -> Option<Orientation> {
        Some(Orientation { tilt: self.tilt?.to_radians(), azimuth: self.azimuth?.to_radians() })
    }
}

/// The azimuth that is given, in degrees.
fn bearing(array: &Array, equator: Option<f64>, check: &Check) -> Result<Option<f64>> {
    match check.read(key!(array.azimuth_deg)) {
        Some(WordOr::Value(bearing @ ..0.0)) => {
            let from_north = 180.0 + bearing;
            Err(check.error(
                "azimuth_deg",
                format!("`azimuth_deg = {bearing}` is negative"),
                format!("write a compass bearing: 90 is east and 180 south. Counted from south, this is {from_north}"),
            ))
        }
        Some(WordOr::Value(bearing)) => check.optional(("azimuth_deg", Some(bearing)), 0.0..=360.0),
        Some(WordOr::Word(Compass::Equator)) => Ok(equator),
        Some(WordOr::Word(point)) => Ok(Some(45.0 * f64::from(point as u8))),
        None => Ok(None),
    }
}

fn tracker(
    array: &Array,
    keys: Tracking,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<Tracker> {
    check.one_of(&[
        ("tracking", true),
        ("tilt_deg", array.tilt_deg.is_some()),
        ("azimuth_deg", array.azimuth_deg.is_some()),
    ])?;
    let axis =
        check.assume(("tracking.axis_azimuth_deg", keys.axis_azimuth_deg), 180.0, 0.0..=360.0)?;
    let limit = check.assume(("tracking.max_angle_deg", keys.max_angle_deg), 45.0, 0.0..=90.0)?;
    if let Some(weather) = weather {
        check_weather_for_a_tracker(weather, check)?;
    }

    let tracker = Tracker::new(axis.to_radians(), limit.to_radians());
    let (rows, _) = rows(array, 0.0, check)?;
    check.uses("tracking.backtracking");
    if !keys.backtracking {
        return Ok(tracker);
    }
    let rows = rows.ok_or_else(|| {
        check.error(
            "rows",
            "backtracking needs rows to keep out of each other's shadow",
            "give `rows`, `pitch_m` and `slope_length_m`",
        )
    })?;
    Ok(tracker.backtracking(rows.pitch / rows.slope_length))
}

fn check_weather_for_a_tracker(weather: &Weather, check: &mut Check) -> Result<()> {
    let Origin { plane, light, file, .. } = weather.origin();
    if plane.is_some() || weather.suns().is_none() {
        let lack =
            if plane.is_some() { "has light on a fixed plane" } else { "does not place the sun" };
        return Err(check.error(
            "tracking",
            format!("{file} {lack}, and cannot serve a tracker"),
            "use weather with a site, dates and horizontal light",
        ));
    }

    if weather.column(Quantity::Rotation).is_some() {
        check.note("the trackers' angle is the weather's `rotation` column, and follows the sun only where that has no value");
    } else if *light == Light::Plane {
        check.warn(
            "tracking",
            format!("{file} has light on a plane, which is taken to be the trackers' own whatever their axis and limit"),
            "name the column of their angle with `weather.columns.rotation`, or use horizontal light",
        );
    }
    Ok(())
}

/// The rows, and the ground covered per m² of collector.
fn rows(array: &Array, tilt: f64, check: &Check) -> Result<(Option<RowLayout>, f64)> {
    let is_described = array.rows.or(array.pitch_m).is_some();
    let count =
        if is_described { check.required(check.whole(key!(array.rows))?, 1.0..=1e6)? } else { 1.0 };
    if count == 1.0 {
        return Ok((None, tilt.cos()));
    }
    let pitch = check.required(key!(array.pitch_m), 0.01..=1e6)?;
    let slope = check.required(key!(array.slope_length_m), 0.01..=100.0)?;
    let footprint = slope * tilt.cos();
    if pitch < footprint {
        let message = format!(
            "rows {pitch} m apart would overlap, as each covers {footprint:.2} m of ground"
        );
        return Err(check.error(
            "pitch_m",
            message,
            "the pitch is from the foot of one row to the foot of the next",
        ));
    }
    Ok((
        Some(RowLayout { pitch, slope_length: slope, behind: (count - 1.0) / count }),
        ((count - 1.0) * pitch + footprint) / (count * slope),
    ))
}
