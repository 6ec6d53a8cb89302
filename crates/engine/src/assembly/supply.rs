//! What takes the heat, and so sets the loop's temperature.

use hottel_weather::{Quantity, Weather};

use super::calendar::Calendar;
use super::check::{Check, FLUID_TEMPERATURE, key};
use super::flow::no_flow;
use super::{pool, tank};
use crate::diagnostic::{Result, invalid};
use crate::plant::Supply;
use crate::scenario::keys::{self, Keys, WordOr};
use crate::site::Site;

/// A pool, a tank, or the loop's own temperature. `capacity_rate` is the loop's ṁ·cp.
pub(super) fn of_run(
    keys: &Keys,
    capacity_rate: Option<f64>,
    site: &Site,
    check: &mut Check,
) -> Result<Supply> {
    if let Some(pool) = &keys.pool {
        refuse_a_second_sink(keys)?;
        refuse_a_given_temperature(&keys.r#loop, "pool")?;
        let calendar = Calendar::new(&keys.calendar, &site.whole, check)?;
        let pool = pool::build(pool, &calendar, site, check)?;
        return Ok(Supply::Pool(Box::new(pool)));
    }

    if let Some(tank) = &keys.tank {
        refuse_a_given_temperature(&keys.r#loop, "tank")?;
        let capacity_rate = capacity_rate.ok_or_else(no_flow)?;
        let storage = tank::build(keys, tank, capacity_rate, site, check)?;
        return Ok(Supply::Tank(Box::new(storage)));
    }

    if let Some(table) = table_of_a_load(keys) {
        return Err(invalid(table, "a load needs a tank", "add `[tank]` with `volume_m3`"));
    }
    supply(&keys.r#loop, Some(&site.weather), check)
}

fn table_of_a_load(keys: &Keys) -> Option<&'static str> {
    let hot_water = keys.load.as_ref().map(|_| "load");
    let heating = keys.heating.as_ref().map(|_| "heating");
    hot_water.or(heating)
}

fn refuse_a_second_sink(keys: &Keys) -> Result<()> {
    let tank = keys.tank.as_ref().map(|_| "tank");
    let Some(table) = tank.or(table_of_a_load(keys)) else { return Ok(()) };
    Err(invalid(
        table,
        format!("one array cannot serve both a pool and `[{table}]`"),
        "give each a scenario of its own",
    ))
}

fn refuse_a_given_temperature(keys: &keys::Loop, sink: &str) -> Result<()> {
    let mean = keys.mean_c.map(|_| "loop.mean_c");
    let inlet = keys.inlet_c.map(|_| "loop.inlet_c");
    let Some(key) = mean.or(inlet) else { return Ok(()) };
    Err(invalid(
        key,
        format!("with a {sink}, the {sink} sets the loop's temperature"),
        format!("remove `{key}`"),
    ))
}

/// The loop's own inlet or mean temperature.
pub(crate) fn supply(
    keys: &keys::Loop,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<Supply> {
    check
        .enter("loop")
        .one_of(&[("inlet_c", keys.inlet_c.is_some()), ("mean_c", keys.mean_c.is_some())])?;
    check.uses("inlet_c");

    if let Some(mean) = check.optional(key!(keys.mean_c), FLUID_TEMPERATURE)? {
        return Ok(Supply::Mean(mean));
    }
    let has_column = weather.is_some_and(|weather| weather.column(Quantity::Inlet).is_some());
    match keys.inlet_c {
        Some(WordOr::Value(inlet)) => {
            check.required(("inlet_c", Some(inlet)), FLUID_TEMPERATURE).map(Supply::Inlet)
        }
        Some(WordOr::Word(keys::Inlet::Ambient)) => Ok(Supply::Ambient),
        Some(WordOr::Word(keys::Inlet::Weather)) | None if has_column => Ok(Supply::Measured),
        Some(WordOr::Word(keys::Inlet::Weather)) => Err(check.error(
            "inlet_c",
            "there is no weather column for the inlet",
            "name it with `weather.columns.inlet`, or give a temperature",
        )),
        None => Err(check.error(
            "inlet_c",
            "the loop has no temperature",
            "give `inlet_c` or `mean_c` under `[loop]`",
        )),
    }
}
