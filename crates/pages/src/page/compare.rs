//! The page of layouts side by side.

use hottel_engine::{Column, Notation, Run, Severity, Summary, Table};
use maud::{Markup, html};

use super::axis::Axis;
use super::chart::{Bar, Chart, Dot, bars};
use super::colours::{BETTER, BLUE, GREY, INK, ORANGE, PURPLE, RED, SKY};
use super::inputs::inputs;
use super::{headlines, page, remarks, table};
use crate::words::{self, Description, period_word};

/// Each has a chart if the layouts differ in it.
const CHARTED: &[&Column] = &[
    Column::DELIVERED_KWH,
    Column::USEFUL_KWH,
    Column::USEFUL_KWH_M2,
    Column::USEFUL_KWH_GROUND_M2,
    Column::SHADING_LOSS_KWH,
    Column::PUMP_KWH,
    Column::SOLAR_FRACTION,
    Column::PAYBACK_YEARS,
    Column::FUEL_SAVED_KWH,
    Column::WARM_DAYS,
    Column::SEASON_POOL_C,
];

const LAYOUT_COLOURS: [&str; 7] = [BLUE, ORANGE, PURPLE, RED, SKY, INK, GREY];

/// Layouts side by side. Their runs must have kept [`Table::Overview`] or finer.
pub fn compare_page(runs: &[Run]) -> String {
    let summaries: Vec<&Summary> = runs.iter().map(Run::summary).collect();
    let notation = Notation::common(summaries.iter().map(|summary| &summary.notation));
    let merit = words::merit_of(&summaries);
    let is_tie = words::is_tie(merit, &summaries);
    let winner = words::best_by(merit, &summaries).first().copied();
    let differs = |column: &Column| {
        summaries
            .windows(2)
            .any(|pair| column.of(pair[0].headline()) != column.of(pair[1].headline()))
    };

    let body = html! {
        @if let Some((winner, verdict)) = winner.zip(words::verdict(&summaries)) {
            @if is_tie { section { h2 { (verdict) } } } @else { (opening(&runs[winner], &verdict)) }
        }
        (remarks(Severity::Warning, &summaries))
        section.charts {
            @if !is_tie { (figure(merit, &summaries, &notation)) }
            @for &column in CHARTED {
                @if column != merit && differs(column) { (figure(column, &summaries, &notation)) }
            }
            @if !is_tie { (over_time(runs, winner, merit, &notation)) }
        }
        section.layouts {
            h2 { "Side by side" }
            p.hint { "In brackets: the difference from the first." }
            (table(&words::side_by_side(&summaries)))
        }
        (remarks(Severity::Note, &summaries))
        section {
            h2 { "Inputs" }
            @for layout in &summaries { details { summary { (layout.name) } (inputs(layout)) } }
        }
    };
    let title = format!("{} layouts compared", runs.len());
    page(&title, &words::common_setting(runs), &summaries, body)
}

fn opening(winner: &Run, verdict: &str) -> Markup {
    let summary = winner.summary();
    html! {
        section.winner {
            h2 { (verdict) }
            @if let Some(system) = Description::of(summary) { p { (system.sentences(winner)) } }
        }
        (headlines(summary, words::leading_figures(&summary.totals)))
    }
}

/// A bar for each layout, with the best in the colour of better.
fn figure(column: &Column, summaries: &[&Summary], notation: &Notation) -> Markup {
    let best = words::best_by(column, summaries);
    let mut rows = Vec::new();
    for (index, summary) in summaries.iter().enumerate() {
        let value = column.of(summary.headline());
        rows.push(Bar {
            name: summary.name.clone(),
            colour: if best.contains(&index) { BETTER } else { GREY },
            span: (0.0, value.unwrap_or(0.0)),
            text: words::shown(column, value, notation),
        });
    }

    let end = if column.is_cost() { "lowest" } else { "highest" };
    bars(column.label(), &format!("{}; green is the {end}", notation.unit(column)), &rows)
}

/// Each layout's merit in each period, if they all cover the same periods.
fn over_time(runs: &[Run], winner: Option<usize>, merit: &Column, notation: &Notation) -> Markup {
    let Some(first) = runs.first() else { return html! {} };
    let table = Table::Overview.settled(first.weather());
    let names = |run: &Run| -> Vec<String> {
        let starts = run.periods(table).map(|period| period.start);
        starts.map(|start| words::period_name(start, table, run.weather())).collect()
    };
    let slots = names(first);
    if runs.iter().any(|run| names(run) != slots) {
        return html! {};
    }

    let values = |run: &Run| -> Vec<f64> {
        let values = run.periods(table).map(|period| merit.of(&period.totals).unwrap_or(0.0));
        values.map(|value| notation.value(merit, value)).collect()
    };
    let unit = notation.unit(merit);
    let mut chart = Chart::new(
        format!("{} by {}", merit.label(), period_word(table)),
        Axis::slots("", &slots),
        Axis::from_zero(&unit, runs.iter().flat_map(values)),
    );

    for (index, run) in runs.iter().enumerate() {
        let name = &run.summary().name;
        let own_colour = LAYOUT_COLOURS[index % LAYOUT_COLOURS.len()];
        let colour = if winner == Some(index) { BETTER } else { own_colour };
        let dots = values(run).into_iter().enumerate().map(|(slot, value)| {
            let tip = format!("{name}, {}: {} {unit}", slots[slot], words::number(value));
            Some(Dot { x: slot as f64, y: value, tip })
        });
        chart.line(colour, &dots.collect::<Vec<_>>());
        chart.key(colour, name);
    }
    chart.render_wide()
}
