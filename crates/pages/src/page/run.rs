//! The page of one run.

use hottel_engine::{Column, Period, Run, Severity, Summary, Table, Totals};
use maud::{Markup, html};

use super::colours::{BLUE, INK, ORANGE, PURPLE, RED, SKY};
use super::efficiency::efficiency_curve;
use super::heat_map::heat_map;
use super::inputs::inputs;
use super::light::where_the_light_went;
use super::series::Series;
use super::{measured, owner, page, plant, remarks, sink, table};
use crate::words::{self, Grid};

/// The page of a run, which must have kept [`Table::Hourly`] or finer.
pub fn run_page(run: &Run) -> String {
    let summary = run.summary();
    let by = Table::Overview.settled(run.weather());
    let overview = Series::new(run, by, run.periods(by).collect());

    let body = html! {
        (owner::opening(run))
        (remarks(Severity::Warning, &[summary]))
        @if reports(&summary.totals, Column::MEASURED_KWH) { (as_measured(run, &overview)) }
        (sink::cover(run, &overview))
        h2.detail.fresh[reports(&summary.totals, Column::TANK_LOSS_KWH)] { "Engineering detail" }
        section.charts { (charts(run, &overview)) }
        section { h2 { "By " (words::period_word(by)) } (table(&words::overview(run))) }
        section.figures {
            h2 { "All figures" }
            @if let Some(period) = words::headline_period(summary) { p.hint { (period) } }
            (table(&all_figures(summary)))
        }
        section { h2 { "Inputs" } (inputs(summary)) }
        (remarks(Severity::Note, &[summary]))
    };
    page(&summary.name, &words::setting(run), &[summary], body)
}

/// Whether the summary has a column, and a value in it.
fn reports(totals: &Totals, column: &Column) -> bool {
    totals.has(column) && column.of(totals).is_some()
}

/// What the owner of a measured plant wants to know before the engineering.
fn as_measured(run: &Run, overview: &Series) -> Markup {
    let Summary { outages, notation, .. } = run.summary();
    html! {
        @if !outages.is_empty() { (plant::opening(&[plant::outage_card(outages, notation)])) }
        (plant::outages(outages, notation))
        @if overview.table != Table::Hourly { (plant::days(run)) }
        (plant::sensors(run.weather().rejections()))
    }
}

fn charts(run: &Run, overview: &Series) -> Markup {
    let Summary { totals, notation, .. } = run.summary();
    let hours: Vec<_> = run.periods(Table::Hourly).collect();
    let is_short = overview.table == Table::Hourly;
    let (day, which) =
        if is_short { (overview.clone(), String::new()) } else { best_day(run, &hours) };

    let efficiencies = [(Column::EFFICIENCY, BLUE), (Column::OPERATING_EFFICIENCY, PURPLE)];
    let powers =
        [(Column::INCIDENT_W_M2, ORANGE), (Column::ABSORBED_W_M2, SKY), (Column::USEFUL_W_M2, RED)];
    html! {
        @if reports(totals, Column::MEASURED_KWH) {
            (measured::whole_run(run, overview, &hours))
            (measured::one_day(&day, &which))
        } @else {
            (overview.columns(&overview.by_period("Useful heat"), &[(Column::USEFUL_KWH, RED)]))
        }
        (overview.lines(&overview.by_period("Efficiency"), &efficiencies))
        (sink::charts(run, overview))
        @if !is_short { (heat_map(&hours, notation)) }
        (day.lines(&format!("Light and heat{which}"), &powers))
        (day.lines(&format!("Temperatures{which}"), &temperatures(totals)))
        (where_the_light_went(run.summary()))
        (efficiency_curve(run, &hours))
    }
}

/// The temperatures to follow through a day, each with its colour.
fn temperatures(totals: &Totals) -> Vec<(&'static Column, &'static str)> {
    let mut lines =
        vec![(Column::AMBIENT_C, PURPLE), (Column::INLET_C, BLUE), (Column::OUTLET_C, RED)];
    if reports(totals, Column::TANK_LOSS_KWH) {
        lines.push((Column::TANK_TOP_C, ORANGE));
    } else {
        lines.push((Column::MEAN_PLATE_C, ORANGE));
    }
    if !reports(totals, Column::PEAK_OUTLET_C) {
        lines.push((Column::MEAN_FLUID_C, INK));
    }
    lines
}

/// The hours of the day with the most heat, and the end of a title that names it.
fn best_day(run: &Run, hours: &[Period]) -> (Series, String) {
    let best = run
        .periods(Table::Daily)
        .max_by(|a, b| a.totals.useful_kwh().total_cmp(&b.totals.useful_kwh()));
    let Some(best) = best else { return (Series::new(run, Table::Hourly, vec![]), String::new()) };

    let series = Series::of_day(run, hours, best.start.date_naive());
    let date = words::period_name(best.start, Table::Daily, run.weather());
    (series, format!(" on the best day, {date}"))
}

fn all_figures(summary: &Summary) -> Grid {
    let notation = &summary.notation;
    let mut grid = Grid::under([("Figure", ""), ("Value", "")]);
    for column in words::telling_columns(&[summary]) {
        grid.rows.push(vec![
            words::with_unit(words::label(column, &summary.totals), &notation.unit(column)),
            words::shown(column, column.of(summary.headline()), notation),
        ]);
    }
    grid
}
