//! The page of layouts side by side.

use hottel_engine::{Column, Notation, Run, Severity, Summary, Table};
use maud::{Markup, html};

use super::chart::{Axis, BETTER, BLUE, Bar, Chart, GREY, INK, ORANGE, PURPLE, RED, SKY, bars};
use super::inputs::inputs;
use super::owner::leading_figures;
use super::{headlines, page, remarks, table};
use crate::words::{self, System, period_word};

const CHARTED: &str = "delivered_kwh useful_kwh useful_kwh_m2 useful_kwh_ground_m2 shading_loss_kwh pump_kwh solar_fraction payback_years fuel_saved_kwh warm_days season_pool_c";

/// Layouts side by side. Their runs must have kept [`Table::Overview`] or finer.
pub fn compare_page(runs: &[Run]) -> String {
    let summaries: Vec<&Summary> = runs.iter().map(Run::summary).collect();
    let merit = Column::of_merit(summaries.iter().map(|summary| &summary.totals));
    let notation = Notation::common(summaries.iter().map(|summary| &summary.notation));
    let differs = |column: &&Column| {
        column.name() != merit.name()
            && summaries
                .windows(2)
                .any(|pair| column.of(pair[0].headline()) != column.of(pair[1].headline()))
    };
    let is_tie = words::is_tie(merit, &summaries);
    let charted = [merit]
        .into_iter()
        .filter(|_| !is_tie)
        .chain(CHARTED.split(' ').filter_map(Column::named).filter(differs));
    let winner = words::best_by(merit, &summaries).first().map(|&index| &runs[index]);
    let body = html! {
        @if let Some((winner, verdict)) = winner.zip(words::verdict(&summaries)) {
            @if is_tie {
                section { h2 { (verdict) } }
            } @else {
                section.winner { h2 { (verdict) } p { (System::of(winner.summary()).sentences(winner)) } }
                (headlines(winner.summary(), &leading_figures(winner.summary())))
            }
        }
        (remarks(Severity::Warning, &summaries))
        section.charts {
            @for column in charted { (figure(column, &summaries, &notation)) }
            @if let Some(chart) = over_time(runs, merit, &notation).filter(|_| !is_tie) { (chart.render(true)) }
        }
        section.layouts { h2 { "Side by side" } p.hint { "In brackets: the difference from the first." } (table(&words::side_by_side(&summaries))) }
        (remarks(Severity::Note, &summaries))
        section { h2 { "Inputs" } @for summary in &summaries { details { summary { (summary.name) } (inputs(summary)) } } }
    };
    page(
        &format!("{} layouts compared", runs.len()),
        &words::common_setting(runs),
        &summaries,
        body,
    )
}

/// A bar for each layout, with the best in the colour of better.
fn figure(column: &Column, summaries: &[&Summary], notation: &Notation) -> Markup {
    let best = words::best_by(column, summaries);
    let bar = |(index, summary): (usize, &&'_ Summary)| {
        let value = column.of(summary.headline());
        let colour = if best.contains(&index) { BETTER } else { GREY };
        Bar {
            name: summary.name.clone(),
            colour,
            span: (0.0, value.unwrap_or(0.0)),
            text: words::shown(column, value, notation),
        }
    };
    let hint = format!(
        "{}; green is the {}",
        notation.unit(column),
        if column.is_cost() { "lowest" } else { "highest" }
    );
    bars(column.label(), &hint, &summaries.iter().enumerate().map(bar).collect::<Vec<_>>())
}

/// Each layout's heat in each period, if they all cover the same periods.
fn over_time(runs: &[Run], merit: &Column, notation: &Notation) -> Option<Chart> {
    let table = Table::Overview.settled(runs.first()?.weather());
    let names = |run: &Run| {
        run.periods(table)
            .map(|period| words::period_name(period.start, table, run.weather()))
            .collect::<Vec<_>>()
    };
    let slots =
        Some(names(&runs[0])).filter(|slots| runs.iter().all(|run| names(run) == *slots))?;
    let heat = |run: &Run| {
        run.periods(table)
            .map(|period| notation.value(merit, merit.of(&period.totals).unwrap_or(0.0)))
            .collect::<Vec<_>>()
    };
    let unit = notation.unit(merit);
    let mut chart = Chart::new(
        format!("{} by {}", merit.label(), period_word(table)),
        Axis::slots("", &slots),
        Axis::from_zero(&unit, runs.iter().flat_map(heat)),
    );
    let best = words::best_by(merit, &runs.iter().map(Run::summary).collect::<Vec<_>>());
    for ((index, run), colour) in
        runs.iter().enumerate().zip([BLUE, ORANGE, PURPLE, RED, SKY, INK, GREY].into_iter().cycle())
    {
        let (name, colour) =
            (&run.summary().name, if best.first() == Some(&index) { BETTER } else { colour });
        let dot = |(slot, heat): (usize, f64)| {
            Some((
                slot as f64,
                heat,
                format!("{name}, {}: {} {unit}", slots[slot], words::number(heat)),
            ))
        };
        chart.line(colour, &heat(run).into_iter().enumerate().map(dot).collect::<Vec<_>>());
        chart.key(colour, name);
    }
    Some(chart)
}
