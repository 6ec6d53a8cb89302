//! A sweep seen along one or two of its keys, in memory that does not grow with the sweep.

use hottel_engine::Sweep;

/// A varied key along an axis. Neighbouring values share a slot if there are too many.
#[derive(Debug, Clone, Copy)]
pub(super) struct Dimension {
    pub(super) key: usize,
    pub(super) values_per_slot: usize,
    pub(super) slots: usize,
}

impl Dimension {
    pub(super) fn new(key: usize, values: usize, most_slots: usize) -> Self {
        let values_per_slot = values.div_ceil(most_slots);
        Self { key, values_per_slot, slots: values.div_ceil(values_per_slot) }
    }

    pub(super) fn slot(&self, sweep: &Sweep, design: usize) -> usize {
        sweep.positions(design).nth(self.key).unwrap_or(0) / self.values_per_slot
    }
}

/// A score, and the design that had it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scored {
    pub(super) score: f64,
    pub(super) design: usize,
}

/// The best design in each slot of one key or two, over all other keys.
#[derive(Debug)]
pub(super) struct View {
    pub(super) dimensions: Vec<Dimension>,
    pub(super) cells: Vec<Option<Scored>>,
}

impl View {
    pub(super) fn new(dimensions: Vec<Dimension>) -> Self {
        let cells = dimensions.iter().map(|dimension| dimension.slots).product();
        Self { dimensions, cells: vec![None; cells] }
    }

    /// Keeps a design if it beats the one in its cell.
    pub(super) fn offer(&mut self, sweep: &Sweep, offered: Scored, lowest_is_best: bool) {
        let mut cell = 0;
        for dimension in &self.dimensions {
            cell = cell * dimension.slots + dimension.slot(sweep, offered.design);
        }

        let beats = |kept: Scored| {
            if lowest_is_best { offered.score < kept.score } else { offered.score > kept.score }
        };
        if self.cells[cell].is_none_or(beats) {
            self.cells[cell] = Some(offered);
        }
    }

    pub(super) fn kept(&self) -> impl Iterator<Item = Scored> {
        self.cells.iter().flatten().copied()
    }

    /// Whether it has several cells, all with one score, so that a chart would show nothing.
    pub(super) fn is_level(&self) -> bool {
        let scores: Vec<f64> = self.kept().map(|kept| kept.score).collect();
        scores.len() > 1 && scores.windows(2).all(|pair| pair[0] == pair[1])
    }
}
