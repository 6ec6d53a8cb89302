//! From text to cells, and from cells to stamps and numbers as the file has them.
//!
//! Nothing here knows what a column means: it is told which ones to read.

pub(crate) mod cells;
pub(crate) mod numbers;
pub(crate) mod rows;
pub(crate) mod side_table;
pub(crate) mod splitter;
pub(crate) mod stamp;
pub(crate) mod stamp_columns;
