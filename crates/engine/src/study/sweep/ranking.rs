//! The best few designs of a sweep, within limits.

use super::limit::{Limit, Unmet, first_unmet};
use super::runners::Runners;
use super::{Design, Sweep};
use crate::diagnostic::{Diagnostic, Result, suggest};
use crate::results::columns::Column;
use crate::results::totals::Totals;
use crate::scenario::own_key;

/// A design for each is kept in memory.
const MOST_GROUPS: usize = 100_000;

/// The designs that share a value of one key.
#[derive(Debug, Clone)]
struct Groups {
    key: String,
    /// So many designs in a row have the same value.
    stride: usize,
    /// The best score of each so far.
    scores: Vec<Option<f64>>,
}

impl Groups {
    fn of(&self, design: &Design) -> usize {
        design.index / self.stride % self.scores.len()
    }
}

/// How good a design is. More is better.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Merit {
    /// Its figure, with the sign turned if less of that is better.
    pub(crate) score: f64,
    pub(crate) tie_break: [f64; 2],
}

/// Keeps the best designs that it is shown. Of equal ones, the first wins.
#[derive(Debug, Clone)]
pub struct Ranking {
    by: &'static Column,
    lowest_is_best: bool,
    limits: Vec<Limit>,
    size: usize,
    best: Vec<(Merit, Design)>,
    /// What decides between designs with the same figure. More is better.
    pub(crate) tie_break: fn(&Totals) -> [f64; 2],
    groups: Option<Groups>,
    runners: Runners,
}

impl Ranking {
    /// The `size` best by a summary column: the lowest of a [cost](Column::is_cost), else the
    /// highest. `min:` or `max:` before the name chooses.
    pub fn new(column: &str, size: usize) -> Result<Self> {
        let (lowest, name) = match column.split_once(':') {
            Some(("min", name)) => (Some(true), name),
            Some(("max", name)) => (Some(false), name),
            _ => (None, column),
        };
        let mut ranking = Self::by(Column::of_summary(name)?, size);
        ranking.lowest_is_best = lowest.unwrap_or(ranking.lowest_is_best);
        Ok(ranking)
    }

    /// The `size` best by a column of the summary, of which less is better if it is a [cost](Column::is_cost).
    pub fn by(column: &'static Column, size: usize) -> Self {
        Self {
            by: column,
            lowest_is_best: column.is_cost(),
            limits: Vec::new(),
            size,
            best: Vec::new(),
            tie_break: |_| [0.0; 2],
            groups: None,
            runners: Runners::default(),
        }
    }

    /// The `size` that have least of a figure, and within limits.
    pub(crate) fn least(column: &'static Column, size: usize, limits: Vec<Limit>) -> Self {
        Self { lowest_is_best: true, limits, ..Self::by(column, size) }
    }

    /// Adds a limit such as `pressure_drop_pa<=20000` or `solar_fraction>=60%`.
    ///
    /// A design without that figure does not meet it.
    pub fn limit(&mut self, text: &str) -> Result<()> {
        self.limits.push(Limit::parse(text)?);
        Ok(())
    }

    /// Keeps the best design for each value of one of a sweep's keys, in place of the best few.
    pub fn per(&mut self, sweep: &Sweep, key: &str) -> Result<()> {
        let mut each = sweep.strides().flat_map(|(axis, stride)| {
            axis.keys.iter().map(move |varied| (varied.key.as_str(), axis.len(), stride))
        });
        let found = each.find(|(varied, ..)| own_key(varied) == own_key(key));
        let (key, count, stride) = found.ok_or_else(|| {
            let varied: Vec<_> = sweep.keys().map(|(key, _)| key).collect();
            Diagnostic::bad_input(format!("`{key}` is not varied"), suggest(key, &varied))
        })?;
        if count > MOST_GROUPS {
            let message = format!(
                "`{key}` has {count} values, and the best is kept for at most {MOST_GROUPS}"
            );
            return Err(Diagnostic::bad_input(
                message,
                "split the sweep, or write all designs to a file",
            ));
        }

        self.size = count;
        self.groups = Some(Groups { key: key.into(), stride, scores: vec![None; count] });
        Ok(())
    }

    /// The key of [`Self::per`].
    pub fn grouped_by(&self) -> Option<&str> {
        self.groups.as_ref().map(|groups| groups.key.as_str())
    }

    /// The column that decides.
    pub fn column(&self) -> &'static Column {
        self.by
    }

    /// Whether less is better.
    pub fn lowest_is_best(&self) -> bool {
        self.lowest_is_best
    }

    /// The columns that have a limit.
    pub fn limited(&self) -> impl Iterator<Item = &'static Column> {
        self.limits.iter().map(|limit| limit.column)
    }

    /// The figure of a design that is valid, comparable and meets every limit.
    pub fn score(&self, design: &Design) -> Option<f64> {
        let totals = design.totals.as_ref().ok().filter(|totals| totals.is_comparable())?;
        self.by.of(totals).filter(|_| self.limits_met(totals).all(|is_met| is_met))
    }

    /// For each limit, whether these figures meet it.
    pub(crate) fn limits_met(&self, totals: &Totals) -> impl Iterator<Item = bool> {
        self.limits.iter().map(|limit| limit.is_met_by(totals))
    }

    pub(crate) fn merit(&self, design: &Design) -> Option<Merit> {
        let figure = self.score(design)?;
        let score = if self.lowest_is_best { -figure } else { figure };
        let tie_break = (self.tie_break)(design.totals.as_ref().ok()?);
        Some(Merit { score, tie_break })
    }

    /// Keeps the design if it is among the best so far.
    pub fn offer(&mut self, design: &Design) {
        let (Some(merit), Ok(totals)) = (self.merit(design), &design.totals) else { return };
        let score = merit.score;
        self.runners.add(design.index, score, totals);

        if let Some(groups) = &mut self.groups {
            let group = groups.of(design);
            if groups.scores[group] >= Some(score) {
                return;
            }
            if groups.scores[group].replace(score).is_some() {
                self.best.retain(|(_, kept)| groups.of(kept) != group);
            }
        }
        let place = self.best.partition_point(|(kept, _)| *kept >= merit);
        if place < self.size {
            self.best.truncate(self.size - 1);
            self.best.insert(place, (merit, design.clone()));
        }
    }

    /// If the deciding figure is the same in all designs, none is best. These figures then differ.
    pub fn tie(&self) -> Option<Vec<&'static Column>> {
        self.runners.ties.among_all()
    }

    /// The keys of a sweep, by their numbers, for which several values are best alike.
    pub fn open_keys(&self, sweep: &Sweep) -> Vec<usize> {
        self.runners.ties.open_keys(sweep)
    }

    /// What must be said beside the winner, such as that it shares its place or that areas are unequal.
    pub fn remarks(&self, sweep: &Sweep) -> Vec<Diagnostic> {
        let winner = self.best().next().and_then(|design| design.totals.as_ref().ok());
        self.runners.remarks(sweep, self.by, winner)
    }

    /// The first limit that leaves none of some designs, after those before it.
    pub(crate) fn first_unmet(&self, designs: &[Design]) -> Option<Unmet> {
        first_unmet(&self.limits, designs)
    }

    /// The best first.
    pub fn best(&self) -> impl Iterator<Item = &Design> {
        self.best.iter().map(|(_, design)| design)
    }
}
