//! A load from a file of its own: its unit, its own intervals, and how those fall on the weather's.

mod clock;
pub(crate) mod counted;
mod gaps;
pub(crate) mod meter;
mod placing;
pub(crate) mod profile;
pub(crate) mod totals;
pub(crate) mod unit;
mod usage;

use std::ops::Range;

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

impl Measure {
    /// So many kg or J, for a message.
    #[doc(hidden)]
    pub fn shown(self, amount: f64) -> String {
        match self {
            Self::Water => format!("{amount:.0} L"),
            Self::Heat => format!("{:.0} kWh", amount / 3.6e6),
        }
    }
}

/// A load in each step of some weather.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Load {
    /// What the rates are of.
    pub measure: Measure,
    /// The mean over each step. Where a row is the total of a day or more, its steps have one rate.
    pub rates: Vec<f64>,
    /// What was assumed.
    pub findings: Vec<Finding>,
    /// The steps of each such total.
    pub(crate) totals: Vec<Range<usize>>,
}

impl Load {
    /// Whether some rows are totals of a day or more, which tell nothing of the time of day.
    pub fn has_totals(&self) -> bool {
        !self.totals.is_empty()
    }

    /// The rates, with each such total shared among its steps by a weight for each step.
    ///
    /// A total whose steps have no weight is left out.
    pub fn spread_by(&self, weights: &[f64]) -> Vec<f64> {
        let mut rates = self.rates.clone();
        for steps in &self.totals {
            let Some(weights) = weights.get(steps.clone()) else { continue };
            let total: f64 = self.rates[steps.clone()].iter().sum();
            let all_weights: f64 = weights.iter().sum();
            let for_each_weight = if all_weights > 0.0 { total / all_weights } else { 0.0 };
            for (rate, weight) in rates[steps.clone()].iter_mut().zip(weights) {
                *rate = weight * for_each_weight;
            }
        }
        rates
    }
}
