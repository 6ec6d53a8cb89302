//! `[tank]`, `[load]` and `[economics]`.

use chrono::Datelike;

use hottel_physics::mains::CLIMATE_RANGE;
use hottel_physics::tank::{Vessel, WATER_SPECIFIC_HEAT};
use hottel_weather::{Measure, Quantity, Weather};

use super::check::{AIR_TEMPERATURE, Bounds, Check, key};
use crate::diagnostic::{Result, invalid};
use crate::plant::Economics;
use crate::plant::hot_water::{Draws, HotWater};
use crate::scenario::keys::{self, Keys, Shape};
use crate::site::{LoadFile, Site, whole_years_of};

/// A household's day, with a morning and an evening peak.
const USUAL_PROFILE: [f64; 24] = [
    1., 1., 1., 1., 1., 1., 10., 27., 20., 10., 5., 5., 10., 10., 5., 5., 5., 10., 20., 21., 15.,
    10., 5., 1.,
];
const DRAW: Bounds = 0.0..=1e8;
const PRICE: Bounds = 0.0..=1e15;

pub(super) fn build(keys: &Keys, site: &Site, check: &mut Check) -> Result<Option<HotWater>> {
    let (tank, load) = match (&keys.tank, &keys.load) {
        (None, None) => return Ok(None),
        (Some(tank), Some(load)) => (tank, load),
        (None, _) => {
            return Err(invalid("load", "a load needs a tank", "add `[tank]` with `volume_m3`"));
        }
        (_, None) => {
            return Err(invalid(
                "tank",
                "a tank needs a load",
                "add `[load]` with `litres_per_day`, which may be 0",
            ));
        }
    };
    if keys.r#loop.inlet_c.is_some() || keys.r#loop.mean_c.is_some() {
        let key = if keys.r#loop.mean_c.is_some() { "loop.mean_c" } else { "loop.inlet_c" };
        return Err(invalid(
            key,
            "with a tank, the tank sets the loop's temperature",
            format!("remove `{key}`"),
        ));
    }
    let set_point = check.enter("load").assume(key!(load.set_point_c), 55.0, 10.0..=150.0)?;
    let mains = match check.optional(key!(load.mains_c), 0.0..=set_point)? {
        Some(constant) => vec![constant; 366],
        None => mains_from_climate(site, check)?,
    };
    let draws = draws(load, site, |day| set_point - mains[day], check)?;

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
        check.note("the weather is less than a year, and the tank starts it at the mains temperature, which weighs on a short run; `tank.initial_c` sets another");
    }
    Ok(Some(HotWater {
        capacity: volume * 1000.0 * WATER_SPECIFIC_HEAT
            + (outside.volume() - inside.volume()) * wall_density * wall_cp,
        conductance: outside.surface() * check.assume(key!(tank.loss_w_m2k), 1.0, 0.0..=1000.0)?,
        layers: check.or(check.whole(key!(tank.layers))?, 6.0, 1.0..=100.0)? as usize,
        room: check.assume(key!(tank.room_c), 20.0, AIR_TEMPERATURE)?,
        limit,
        initial: check.optional(key!(tank.initial_c), 0.0..=limit)?,
        effectiveness: check
            .optional(key!(tank.exchanger_effectiveness), 0.01..=1.0)?
            .unwrap_or(1.0),
        set_point,
        mains,
        draws,
    }))
}

fn mains_from_climate(site: &Site, check: &mut Check) -> Result<Vec<f64>> {
    let unknown = || {
        check.error(
            "mains_c",
            "without a site and dates, the mains temperature cannot be worked out",
            "add `mains_c = …` under `[load]`",
        )
    };
    let climate = site.climate().ok_or_else(unknown)?;
    if climate.months < 12 {
        let message = format!(
            "the mains temperature is worked out from {} of the 12 months, and may be far off",
            climate.months
        );
        check.warn("mains_c", message, "give `mains_c` under `[load]`");
    } else if !CLIMATE_RANGE.contains(&climate.mean) {
        let message = format!(
            "the air averages {:.0} °C, outside the climates of the correlation for the mains temperature, {} to {} °C",
            climate.mean,
            CLIMATE_RANGE.start(),
            CLIMATE_RANGE.end()
        );
        check.warn("mains_c", message, "give `mains_c` under `[load]`");
    }
    Ok(climate.mains.clone())
}

/// `lift` is from the mains to the set point on a day of the year.
fn draws(
    load: &keys::Load,
    site: &Site,
    lift: impl Fn(usize) -> f64,
    check: &mut Check,
) -> Result<Draws> {
    check.one_of(&[
        ("draw_file", load.draw_file.is_some()),
        ("litres_per_day", load.litres_per_day.is_some() || load.profile_kg.is_some()),
    ])?;
    if let Some(file) = &load.draw_file {
        let file = LoadFile {
            path: file.into(),
            column: load.draw_column.clone().unwrap_or_else(|| "draw_kg".into()),
            settings: load.draw_options.clone(),
        };
        let (read, weather) = (file.read(site, "load.draw_options", check)?, &site.whole);
        let is_heat = read.measure == Measure::Heat;
        if is_heat {
            check.note("the draw file gives heat, which is drawn as water from the mains temperature to the set point");
        }
        let in_kg = |(&start, rate): (&i64, &f64)| {
            let per_kg = if is_heat {
                WATER_SPECIFIC_HEAT * lift(weather.local(start).ordinal0() as usize).max(0.0)
            } else {
                1.0
            };
            check.required(("draw_file", Some(rate * weather.step_seconds() as f64 / per_kg)), DRAW)
        };
        return weather
            .starts()
            .iter()
            .zip(&read.rates)
            .map(in_kg)
            .collect::<Result<_>>()
            .map(Draws::Stepwise);
    }
    let profile = load.profile_kg.as_deref().unwrap_or(&USUAL_PROFILE);
    if profile.len() != 24 {
        return Err(check.error(
            "profile_kg",
            format!("`profile_kg` has {} values", profile.len()),
            "give one for each of the 24 hours",
        ));
    }
    profile
        .iter()
        .try_for_each(|&draw| check.required(("profile_kg", Some(draw)), DRAW).map(drop))?;
    let total: f64 = profile.iter().sum();
    match (check.optional(key!(load.litres_per_day), DRAW)?, site.whole.column(Quantity::Draw)) {
        (Some(_), _) if total == 0.0 => Err(check.error(
            "profile_kg",
            "`profile_kg` is 0 throughout, and cannot spread `litres_per_day`",
            "give it a draw in some hour",
        )),
        (Some(litres), _) => {
            Ok(Draws::Hourly(profile.iter().map(|share| share * litres / total).collect()))
        }
        (None, _) if load.profile_kg.is_some() => Ok(Draws::Hourly(profile.to_vec())),
        (None, Some(rates)) => Ok(Draws::Stepwise(
            rates.iter().map(|rate| rate * site.weather.step_seconds() as f64).collect(),
        )),
        (None, None) => Err(check.error(
            "litres_per_day",
            "the load has no draw",
            "give `litres_per_day`, `profile_kg` or `draw_file` under `[load]`",
        )),
    }
}

pub(super) fn economics(
    keys: &Keys,
    area: f64,
    weather: &Weather,
    check: &mut Check,
) -> Result<Option<Economics>> {
    let Some(prices) = &keys.economics else { return Ok(None) };
    let volume = keys.tank.as_ref().and_then(|tank| tank.volume_m3).ok_or_else(|| {
        invalid("economics", "savings need a tank and a load", "add `[tank]` and `[load]`")
    })?;
    if weather.whole_years().is_none() {
        check.note("yearly savings and payback need whole years of weather, and are left empty");
    }
    let fuel_price = check.required(key!(prices.fuel_price_per_kwh), PRICE)?;
    Ok(Some(Economics {
        heat_price: fuel_price / check.assume(key!(prices.heater_efficiency), 1.0, 0.05..=10.0)?,
        electricity_price: check.assume(
            key!(prices.electricity_price_per_kwh),
            fuel_price,
            PRICE,
        )?,
        cost: check.or(key!(prices.cost), 0.0, PRICE)?
            + area * check.or(key!(prices.cost_per_m2), 0.0, PRICE)?
            + volume * check.or(key!(prices.cost_per_m3), 0.0, PRICE)?,
    }))
}
