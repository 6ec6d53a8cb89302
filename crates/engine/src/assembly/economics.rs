//! `[economics]`.

use super::check::{Bounds, Check, Key, key};
use crate::diagnostic::{Result, invalid};
use crate::plant::{Economics, Emissions, HeatPrice, Plant, PresentWorth};
use crate::scenario::keys::{self, Keys};

const PRICE: Bounds = 0.0..=1e15;
const HEATER_EFFICIENCY: Bounds = 0.05..=10.0;
/// In kg/kWh. Power from lignite, the worst, is near 1.2.
const CO2: Bounds = 0.0..=2.0;

pub(super) fn build(keys: &Keys, plant: &Plant, check: &mut Check) -> Result<Option<Economics>> {
    let Some(prices) = keys.economics.as_ref().filter(|_| !plant.has_measurement) else {
        return Ok(None);
    };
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
    let burns_fuel = keys.pool.as_ref().is_none_or(|pool| pool.heater_kw.is_some());
    if !burns_fuel {
        check.note("a pool with no heater burns no fuel, so the collectors save none");
    }
    check_currency(prices, check)?;

    let fuel_price = check.required(key!(prices.fuel_price_per_kwh), PRICE)?;
    let heater_efficiency = check.assume(key!(prices.heater_efficiency), 1.0, HEATER_EFFICIENCY)?;
    let electricity_price =
        check.assume(key!(prices.electricity_price_per_kwh), fuel_price, PRICE)?;
    let cost = check.or(key!(prices.cost), 0.0, PRICE)?
        + plant.circuit.area * check.or(key!(prices.cost_per_m2), 0.0, PRICE)?
        + volume * check.or(key!(prices.cost_per_m3), 0.0, PRICE)?;
    let subsidy = subsidy(prices, cost, check)?;
    let economics = Economics {
        heat_price: fuel_price / heater_efficiency,
        heater_efficiency,
        electricity_price,
        cost,
        subsidy,
        upkeep: check.optional(key!(prices.upkeep_per_year), PRICE)?.unwrap_or(0.0),
        lifetime: lifetime(prices, check)?,
        emissions: emissions(prices, check)?,
    };

    let has_pump = plant.pump_power(plant.flow).is_some();
    let prices_the_pump = has_pump && prices.electricity_price_per_kwh.is_none();
    check.counts_if("economics.fuel_price_per_kwh", burns_fuel || prices_the_pump);
    check.counts_if("economics.heater_efficiency", burns_fuel);
    check.counts_if("economics.electricity_price_per_kwh", has_pump);
    check.counts_if("economics.electricity_co2_kg_kwh", has_pump);
    check.counts_if("economics.cost_per_m3", volume > 0.0);
    Ok(Some(economics))
}

/// All that a measured plant takes from the table.
pub(super) fn heat_price(
    keys: &Keys,
    plant: &Plant,
    check: &mut Check,
) -> Result<Option<HeatPrice>> {
    let Some(prices) = keys.economics.as_ref().filter(|_| plant.has_measurement) else {
        return Ok(None);
    };
    check_currency(prices, check)?;

    let fuel_price = check.required(key!(prices.fuel_price_per_kwh), PRICE)?;
    let heater_efficiency = check.assume(key!(prices.heater_efficiency), 1.0, HEATER_EFFICIENCY)?;
    Ok(Some(HeatPrice {
        per_kwh: fuel_price / heater_efficiency,
        currency: prices.currency.as_deref().unwrap_or_default().trim().to_owned(),
    }))
}

fn check_currency(prices: &keys::Economics, check: &Check) -> Result<()> {
    check.uses("currency");
    if prices.currency.as_ref().is_some_and(|currency| currency.chars().count() > 12) {
        return Err(check.error(
            "currency",
            "the currency's name is too long to stand beside a figure",
            "write a code or a sign, such as \"EUR\" or \"$\"",
        ));
    }
    Ok(())
}

/// At most the `cost`.
fn subsidy(prices: &keys::Economics, cost: f64, check: &mut Check) -> Result<f64> {
    let subsidy = check.optional(key!(prices.subsidy), PRICE)?.unwrap_or(0.0);
    if subsidy > cost {
        check.warn(
            "subsidy",
            "the subsidy is more than the system costs, so only the cost is taken off",
            "give `cost`, `cost_per_m2` and `cost_per_m3` before any subsidy",
        );
    }
    if subsidy > 0.0 && subsidy <= 100.0 && subsidy < 0.01 * cost {
        let share = if subsidy <= 1.0 { subsidy } else { subsidy / 100.0 };
        check.warn(
            "subsidy",
            format!("`subsidy = {subsidy}` looks like a share of the cost, but is taken as a sum of money"),
            format!("if it is a share, write {:.0}", share * cost),
        );
    }
    Ok(subsidy.min(cost))
}

/// The present-worth factors of Duffie and Beckman, chapter 11.
fn lifetime(keys: &keys::Economics, check: &mut Check) -> Result<Option<PresentWorth>> {
    if keys.lifetime_years.or(keys.discount_rate_pct).or(keys.fuel_escalation_pct).is_none() {
        return Ok(None);
    }
    let years = check.assume(check.whole(key!(keys.lifetime_years))?, 20.0, 1.0..=100.0)?;
    let discount = rate(key!(keys.discount_rate_pct), 3.0, check)?;
    let escalation = rate(key!(keys.fuel_escalation_pct), 0.0, check)?;
    let worth = |growth: f64| {
        (1..=years as i32)
            .map(|year| (1.0 + growth).powi(year - 1) / (1.0 + discount).powi(year))
            .sum()
    };
    Ok(Some(PresentWorth { steady: worth(0.0), escalating: worth(escalation) }))
}

/// A yearly rate as a fraction, from a key in per cent.
fn rate(key: Key, default: f64, check: &mut Check) -> Result<f64> {
    let percent = check.assume(key, default, -20.0..=100.0)?;
    if percent != 0.0 && percent.abs() < 0.2 {
        check.warn(
            key.0,
            format!("a rate of {percent} % a year looks like a fraction"),
            "the key is in per cent: write 5 for 5 %",
        );
    }
    Ok(percent / 100.0)
}

fn emissions(keys: &keys::Economics, check: &mut Check) -> Result<Option<Emissions>> {
    if keys.fuel_co2_kg_kwh.or(keys.electricity_co2_kg_kwh).is_none() {
        return Ok(None);
    }
    let fuel = check.required(key!(keys.fuel_co2_kg_kwh), CO2)?;
    let electricity = check.assume(key!(keys.electricity_co2_kg_kwh), fuel, CO2)?;
    Ok(Some(Emissions { fuel, electricity }))
}
