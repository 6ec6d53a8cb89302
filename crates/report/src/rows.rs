//! A whole table in memory, for a data frame or a file.

use std::path::Path;

use hottel_engine::weather::Weather;
use hottel_engine::{Column, Design, Period, Run, Summary, Sweep, Table};
use polars::prelude::{DataFrame, PolarsResult};

use crate::files::check_fits;
use crate::frame::{BATCH, Frame};
use crate::table_file::{TableFile, data_frame};
use crate::{Format, Output, Result};

/// A table, in batches of rows.
#[derive(Debug)]
pub struct Rows {
    /// For its sheet in a workbook.
    name: &'static str,
    /// There is at least one, which tells the columns.
    batches: Vec<Frame>,
}

impl Rows {
    /// A table of a run, if the run has kept it.
    pub fn of_run(run: &Run, table: Table) -> Option<Self> {
        let batches: Vec<_> = Frame::of_run(run, table).collect();
        (!batches.is_empty()).then(|| Self { name: table.name(), batches })
    }

    /// A row for each [period as given](Run::periods_as_given) of a run, if there are any.
    pub fn as_given(run: &Run, mut periods: impl Iterator<Item = Option<Period>>) -> Option<Self> {
        let columns = Table::Steps.columns(&run.summary().totals);
        let zone = *run.summary().start.offset();
        let next_batch = || {
            let batch: Vec<_> = periods.by_ref().take(BATCH).collect();
            (!batch.is_empty()).then(|| Frame::of_rows(&batch, Option::as_ref, &columns, zone))
        };

        let batches: Vec<_> = std::iter::from_fn(next_batch).collect();
        (!batches.is_empty()).then_some(Self { name: "as-given", batches })
    }

    /// A row for each step.
    pub fn of_weather(weather: &Weather) -> Self {
        let steps = weather.starts().len();
        let batch = |first: usize| Frame::of_weather(weather, first..steps.min(first + BATCH));
        Self { name: "weather", batches: (0..steps).step_by(BATCH).map(batch).collect() }
    }

    /// A row for each layout.
    pub fn of_summaries(summaries: &[&Summary]) -> Self {
        Self::of_frame("layouts", Frame::of_summaries(summaries))
    }

    /// A table that is small enough for one batch.
    pub(crate) fn of_frame(name: &'static str, frame: Frame) -> Self {
        Self { name, batches: vec![frame] }
    }

    /// A row for each design, after those that there are already.
    pub fn with_designs(
        earlier: Option<Self>,
        sweep: &Sweep,
        designs: &[Design],
        columns: &[&Column],
    ) -> Self {
        let mut batches = earlier.map(|rows| rows.batches).unwrap_or_default();
        batches.push(Frame::of_designs(sweep, designs, columns));
        Self { name: "designs", batches }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.batches.iter().map(|batch| batch.rows).sum()
    }

    /// The names of the columns of [`Self::data_frames`].
    pub fn names(&self) -> PolarsResult<Vec<String>> {
        let like = data_frame(&self.batches[0].emptied(), Format::Parquet)?;
        Ok(like.columns().iter().map(|column| column.name().to_string()).collect())
    }

    /// Each batch with the columns that a Parquet file of it has.
    pub fn data_frames(&self) -> impl Iterator<Item = PolarsResult<DataFrame>> {
        self.batches.iter().map(|batch| data_frame(batch, Format::Parquet))
    }

    /// Adds the table to an output as one file.
    pub fn write(&self, output: &mut Output, path: &Path, format: Format) -> Result<()> {
        check_fits(format, self.count())?;
        let mut file = TableFile::create(output, path, None, format, &self.batches[0].emptied())?;
        self.batches.iter().try_for_each(|batch| file.append(self.name, batch))?;
        file.finish()
    }
}
