//! `[array]`: its fields, each with its size and its collectors.

use hottel_weather::{Light, Quantity, Weather};

use super::check::{ABOVE_ZERO, Bounds, Check, SHARE, key};
use super::collector;
use super::stance::{Stance, USUAL_TILT_DEG};
use crate::diagnostic::{Result, invalid};
use crate::plant::circuit::Field;
use crate::plant::collector::Collector;
use crate::plant::coolant::Coolant;
use crate::scenario::keys::{Array, Family, Keys, Tubes};
use crate::site::mounting::{Beam, Mounting, Stand};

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

    let mut fields = Vec::new();
    for (index, own) in shared.field.iter().enumerate() {
        let array = inherit(own, shared, check.enter(&format!("array.field.{index}")))?;
        fields.push(field(&array, keys, coolant, weather, check)?);
    }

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

/// A field's `own` keys, and those of `[array]` that it does not replace.
fn inherit(own: &Array, shared: &Array, check: &mut Check) -> Result<Array> {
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
    Ok(Array {
        tilt_deg: check.inherit(key!(own.tilt_deg), shared.tilt_deg.filter(|_| !tracks)),
        azimuth_deg: check.inherit(key!(own.azimuth_deg), shared.azimuth_deg.filter(|_| !tracks)),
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
    })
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
    let soiling = soiling(array, check)?;

    let stance = Stance::read(array, weather, check)?;
    let tubes = tubes(array, keys, check);
    let beam = weather.map_or(Beam::Known, |weather| beam(weather, stance.stand));
    if beam == Beam::Unknown && (stance.rows.is_some() || keys.site.horizon.is_some()) {
        let key = if stance.rows.is_some() { check.path("rows") } else { "site.horizon".into() };
        return Err(invalid(
            key,
            "shading needs the beam and where it comes from",
            "use weather with dates, and give the site and the orientation",
        ));
    }

    let (collector, optics) = collector::build(
        &keys.collector,
        coolant,
        stance.typical_tilt(),
        check.enter("collector"),
    )?;
    let Stance { stand, tilt_deg, rows, ground_per_area } = stance;
    let mounting = Mounting { stand, beam, rows, tubes, soiling, optics };
    if tilt_deg.is_none() && collector.feels_sky() {
        check.note(&format!("`array.tilt_deg` is not given; convection and the view of the sky are those at {USUAL_TILT_DEG}°"));
    }
    if let Some(weather) = weather {
        say_how_light_is_taken(keys, &collector, &mounting, weather, check);
    }

    let strings = size.strings(collector.area * series as f64, check.enter(&table))?;
    Ok(Field { collector, strings, series, flow_share: 1.0, mounting, ground_per_area })
}

fn soiling(array: &Array, check: &mut Check) -> Result<f64> {
    let soiling = check.optional(key!(array.soiling_factor), SHARE)?.unwrap_or(1.0);
    if soiling < 0.5 {
        let meant = 1.0 - soiling;
        check.warn(
            "soiling_factor",
            format!("`soiling_factor = {soiling}` blocks most of the light"),
            format!("it is the share that gets through; for a loss of {soiling}, write {meant}"),
        );
    }
    Ok(soiling)
}

/// The way that they run matters only to a collector with two modifiers.
fn tubes(array: &Array, keys: &Keys, check: &mut Check) -> Tubes {
    let has_two_modifiers = keys.collector.iam.as_ref().is_some_and(|iam| iam.transverse.is_some());
    if has_two_modifiers {
        check.assume_word(key!(array.tubes), Tubes::UpSlope, "up-slope")
    } else {
        Tubes::UpSlope
    }
}

fn beam(weather: &Weather, stand: Option<Stand>) -> Beam {
    match weather.origin().light {
        _ if weather.suns().is_none() || stand.is_none() => Beam::Unknown,
        Light::Plane if weather.column(Quantity::IncidentBeam).is_none() => Beam::Estimated,
        _ => Beam::Known,
    }
}

fn say_how_light_is_taken(
    keys: &Keys,
    collector: &Collector,
    mounting: &Mounting,
    weather: &Weather,
    check: &mut Check,
) {
    let is_rating = mounting.optics.is_rating;
    let absorbed_is_given = weather.column(Quantity::Absorbed).is_some() && !is_rating;
    let lacks_modifier =
        is_rating && keys.collector.iam.is_none() && collector.family != Family::Tubes;
    if mounting.beam == Beam::Unknown && !absorbed_is_given {
        check.note("the direction of the light is not known, so all of it counts as beam at normal incidence");
    } else if lacks_modifier {
        check.warn(
            "iam",
            "the collector has no angle modifier, which overstates its heat by about a tenth",
            "add `iam = { k50 = … }` from its datasheet",
        );
    }

    if mounting.beam == Beam::Estimated {
        let source = if weather.column(Quantity::Ghi).is_some() {
            "the horizontal light"
        } else {
            "the horizontal light that would give it"
        };
        check.note(&format!("the light on the plane has no beam column, so it is split as Erbs's model and the sky model split {source}"));
    }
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
