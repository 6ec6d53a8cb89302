//! From text to cells, and from cells to stamps and numbers as the file has them.
//!
//! Nothing here knows what a column means: it is told which ones to read.

pub(crate) mod aligned;
pub(crate) mod block;
pub(crate) mod cells;
pub(crate) mod column;
mod decimal_mark;
pub(crate) mod kind;
pub(crate) mod numbers;
pub(crate) mod rows;
pub(crate) mod separator;
pub(crate) mod side_table;
mod splitter;
pub(crate) mod stamp;
mod stamp_columns;
mod stamp_survey;
pub(crate) mod unread;
