//! The charts of a tank's loads, or of a pool.

use hottel_engine::{Column, Run, Summary, Table};
use maud::{Markup, html};

use super::chart::{Bar, bars};
use super::colours::{BLUE, GREY, ORANGE, PURPLE, RED, SKY};
use super::series::Series;
use crate::words::{is_pool, number};

/// The one chart that an owner needs, if a tank serves a load. A bar is as high as the backup heat
/// would be without collectors.
pub(super) fn cover(run: &Run, overview: &Series) -> Markup {
    let totals = &run.summary().totals;
    if !totals.has(Column::TANK_LOSS_KWH) {
        return html! {};
    }

    let title = if totals.has(Column::AUXILIARY_WITHOUT_SOLAR_KWH) {
        "What covers the load, and the losses that there would be anyway"
    } else {
        "What covers the load"
    };
    overview
        .stacks(title, &[(Column::DELIVERED_KWH, ORANGE), (Column::AUXILIARY_KWH, GREY)])
        .render_wide()
}

pub(super) fn charts(run: &Run, overview: &Series) -> Markup {
    let totals = &run.summary().totals;
    html! {
        @if is_pool(totals) { (pool(run, overview)) }
        @if totals.has(Column::HEATING_LOAD_KWH) { (both_loads(overview)) }
    }
}

fn both_loads(overview: &Series) -> Markup {
    let hot_water =
        [(Column::HOT_WATER_DELIVERED_KWH, ORANGE), (Column::HOT_WATER_AUXILIARY_KWH, GREY)];
    let heating = [(Column::HEATING_DELIVERED_KWH, ORANGE), (Column::HEATING_AUXILIARY_KWH, GREY)];
    html! {
        (overview.stacks(&overview.by_period("Hot water"), &hot_water).render())
        (overview.stacks(&overview.by_period("Heating"), &heating).render())
    }
}

fn pool(run: &Run, overview: &Series) -> Markup {
    let warm_days = [(Column::WARM_DAYS, RED), (Column::WARM_DAYS_WITHOUT_SOLAR, BLUE)];
    let fuel = [(Column::AUXILIARY_KWH, ORANGE), (Column::AUXILIARY_WITHOUT_SOLAR_KWH, GREY)];
    let burns_fuel = Column::AUXILIARY_WITHOUT_SOLAR_KWH.of(&run.summary().totals) > Some(0.0);
    html! {
        (pool_temperature(run, overview))
        (overview.columns(&overview.by_period("Days that are warm enough,"), &warm_days))
        (pool_balance(run.summary()))
        @if burns_fuel { (overview.columns(&overview.by_period("Auxiliary heat"), &fuel)) }
    }
}

/// Day by day, for a run of a year or so.
fn pool_temperature(run: &Run, overview: &Series) -> Markup {
    const MOST_DAYS: usize = 800;
    let days: Vec<_> = run.periods(Table::Daily).collect();
    let daily = (overview.table == Table::Monthly && days.len() <= MOST_DAYS)
        .then(|| Series::new(run, Table::Daily, days));

    let lines =
        [(Column::AMBIENT_C, PURPLE), (Column::POOL_WITHOUT_SOLAR_C, BLUE), (Column::POOL_C, RED)];
    daily.as_ref().unwrap_or(overview).lines("The pool's temperature", &lines)
}

fn pool_balance(summary: &Summary) -> Markup {
    let flows = [
        (Column::POOL_SUN_KWH, ORANGE),
        (Column::USEFUL_KWH, RED),
        (Column::AUXILIARY_KWH, GREY),
        (Column::EVAPORATION_LOSS_KWH, SKY),
        (Column::RADIATION_LOSS_KWH, SKY),
        (Column::CONVECTION_LOSS_KWH, SKY),
        (Column::MAKE_UP_LOSS_KWH, SKY),
    ];
    let bar = |(column, colour): (&Column, _)| {
        let kwh = column.of(summary.headline()).filter(|&kwh| kwh != 0.0)?;
        let heat = summary.notation.value(column, kwh);
        Some(Bar { name: column.label().into(), colour, span: (0.0, heat), text: number(heat) })
    };
    let rows: Vec<_> = flows.into_iter().filter_map(bar).collect();

    let unit = summary.notation.unit(Column::USEFUL_KWH);
    html! {
        @if !rows.is_empty() { (bars("The pool's gains, and its losses in blue", &unit, &rows)) }
    }
}
