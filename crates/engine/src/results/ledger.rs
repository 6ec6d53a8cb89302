//! Where a simulation books its steps.

use std::ops::Range;

use hottel_weather::{Weather, ensure_memory};

use super::table::Table;
use super::tally::Tally;
use crate::diagnostic::Result;

/// One tally for all, or one for each period.
#[derive(Debug, Clone)]
pub(crate) struct Ledger {
    pub(crate) tallies: Vec<Tally>,
    /// The first step of each tally.
    pub(crate) first_steps: Vec<usize>,
    /// Empty if there is only the total.
    tally_of_step: Vec<u32>,
}

impl Ledger {
    pub(crate) fn of_total() -> Self {
        Self { tallies: vec![Tally::EMPTY], first_steps: vec![0], tally_of_step: Vec::new() }
    }

    pub(crate) fn new(table: Table, weather: &Weather) -> Result<Self> {
        if table == Table::Summary {
            return Ok(Self::of_total());
        }
        let steps = weather.starts().len();
        let rows = match table {
            Table::Steps => steps,
            Table::Hourly => steps.min(weather.covered_seconds() as usize / 3600),
            _ => weather.covered_seconds() as usize / 86_400,
        };
        ensure_memory(
            4 * steps + rows * (size_of::<Tally>() + 24),
            &format!("the `{}` table", table.name()),
        )?;

        let mut first_steps = vec![0];
        let mut tally_of_step = Vec::with_capacity(steps);
        let mut period = table.period_around(weather.starts()[0], weather);
        for (step, start) in weather.starts().iter().enumerate() {
            if !table.continues(&period, *start, weather) {
                period = table.period_around(*start, weather);
                first_steps.push(step);
            }
            tally_of_step.push(first_steps.len() as u32 - 1);
        }
        Ok(Self { tallies: vec![Tally::EMPTY; first_steps.len()], first_steps, tally_of_step })
    }

    pub(crate) fn at(&mut self, step: usize) -> &mut Tally {
        &mut self.tallies[self.tally_of_step.get(step).map_or(0, |&tally| tally as usize)]
    }

    /// The one tally, if steps are not told apart.
    pub(crate) fn only_total(&mut self) -> Option<&mut Tally> {
        self.tallies.first_mut().filter(|_| self.tally_of_step.is_empty())
    }

    pub(crate) fn clear(&mut self) {
        self.tallies.fill(Tally::EMPTY);
    }

    /// The times and the sum of each row of a table that is no finer than the ledger's own.
    pub(crate) fn rows(
        &self,
        table: Table,
        weather: &Weather,
    ) -> impl Iterator<Item = (Range<i64>, Tally)> {
        let starts = self.first_steps.iter().map(|&step| weather.starts()[step]);
        let mut booked = starts.zip(&self.tallies).peekable();
        std::iter::from_fn(move || {
            let times = table.period_around(booked.peek()?.0, weather);
            let mut sum = Tally::EMPTY;
            while let Some((_, part)) =
                booked.next_if(|(start, _)| table.continues(&times, *start, weather))
            {
                sum.merge(part);
            }
            Some((times, sum))
        })
    }

    pub(crate) fn total(&self) -> Tally {
        let mut total = Tally::EMPTY;
        self.tallies.iter().for_each(|tally| total.merge(tally));
        total
    }
}
