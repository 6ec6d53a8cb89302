//! Designs that the deciding figure cannot tell apart.

use super::Sweep;
use crate::results::columns::Column;
use crate::results::table::Table;
use crate::results::totals::Totals;

/// Figures that differ by no more than this share differ by rounding.
const ROUNDING: f64 = 1e-9;
/// So many of the designs that share the lead are enough to show in which keys they differ.
const MOST_LEADERS: usize = 100_000;

fn are_alike(one: f64, other: f64) -> bool {
    (one - other).abs() <= ROUNDING * one.abs().max(other.abs())
}

#[derive(Debug, Clone, Default)]
pub(super) struct Ties {
    /// The best score so far, and the designs that have it.
    lead: f64,
    leaders: Vec<usize>,
    /// Some design has had another score.
    is_decided: bool,
    /// Until then, the first design's figures, and those in which any other differs from it.
    first: Option<Totals>,
    differing: Vec<&'static Column>,
}

impl Ties {
    /// A higher `score` is better.
    pub(super) fn add(&mut self, design: usize, score: f64, totals: &Totals) {
        if self.leaders.is_empty() {
            self.lead = score;
        } else if !are_alike(score, self.lead) {
            self.is_decided = true;
            if score < self.lead {
                return;
            }
            self.lead = score;
            self.leaders.clear();
        }
        if self.leaders.len() < MOST_LEADERS {
            self.leaders.push(design);
        }
        if !self.is_decided {
            self.compare_with_the_first(totals);
        }
    }

    fn compare_with_the_first(&mut self, totals: &Totals) {
        let first = self.first.get_or_insert(*totals);
        for column in Table::Summary.all_columns() {
            let differs = match (column.of(first), column.of(totals)) {
                (Some(one), Some(other)) => !are_alike(one, other),
                (one, other) => one != other,
            };
            if differs && !self.differing.contains(&column) {
                self.differing.push(column);
            }
        }
    }

    /// If several designs all have one score, the figures in which they do differ.
    pub(super) fn among_all(&self) -> Option<Vec<&'static Column>> {
        let differs = |column: &&Column| {
            self.differing.contains(column) && *column != Column::BALANCE_ERROR_KWH
        };
        (self.leaders.len() > 1 && !self.is_decided)
            .then(|| Table::Summary.all_columns().filter(differs).collect())
    }

    /// The keys, by their numbers, in which the best designs differ.
    pub(super) fn open_keys(&self, sweep: &Sweep) -> Vec<usize> {
        let Some((&first, others)) = self.leaders.split_first() else { return Vec::new() };
        let is_open = |(key, setting): &(usize, _)| {
            others.iter().any(|&other| sweep.settings(other).nth(*key).as_ref() != Some(setting))
        };
        sweep.settings(first).enumerate().filter(is_open).map(|(key, _)| key).collect()
    }
}
