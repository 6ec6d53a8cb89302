//! Running a sweep's designs, a batch at a time.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::ops::Range;

use rayon::prelude::*;

use super::varied::Varied;
use super::{BATCH, Design, Sweep};
use crate::assembly::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::results::table::Table;
use crate::scenario::{Scenario, assign};
use crate::study::pipeline::{Change, Outcome, Worker};
use crate::study::yardstick::Length;

/// What one thread works with.
struct Bench<'a> {
    worker: Worker<'a>,
    /// The design that it did last.
    variant: Option<Scenario>,
}

impl Sweep {
    /// Runs every design. `receive` gets them in order, a batch at a time, while the next batch
    /// is worked out. `done` is called as each design ends.
    pub fn run<E: Send>(
        &self,
        done: impl Fn() + Sync,
        mut receive: impl FnMut(&[Design]) -> std::result::Result<(), E> + Send,
    ) -> std::result::Result<(), E> {
        let yardstick = Length::yardstick(self.lengths());
        self.run_some(0..self.size(), done, |designs| {
            designs.iter_mut().for_each(|design| design.hold_against(yardstick));
            receive(designs)
        })
    }

    /// Of the weather, for each value of each key that chooses it.
    fn lengths(&self) -> impl Iterator<Item = Length> {
        let chooses = |varied: &Varied| {
            varied.key.starts_with("period")
                || varied.key.starts_with("weather") && !varied.is_numeric
        };
        let designs = self
            .strides()
            .filter(move |(axis, _)| axis.keys.iter().any(chooses))
            .flat_map(|(axis, stride)| (0..axis.len()).map(move |position| position * stride));
        designs.filter_map(|design| self.shared.length(&self.variant(design).ok()?).ok())
    }

    pub(super) fn run_some<E: Send>(
        &self,
        designs: Range<usize>,
        done: impl Fn() + Sync,
        mut receive: impl FnMut(&mut [Design]) -> std::result::Result<(), E> + Send,
    ) -> std::result::Result<(), E> {
        let batch = |start: usize| self.batch(start..designs.end.min(start + BATCH), &done);
        let mut ready = batch(designs.start);
        for start in designs.clone().step_by(BATCH).skip(1) {
            let (next, received) = rayon::join(|| batch(start), || receive(&mut ready));
            received?;
            ready = next;
        }
        receive(&mut ready)
    }

    fn batch(&self, designs: Range<usize>, done: &(impl Fn() + Sync)) -> Vec<Design> {
        // Designs that share a site, and then a plane, are worked out next to each other.
        let mut order: Vec<usize> = designs.collect();
        let has_list = self.axes.iter().any(|axis| axis.is_list);
        let is_in_order = !has_list && self.varied().is_sorted_by_key(|varied| varied.stage);
        if !is_in_order {
            order.sort_by_cached_key(|&design| self.likeness(design));
        }

        let new_bench = || Bench { worker: Worker::new(&self.shared), variant: None };
        let work = |bench: &mut Bench<'_>, index| {
            let design = self.design(bench, index);
            done();
            design
        };
        let mut designs: Vec<Design> =
            order.into_par_iter().with_max_len(256).map_init(new_bench, work).collect();
        if !is_in_order {
            designs.sort_by_cached_key(|design| design.index);
        }
        designs
    }

    /// It sorts designs that share their site's values, and then their plane's, next to each other.
    fn likeness(&self, design: usize) -> Vec<u64> {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let at_stage = |stage| self.places(design).filter(move |(varied, _)| varied.stage == stage);
        at_stage(0)
            .chain(at_stage(1))
            .map(|(varied, position)| hasher.hash_one(varied.value(position)))
            .collect()
    }

    fn design(&self, bench: &mut Bench<'_>, index: usize) -> Design {
        let given =
            self.places(index).filter(|(varied, position)| varied.value(*position).is_some());
        let mut check = Check::watching(given.map(|(varied, _)| varied.own_key.clone()));
        let outcome = self.simulate(bench, index, &mut check);
        let warnings: Vec<_> = check.diagnostics.iter().map(Diagnostic::sentence).collect();
        Design {
            index,
            period: outcome.as_ref().map(Outcome::headline_period).unwrap_or_default(),
            totals: outcome.map(|outcome| outcome.mean_year.unwrap_or(outcome.totals)),
            warnings: warnings.join(" | "),
        }
    }

    fn simulate(&self, bench: &mut Bench<'_>, index: usize, check: &mut Check) -> Result<Outcome> {
        // A number only overwrites the last design's. A word or a table may have removed other keys.
        let (variant, change) = match (&mut bench.variant, &self.numeric_tables) {
            (Some(last), Some(tables)) => {
                self.values(index)
                    .try_for_each(|(key, value)| assign(&mut last.tree, key, value))?;
                (last, Change::Numbers(tables))
            }
            (last, _) => (last.insert(self.variant(index)?), Change::Any),
        };
        bench.worker.simulate(variant, &variant.tree, change, Table::Summary, check)
    }
}
