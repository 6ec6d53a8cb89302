//! Work on threads of our own, while the calling thread lets go of the GIL and watches for Ctrl-C.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use hottel_cli::hosted::check_report;
use hottel_engine::{RunOptions, Table};
use hottel_report::Output;
use pyo3::prelude::*;

use crate::failure::{Result, exception, fault};
use crate::pool::Pool;

/// How often the caller looks for signals and shows progress.
const GLANCE: Duration = Duration::from_millis(50);

/// The caller's side of some work: a `hottel._progress.Watch`.
#[derive(FromPyObject)]
pub(crate) struct Watch<'py> {
    /// Default: one for each core.
    threads: Option<usize>,
    /// It is told how many pieces are done, and stops the work by raising.
    tick: Bound<'py, PyAny>,
}

/// The worker's side.
pub(crate) struct Job {
    pub(crate) options: RunOptions,
    done: AtomicUsize,
}

impl Job {
    fn new() -> Self {
        let mut options = RunOptions::default();
        options.finest = Table::Summary;
        Self { options, done: AtomicUsize::new(0) }
    }

    /// Does a task, and turns a panic into an error.
    fn attempt<T>(&self, task: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        catch_unwind(AssertUnwindSafe(|| task(self)))
            .unwrap_or_else(|panic| Err(fault(cause_of(&*panic))))
    }

    pub(crate) fn count(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    /// An error, which nobody will read, once the caller has given up.
    pub(crate) fn heed_stop(&self) -> Result<()> {
        if self.options.stop.load(Ordering::Relaxed) {
            Err(fault("it was stopped"))
        } else {
            Ok(())
        }
    }

    /// Lets `add` write files, and puts them all in place unless the caller has given up.
    pub(crate) fn write<T>(
        &self,
        inputs: Vec<PathBuf>,
        add: impl FnOnce(&mut Output) -> Result<T>,
    ) -> Result<T> {
        let mut output = Output::protecting(inputs);
        let result = add(&mut output)?;
        self.heed_stop()?;
        output.commit()?;
        Ok(result)
    }

    /// Writes a report, as `--report` does.
    pub(crate) fn write_page(&self, inputs: Vec<PathBuf>, path: &Path, page: &str) -> Result<()> {
        check_report(path)?;
        self.write(inputs, |output| output.write(path, page.as_bytes()))
    }
}

impl Watch<'_> {
    /// Waits for a task. When interrupted it returns at once, and the task ends after its present simulation.
    pub(crate) fn over<T: Send + 'static>(
        &self,
        task: impl FnOnce(&Job) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let py = self.tick.py();
        let job = Arc::new(Job::new());
        let its_job = job.clone();
        let (sender, mut receiver) = channel();
        let pool = Pool::take(self.threads).map_err(exception)?;
        pool.spawn(move || drop(sender.send(its_job.attempt(task))));

        loop {
            let receiver = &mut receiver;
            match py.detach(move || receiver.recv_timeout(GLANCE)) {
                Ok(outcome) => {
                    pool.put_back();
                    return outcome.map_err(exception);
                }
                Err(RecvTimeoutError::Timeout) => py
                    .check_signals()
                    .and_then(|()| self.tick.call1((job.done.load(Ordering::Relaxed),)).map(drop))
                    .inspect_err(|_| job.options.stop.store(true, Ordering::Relaxed))?,
                Err(lost) => return Err(exception(fault(lost))),
            }
        }
    }

    /// Does a short task on the calling thread. Waking another would add a fifth to a year's run.
    pub(crate) fn briefly<T: Send>(
        &self,
        task: impl FnOnce(&Job) -> Result<T> + Send,
    ) -> PyResult<T> {
        self.tick.py().detach(|| Job::new().attempt(task)).map_err(exception)
    }
}

fn cause_of(panic: &(dyn Any + Send)) -> &str {
    let formatted = || panic.downcast_ref::<String>().map(String::as_str);
    panic.downcast_ref::<&str>().copied().or_else(formatted).unwrap_or("a panic")
}
