//! A fit to each month on its own.

use std::sync::Arc;

use chrono::{Days, Months};

use super::doubts::Doubt;
use super::estimate::Estimate;
use super::model::{Model, shared_by_trials};
use crate::assembly::Check;
use crate::diagnostic::Result;
use crate::results::table::Table;
use crate::scenario::Scenario;
use crate::study::run::{Run, RunOptions};

/// Fits each month of the `first` run's weather that has enough hours.
pub(super) fn fit_each_month(
    mut scenario: Scenario,
    days: &RunOptions,
    first: &Run,
    keys: &[String],
    start: &[f64],
    check: &mut Check,
) -> Result<Vec<(String, Estimate)>> {
    // Each month is given as weather of its own, of which every day is simulated.
    scenario.set_value("period", serde_json::json!({}))?;
    let all_days = RunOptions { from: None, to: None, ..days.clone() };

    let mut months = Vec::new();
    let mut too_short = Vec::new();
    for month in first.periods(Table::Monthly) {
        let name = month.start.format("%Y-%m").to_string();
        let from = month.start.date_naive();
        let to = from + Months::new(1) - Days::new(1);
        let mut shared = shared_by_trials(&all_days, keys);
        shared.given = Some(Arc::new(first.weather().between(Some(from), Some(to))?));

        let model = Model::new(&scenario, keys, &shared, &first.summary().outages);
        match Estimate::new(model, start)? {
            Some(estimate) => months.push((name, Estimate { shows_doubtful: false, ..estimate })),
            None => too_short.push(name),
        }
    }

    if !too_short.is_empty() {
        let names = too_short.join(", ");
        check.note(&format!("too few hours of measured heat for a month's own fit: {names}"));
    }
    warn_of_doubts(&months, keys, check);
    Ok(months)
}

/// One warning for all the months that get no figure for a key.
fn warn_of_doubts(months: &[(String, Estimate)], keys: &[String], check: &mut Check) {
    let mut causes: Vec<(Doubt, Vec<&str>)> = Vec::new();
    for (month, estimate) in months {
        for &doubt in estimate.doubts.iter().filter(|doubt| !matches!(doubt, Doubt::AtLimit(_))) {
            match causes.iter_mut().find(|(cause, _)| *cause == doubt) {
                Some((_, months)) => months.push(month),
                None => causes.push((doubt, vec![month])),
            }
        }
    }
    if causes.is_empty() {
        return;
    }

    let told: Vec<String> = causes
        .iter()
        .map(|(cause, months)| format!("in {}, {}", months.join(", "), cause.message(keys)))
        .collect();
    check.warn_of_results(
        format!("some months get no figure: {}", told.join("; ")),
        "a month has little variety; fit the other keys over the whole period, and by month only one, such as `array.soiling_factor`",
    );
}
