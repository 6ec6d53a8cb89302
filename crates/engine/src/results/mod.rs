//! What a simulation books, and the figures that are derived from it.

pub(crate) mod columns;
pub(crate) mod ledger;
mod loads;
mod money;
pub(crate) mod notation;
pub(crate) mod outage;
pub(crate) mod summary;
#[doc(hidden)]
pub mod system;
pub(crate) mod table;
pub(crate) mod tally;
pub(crate) mod totals;
pub(crate) mod years;
