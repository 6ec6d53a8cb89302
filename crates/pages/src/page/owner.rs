//! The top of a run's page: what the system is, and what its owner gets.

use hottel_engine::{Run, Summary};
use maud::{Markup, html};

use super::diagram::diagram;
use super::headlines;
use crate::words::{self, System, has_column, is_pool};

const MONEY: &str = "savings_per_year payback_years co2_avoided_kg_per_year";

/// The figures to lead with, of which those that exist are shown.
pub(super) fn leading_figures(summary: &Summary) -> String {
    let totals = &summary.totals;
    match () {
        () if totals.get("measured_kwh").is_some() => "measured_ratio measured_kwh useful_kwh hourly_rmse_w_m2 useful_kwh_m2 efficiency".into(),
        () if is_pool(totals) => format!("warm_days warm_days_without_solar fuel_saved_kwh {MONEY} useful_kwh"),
        () if has_column(totals, "load_kwh") => format!("delivered_kwh solar_fraction {MONEY} cost fuel_saved_kwh load_kwh auxiliary_kwh"),
        () => "useful_kwh p90_kwh useful_kwh_m2 efficiency operating_efficiency operating_hours incident_kwh_m2".into(),
    }
}

pub(super) fn opening(run: &Run) -> Markup {
    let (summary, system) = (run.summary(), System::of(run.summary()));
    let period = match (summary.totals.get("whole_years"), summary.period.as_str()) {
        (Some(years), _) => format!("a year, as the mean of {years}"),
        (None, "1 year") => "a year".into(),
        (None, period) => period.into(),
    };
    html! {
        section.system { div { h2 { "The system" } p { (system.sentences(run)) } } (diagram(&system)) }
        h2 { "What it gives in " (period) }
        (headlines(summary, &leading_figures(summary)))
        @if let Some(outlook) = outlook(summary, &system) { p.hint { (outlook) } }
    }
}

/// The plant's life in a sentence, if the scenario gives one.
fn outlook(summary: &Summary, system: &System<'_>) -> Option<String> {
    let said = |name| {
        let column = hottel_engine::Column::named(name)?;
        Some(words::quantity(column, Some(column.of(summary.headline())?), &summary.notation))
    };
    Some(format!(
        "Over {} years, its net present value is {}, and its heat costs {}.",
        system.keys["economics"]["lifetime_years"].as_f64()?,
        said("net_present_value")?,
        said("cost_of_heat_per_kwh")?
    ))
}
