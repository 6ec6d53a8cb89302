//! When the pump runs, and how fast.

use super::collector::{FluidTemperature, NO_FLOW};
use super::exchanger::Offer;
use super::installation::Moment;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Controller {
    /// Stops the flow whenever the outlet would be colder than the inlet.
    Ideal,
    /// A thermostat on the difference between the collector and what it feeds, in K.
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

/// What stops a running pump.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Cutoff {
    OutletBelowInlet,
    Never,
}

impl Cutoff {
    /// Whether the pump runs if that would give so much heat.
    pub(crate) fn allows(self, heat: f64) -> bool {
        (self == Self::Never) | (heat > 0.0)
    }
}

/// What a controller tells the pump.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Command {
    /// In kg/s.
    pub(crate) flow: f64,
    pub(crate) cutoff: Cutoff,
}

/// What a thermostat knows.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sensors {
    /// At the warmest string's outlet, if the collectors have a temperature of their own.
    pub(crate) collector: Option<f64>,
    pub(crate) is_running: bool,
}

impl Controller {
    pub(crate) fn cutoff(self) -> Cutoff {
        match self {
            Self::Ideal | Self::VariableFlow { .. } => Cutoff::OutletBelowInlet,
            Self::Differential { .. } | Self::AlwaysOn => Cutoff::Never,
        }
    }

    /// `None` keeps the pump off.
    pub(crate) fn decide(
        self,
        moment: Moment<'_>,
        offer: Offer,
        sensors: Sensors,
    ) -> Option<Command> {
        let full_flow = moment.flow(offer.temperature).max(NO_FLOW);
        let flow = match self {
            Self::Ideal | Self::AlwaysOn => full_flow,
            Self::Differential { on, off } => {
                let threshold = if sensors.is_running { off } else { on };
                (sensors.collector? - offer.temperature > threshold).then_some(full_flow)?
            }
            Self::VariableFlow { target, least_share } => flow_toward(
                moment,
                offer.inlet_for(target),
                target,
                least_share * full_flow,
                full_flow,
            ),
        };
        Some(Command { flow, cutoff: self.cutoff() })
    }
}

/// The flow that gives the target outlet in a steady state, within its limits.
fn flow_toward(moment: Moment<'_>, inlet: f64, target: f64, least: f64, most: f64) -> f64 {
    const MOST_ITERATIONS: usize = 60;
    if target <= inlet {
        return most;
    }
    let mut flow = most;
    // Heat falls with the flow, so from above this closes in without overshooting.
    for _ in 0..MOST_ITERATIONS {
        let outflow = moment.plant().circuit.pass(
            &moment.repeated(),
            &FluidTemperature::Inlet([inlet]),
            flow,
            None,
        );
        let next = (flow * (outflow.outlet[0] - inlet) / (target - inlet)).clamp(least, most);
        if (std::mem::replace(&mut flow, next) - next).abs() <= 1e-7 * next {
            break;
        }
    }
    flow
}
