//! Results as files: tables through polars, workbooks, and the pages of `hottel_pages`.
//!
//! Everything goes through an [`Output`], which writes under temporary names and puts all of
//! its files in place together, or none.
//!
//! ```no_run
//! use hottel_engine::{RunOptions, Scenario};
//! use hottel_report::{Format, Output, run_page};
//!
//! let scenario = Scenario::load("roof.toml")?;
//! let run = scenario.run(&RunOptions::default())?;
//! let mut output = Output::protecting(scenario.inputs());
//! output.run_tables(&run, "results".as_ref(), Format::Csv)?;
//! output.write("roof.html".as_ref(), run_page(&run).as_bytes())?;
//! output.commit()?;
//! # Ok::<(), hottel_engine::Error>(())
//! ```

mod encoders;
mod files;
mod findings;
mod frame;
mod output;
mod ownership;
mod replacement;
mod rows;
mod table_file;
mod workbook;

pub use files::SweepFile;
pub use hottel_pages::{SweepPlot, check_page, compare_page, fit_page, run_page, words};
pub use output::{Output, discard_unfinished};
/// For Hottel's Python package, and no part of the API.
#[doc(hidden)]
pub use rows::Rows;
pub use table_file::Format;

type Result<T> = std::result::Result<T, hottel_engine::Error>;
