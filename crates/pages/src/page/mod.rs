//! One self-contained HTML page. `maud` escapes all text, so nothing a user typed becomes markup.

mod axis;
mod chart;
mod check;
mod colours;
mod compare;
mod diagram;
mod efficiency;
mod fit;
mod heat_map;
mod inputs;
mod light;
mod measured;
mod owner;
mod plant;
mod run;
mod series;
mod sink;
mod sweep;
mod sweep_charts;
mod view;

use std::collections::BTreeSet;
use std::path::PathBuf;

use hottel_engine::{Column, Diagnostic, Severity, Summary, Totals, VERSION};
use maud::{DOCTYPE, Markup, PreEscaped, html};

pub use self::check::check_page;
pub use self::compare::compare_page;
pub use self::fit::fit_page;
use self::inputs::file_name;
pub use self::run::run_page;
pub use self::sweep::SweepPlot;
use crate::words::{self, Grid};

/// A page may load nothing from elsewhere.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
const MAX_HEADLINES: usize = 6;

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
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                header { h1 { (title) } p { (subtitle) } }
                main { (body) }
                footer {
                    "Simulated with Hottel " (VERSION) ". Times are the site's standard time."
                    @for credit in credits { " " (credit) "." }
                }
                script { (PreEscaped(include_str!("tips.js"))) }
            }
        }
    }
    .into_string()
}

/// The first few that exist of some figures, in large type.
fn headlines(summary: &Summary, wanted: &[&Column]) -> Markup {
    let totals = summary.headline();
    let notation = &summary.notation;

    let mut figures = Vec::new();
    for &column in wanted {
        let exists = column.of(totals).is_some() && words::is_meaningful(column, totals);
        if exists && !figures.contains(&column) {
            figures.push(column);
        }
    }
    figures.truncate(MAX_HEADLINES);

    html! {
        dl.headlines {
            @for column in figures {
                @let value = words::shown(column, column.of(totals), notation);
                div {
                    dt { (headline_label(column, totals)) }
                    dd { (value) " " small { (notation.unit(column)) } }
                }
            }
        }
    }
}

fn headline_label(column: &Column, totals: &Totals) -> &'static str {
    if column != Column::SOLAR_FRACTION {
        words::label(column, totals)
    } else if totals.has(Column::AUXILIARY_WITHOUT_SOLAR_KWH) && !words::is_pool(totals) {
        "Share of the fuel saved"
    } else {
        "Share of the load covered"
    }
}

fn table(grid: &Grid) -> Markup {
    let head = |label: &str, unit: &str| {
        html! {
            th {
                // A long key may break after each of its dots.
                @for part in label.split_inclusive('.') { (part) wbr; }
                @if !unit.is_empty() { br; small { (unit) } }
            }
        }
    };
    html! {
        div.scroll {
            table {
                thead { tr { @for (label, unit) in &grid.heads { (head(label, unit)) } } }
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
    let mut sentences = Vec::new();
    for diagnostic in diagnostics.into_iter().filter(|own| own.severity == severity) {
        let mut sentence = diagnostic.sentence();
        for path in paths {
            sentence = sentence.replace(&*path.to_string_lossy(), &file_name(path));
        }
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }

    let is_warning = severity == Severity::Warning;
    html! {
        @if !sentences.is_empty() {
            section.warnings[is_warning] {
                h2 { @if is_warning { "Warnings" } @else { "Assumptions" } }
                ul { @for sentence in &sentences { li { (with_code(sentence)) } } }
            }
        }
    }
}

/// Sets what stands between backticks as code.
fn with_code(sentence: &str) -> Markup {
    html! {
        @for (index, part) in sentence.split('`').enumerate() {
            @if index % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}
