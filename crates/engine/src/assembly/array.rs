//! `[array]`: each field's size, orientation and rows.

use hottel_physics::tracking::Tracker;
use hottel_weather::{Light, Origin, Quantity, Weather};

use super::check::{ABOVE_ZERO, Bounds, Check, SHARE, key};
use super::collector;
use crate::diagnostic::{Result, invalid};
use crate::plant::circuit::Field;
use crate::plant::coolant::Coolant;
use crate::scenario::keys::{Array, Compass, Family, Keys, Tracking, Tubes, WordOr};
use crate::site::mounting::{Beam, Mounting, Orientation, RowLayout, Stand};

/// The tilt that convection is worked out for where light needs no orientation and none is given.
const USUAL_TILT_DEG: f64 = 45.0;
/// A tracker's typical tilt, for its convection, its view of the sky and its diffuse modifiers.
const TRACKER_TILT_DEG: f64 = 30.0;
const MAX_FIELDS: usize = 1000;

pub(super) fn fields(
    keys: &Keys,
    coolant: &Coolant,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<Vec<Field>> {
    let shared = &keys.array;
    if shared.field.is_empty() {
        return Ok(vec![field(shared, keys, coolant, weather, check.enter("array"))?]);
    }
    if shared.field.len() > MAX_FIELDS {
        let message = format!(
            "the array has {} fields, more than the limit of {MAX_FIELDS}",
            shared.field.len()
        );
        return Err(invalid(
            "array.field",
            message,
            "join those that face the same way, with `parallel`",
        ));
    }
    let own = |(index, own): (usize, &Array)| {
        check.enter(&format!("array.field.{index}"));
        if !own.field.is_empty() {
            return Err(check.error(
                "field",
                "a field cannot hold fields",
                "write each as an `[[array.field]]`",
            ));
        }
        let is_fixed = own.tilt_deg.is_some() || own.azimuth_deg.is_some();
        let tracks = own.tracking.is_some();
        let has_size = own.parallel.or(own.area_m2).is_some();
        let merged = Array {
            tilt_deg: check.inherit(key!(own.tilt_deg), shared.tilt_deg.filter(|_| !tracks)),
            azimuth_deg: check
                .inherit(key!(own.azimuth_deg), shared.azimuth_deg.filter(|_| !tracks)),
            tracking: check.inherit(key!(own.tracking), shared.tracking.filter(|_| !is_fixed)),
            tubes: check.inherit(key!(own.tubes), shared.tubes),
            parallel: check.inherit(key!(own.parallel), shared.parallel.filter(|_| !has_size)),
            area_m2: check.inherit(key!(own.area_m2), shared.area_m2.filter(|_| !has_size)),
            series: check.inherit(key!(own.series), shared.series),
            rows: check.inherit(key!(own.rows), shared.rows),
            pitch_m: check.inherit(key!(own.pitch_m), shared.pitch_m),
            slope_length_m: check.inherit(key!(own.slope_length_m), shared.slope_length_m),
            soiling_factor: check.inherit(key!(own.soiling_factor), shared.soiling_factor),
            field: Vec::new(),
        };
        field(&merged, keys, coolant, weather, check)
    };
    let fields: Vec<Field> = shared.field.iter().enumerate().map(own).collect::<Result<_>>()?;
    let sharing = shared.field.iter().filter(|own| own.parallel.or(own.area_m2).is_none()).count();
    if shared.area_m2.is_some() && sharing > 1 {
        let area: f64 = fields.iter().map(Field::area).sum();
        check.note(&format!(
            "each of {sharing} fields has `array.area_m2`, which makes {area:.1} m² in all"
        ));
    }
    let is_in_plane = weather.is_some_and(|weather| weather.origin().light == Light::Plane);
    if is_in_plane && fields.iter().any(|field| field.mounting.stand != fields[0].mounting.stand) {
        return Err(invalid(
            "array.field",
            "the fields face different ways, but the weather has light on one plane only",
            "use weather with horizontal light",
        ));
    }
    Ok(fields)
}

fn field(
    array: &Array,
    keys: &Keys,
    coolant: &Coolant,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<Field> {
    let table = check.table().to_owned();
    let size = Size::read(array, check)?;
    let series = check.or(check.whole(key!(array.series))?, 1.0, 1.0..=1000.0)? as usize;
    let soiling = check.optional(key!(array.soiling_factor), SHARE)?.unwrap_or(1.0);
    if soiling < 0.5 {
        let help = format!(
            "it is the share that gets through; for a loss of {soiling}, write {}",
            1.0 - soiling
        );
        check.warn(
            "soiling_factor",
            format!("`soiling_factor = {soiling}` blocks most of the light"),
            help,
        );
    }
    let (tilt_deg, stand) = match array.tracking {
        Some(tracking) => (
            Some(TRACKER_TILT_DEG),
            Some(Stand::Tracking(tracker(array, tracking, weather, check)?)),
        ),
        None => orientation(array, weather, check)
            .map(|(tilt, whole)| (tilt, whole.map(Stand::Fixed)))?,
    };
    let tilt = tilt_deg.unwrap_or(USUAL_TILT_DEG).to_radians();
    let beam = weather.map_or(Beam::Known, |weather| beam(weather, stand));
    let knows_beam = beam != Beam::Unknown;
    let (rows, ground_per_area) =
        rows(array, if array.tracking.is_some() { 0.0 } else { tilt }, check)?;
    let has_two_modifiers = keys.collector.iam.as_ref().is_some_and(|iam| iam.transverse.is_some());
    let tubes = if has_two_modifiers {
        check.assume_word(key!(array.tubes), Tubes::UpSlope, "up-slope")
    } else {
        Tubes::UpSlope
    };
    if !knows_beam && (rows.is_some() || keys.site.horizon.is_some()) {
        let key = if rows.is_some() { check.path("rows") } else { "site.horizon".into() };
        return Err(invalid(
            key,
            "shading needs the beam and where it comes from",
            "use weather with dates, and give the site and the orientation",
        ));
    }

    let (collector, optics) =
        collector::build(&keys.collector, coolant, tilt, check.enter("collector"))?;
    if tilt_deg.is_none() && collector.feels_sky() {
        check.note(&format!("`array.tilt_deg` is not given; convection and the view of the sky are those at {USUAL_TILT_DEG}°"));
    }
    match weather.map(|weather| weather.column(Quantity::Absorbed).is_some() && !optics.is_rating) {
        Some(false) if !knows_beam => check.note("the direction of the light is not known, so all of it counts as beam at normal incidence"),
        Some(false) if optics.is_rating && keys.collector.iam.is_none() && collector.family != Family::Tubes => {
            check.warn("iam", "the collector has no angle modifier, which overstates its heat by about a tenth", "add `iam = { k50 = … }` from its datasheet");
        }
        _ => {}
    }
    if let (Beam::Estimated, Some(weather)) = (beam, weather) {
        let source = if weather.column(Quantity::Ghi).is_some() {
            "the horizontal light"
        } else {
            "the horizontal light that would give it"
        };
        check.note(&format!("the light on the plane has no beam column, so it is split as Erbs's model and the sky model split {source}"));
    }
    let strings = size.strings(collector.area * series as f64, check.enter(&table))?;
    let mounting = Mounting { stand, beam, rows, tubes, soiling, optics };
    Ok(Field {
        collector,
        strings,
        series,
        flow_share: 1.0,
        mounting,
        ground_per_area: tilt_deg.map(|_| ground_per_area),
    })
}

/// How large a field is asked to be.
enum Size {
    Strings(f64),
    /// In m².
    Area(f64),
}

impl Size {
    const STRINGS: Bounds = 1.0..=1e7;

    fn read(array: &Array, check: &mut Check) -> Result<Self> {
        check.one_of(&[
            ("parallel", array.parallel.is_some()),
            ("area_m2", array.area_m2.is_some()),
        ])?;
        Ok(match check.optional(key!(array.area_m2), ABOVE_ZERO..=1e8)? {
            Some(area) => Self::Area(area),
            None => {
                Self::Strings(check.or(check.whole(key!(array.parallel))?, 1.0, Self::STRINGS)?)
            }
        })
    }

    fn strings(self, string_area: f64, check: &mut Check) -> Result<f64> {
        let wanted = match self {
            Self::Strings(strings) => return Ok(strings),
            Self::Area(wanted) => wanted,
        };
        let strings = (wanted / string_area).round().max(1.0);
        check.optional(("area_m2", Some(wanted)), 0.0..=Self::STRINGS.end() * string_area)?;
        check.record("parallel", strings as i64);

        let area = strings * string_area;
        let key = check.path("area_m2");
        check.say(
            (area / wanted - 1.0).abs() > 0.02,
            "area_m2",
            format_args!("the nearest to `{key} = {wanted}` is {strings} × {string_area:.2} m², which is {area:.1} m²"),
            "`parallel` gives the number of strings itself",
        );
        Ok(strings)
    }
}

fn beam(weather: &Weather, stand: Option<Stand>) -> Beam {
    match weather.origin().light {
        _ if weather.suns().is_none() || stand.is_none() => Beam::Unknown,
        Light::Plane if weather.column(Quantity::IncidentBeam).is_none() => Beam::Estimated,
        _ => Beam::Known,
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
        let origin = weather.origin();
        if origin.plane.is_some() || weather.suns().is_none() {
            let lack = if origin.plane.is_some() {
                "has light on a fixed plane"
            } else {
                "does not place the sun"
            };
            return Err(check.error(
                "tracking",
                format!("{} {lack}, and cannot serve a tracker", origin.file),
                "use weather with a site, dates and horizontal light",
            ));
        }
        match (weather.column(Quantity::Rotation), origin.light) {
            (Some(_), _) => check.note("the trackers' angle is the weather's `rotation` column, and follows the sun only where that has no value"),
            (None, Light::Plane) => check.warn(
                "tracking",
                format!("{} has light on a plane, which is taken to be the trackers' own whatever their axis and limit", origin.file),
                "name the column of their angle with `weather.columns.rotation`, or use horizontal light",
            ),
            _ => {}
        }
    }
    let tracker = Tracker::new(axis.to_radians(), limit.to_radians());
    check.uses("tracking.backtracking");
    match rows(array, 0.0, check)?.0 {
        _ if !keys.backtracking => Ok(tracker),
        Some(rows) => Ok(tracker.backtracking(rows.pitch / rows.slope_length)),
        None => Err(check.error(
            "rows",
            "backtracking needs rows to keep out of each other's shadow",
            "give `rows`, `pitch_m` and `slope_length_m`",
        )),
    }
}

/// The tilt in degrees, and the whole orientation, as far as they are known.
fn orientation(
    array: &Array,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<(Option<f64>, Option<Orientation>)> {
    let latitude = weather.and_then(Weather::location).map(|site| site.latitude_deg);
    let equator = latitude.map(|latitude| if latitude < 0.0 { 0.0 } else { 180.0 });
    let tilt = check.optional(key!(array.tilt_deg), 0.0..=90.0)?;
    let azimuth = match check.read(key!(array.azimuth_deg)) {
        Some(WordOr::Value(bearing @ ..0.0)) => {
            let help = format!(
                "write a compass bearing: 90 is east and 180 south. Counted from south, this is {}",
                180.0 + bearing
            );
            return Err(check.error(
                "azimuth_deg",
                format!("`azimuth_deg = {bearing}` is negative"),
                help,
            ));
        }
        Some(WordOr::Value(bearing)) => {
            check.optional(("azimuth_deg", Some(bearing)), 0.0..=360.0)?
        }
        Some(WordOr::Word(Compass::Equator)) => equator,
        Some(WordOr::Word(point)) => Some(45.0 * f64::from(point as u8)),
        None => None,
    };
    let apart = |a: f64, b: f64| 180.0 - ((a - b).abs() - 180.0).abs();
    let (tilt, azimuth) = match weather.map(Weather::origin) {
        Some(Origin { light: Light::Horizontal, .. }) => {
            let tilt = tilt.ok_or_else(|| check.missing("tilt_deg"))?;
            check.assume_word(key!(array.azimuth_deg), WordOr::Word(Compass::Equator), "equator");
            (Some(tilt), azimuth.or(equator))
        }
        Some(Origin { plane: Some((its_tilt, its_azimuth)), file, .. }) => {
            let differs = [
                ("tilt_deg", tilt.map(|tilt| (tilt - its_tilt).abs())),
                ("azimuth_deg", azimuth.map(|azimuth| apart(azimuth, *its_azimuth))),
            ];
            if let Some((name, _)) = differs.iter().find(|(_, by)| by.is_some_and(|by| by > 0.5)) {
                let message = format!(
                    "{file} has light on a plane of tilt {its_tilt}° and azimuth {its_azimuth}°, and cannot serve another orientation"
                );
                return Err(check.error(
                    name,
                    message,
                    "use that orientation, or download the series for yours, or for a slope of 0",
                ));
            }
            (check.optional(("tilt_deg", Some(*its_tilt)), 0.0..=90.0)?, Some(*its_azimuth))
        }
        Some(Origin { file, .. }) if tilt.or(azimuth).is_some() => {
            check.warn(
                if tilt.is_some() { "tilt_deg" } else { "azimuth_deg" },
                format!("{file} has light on a plane that it does not state; that light is used whatever the tilt and the azimuth"),
                "if it is the collectors' plane, state it with `weather.plane = { tilt_deg = …, azimuth_deg = … }`; to try others, use weather with horizontal light",
            );
            (tilt, azimuth)
        }
        _ => (tilt, azimuth),
    };
    if let (Some(tilt @ 10.0..), Some(azimuth), Some(equator), Some(latitude)) =
        (tilt, azimuth, equator, latitude)
        && apart(azimuth, equator) > 120.0
        && (10.0..89.0).contains(&latitude.abs())
    {
        let message = format!(
            "at latitude {latitude:.0}°, a plane with azimuth {azimuth}° and tilt {tilt}° faces the pole"
        );
        check.warn("azimuth_deg", message, "azimuth is a compass bearing, so 0 is north and 180 south; \"equator\" is right anywhere");
    }
    Ok((
        tilt,
        tilt.zip(azimuth).map(|(tilt, azimuth)| Orientation {
            tilt: tilt.to_radians(),
            azimuth: azimuth.to_radians(),
        }),
    ))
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
