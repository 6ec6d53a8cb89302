//! `[tank]`, with the loads that it serves.

use hottel_physics::tank::{Inlet, Vessel, WATER_SPECIFIC_HEAT};

use super::calendar::Calendar;
use super::check::{AIR_TEMPERATURE, Check, key};
use super::{heating, hot_water};
use crate::diagnostic::{Result, invalid};
use crate::plant::storage::{Load, Storage};
use crate::scenario::keys::{self, Keys, Shape};
use crate::site::{Site, whole_years_of};

pub(super) fn build(
    keys: &Keys,
    tank: &keys::Tank,
    site: &Site,
    check: &mut Check,
) -> Result<Storage> {
    let loads = loads(keys, site, check)?;
    let volume = check.enter("tank").required(key!(tank.volume_m3), 0.001..=1e6)?;
    let inside = match tank.shape {
        Some(Shape::Sphere) => Vessel::sphere(volume),
        _ => {
            Vessel::cylinder(volume, check.assume(key!(tank.height_to_diameter), 2.0, 0.05..=50.0)?)
        }
    };
    let outside =
        inside.grown_by(check.optional(key!(tank.wall_thickness_m), 0.0..=1.0)?.unwrap_or(0.0));
    let wall_density =
        check.optional(key!(tank.wall_density_kg_m3), 1.0..=25_000.0)?.unwrap_or(7850.0);
    let wall_cp = check.optional(key!(tank.wall_cp_j_kgk), 50.0..=5000.0)?.unwrap_or(470.0);
    let limit = check.assume(key!(tank.max_c), 95.0, 10.0..=180.0)?;
    if tank.initial_c.is_none() && whole_years_of(&site.whole).is_none() {
        let cold = if keys.load.is_some() { "mains" } else { "return" };
        check.note(&format!("the weather is less than a year, and the tank starts it at the {cold} temperature, which weighs on a short run; `tank.initial_c` sets another"));
    }
    let conductance = outside.surface() * check.assume(key!(tank.loss_w_m2k), 1.0, 0.0..=1000.0)?;
    let layers = check.or(check.whole(key!(tank.layers))?, 6.0, 1.0..=100.0)? as usize;
    Ok(Storage {
        capacity: volume * 1000.0 * WATER_SPECIFIC_HEAT
            + (outside.volume() - inside.volume()) * wall_density * wall_cp,
        conductance,
        layers,
        room: check.assume(key!(tank.room_c), 20.0, AIR_TEMPERATURE)?,
        limit,
        initial: check.optional(key!(tank.initial_c), 0.0..=limit)?,
        effectiveness: check
            .optional(key!(tank.exchanger_effectiveness), 0.01..=1.0)?
            .unwrap_or(1.0),
        loads,
    })
}

fn loads(keys: &Keys, site: &Site, check: &mut Check) -> Result<Vec<Load>> {
    let (calendar, mut loads) = (Calendar::new(&keys.calendar, &site.whole, check)?, Vec::new());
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
