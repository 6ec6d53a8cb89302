//! `[economics]`.

use hottel_weather::Weather;

use super::check::{Bounds, Check, key};
use crate::diagnostic::{Result, invalid};
use crate::plant::Economics;
use crate::scenario::keys::Keys;

const PRICE: Bounds = 0.0..=1e15;

pub(super) fn build(
    keys: &Keys,
    area: f64,
    weather: &Weather,
    check: &mut Check,
) -> Result<Option<Economics>> {
    let Some(prices) = &keys.economics else { return Ok(None) };
    let volume = keys
        .tank
        .as_ref()
        .and_then(|tank| tank.volume_m3)
        .or(keys.pool.as_ref().map(|_| 0.0))
        .ok_or_else(|| {
            invalid(
                "economics",
                "savings need a tank and a load, or a pool",
                "add `[tank]` and `[load]`",
            )
        })?;
    if keys.pool.as_ref().is_some_and(|pool| pool.heater_kw.is_none()) {
        check.note("a pool with no heater burns no fuel, so the collectors save none");
    }
    if weather.whole_years().is_none() {
        check.note("yearly savings and payback need whole years of weather, and are left empty");
    }
    let fuel_price = check.required(key!(prices.fuel_price_per_kwh), PRICE)?;
    let heater_efficiency = check.assume(key!(prices.heater_efficiency), 1.0, 0.05..=10.0)?;
    Ok(Some(Economics {
        heat_price: fuel_price / heater_efficiency,
        heater_efficiency,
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
