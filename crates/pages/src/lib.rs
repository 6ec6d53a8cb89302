//! Results for people: in [`words`], and as self-contained HTML pages.
//!
//! [`run_page`], [`check_page`], [`compare_page`] and [`SweepPlot`] each turn results into one text.
//! Nothing here opens a file or needs a data frame. `hottel_report` puts the pages on disk.

mod page;
pub mod words;

pub use page::{SweepPlot, check_page, compare_page, fit_page, run_page};
