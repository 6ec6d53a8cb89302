//! A sweep, whose parts are run here or wherever Python takes them.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hottel_cli::hosted::table_format;
use hottel_engine::apart::{self, Gathering, List, Plan};
use hottel_report::{Format, Output, Rows};
use pyo3::prelude::*;
use tempfile::SpooledTempFile;

use crate::failure::{Result, exception, fault, warnings};
use crate::scenario::Scenario;
use crate::table::Table;
use crate::work::{Job, Watch};

/// Rows beyond so many bytes wait in a temporary file.
const ROWS_IN_MEMORY: usize = 32 << 20;

/// The fields of a [`List`].
type Listed = (usize, Vec<(String, Vec<Option<String>>)>);

struct Underway {
    plan: Plan,
    /// `None` once it is finished.
    gathering: Mutex<Option<Gathering<SpooledTempFile>>>,
    out: Option<(PathBuf, Format)>,
}

impl Underway {
    fn new(plan: Plan, out: Option<PathBuf>) -> Result<Self> {
        let out =
            out.map(|path| table_format(&path, None).map(|format| (path, format))).transpose()?;
        let store = match &out {
            Some((path, format)) => {
                // A rehearsal, so that a file that cannot be written is found before the work and not after it.
                let mut output = Output::protecting(plan.sweep().inputs());
                output.sweep_file_of(plan.sweep(), None, Vec::new(), path, *format)?;
                let folder = Path::new(".").join(path).with_file_name("");
                tempfile::spooled_tempfile_in(ROWS_IN_MEMORY, folder)
            }
            None => tempfile::spooled_tempfile(ROWS_IN_MEMORY),
        };
        Ok(Self { plan, gathering: Mutex::new(Some(Gathering::new(store))), out })
    }

    fn gathering(&self) -> MutexGuard<'_, Option<Gathering<SpooledTempFile>>> {
        self.gathering.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, part: usize, rows: &[u8]) -> Result<usize> {
        self.gathering().as_mut().ok_or_else(is_over)?.add(part, rows)
    }

    fn finish(&self, job: &Job) -> Result<(Option<Table>, Vec<String>)> {
        let gathering = self.gathering().take().ok_or_else(is_over)?;
        let sweep = self.plan.sweep();
        let columns = gathering.columns();

        let mut rows = None;
        let said = match &self.out {
            Some((path, format)) => job.write(sweep.inputs(), |output| {
                let mut file = output.sweep_file_of(sweep, None, columns, path, *format)?;
                let said = gathering
                    .finish(&self.plan, |designs| file.append(designs).and(job.heed_stop()))?;
                file.finish().map(|()| said)
            }),
            None => gathering.finish(&self.plan, |designs| {
                rows = Some(Rows::with_designs(rows.take(), sweep, designs, &columns));
                job.heed_stop()
            }),
        }?;
        Ok((rows.map(|rows| Table::new(rows, sweep.inputs())), warnings(&said)))
    }
}

fn is_over() -> hottel_engine::Error {
    fault("the sweep is over")
}

#[pyclass(frozen, module = "hottel._native")]
pub(crate) struct Sweep(Arc<Underway>);

#[pymethods]
impl Sweep {
    #[new]
    fn new(
        watch: Watch<'_>,
        scenario: &Scenario,
        varied: Vec<(String, String)>,
        listed: Option<Listed>,
        workers: Option<usize>,
        out: Option<PathBuf>,
    ) -> PyResult<Self> {
        let scenario = scenario.0.clone();
        watch.over(move |_| {
            let list = listed.map(|(designs, keys)| List { designs, keys });
            let varied = varied.iter().map(|(key, values)| (&**key, &**values));
            let plan = Plan::with_list(scenario, list.as_ref(), varied)?;
            let plan = match workers {
                Some(workers) => plan.cut(workers),
                None => plan,
            };
            Ok(Self(Arc::new(Underway::new(plan, out)?)))
        })
    }

    #[getter]
    fn designs(&self) -> usize {
        self.0.plan.sweep().size()
    }

    #[getter]
    fn parts(&self) -> usize {
        self.0.plan.parts()
    }

    /// What [`run_part`] takes.
    fn part(&self, number: usize) -> PyResult<Vec<u8>> {
        self.0.plan.part(number).map_err(exception)
    }

    /// Takes what [`run_part`] gave, and says how many designs that is.
    fn add(&self, py: Python<'_>, number: usize, rows: &[u8]) -> PyResult<usize> {
        py.detach(|| self.0.add(number, rows)).map_err(exception)
    }

    /// Runs a part in this process, and takes its rows.
    fn run_here(&self, watch: Watch<'_>, number: usize) -> PyResult<()> {
        let sweep = self.0.clone();
        watch.over(move |job| {
            let add = |rows: &[u8]| sweep.add(number, rows).map(drop);
            apart::run_part(&sweep.plan.part(number)?, &job.options, || job.count(), add)
        })
    }

    /// The table, unless it has gone to its file, and the warnings.
    fn finish(&self, watch: Watch<'_>) -> PyResult<(Option<Table>, Vec<String>)> {
        let sweep = self.0.clone();
        watch.over(move |job| sweep.finish(job))
    }
}

/// The rows of a part of a sweep.
#[pyfunction]
pub(crate) fn run_part(watch: Watch<'_>, part: Vec<u8>) -> PyResult<Vec<u8>> {
    watch.over(move |job| {
        let mut all = Vec::new();
        apart::run_part(
            &part,
            &job.options,
            || job.count(),
            |rows| {
                all.extend_from_slice(rows);
                Ok(())
            },
        )?;
        Ok(all)
    })
}
