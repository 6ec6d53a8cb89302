//! `[heating]`, and a circulation line: loads that are given in heat.

use chrono::Datelike;
use hottel_physics::polyline::Polyline;
use hottel_physics::tank::Inlet;
use hottel_weather::{Measure, Quantity};

use super::calendar::{Calendar, DayKind, is_among, window};
use super::check::{AIR_TEMPERATURE, Bounds, Check, key};
use crate::diagnostic::Result;
use crate::plant::storage::{Demand, Load, Purpose};
use crate::scenario::keys::{Circulation, Heating};
use crate::site::{LoadFile, Site};

const HOUR: f64 = 3600.0;
const WATER: Bounds = 0.0..=180.0;
/// In W.
const POWER: Bounds = 0.0..=1e10;
/// A circuit with a smaller drop would need a flow without bound, in K.
const LEAST_DROP: f64 = 0.5;

/// The return enters the tank at this `inlet`.
pub(super) fn build(
    keys: &Heating,
    inlet: Inlet,
    site: &Site,
    calendar: &Calendar<'_>,
    check: &mut Check,
) -> Result<Load> {
    let air = site.whole.column(Quantity::Ambient).unwrap_or_default();
    let power = power(keys, air, site, calendar, check.enter("heating"))?;
    let (returning, supply) = temperatures(keys, check)?;

    let hours = window(keys.hours.as_deref(), check.enter("heating"))?;
    for &month in &keys.months_off {
        check.required(check.whole(("months_off", Some(month)))?, 1.0..=12.0)?;
    }
    if check.read(("days", keys.days.as_ref())).is_some() {
        calendar.note_weekdays(check);
    }
    let hours_on = calendar.spread(|day| {
        let is_workday =
            |days: &Vec<_>| is_among(days, day) && calendar.kind(day) != DayKind::Holiday;
        let is_on = keys.days.as_ref().is_none_or(is_workday)
            && !keys.months_off.contains(&f64::from(day.month()));
        if is_on { hours } else { [0.0; 24] }
    });
    let demand = |((hours, power), &air): ((f64, f64), &f64)| {
        Demand::of_heat(power * hours * HOUR, returning.at([air])[0], supply.at([air])[0])
    };
    Ok(Load {
        purpose: Purpose::Heating,
        inlet,
        demands: hours_on.zip(power).zip(air).map(demand).collect(),
    })
}

/// In each step, if the schedule is on, in W.
fn power(
    keys: &Heating,
    air: &[f64],
    site: &Site,
    calendar: &Calendar<'_>,
    check: &mut Check,
) -> Result<Vec<f64>> {
    check.one_of(&[
        ("power_kw", keys.power_kw.is_some()),
        ("file", keys.file.is_some() || keys.column.is_some()),
        ("building_w_k", keys.building_w_k.or(keys.balance_c).is_some()),
    ])?;
    if let Some(kilowatts) = check.optional(key!(keys.power_kw), 0.0..=1e7)? {
        return Ok(vec![1000.0 * kilowatts; air.len()]);
    }
    if let Some(loss) = check.optional(key!(keys.building_w_k), 0.0..=1e8)? {
        let balance = check.assume(key!(keys.balance_c), 15.0, -20.0..=35.0)?;
        return Ok(air.iter().map(|air| loss * (balance - air).max(0.0)).collect());
    }
    let Some(path) = &keys.file else {
        return Err(check.error(
            "power_kw",
            "the heating has no power",
            "give `power_kw`, `building_w_k` or `file` under `[heating]`",
        ));
    };
    let column = check.read(("column", keys.column.clone())).unwrap_or_else(|| "power_kw".into());
    let file = LoadFile {
        path: path.into(),
        column,
        settings: keys.options.clone(),
        clock: calendar.clock,
    };
    let read = file.read(site, "heating.options", check)?;
    if read.measure != Measure::Heat {
        let message = format!("column `{}` of {path} is not in a unit of heat", file.column);
        return Err(check.error("column", message, "end its name in one, such as `_kw` or `_kwh`, or set `heating.options.columns.draw.unit`"));
    }
    check.each("file", read.rates.iter().copied(), POWER)?;
    Ok(read.rates.clone())
}

/// The return and the supply against the outdoor temperature.
fn temperatures(keys: &Heating, check: &mut Check) -> Result<(Polyline, Polyline)> {
    check.one_of(&[
        ("supply_c", keys.supply_c.or(keys.return_c).is_some()),
        ("curve", keys.curve.is_some()),
    ])?;
    let (supply, returning) = match &keys.curve {
        Some(curve) => {
            let outdoor = || ("outdoor_c", &curve.outdoor_c[..], AIR_TEMPERATURE);
            (
                check
                    .enter("heating.curve")
                    .points(outdoor(), ("supply_c", &curve.supply_c, WATER))?,
                check.points(outdoor(), ("return_c", &curve.return_c, WATER))?,
            )
        }
        None => (
            vec![(0.0, check.required(key!(keys.supply_c), WATER)?)],
            vec![(0.0, check.required(key!(keys.return_c), WATER)?)],
        ),
    };
    if let Some(((_, hot), (_, cold))) =
        supply.iter().zip(&returning).find(|(hot, cold)| hot.1 < cold.1 + LEAST_DROP)
    {
        let message = format!("a return of {cold} °C is not below the supply of {hot} °C");
        return Err(check.error(
            "return_c",
            message,
            format!("the supply goes to the load, and must be at least {LEAST_DROP} K warmer"),
        ));
    }
    Polyline::new(returning).zip(Polyline::new(supply)).ok_or_else(|| check.missing("supply_c"))
}

pub(super) fn circulation(
    keys: &Circulation,
    set_point: f64,
    calendar: &Calendar<'_>,
    check: &mut Check,
) -> Result<Load> {
    let loss = check.enter("load.circulation").required(key!(keys.loss_w), POWER)?;
    let returning = set_point - check.assume(key!(keys.drop_k), 5.0, LEAST_DROP..=set_point)?;
    let hours = window(keys.hours.as_deref(), check)?;
    let demands = calendar
        .spread(|_| hours)
        .map(|hours| Demand::of_heat(loss * hours * HOUR, returning, set_point));
    Ok(Load { purpose: Purpose::Circulation, inlet: Inlet::OwnLevel, demands: demands.collect() })
}
