//! `hottel._native`, the compiled part of the Python package. It holds no physics.
//!
//! What users call is in `python/hottel`, which turns their values into the texts of the command
//! line. `python/hottel/_native.pyi` has the types of this module.

mod failure;
mod measured;
mod pool;
mod runs;
mod scenario;
#[path = "../../../src/shipped.rs"]
mod shipped;
mod sweep;
mod table;
mod text;
mod work;

use pyo3::prelude::*;

/// It serves this module alone, and leaves the interpreter's memory as it is.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use super::*;
    #[pymodule_export]
    use crate::{
        measured::{Check, Fit},
        runs::Runs,
        scenario::Scenario,
        sweep::{Sweep, run_part},
        table::Table,
        text::csv_of,
    };

    #[pymodule_export]
    const VERSION: &str = hottel_engine::VERSION;

    /// Runs the `hottel` command, and gives its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        let line = std::iter::once("hottel".into()).chain(arguments);
        py.detach(|| hottel_cli::hosted::command(line, shipped::EXAMPLES, shipped::DATA))
    }

    /// Removes the temporary files of writing that was interrupted.
    #[pyfunction]
    fn discard_unfinished() {
        hottel_report::discard_unfinished(|| {});
    }
}
