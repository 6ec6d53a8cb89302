//! Which of several layouts is best.

use hottel_engine::{Column, Summary};

use super::labels::merit_label;
use super::numbers::quantity;
use super::setting::study_period;

/// Figures that differ by less than this share are equal.
const TIE: f64 = 1e-9;

/// The figure that these layouts are judged by.
pub(crate) fn merit_of(summaries: &[&Summary]) -> &'static Column {
    Column::of_merit(summaries.iter().map(|summary| &summary.totals))
}

/// The place of each summary by a figure, from 1.
pub(super) fn places(column: &Column, summaries: &[&Summary]) -> Vec<Option<usize>> {
    let sign = if column.is_cost() { -1.0 } else { 1.0 };
    let score = |summary: &Summary| {
        let value = column.of(summary.headline())?;
        summary.totals.is_comparable().then_some(sign * value)
    };
    let place = |own: f64| {
        let better = summaries.iter().filter(|other| score(other) > Some(own + TIE * own.abs()));
        1 + better.count()
    };
    summaries.iter().map(|summary| score(summary).map(place)).collect()
}

/// The positions of the summaries that are best by a figure. There are several if they tie.
pub(crate) fn best_by(column: &Column, summaries: &[&Summary]) -> Vec<usize> {
    let places = places(column, summaries);
    (0..places.len()).filter(|&index| places[index] == Some(1)).collect()
}

/// Whether all of several summaries are best by a figure, so that none is.
pub(crate) fn is_tie(column: &Column, summaries: &[&Summary]) -> bool {
    summaries.len() > 1 && best_by(column, summaries).len() == summaries.len()
}

/// Which of several layouts wins, and with what.
pub fn verdict(summaries: &[&Summary]) -> Option<String> {
    if summaries.len() < 2 {
        return None;
    }
    let merit = merit_of(summaries);
    let best = best_by(merit, summaries);
    let first = summaries[*best.first()?];

    let by = merit_label(merit);
    let figure =
        quantity(merit, merit.of(first.headline()), &first.notation) + &study_period(first);
    if is_tie(merit, summaries) {
        return Some(format!("None is best by {by}: all have {figure}"));
    }
    let names: Vec<_> = best.iter().map(|&index| summaries[index].name.as_str()).collect();
    Some(format!("Best by {by}: {}, with {figure}", names.join(" and ")))
}
