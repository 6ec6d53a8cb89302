//! A load from a file of its own: its unit, its own intervals, and how those fall on the weather's.

mod clock;
mod placing;
pub(crate) mod profile;
pub(crate) mod unit;

use crate::terms::error::Finding;

/// What a load's column measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Water, in kg/s. A litre is taken to weigh 1 kg.
    Water,
    /// Heat, in W.
    Heat,
}

/// A load in each step of some weather.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Load {
    /// What the rates are of.
    pub measure: Measure,
    /// The mean over each step.
    pub rates: Vec<f64>,
    /// What was assumed.
    pub findings: Vec<Finding>,
}
