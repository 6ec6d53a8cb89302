//! When the pump runs, and how fast.

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Controller {
    /// Runs whenever the outlet would be warmer than the inlet.
    Ideal,
    /// Starts and stops at differences between the collector and what it feeds, in K.
    Differential {
        on: f64,
        off: f64,
    },
    /// Throttles the flow toward an outlet temperature, down to a share of the full flow.
    VariableFlow {
        target: f64,
        least_share: f64,
    },
    AlwaysOn,
}
