//! `[tank]`, with the loads that it serves.

use hottel_physics::tank::{Inlet, Vessel, WATER_SPECIFIC_HEAT};

use super::calendar::Calendar;
use super::check::{ABOVE_ZERO, AIR_TEMPERATURE, Check, SHARE, key};
use super::{heating, hot_water};
use crate::diagnostic::{Result, invalid};
use crate::plant::storage::{Charging, Heater, Load, Storage};
use crate::scenario::keys::{self, Keys, Shape, SolarInlet, WordOr};
use crate::site::{Site, whole_years_of};

/// In kg/m³ and J/kg·K.
const STEEL_DENSITY: f64 = 7850.0;
const STEEL_SPECIFIC_HEAT: f64 = 470.0;
/// At the boundary of two layers, an inlet is in the lower and a heater in the upper.
const ROUNDING: f64 = 1e-6;

/// `capacity_rate` is the loop's ṁ·cp at full flow, in W/K.
pub(super) fn build(
    keys: &Keys,
    tank: &keys::Tank,
    capacity_rate: f64,
    site: &Site,
    check: &mut Check,
) -> Result<Storage> {
    let loads = loads(keys, site, check)?;
    let body = Body::read(tank, check.enter("tank"))?;

    let limit = check.assume(key!(tank.max_c), 95.0, 10.0..=180.0)?;
    if tank.initial_c.is_none() && whole_years_of(&site.whole).is_none() {
        let cold = if keys.load.is_some() { "mains" } else { "return" };
        check.note(&format!("the weather is less than a year, and the tank starts it at the {cold} temperature, which weighs on a short run; `tank.initial_c` sets another"));
    }

    let conductance = body.surface * check.assume(key!(tank.loss_w_m2k), 1.0, 0.0..=1000.0)?;
    let layers = check.or(check.whole(key!(tank.layers))?, 6.0, 1.0..=100.0)? as usize;
    let room = match check.read(key!(tank.room_c)) {
        Some(WordOr::Word(_)) => None,
        room => {
            Some(check.assume(("room_c", room.and_then(WordOr::value)), 20.0, AIR_TEMPERATURE)?)
        }
    };
    let initial = check.optional(key!(tank.initial_c), 0.0..=limit)?;

    let (charging, effectiveness) = charging(tank, layers, capacity_rate, check)?;
    let heater =
        tank.heater.as_ref().map(|keys| heater(keys, layers, limit, &loads, check)).transpose()?;
    Ok(Storage {
        capacity: body.capacity,
        conductance,
        layers,
        room,
        charging,
        heater,
        limit,
        initial,
        effectiveness,
        loads,
    })
}

/// The water and the wall around it.
struct Body {
    /// In J/K.
    capacity: f64,
    /// The outer one, in m².
    surface: f64,
}

impl Body {
    fn read(tank: &keys::Tank, check: &mut Check) -> Result<Self> {
        let volume = check.required(key!(tank.volume_m3), 0.001..=1e6)?;
        let inside = if let Some(Shape::Sphere) = check.read(key!(tank.shape)) {
            Vessel::sphere(volume)
        } else {
            Vessel::cylinder(volume, check.assume(key!(tank.height_to_diameter), 2.0, 0.05..=50.0)?)
        };

        let thickness = check.optional(key!(tank.wall_thickness_m), 0.0..=1.0)?.unwrap_or(0.0);
        let outside = inside.grown_by(thickness);
        let wall_volume = outside.volume() - inside.volume();
        let density =
            check.optional(key!(tank.wall_density_kg_m3), 1.0..=25_000.0)?.unwrap_or(STEEL_DENSITY);
        let specific_heat =
            check.optional(key!(tank.wall_cp_j_kgk), 50.0..=5000.0)?.unwrap_or(STEEL_SPECIFIC_HEAT);
        check.counts_if("tank.wall_density_kg_m3", wall_volume > 0.0);
        check.counts_if("tank.wall_cp_j_kgk", wall_volume > 0.0);

        let of_water = volume * 1000.0 * WATER_SPECIFIC_HEAT;
        let of_wall = wall_volume * density * specific_heat;
        Ok(Self { capacity: of_water + of_wall, surface: outside.surface() })
    }
}

/// How the heat gets in, and the effectiveness of the exchanger that it passes.
fn charging(
    tank: &keys::Tank,
    layers: usize,
    capacity_rate: f64,
    check: &mut Check,
) -> Result<(Charging, f64)> {
    check.one_of(&[
        ("exchanger_effectiveness", tank.exchanger_effectiveness.is_some()),
        ("coil_w_k", tank.coil_w_k.is_some()),
    ])?;
    let coil = check.optional(key!(tank.coil_w_k), 1.0..=1e9)?;
    let given = check.optional(key!(tank.exchanger_effectiveness), 0.01..=1.0)?;
    // The water around a coil has one temperature.
    let effectiveness = given.or(coil.map(|conductance| -(-conductance / capacity_rate).exp_m1()));
    let charging = match (check.read(key!(tank.solar_inlet)), coil) {
        (Some(WordOr::Word(SolarInlet::Coil)), _) if effectiveness.is_none() => {
            return Err(check.missing("coil_w_k"));
        }
        (Some(WordOr::Word(SolarInlet::Coil)), _) | (None, Some(_)) => Charging::Coil,
        (Some(_), Some(_)) => {
            return Err(check.error(
                "coil_w_k",
                "a coil heats the tank's bottom, and returns no water to it",
                "remove `solar_inlet`, or give `exchanger_effectiveness` in the coil's place",
            ));
        }
        (Some(WordOr::Word(SolarInlet::OwnLevel)), _) => Charging::Pumped(Inlet::OwnLevel),
        (Some(WordOr::Word(SolarInlet::Top)), _) => Charging::Pumped(Inlet::Layer(layers - 1)),
        (Some(WordOr::Value(share)), _) => {
            let height = layers as f64 * check.required(("solar_inlet", Some(share)), SHARE)?;
            Charging::Pumped(Inlet::Layer((height - ROUNDING) as usize))
        }
        (None, None) => {
            if layers > 1 {
                check.record("solar_inlet", "own-level");
                check.note("the collectors' water returns to its own level in the tank, as through a perfect stratifier; `tank.solar_inlet` sets a plain inlet or a coil, which give less");
            }
            Charging::Pumped(Inlet::OwnLevel)
        }
    };
    Ok((charging, effectiveness.unwrap_or(1.0)))
}

fn heater(
    keys: &keys::Heater,
    layers: usize,
    limit: f64,
    loads: &[Load],
    check: &mut Check,
) -> Result<Heater> {
    let power =
        1000.0 * check.enter("tank.heater").required(key!(keys.power_kw), ABOVE_ZERO..=1e7)?;
    let height = layers as f64 * check.assume(key!(keys.height_share), 0.67, SHARE)?;
    check.counts_if("tank.heater.height_share", layers > 1);
    let hottest = loads
        .iter()
        .flat_map(|load| &load.demands)
        .fold(0.0, |hottest, demand| demand.hot.max(hottest));
    let set_point = check.assume(key!(keys.set_point_c), hottest.min(limit), 0.0..=limit)?;
    Ok(Heater { layer: ((height + ROUNDING) as usize).min(layers - 1), power, set_point })
}

fn loads(keys: &Keys, site: &Site, check: &mut Check) -> Result<Vec<Load>> {
    let calendar = Calendar::new(&keys.calendar, &site.whole, check)?;
    let mut loads = Vec::new();
    if let Some(load) = &keys.load {
        let set_point = check.enter("load").assume(key!(load.set_point_c), 55.0, 10.0..=150.0)?;
        loads.push(hot_water::build(load, set_point, site, &calendar, check)?);
        if let Some(line) = &load.circulation {
            loads.push(heating::circulation(line, set_point, &calendar, check)?);
        }
    }
    if let Some(heating) = &keys.heating {
        // At the bottom, a warm return would spoil the cold water that the collectors work on.
        let inlet = if keys.load.is_some() { Inlet::OwnLevel } else { Inlet::Layer(0) };
        loads.push(heating::build(heating, inlet, site, &calendar, check)?);
        if keys.load.is_some() {
            check.note(
                "the heating's return enters the tank at its own level, above the cold mains water",
            );
        }
    }
    if loads.is_empty() {
        return Err(invalid(
            "tank",
            "a tank needs a load",
            "add `[load]` with `litres_per_day`, which may be 0, or `[heating]`",
        ));
    }
    Ok(loads)
}
