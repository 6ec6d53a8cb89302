//! The top of a run's page: what the system is, and what its owner gets.

use hottel_engine::{Column, Run, Summary};
use maud::{Markup, html};

use super::diagram::diagram;
use super::headlines;
use crate::words::{self, Description};

pub(super) fn opening(run: &Run) -> Markup {
    let summary = run.summary();
    let description = Description::of(summary);
    let lifetime = description.as_ref().and_then(|told| told.system.lifetime_years);
    let period = match Column::WHOLE_YEARS.of(&summary.totals) {
        Some(years) => format!("a year, as the mean of {years}"),
        None if summary.period == "1 year" => "a year".into(),
        None => summary.period.clone(),
    };

    html! {
        @if let Some(description) = &description {
            section.system {
                div { h2 { "The system" } p { (description.sentences(run)) } }
                (diagram(description))
            }
        }
        h2 { "What it gives in " (period) }
        (headlines(summary, words::leading_figures(&summary.totals)))
        @if let Some(outlook) = lifetime.and_then(|years| outlook(summary, years)) {
            p.hint { (outlook) }
        }
    }
}

/// The plant's life in a sentence.
fn outlook(summary: &Summary, years: f64) -> Option<String> {
    let said = |column: &Column| {
        let value = column.of(summary.headline())?;
        Some(words::quantity(column, Some(value), &summary.notation))
    };
    Some(format!(
        "Over {years} years, its net present value is {}, and its heat costs {}.",
        said(Column::NET_PRESENT_VALUE)?,
        said(Column::COST_OF_HEAT_PER_KWH)?
    ))
}
