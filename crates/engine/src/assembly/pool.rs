//! `[pool]`.

use hottel_physics::convection::wind_at;
use hottel_physics::tank::WATER_SPECIFIC_HEAT;
use hottel_weather::Quantity;

use super::calendar::{Calendar, Hours, Span, window};
use super::check::{ABOVE_ZERO, Bounds, Check, SHARE, key};
use super::mains::Mains;
use crate::diagnostic::{Result, invalid};
use crate::plant::pool::{Cover, Pool, PoolStep};
use crate::scenario::keys;
use crate::site::outdoors::STATION_HEIGHT_M;
use crate::site::{Site, whole_years_of};

const WATER: Bounds = 0.0..=60.0;
/// Smith, Löf and Jones (1998) measured so much of ASHRAE's evaporation on still water.
const STILL_WATER: f64 = 0.74;

pub(super) fn build(
    keys: &keys::Pool,
    calendar: &Calendar<'_>,
    site: &Site,
    check: &mut Check,
) -> Result<Pool> {
    let weather = &site.whole;
    if weather.column(Quantity::Ghi).is_none_or(|light| light.iter().any(|value| value.is_nan())) {
        let message = format!(
            "{} lacks the horizontal light that the pool's surface needs",
            weather.origin().file
        );
        return Err(invalid("pool", message, "use weather with global horizontal irradiance"));
    }

    let (cover, covered_hours) = cover(keys.cover.as_ref(), check)?;
    let area = check.enter("pool").required(key!(keys.area_m2), 0.5..=1e6)?;
    let depth = check.assume(key!(keys.depth_m), 1.5, 0.1..=20.0)?;
    let set_point = check.assume(key!(keys.set_point_c), 26.0, 5.0..=45.0)?;
    if keys.initial_c.is_none() && whole_years_of(weather).is_none() {
        check.note("the weather is less than a year, and the pool starts it at the mains temperature, which weighs on a short run; `pool.initial_c` sets another");
    }

    let at_station =
        wind_at(STATION_HEIGHT_M, 1.0, weather.origin().wind_height_m.unwrap_or(STATION_HEIGHT_M));
    Ok(Pool {
        area,
        capacity: area * depth * 1000.0 * WATER_SPECIFIC_HEAT,
        set_point,
        limit: check.assume(key!(keys.max_c), set_point + 2.0, set_point..=*WATER.end())?,
        comfort: check.assume(key!(keys.comfort_c), set_point - 1.0, WATER)?,
        heater: check
            .optional(key!(keys.heater_kw), 0.0..=1e7)?
            .map(|kilowatts| 1000.0 * kilowatts),
        initial: check.optional(key!(keys.initial_c), WATER)?,
        effectiveness: check
            .optional(key!(keys.exchanger_effectiveness), 0.01..=1.0)?
            .unwrap_or(1.0),
        absorptance: check.assume(key!(keys.absorptance), 0.85, SHARE)?,
        wind_share: at_station * check.assume(key!(keys.wind_share), 0.3, SHARE)?,
        activity: check.assume(key!(keys.activity), STILL_WATER, 0.0..=3.0)?,
        humidity: humidity(keys, site, check)?,
        renewal: check.optional(key!(keys.renewal_litres_per_day), 0.0..=1e9)?.unwrap_or(0.0)
            / (86_400.0 * area),
        cover,
        schedule: schedule(keys, covered_hours, calendar, site, check)?,
    })
}

fn cover(keys: Option<&keys::Cover>, check: &mut Check) -> Result<(Cover, Hours)> {
    let Some(keys) = keys else {
        return Ok((Cover { evaporation: 1.0, loss: 1.0, light: 1.0 }, [0.0; 24]));
    };
    check.enter("pool.cover");
    let hours = window(Some(keys.hours.as_deref().ok_or_else(|| check.missing("hours"))?), check)?;
    let cover = Cover {
        evaporation: check.assume(key!(keys.evaporation_share), 0.1, SHARE)?,
        loss: check.assume(key!(keys.loss_share), 0.6, ABOVE_ZERO..=1.0)?,
        light: check.assume(key!(keys.light_share), 0.7, SHARE)?,
    };
    Ok((cover, hours))
}

/// Evaporation is half of a pool's loss, so a guess at the humidity is worth a warning.
fn humidity(keys: &keys::Pool, site: &Site, check: &mut Check) -> Result<f64> {
    const USUAL: f64 = 65.0;
    let given = check.optional(key!(keys.humidity_pct), 1.0..=100.0)?;
    let dew_points = site.whole.column(Quantity::DewPoint);
    let lacks_some = dew_points.is_none_or(|column| column.iter().any(|value| value.is_nan()));

    if given.is_some() && dew_points.is_some() {
        check.note("`pool.humidity_pct` is used only where the weather has no dew point");
    } else if given.is_none() && lacks_some {
        check.say(
            dew_points.is_none(),
            "humidity_pct",
            format_args!(
                "where the weather has no dew point, the air's humidity is taken to be {USUAL} %"
            ),
            "use weather that has one or a relative humidity, or set `pool.humidity_pct`",
        );
    }
    Ok(given.unwrap_or(USUAL) / 100.0)
}

fn schedule(
    keys: &keys::Pool,
    covered_hours: Hours,
    calendar: &Calendar<'_>,
    site: &Site,
    check: &mut Check,
) -> Result<Vec<PoolStep>> {
    let season = check
        .read(("season", keys.season.as_ref()))
        .map(|text| calendar.span("season", text, check))
        .transpose()?;
    let mains = Mains::new(keys.mains_c.as_ref(), *WATER.end(), "pool", site, check)?;
    let step_hours = site.whole.step_seconds() as f64 / 3600.0;

    let of_day = |day| (day, season.is_none_or(|season: Span| season.contains(day)), mains.on(day));
    let mut steps = calendar.daily(of_day).zip(calendar.spread(|_| covered_hours)).peekable();
    let next = || {
        let ((day, is_in_season, mains), hours) = steps.next()?;
        let ends_day = steps.peek().is_none_or(|((next_day, ..), _)| *next_day != day);
        Some(PoolStep { is_in_season, covered: hours / step_hours, mains, ends_day })
    };
    Ok(std::iter::from_fn(next).collect())
}
