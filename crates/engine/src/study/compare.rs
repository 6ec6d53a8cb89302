//! A few scenarios side by side.

use rayon::prelude::*;

use super::areas::Areas;
use super::run::{Run, RunOptions};
use super::thrift;
use super::yardstick::Length;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::columns::Column;
use crate::results::summary::Summary;
use crate::scenario::Scenario;

/// Runs scenarios in parallel, reading each weather file once. `done` is called as each ends.
///
/// A run that is much longer or shorter than the others is [not comparable](crate::Totals::is_comparable).
pub fn compare(
    scenarios: &[Scenario],
    options: &RunOptions,
    done: impl Fn() + Sync,
) -> Result<Vec<Run>> {
    let shared = options.shared();
    let runs: Vec<_> = scenarios
        .par_iter()
        .map(|scenario| scenario.run_in(&shared, options.finest))
        .inspect(|_| done())
        .collect();
    // Collected in two steps, so that the error is the first one whatever the threads did.
    let mut runs: Vec<Run> = runs.into_iter().collect::<Result<_>>()?;

    let lengths = runs.iter().map(|run| Length::of_run(run.summary.headline()));
    if let Some(yardstick) = Length::yardstick(lengths) {
        runs.iter_mut().for_each(|run| hold_against(&mut run.summary, yardstick));
    }

    let remarks = remarks_on_the_winner(&runs);
    runs.iter_mut().for_each(|run| run.summary.diagnostics.extend(remarks.clone()));
    Ok(runs)
}

fn hold_against(summary: &mut Summary, yardstick: Length) {
    let objection = Length::of_run(summary.headline()).objection(yardstick);
    for totals in summary.mean_year.iter_mut().chain([&mut summary.totals]) {
        totals.is_comparable = objection.is_none();
    }
    summary.diagnostics.extend(objection);
}

fn remarks_on_the_winner(runs: &[Run]) -> Vec<Diagnostic> {
    let summaries = || runs.iter().map(Run::summary);
    let merit = Column::of_merit(summaries().map(|summary| &summary.totals));

    let mut areas = Areas::default();
    summaries().for_each(|summary| areas.add(&summary.totals));
    let mut remarks = Vec::from_iter(areas.remark(merit));

    let figure = |summary: &Summary| merit.of(summary.headline()).unwrap_or(f64::MIN);
    if let Some(winner) = summaries().max_by(|one, other| figure(one).total_cmp(&figure(other))) {
        let objection = |rival: &Summary| {
            let name = format!("\"{}\"", rival.name);
            thrift::objection(merit, winner.headline(), rival.headline(), &name)
        };
        remarks.extend(summaries().find_map(objection));
    }
    remarks
}
