//! What each column of a table is.
//!
//! A provider gives the table's layout, in which each header may suggest a quantity and a unit.
//! Of those, one column is chosen for each quantity.

pub(crate) mod columns;
pub(crate) mod header;
pub(crate) mod names;
pub(crate) mod open_clock;
pub(crate) mod providers;
pub(crate) mod words;
