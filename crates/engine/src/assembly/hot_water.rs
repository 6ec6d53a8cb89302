//! `[load]`: the hot water that is drawn in each step.

use hottel_physics::tank::Inlet;
use hottel_weather::{Measure, Quantity};

use super::calendar::{Calendar, DayKind, Hours};
use super::check::{Bounds, Check, key};
use super::mains::Mains;
use crate::diagnostic::Result;
use crate::plant::storage::{Demand, Load, Purpose};
use crate::scenario::keys::{self, ColumnName, OtherDay};
use crate::site::{LoadFile, Site};

/// A household's day, with a morning and an evening peak.
const USUAL_PROFILE: Hours = [
    1., 1., 1., 1., 1., 1., 10., 27., 20., 10., 5., 5., 10., 10., 5., 5., 5., 10., 20., 21., 15.,
    10., 5., 1.,
];
/// A round figure for a home, at the set point.
const USUAL_LITRES_PER_PERSON: f64 = 40.0;
const DRAW: Bounds = 0.0..=1e8;

/// Hot water at the `set_point`.
pub(super) fn build(
    load: &keys::Load,
    set_point: f64,
    site: &Site,
    calendar: &Calendar<'_>,
    check: &mut Check,
) -> Result<Load> {
    let mains = Mains::new(load.mains_c.as_ref(), set_point, "load", site, check)?;
    let cold = calendar.daily(|day| mains.on(day));
    let of_water = |(mass, cold)| Demand { mass, cold, hot: set_point };
    let seconds = site.whole.step_seconds() as f64;

    check_the_way_of_drawing(load, check)?;
    let demands: Vec<Demand> = if let Some(path) = &load.draw_file {
        let (measure, rates) = read_draw_file(path, load, site, calendar, check)?;
        let amounts = rates.iter().map(|rate| rate * seconds).zip(cold);
        let demands: Vec<_> = if measure == Measure::Heat {
            check.note("the draw file gives heat, which is drawn as water from the mains temperature to the set point");
            amounts.map(|(heat, cold)| Demand::of_heat(heat, cold, set_point)).collect()
        } else {
            amounts.map(of_water).collect()
        };
        check.each("draw_file", demands.iter().map(|demand| demand.mass), DRAW)?;
        demands
    } else if load.has_days() {
        let week = Week::new(load, litres_a_day(load, check)?, calendar, check)?;
        calendar.spread(|day| week.on(calendar.kind(day))).zip(cold).map(of_water).collect()
    } else if let Some(rates) = site.whole.column(Quantity::Draw) {
        rates.iter().map(|rate| rate * seconds).zip(cold).map(of_water).collect()
    } else {
        let help = "give `people`, `litres_per_day`, `profile_kg` or `draw_file` under `[load]`";
        return Err(check.error("litres_per_day", "the load has no draw", help));
    };
    Ok(Load { purpose: Purpose::HotWater, inlet: Inlet::Layer(0), demands })
}

/// Refuses keys that belong to different ways, and those that lack the key that they build on.
fn check_the_way_of_drawing(load: &keys::Load, check: &Check) -> Result<()> {
    let has_total = load.litres_per_day.or(load.people).is_some();
    check.one_of(&[("draw_file", load.draw_file.is_some()), ("litres_per_day", has_total)])?;
    if load.has_days() || load.draw_file.is_some() {
        return Ok(());
    }
    if load.litres_per_person.is_some() {
        return Err(check.missing("people"));
    }

    let weekend = load.weekend.as_ref().map(|_| "weekend");
    let holiday = load.holiday.as_ref().map(|_| "holiday");
    let Some(name) = weekend.or(holiday) else { return Ok(()) };
    Err(check.error(
        name,
        format!("`{name}` needs a weekday's draw to differ from"),
        "give `people`, `litres_per_day` or `profile_kg`, or remove it",
    ))
}

/// What the file measures, and its rate in each step. Totals take the shape of the week's days.
fn read_draw_file(
    path: &str,
    load: &keys::Load,
    site: &Site,
    calendar: &Calendar<'_>,
    check: &mut Check,
) -> Result<(Measure, Vec<f64>)> {
    let file = LoadFile {
        path: path.into(),
        column: check.read(("draw_column", load.draw_column.as_ref())).map(ColumnName::as_text),
        expected: Measure::Water,
        settings: load.draw_options.clone(),
        clock: calendar.clock,
    };
    let read = file.read(site, "load.draw_options", check)?;
    if !read.has_totals() {
        return Ok((read.measure, read.rates.clone()));
    }

    let week = Week::new(load, None, calendar, check)?;
    let weights: Vec<f64> = calendar.spread(|day| week.on(calendar.kind(day))).collect();
    let hours = match load.profile_kg {
        Some(_) => "as `load.profile_kg` is",
        None => "with a morning and an evening peak, unless `load.profile_kg` gives the hours",
    };
    Ok((read.measure, file.spread(&read, &weights, hours, site, check)))
}

/// The draws of each kind of day, in kg.
struct Week {
    weekday: Hours,
    weekend: Hours,
    holiday: Hours,
}

impl Week {
    /// With so many `litres` on a weekday, or else as the profile has them.
    fn new(
        load: &keys::Load,
        litres: Option<f64>,
        calendar: &Calendar<'_>,
        check: &mut Check,
    ) -> Result<Self> {
        let weekday = day(load.profile_kg.as_deref().unwrap_or(&USUAL_PROFILE), litres, check)?;

        let mut other = |table: &str, keys: &Option<OtherDay>, like: Hours| {
            let Some(keys) = keys else { return Ok(like) };
            let share = check.enter(table).optional(key!(keys.share), 0.0..=100.0)?;
            // Where the weekday's profile only shapes a total, so does this one.
            let share = share.or(litres.map(|_| 1.0));
            let total = share.map(|share| share * weekday.iter().sum::<f64>());
            let usual = if like.iter().sum::<f64>() > 0.0 { like } else { weekday };
            day(keys.profile_kg.as_deref().unwrap_or(&usual), total, check)
        };
        let weekend = other("load.weekend", &load.weekend, weekday)?;
        let holiday = other("load.holiday", &load.holiday, weekend)?;
        if load.weekend.is_some() {
            calendar.note_weekdays(check);
        }
        check.enter("load");
        Ok(Self { weekday, weekend, holiday })
    }

    fn on(&self, kind: DayKind) -> Hours {
        match kind {
            DayKind::Weekday => self.weekday,
            DayKind::Weekend => self.weekend,
            DayKind::Holiday => self.holiday,
        }
    }
}

/// On a weekday, unless a profile alone gives the draw.
fn litres_a_day(load: &keys::Load, check: &mut Check) -> Result<Option<f64>> {
    check.one_of(&[
        ("litres_per_day", load.litres_per_day.is_some()),
        ("people", load.people.or(load.litres_per_person).is_some()),
    ])?;
    match check.optional(key!(load.people), 0.0..=1e6)? {
        Some(people) => {
            let each = check.assume(
                key!(load.litres_per_person),
                USUAL_LITRES_PER_PERSON,
                0.0..=1000.0,
            )?;
            Ok(Some(people * each))
        }
        None if load.litres_per_person.is_some() => Err(check.missing("people")),
        None => check.optional(key!(load.litres_per_day), DRAW),
    }
}

/// A profile as it is, or scaled to so many litres.
fn day(profile: &[f64], litres: Option<f64>, check: &Check) -> Result<Hours> {
    check.list("profile_kg", profile, 24, "hours", DRAW)?;
    let total: f64 = profile.iter().sum();
    match litres {
        None => Ok(std::array::from_fn(|hour| profile[hour])),
        Some(0.0) => Ok([0.0; 24]),
        Some(_) if total == 0.0 => Err(check.error(
            "profile_kg",
            "`profile_kg` is 0 throughout, and cannot spread `litres_per_day`",
            "give it a draw in some hour",
        )),
        Some(litres) => Ok(std::array::from_fn(|hour| profile[hour] * litres / total)),
    }
}
