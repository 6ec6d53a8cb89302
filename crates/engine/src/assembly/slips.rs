//! Values that are possible in their key's unit, but far likelier in another.

use super::check::{Check, Key, key};
use crate::plant::circuit::Circuit;
use crate::plant::collector::Kind;
use crate::scenario::keys::{self, Family, Keys, Mains, WordOr};
use crate::scenario::units::{self, Conversion, twins_of};

/// A unit that people write by habit, and the way from it to the key's.
struct Habit {
    unit: &'static str,
    convert: Conversion,
}

const FAHRENHEIT: Habit = Habit { unit: "°F", convert: units::FROM_FAHRENHEIT };
const SQUARE_FEET: Habit = Habit { unit: "ft²", convert: units::FROM_SQUARE_FEET };
const BTU: Habit = Habit { unit: "Btu/h·ft²·°F", convert: units::FROM_BTU_HFT2F };
const LITRES: Habit = Habit { unit: "litres", convert: units::FROM_LITRES };
const INCHES: Habit = Habit { unit: "inches", convert: units::FROM_INCHES };
const FEET: Habit = Habit { unit: "feet", convert: units::FROM_FEET };
const WATTS: Habit = Habit { unit: "W", convert: |power| power / 1000.0 };
const PER_MINUTE: Habit = Habit { unit: "L/min", convert: |flow| flow / 60.0 };
const PER_HOUR: Habit = Habit { unit: "kg/h or L/h", convert: units::FROM_PER_HOUR };

/// A key whose value may be in another unit.
struct Suspect<'a> {
    key: Key,
    check: &'a mut Check,
}

fn suspect(key: Key, check: &mut Check) -> Suspect<'_> {
    Suspect { key, check }
}

impl Suspect<'_> {
    /// Warns that the value may be in a unit of `habit`, if it `is_odd` in its own.
    fn of(self, habit: Habit, is_odd: impl Fn(f64) -> bool) {
        let (name, value) = self.key;
        let Some(value) = value.filter(|&value| is_odd(value)) else { return };
        let converted = (habit.convert)(value);
        let meant = format!("{converted:.3e}").parse().unwrap_or(value);

        let by_volume = (name.replace("kg_s", "l_min"), PER_MINUTE.convert);
        let mut twins = twins_of(name).chain(name.contains("kg_s").then_some(by_volume));
        let twin = twins.find(|(_, convert)| convert(value) == converted);
        let or_twin = twin.map(|(twin, _)| format!(", or `{twin} = {value}`")).unwrap_or_default();

        self.check.warn(
            name,
            format!("`{name} = {value}` looks like {}", habit.unit),
            format!("if it is, write {meant}{or_twin}"),
        );
    }
}

pub(super) fn warn_of_other_units(keys: &Keys, circuit: &Circuit, check: &mut Check) {
    in_collector(&keys.collector, circuit, check.enter("collector"));
    in_loop(&keys.r#loop, circuit, check.enter("loop"));
    if let Some(tank) = &keys.tank {
        in_tank(tank, circuit.area, check.enter("tank"));
    }
    in_powers(keys, circuit.area, check);
    if let Some(pool) = &keys.pool {
        suspect(key!(pool.depth_m), check.enter("pool")).of(FEET, |depth| depth >= 4.0);
    }
    if let Some(load) = &keys.load {
        in_load(load, check.enter("load"));
    }
}

fn in_collector(keys: &keys::Collector, circuit: &Circuit, check: &mut Check) {
    // Only a vacuum loses so little, and tubes take up less of the light than a plate.
    let is_bright = match circuit.collector().kind {
        Kind::Rated { rating, .. } => rating.peak_efficiency > 0.64,
        _ => false,
    };
    if is_bright && keys.kind != Some(Family::Tubes) {
        suspect(key!(keys.fr_ul_w_m2k), check).of(BTU, |loss| (0.3..1.5).contains(&loss.abs()));
        suspect(key!(keys.a1_w_m2k), check).of(BTU, |loss| (0.3..1.0).contains(&loss.abs()));
    }

    // The largest modules have 16 m². A test flow that suits the area speaks for a whole array.
    let test_flow = keys.test_flow_kg_s.or(keys.test_flow_l_min.map(PER_MINUTE.convert));
    let suits_test_flow = |area: f64| test_flow.is_some_and(|flow| flow / area > 0.008);
    suspect(key!(keys.area_m2), check)
        .of(SQUARE_FEET, |area| (17.0..70.0).contains(&area) && !suits_test_flow(area));

    suspect(key!(keys.width_m), check).of(FEET, |width| width >= 3.0 && keys.length_m >= Some(6.5));
    suspect(key!(keys.back_insulation_m), check).of(INCHES, |depth| depth >= 0.5);
}

fn in_loop(keys: &keys::Loop, circuit: &Circuit, check: &mut Check) {
    let string_area = circuit.fields[0].area() / circuit.fields[0].strings;
    for (key, area) in [
        (key!(keys.flow_kg_s), circuit.area),
        (key!(keys.flow_per_string_kg_s), string_area),
        (key!(keys.flow_kg_s_m2), 1.0),
    ] {
        suspect(key, check).of(PER_MINUTE, |flow| (0.4..5.0).contains(&(flow / area)));
        suspect(key, check).of(PER_HOUR, |flow| (5.0..300.0).contains(&(flow / area)));
    }

    if let Some(pipe) = &keys.pipe {
        check.enter("loop.pipe");
        let is_small_plant = circuit.area < 1000.0;
        suspect(key!(pipe.inner_diameter_m), check)
            .of(INCHES, |bore| bore >= 0.35 && is_small_plant);
        suspect(key!(pipe.insulation_m), check).of(INCHES, |depth| depth >= 0.35);
    }
}

fn in_tank(keys: &keys::Tank, area: f64, check: &mut Check) {
    // A seasonal store has up to about 4 m³ for each m² of collector.
    suspect(key!(keys.volume_m3), check).of(LITRES, |volume| volume >= 20.0 && volume > 8.0 * area);
    suspect(key!(keys.max_c), check).of(FAHRENHEIT, |limit| limit >= 135.0);
    let room = keys.room_c.and_then(WordOr::value);
    suspect(("room_c", room), check).of(FAHRENHEIT, |room| room >= 45.0);
}

fn in_powers(keys: &Keys, area: f64, check: &mut Check) {
    // A solar array covers a share worth having of a load of up to about a kW for each m².
    let is_vast = |power: f64| power >= 1000.0 && power > 20.0 * area;
    if let Some(heating) = &keys.heating {
        suspect(key!(heating.power_kw), check.enter("heating")).of(WATTS, is_vast);
    }
    if let Some(pool) = &keys.pool {
        suspect(key!(pool.heater_kw), check.enter("pool")).of(WATTS, is_vast);
    }
    if let Some(heater) = keys.tank.as_ref().and_then(|tank| tank.heater.as_ref()) {
        suspect(key!(heater.power_kw), check.enter("tank.heater")).of(WATTS, is_vast);
    }
}

fn in_load(keys: &keys::Load, check: &mut Check) {
    suspect(key!(keys.set_point_c), check).of(FAHRENHEIT, |set_point| set_point >= 100.0);
    let warmest_mains = match &keys.mains_c {
        Some(Mains::Constant(mains)) => Some(*mains),
        Some(Mains::Monthly(months)) => months.iter().copied().reduce(f64::max),
        None => None,
    };
    suspect(("mains_c", warmest_mains), check).of(FAHRENHEIT, |mains| mains >= 45.0);
}
