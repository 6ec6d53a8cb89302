//! One self-contained HTML page. `maud` escapes all text, so nothing a user typed becomes markup.

mod chart;
mod compare;
mod diagram;
mod inputs;
mod measured;
mod owner;
mod run;
mod series;
mod sink;
mod sweep;

use std::collections::BTreeSet;
use std::path::PathBuf;

use hottel_engine::{Column, Diagnostic, Severity, Summary, VERSION};
use maud::{DOCTYPE, Markup, PreEscaped, html};

pub use self::compare::compare_page;
use self::inputs::file_name;
pub use self::run::run_page;
pub use self::sweep::SweepPlot;
use crate::words::{self, Grid};

/// Its foot credits the weather of the `summaries`.
fn page(title: &str, subtitle: &str, summaries: &[&Summary], body: Markup) -> String {
    let credits: BTreeSet<_> =
        summaries.iter().filter_map(|summary| summary.weather_credit).collect();
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
                link rel="icon" href="data:,";
                title { (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                header { h1 { (title) } p { (subtitle) } }
                main { (body) }
                footer { "Simulated with Hottel " (VERSION) ". Times are the site's standard time." @for credit in credits { " " (credit) "." } }
                script { (PreEscaped(include_str!("tips.js"))) }
            }
        }
    }
    .into_string()
}

/// The first six that exist of some figures, in large type. Their names have spaces between.
fn headlines(summary: &Summary, names: &str) -> Markup {
    let (totals, notation) = (summary.headline(), &summary.notation);
    let mut seen = BTreeSet::new();
    let label = |column: &Column| {
        let covers_losses = words::has_column(totals, "auxiliary_without_solar_kwh");
        match column.name() {
            "solar_fraction" if covers_losses && !words::is_pool(totals) => {
                "Share of the fuel saved"
            }
            "solar_fraction" => "Share of the load covered",
            _ => words::label(column, totals),
        }
    };
    let figures = names
        .split(' ')
        .filter(|name| seen.insert(*name))
        .filter_map(Column::named)
        .filter(|column| column.of(totals).is_some() && words::is_meaningful(column, totals));
    html! {
        dl.headlines {
            @for column in figures.take(6) {
                div { dt { (label(column)) } dd { (words::shown(column, column.of(totals), notation)) " " small { (notation.unit(column)) } } }
            }
        }
    }
}

fn table(grid: &Grid) -> Markup {
    html! {
        div.scroll {
            table {
                thead { tr { @for (label, unit) in &grid.heads { th { @for part in label.split_inclusive('.') { (part) wbr; } @if !unit.is_empty() { br; small { (unit) } } } } } }
                tbody { @for row in &grid.rows { tr { @for cell in row { td { (cell) } } } } }
            }
        }
    }
}

/// The diagnostics of one severity, each once, under a heading if there are any.
fn remarks(severity: Severity, summaries: &[&Summary]) -> Markup {
    let paths: Vec<_> = summaries.iter().flat_map(|summary| summary.inputs.clone()).collect();
    listed(severity, summaries.iter().flat_map(|summary| &summary.diagnostics), &paths)
}

/// Where a diagnostic has one of the `paths`, only the file's name is shown.
fn listed<'a>(
    severity: Severity,
    diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    paths: &[PathBuf],
) -> Markup {
    let without_paths = |diagnostic: &Diagnostic| {
        paths.iter().fold(diagnostic.sentence(), |text, path| {
            text.replace(&*path.to_string_lossy(), &file_name(path))
        })
    };
    let mut sentences: Vec<String> = Vec::new();
    for sentence in diagnostics
        .into_iter()
        .filter(|diagnostic| diagnostic.severity == severity)
        .map(without_paths)
    {
        sentences.extend((!sentences.contains(&sentence)).then_some(sentence));
    }
    let is_warning = severity == Severity::Warning;
    html! {
        @if !sentences.is_empty() {
            section.warnings[is_warning] {
                h2 { @if is_warning { "Warnings" } @else { "Assumptions" } }
                ul { @for sentence in &sentences { li { @for (index, part) in sentence.split('`').enumerate() { @if index % 2 == 1 { code { (part) } } @else { (part) } } } } }
            }
        }
    }
}
