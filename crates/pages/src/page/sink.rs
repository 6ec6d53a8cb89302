//! The charts of a tank's loads, or of a pool.

use hottel_engine::{Column, Run, Summary, Table};
use maud::{Markup, html};

use super::chart::{BLUE, Bar, GREY, ORANGE, PURPLE, RED, SKY, bars};
use super::series::Series;
use crate::words::{has_column, is_pool, number};

/// The one chart that an owner needs, if a tank serves a load. A bar is as high as the backup heat
/// would be without collectors.
pub(super) fn cover(run: &Run, overview: &Series) -> Markup {
    let totals = &run.summary().totals;
    let title = if has_column(totals, "auxiliary_without_solar_kwh") {
        "What covers the load, and the losses that there would be anyway"
    } else {
        "What covers the load"
    };
    let parts = [("delivered_kwh", ORANGE), ("auxiliary_kwh", GREY)];
    html! { @if has_column(totals, "tank_loss_kwh") { (overview.stacks(title, &parts).render(true)) } }
}

/// `overview` has a slot for each `period`, such as "month".
pub(super) fn charts(run: &Run, overview: &Series, period: &str) -> Markup {
    let totals = &run.summary().totals;
    let has = |name| has_column(totals, name);
    let pool_burns_fuel = is_pool(totals) && totals.get("auxiliary_without_solar_kwh") > Some(0.0);
    html! {
        @if is_pool(totals) {
            (pool_temperature(run, overview))
            (overview.columns(&format!("Days that are warm enough, by {period}"), &[("warm_days", RED), ("warm_days_without_solar", BLUE)]))
            (pool_balance(run.summary()))
        }
        @if pool_burns_fuel {
            (overview.columns(&format!("Auxiliary heat by {period}"), &[("auxiliary_kwh", ORANGE), ("auxiliary_without_solar_kwh", GREY)]))
        }
        @if has("heating_load_kwh") {
            (overview.stacks(&format!("Hot water by {period}"), &[("hot_water_delivered_kwh", ORANGE), ("hot_water_auxiliary_kwh", GREY)]).render(false))
            (overview.stacks(&format!("Heating by {period}"), &[("heating_delivered_kwh", ORANGE), ("heating_auxiliary_kwh", GREY)]).render(false))
        }
    }
}

/// Day by day, for a run of a year or so.
fn pool_temperature(run: &Run, overview: &Series) -> Markup {
    const MOST_DAYS: usize = 800;
    let days: Vec<_> = run.periods(Table::Daily).collect();
    let daily = (overview.table == Table::Monthly && days.len() <= MOST_DAYS)
        .then(|| Series::new(run, Table::Daily, days));
    let lines = [("ambient_c", PURPLE), ("pool_without_solar_c", BLUE), ("pool_c", RED)];
    daily.as_ref().unwrap_or(overview).lines("The pool's temperature", &lines)
}

fn pool_balance(summary: &Summary) -> Markup {
    let shown = |kwh| summary.notation.convert(kwh, "kWh");
    let flows = [
        ("pool_sun_kwh", ORANGE),
        ("useful_kwh", RED),
        ("auxiliary_kwh", GREY),
        ("evaporation_loss_kwh", SKY),
        ("radiation_loss_kwh", SKY),
        ("convection_loss_kwh", SKY),
        ("make_up_loss_kwh", SKY),
    ];
    let bar = |(name, colour)| {
        let column = Column::named(name)?;
        let heat = shown(column.of(summary.headline()).filter(|&heat| heat != 0.0)?).0;
        Some(Bar { name: column.label().into(), colour, span: (0.0, heat), text: number(heat) })
    };
    let rows: Vec<_> = flows.into_iter().filter_map(bar).collect();
    html! { @if !rows.is_empty() { (bars("The pool's gains, and its losses in blue", shown(0.0).1, &rows)) } }
}
