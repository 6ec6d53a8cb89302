//! Values that are possible in their key's unit, but far likelier in another.

use super::check::Check;
use crate::plant::circuit::Circuit;
use crate::plant::collector::Kind;
use crate::scenario::keys::{Family, Keys, Mains, WordOr};
use crate::scenario::units::{self, Conversion, twins_of};

/// A unit that people write by habit, and the way from it to the key's.
struct Habit(&'static str, Conversion);

const FAHRENHEIT: Habit = Habit("°F", units::FROM_FAHRENHEIT);
const SQUARE_FEET: Habit = Habit("ft²", units::FROM_SQUARE_FEET);
const BTU: Habit = Habit("Btu/h·ft²·°F", units::FROM_BTU_HFT2F);
const LITRES: Habit = Habit("litres", units::FROM_LITRES);
const INCHES: Habit = Habit("inches", units::FROM_INCHES);
const FEET: Habit = Habit("feet", units::FROM_FEET);
const WATTS: Habit = Habit("W", |power| power / 1000.0);
const PER_MINUTE: Habit = Habit("L/min", |flow| flow / 60.0);
const PER_HOUR: Habit = Habit("kg/h or L/h", units::FROM_PER_HOUR);

pub(crate) fn warn_of_other_units(keys: &Keys, circuit: &Circuit, check: &mut Check) {
    let mut suspect = |table: &str,
                       name: &str,
                       value: Option<f64>,
                       is_odd: &dyn Fn(f64) -> bool,
                       habit: Habit| {
        if let Some(value) = value.filter(|&value| is_odd(value)) {
            let Habit(unit, convert) = habit;
            let meant = format!("{:.3e}", convert(value)).parse().unwrap_or(value);
            let by_volume = (name.replace("kg_s", "l_min"), PER_MINUTE.1);
            let mut twins = twins_of(name).chain(name.contains("kg_s").then_some(by_volume));
            let twin = twins.find(|(_, twin)| twin(value) == convert(value));
            let or_twin =
                twin.map(|(twin, _)| format!(", or `{twin} = {value}`")).unwrap_or_default();
            check.enter(table).warn(
                name,
                format!("`{name} = {value}` looks like {unit}"),
                format!("if it is, write {meant}{or_twin}"),
            );
        }
    };
    let collector = &keys.collector;
    // Only a vacuum loses so little, and tubes take up less of the light than a plate.
    let is_bright_plate = collector.kind != Some(Family::Tubes)
        && matches!(circuit.collector().kind, Kind::Rated { rating, .. } if rating.peak_efficiency > 0.64);
    suspect(
        "collector",
        "fr_ul_w_m2k",
        collector.fr_ul_w_m2k,
        &|loss| is_bright_plate && (0.3..1.5).contains(&loss.abs()),
        BTU,
    );
    suspect(
        "collector",
        "a1_w_m2k",
        collector.a1_w_m2k,
        &|loss| is_bright_plate && (0.3..1.0).contains(&loss.abs()),
        BTU,
    );
    // The largest modules have 16 m². A test flow that suits the area speaks for a whole array.
    let test_flow = collector.test_flow_kg_s.or(collector.test_flow_l_min.map(PER_MINUTE.1));
    let suits_test_flow = |area: f64| test_flow.is_some_and(|flow| flow / area > 0.008);
    suspect(
        "collector",
        "area_m2",
        collector.area_m2,
        &|area| (17.0..70.0).contains(&area) && !suits_test_flow(area),
        SQUARE_FEET,
    );
    suspect(
        "collector",
        "width_m",
        collector.width_m,
        &|width| width >= 3.0 && collector.length_m >= Some(6.5),
        FEET,
    );
    suspect(
        "collector",
        "back_insulation_m",
        collector.back_insulation_m,
        &|depth| depth >= 0.5,
        INCHES,
    );

    let flows = &keys.r#loop;
    for (name, value, area) in [
        ("flow_kg_s", flows.flow_kg_s, circuit.area),
        (
            "flow_per_string_kg_s",
            flows.flow_per_string_kg_s,
            circuit.fields[0].area() / circuit.fields[0].strings,
        ),
        ("flow_kg_s_m2", flows.flow_kg_s_m2, 1.0),
    ] {
        suspect("loop", name, value, &|flow| (0.4..5.0).contains(&(flow / area)), PER_MINUTE);
        suspect("loop", name, value, &|flow| (5.0..300.0).contains(&(flow / area)), PER_HOUR);
    }
    if let Some(pipe) = &flows.pipe {
        suspect(
            "loop.pipe",
            "inner_diameter_m",
            pipe.inner_diameter_m,
            &|bore| bore >= 0.35 && circuit.area < 1000.0,
            INCHES,
        );
        suspect("loop.pipe", "insulation_m", pipe.insulation_m, &|depth| depth >= 0.35, INCHES);
    }
    if let Some(tank) = &keys.tank {
        // A seasonal store has up to about 4 m³ for each m² of collector.
        suspect(
            "tank",
            "volume_m3",
            tank.volume_m3,
            &|volume| volume >= 20.0 && volume > 8.0 * circuit.area,
            LITRES,
        );
        suspect("tank", "max_c", tank.max_c, &|limit| limit >= 135.0, FAHRENHEIT);
        suspect(
            "tank",
            "room_c",
            tank.room_c.and_then(WordOr::value),
            &|room| room >= 45.0,
            FAHRENHEIT,
        );
    }
    // A solar array covers a share worth having of a load of up to about a kW for each m².
    let is_vast = |power: f64| power >= 1000.0 && power > 20.0 * circuit.area;
    suspect(
        "heating",
        "power_kw",
        keys.heating.as_ref().and_then(|heating| heating.power_kw),
        &is_vast,
        WATTS,
    );
    suspect(
        "pool",
        "heater_kw",
        keys.pool.as_ref().and_then(|pool| pool.heater_kw),
        &is_vast,
        WATTS,
    );
    let heater = keys.tank.as_ref().and_then(|tank| tank.heater.as_ref()?.power_kw);
    suspect("tank.heater", "power_kw", heater, &is_vast, WATTS);
    suspect(
        "pool",
        "depth_m",
        keys.pool.as_ref().and_then(|pool| pool.depth_m),
        &|depth| depth >= 4.0,
        FEET,
    );
    if let Some(load) = &keys.load {
        let mains = match &load.mains_c {
            Some(Mains::Constant(mains)) => Some(*mains),
            Some(Mains::Monthly(months)) => months.iter().copied().reduce(f64::max),
            None => None,
        };
        suspect(
            "load",
            "set_point_c",
            load.set_point_c,
            &|set_point| set_point >= 100.0,
            FAHRENHEIT,
        );
        suspect("load", "mains_c", mains, &|mains| mains >= 45.0, FAHRENHEIT);
    }
}
