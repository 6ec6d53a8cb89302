//! When the pump runs, and how fast.

use super::collector::{FluidTemperature, NO_FLOW};
use super::exchanger::Offer;
use super::moment::Moment;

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
    /// For the same system without its collectors.
    Off,
}

/// A thermostat's thresholds are at least this far apart, in K, or it would switch without end.
const LEAST_HYSTERESIS: f64 = 0.1;

/// What starts and stops the pump.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Switch {
    OutletAboveInlet,
    Thermostat { on: f64, off: f64 },
    AlwaysOn,
}

/// What a switch can read, in K above the sink.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sensors {
    /// What comes back to the sink, or would if the pump ran.
    pub(crate) returning: f64,
    /// The warmest string's outlet.
    pub(crate) collector: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Pump {
    Running,
    Stopped,
}

impl Switch {
    /// For collectors in a steady state: whether the pump runs if that would give so much heat.
    pub(crate) fn allows(self, heat: f64) -> bool {
        heat > 0.0 || matches!(self, Self::AlwaysOn)
    }

    /// For collectors that hold heat: the pump runs, or starts, while this is positive. In K.
    pub(crate) fn margin(self, pump: Pump, sensors: Sensors) -> f64 {
        match (self, pump) {
            (Self::OutletAboveInlet, _) => sensors.returning,
            (Self::Thermostat { on, .. }, Pump::Stopped) => sensors.collector - on,
            (Self::Thermostat { off, .. }, Pump::Running) => sensors.collector - off,
            (Self::AlwaysOn, _) => f64::INFINITY,
        }
    }

    /// It runs no pump unless a collector is at least this far above the sink, in K.
    pub(crate) fn least_excess(self) -> f64 {
        if let Self::Thermostat { off, .. } = self { off } else { 0.0 }
    }

    /// Whether it starts a pump that it will have to stop again in the same weather.
    pub(crate) fn cycles(self) -> bool {
        matches!(self, Self::Thermostat { .. })
    }
}

/// What a controller tells the pump.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Command {
    /// In kg/s.
    pub(crate) flow: f64,
    pub(crate) switch: Switch,
}

impl Controller {
    pub(crate) fn switch(self) -> Switch {
        match self {
            Self::Ideal | Self::VariableFlow { .. } | Self::Off => Switch::OutletAboveInlet,
            Self::Differential { on, off } => {
                Switch::Thermostat { on: on.max(off + LEAST_HYSTERESIS), off }
            }
            Self::AlwaysOn => Switch::AlwaysOn,
        }
    }

    /// `None` if the sink is full, or a meter says that nothing flows.
    pub(crate) fn decide(self, moment: Moment<'_>, offer: Offer) -> Option<Command> {
        let mut flow = moment.flow(offer.temperature);
        if let Self::VariableFlow { target, least_share } = self {
            flow = flow_toward(moment, offer.inlet_for(target), target, least_share * flow, flow);
        }
        (flow > NO_FLOW && !offer.is_full).then_some(Command { flow, switch: self.switch() })
    }
}

/// The flow that gives the target outlet in a steady state, within its limits.
fn flow_toward(moment: Moment<'_>, inlet: f64, target: f64, least: f64, most: f64) -> f64 {
    const MOST_ITERATIONS: usize = 60;
    if target <= inlet {
        return most;
    }
    let circuit = &moment.plant().circuit;
    let mut flow = most;
    // Heat falls with the flow, so from above this closes in without overshooting.
    for _ in 0..MOST_ITERATIONS {
        let outflow = circuit.pass(&moment.repeated(), &FluidTemperature::Inlet([inlet]), flow);
        let rise = outflow.outlet[0] - inlet;
        let previous = flow;
        flow = (previous * rise / (target - inlet)).clamp(least, most);
        if (previous - flow).abs() <= 1e-7 * flow {
            break;
        }
    }
    flow
}
