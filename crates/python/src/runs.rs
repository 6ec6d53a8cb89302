//! One run, or several side by side. Only their totals are kept until a table or a page is asked for.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use hottel_cli::hosted::{attributed, run_target};
use hottel_engine::{Diagnostic, Run, Summary, Table as Period};
use hottel_report::{Rows, compare_page, run_page};
use pyo3::prelude::*;

use crate::failure::{Answer, Result, answer, exception, fault};
use crate::scenario::Scenario;
use crate::table::{Table, format_named};
use crate::work::{Job, Watch};

/// A run on files of this size, some years of hours, is over before anyone could press Ctrl-C.
const BRIEF_FILE_BYTES: u64 = 4 << 20;

const TABLES: [Period; 5] =
    [Period::Steps, Period::Hourly, Period::Daily, Period::Monthly, Period::Yearly];

struct Finished {
    runs: Vec<Run>,
    /// The last one that was wanted in detail, with its place and its finest table.
    detailed: Mutex<Option<(usize, Period, Arc<Run>)>>,
}

impl Finished {
    fn summaries(&self) -> Vec<&Summary> {
        self.runs.iter().map(Run::summary).collect()
    }

    fn inputs(&self) -> Vec<PathBuf> {
        self.runs.iter().flat_map(|run| run.summary().inputs.clone()).collect()
    }

    /// A run with its hours, or its steps if the table needs them.
    fn detailed(&self, index: usize, table: Period) -> Result<Arc<Run>> {
        let finest = table.min(Period::Hourly);
        let mut last = self.detailed.lock().unwrap_or_else(PoisonError::into_inner);
        let serves = |(place, kept, _): &(usize, Period, _)| *place == index && *kept <= finest;
        let detailed = match last.take().filter(serves) {
            Some(detailed) => detailed,
            None => (index, finest, Arc::new(self.runs[index].refined(finest)?)),
        };
        Ok(last.insert(detailed).2.clone())
    }

    /// One run's report, or without an index the comparison's.
    fn page(&self, index: Option<usize>) -> Result<String> {
        Ok(match index {
            Some(index) => run_page(&*self.detailed(index, Period::Hourly)?),
            None => compare_page(&self.runs),
        })
    }
}

/// The table of this name, if it is one of a measured plant's events.
fn events(run: &Run, name: &str) -> Option<Rows> {
    let zone = *run.summary().start.offset();
    match name {
        "outages" => Some(Rows::of_outages(&run.summary().outages, zone)),
        "rejected" => Some(Rows::of_rejections(run.weather().rejections(), zone)),
        _ => None,
    }
}

/// What the row on each of these lines of the weather gave.
fn on_lines(run: &Run, lines: Range<u32>) -> impl Iterator<Item = Option<hottel_engine::Period>> {
    let mut rows = run.weather().given_lines().iter().zip(run.periods_as_given()).peekable();
    lines.map(move |line| rows.next_if(|(own, _)| **own == line)?.1)
}

#[pyclass(frozen, module = "hottel._native")]
pub(crate) struct Runs(Arc<Finished>);

impl Runs {
    fn with_answer(runs: Vec<Run>) -> Result<(Self, Answer)> {
        let finished = Finished { runs, detailed: Mutex::default() };
        let answer = answer(&finished.summaries(), &attributed(&finished.summaries()))?;
        Ok((Self(Arc::new(finished)), answer))
    }
}

#[pymethods]
impl Runs {
    #[staticmethod]
    fn one(watch: Watch<'_>, scenario: &Scenario) -> PyResult<(Self, Answer)> {
        let scenario = scenario.0.clone();
        let is_brief = scenario.inputs().iter().all(|path| {
            path.metadata().is_ok_and(|file| file.is_file() && file.len() < BRIEF_FILE_BYTES)
        });
        let task = move |job: &Job| Self::with_answer(vec![scenario.run(&job.options)?]);
        if is_brief { watch.briefly(task) } else { watch.over(task) }
    }

    #[staticmethod]
    fn compared(watch: Watch<'_>, scenarios: Vec<PyRef<'_, Scenario>>) -> PyResult<(Self, Answer)> {
        let layouts: Result<Vec<_>> = scenarios.iter().map(|given| given.0.layouts()).collect();
        let layouts = layouts.map_err(exception)?.concat();
        watch.over(move |job| {
            let mut options = job.options.clone();
            options.finest = Period::Overview;
            Self::with_answer(hottel_engine::compare(&layouts, &options, || job.count())?)
        })
    }

    /// A row for each run.
    fn side_by_side(&self) -> Table {
        Table::new(Rows::of_summaries(&self.0.summaries()), self.0.inputs())
    }

    fn table(&self, watch: Watch<'_>, index: usize, name: String) -> PyResult<Table> {
        let finished = self.0.clone();
        watch.over(move |_| {
            if let Some(rows) = events(&finished.runs[index], &name) {
                return Ok(Table::new(rows, finished.inputs()));
            }

            let table = TABLES.into_iter().find(|table| table.name() == name).ok_or_else(|| {
                Diagnostic::bad_input(
                    format!("a run has no table `{name}`"),
                    format!(
                        "ask for one of `{}`, `as-given`, `outages` or `rejected`",
                        TABLES.map(Period::name).join("`, `")
                    ),
                )
            })?;
            let rows = Rows::of_run(&*finished.detailed(index, table)?, table);
            Ok(Table::new(rows.ok_or_else(|| fault("a table is empty"))?, finished.inputs()))
        })
    }

    /// A row for each row of the weather. A data frame's rows are on the `lines` from the first to
    /// before the second, and the reader passes over those that have no time.
    fn as_given(
        &self,
        watch: Watch<'_>,
        index: usize,
        lines: Option<(u32, u32)>,
    ) -> PyResult<Table> {
        let finished = self.0.clone();
        watch.over(move |_| {
            let run = finished.detailed(index, Period::Steps)?;
            let rows = match lines {
                Some((first, end)) => Rows::as_given(&run, on_lines(&run, first..end)),
                None => Rows::as_given(&run, run.periods_as_given()),
            };
            let rows = rows.ok_or_else(|| {
                Diagnostic::bad_input(
                    "the run's weather is a model's clear sky, so no rows were given",
                    "ask for the table `hourly`",
                )
            })?;
            Ok(Table::new(rows, finished.inputs()))
        })
    }

    fn write_tables(
        &self,
        watch: Watch<'_>,
        index: usize,
        path: PathBuf,
        format: Option<String>,
    ) -> PyResult<()> {
        let finished = self.0.clone();
        watch.over(move |job| {
            let target = run_target(&path, format_named(format)?)?;
            let run = finished.detailed(index, Period::Steps)?;
            job.write(finished.inputs(), |output| target.write(&run, output))
        })
    }

    fn page(&self, watch: Watch<'_>, index: Option<usize>) -> PyResult<String> {
        let finished = self.0.clone();
        watch.over(move |_| finished.page(index))
    }

    fn write_page(&self, watch: Watch<'_>, index: Option<usize>, path: PathBuf) -> PyResult<()> {
        let finished = self.0.clone();
        watch.over(move |job| job.write_page(finished.inputs(), &path, &finished.page(index)?))
    }
}
