//! The questions that can be put to a scenario: a run, a comparison, a sweep, a size, a steady state,
//! and a check or a fit against measurements.

mod areas;
pub(crate) mod collectors;
pub(crate) mod compare;
pub(crate) mod curve;
pub(crate) mod fit;
mod history;
mod measured;
mod pipeline;
pub(crate) mod point;
pub(crate) mod power_check;
mod review;
pub(crate) mod run;
pub(crate) mod size;
pub(crate) mod sweep;
mod test_stand;
mod thrift;
mod yardstick;
