//! `[heating]`, and a circulation line: loads that are given in heat.

use chrono::Datelike;
use hottel_physics::polyline::Polyline;
use hottel_physics::tank::Inlet;
use hottel_weather::{Measure, Quantity};

use super::calendar::{Calendar, DayKind, is_among, window};
use super::check::{AIR_TEMPERATURE, Bounds, Check, key};
use crate::diagnostic::Result;
use crate::plant::storage::{Demand, Load, Purpose};
use crate::scenario::keys::{Circulation, ColumnName, Heating};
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
    let hours = window(keys.hours.as_deref(), check.enter("heating"))?;
    for &month in &keys.months_off {
        check.required(check.whole(("months_off", Some(month)))?, 1.0..=12.0)?;
    }
    if check.read(("days", keys.days.as_ref())).is_some() {
        calendar.note_weekdays(check);
    }
    let schedule = calendar.spread(|day| {
        let is_workday =
            |days: &Vec<_>| is_among(days, day) && calendar.kind(day) != DayKind::Holiday;
        let is_on = keys.days.as_ref().is_none_or(is_workday)
            && !keys.months_off.contains(&f64::from(day.month()));
        if is_on { hours } else { [0.0; 24] }
    });
    let hours_on: Vec<f64> = schedule.collect();
    let power = power(keys, air, &hours_on, site, calendar, check)?;
    let curves = Curves::read(keys, check)?;

    let demand = |((hours, power), &air): ((f64, f64), &f64)| {
        let [returning] = curves.returning.at([air]);
        let [supply] = curves.supply.at([air]);
        Demand::of_heat(power * hours * HOUR, returning, supply)
    };
    Ok(Load {
        purpose: Purpose::Heating,
        inlet,
        demands: hours_on.into_iter().zip(power).zip(air).map(demand).collect(),
    })
}

/// In each step, if the schedule is on, in W.
fn power(
    keys: &Heating,
    air: &[f64],
    hours_on: &[f64],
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
    let file = LoadFile {
        path: path.into(),
        column: check.read(("column", keys.column.as_ref())).map(ColumnName::as_text),
        expected: Measure::Heat,
        settings: keys.options.clone(),
        clock: calendar.clock,
    };
    let power = power_in_file(&file, hours_on, site, check)?;
    check.each("file", power.iter().copied(), POWER)?;
    Ok(power)
}

/// In each step, if the schedule is on, in W. A total of a day or more is all drawn while it is.
fn power_in_file(
    file: &LoadFile,
    hours_on: &[f64],
    site: &Site,
    check: &mut Check,
) -> Result<Vec<f64>> {
    let read = file.read(site, "heating.options", check)?;
    if read.measure != Measure::Heat {
        return Err(check.error(
            "column",
            format!("the column of {} is not in a unit of heat", file.path.display()),
            "if it counts a fuel, give the heat from one of its units, as in `heating.options.columns.draw = { unit = \"kWh\", scale = 9.2 }` for m³ of gas; or else name a column of heat",
        ));
    }
    if !read.has_totals() {
        return Ok(read.rates.clone());
    }

    let step_hours = site.whole.step_seconds() as f64 / HOUR;
    let means = file.spread(&read, hours_on, "evenly over `heating.hours`", site, check);
    let while_on =
        |(mean, &hours): (f64, &f64)| if hours > 0.0 { mean * step_hours / hours } else { 0.0 };
    Ok(means.into_iter().zip(hours_on).map(while_on).collect())
}

/// The water's temperatures against the outdoor air's.
struct Curves {
    supply: Polyline,
    returning: Polyline,
}

impl Curves {
    fn read(keys: &Heating, check: &mut Check) -> Result<Self> {
        check.one_of(&[
            ("supply_c", keys.supply_c.or(keys.return_c).is_some()),
            ("curve", keys.curve.is_some()),
        ])?;
        let Some(curve) = &keys.curve else {
            let supply = check.required(key!(keys.supply_c), WATER)?;
            let returning = check.required(key!(keys.return_c), WATER)?;
            return Self::through(vec![(0.0, supply)], vec![(0.0, returning)], check);
        };

        check.enter("heating.curve");
        let outdoor = || ("outdoor_c", &curve.outdoor_c[..], AIR_TEMPERATURE);
        let supply = check.points(outdoor(), ("supply_c", &curve.supply_c, WATER))?;
        let returning = check.points(outdoor(), ("return_c", &curve.return_c, WATER))?;
        Self::through(supply, returning, check)
    }

    /// Each point is an outdoor temperature and the water's.
    fn through(supply: Vec<(f64, f64)>, returning: Vec<(f64, f64)>, check: &Check) -> Result<Self> {
        for (&(_, hot), &(_, cold)) in supply.iter().zip(&returning) {
            if hot < cold + LEAST_DROP {
                return Err(check.error(
                    "return_c",
                    format!("a return of {cold} °C is not below the supply of {hot} °C"),
                    format!(
                        "the supply goes to the load, and must be at least {LEAST_DROP} K warmer"
                    ),
                ));
            }
        }
        let line = |points| Polyline::new(points).ok_or_else(|| check.missing("supply_c"));
        Ok(Self { supply: line(supply)?, returning: line(returning)? })
    }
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
