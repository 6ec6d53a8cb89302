//! How one module resists the flow.

use hottel_physics::convection::Channel;
use hottel_physics::fluids::Properties;
use hottel_physics::hydraulics::pressure_drop;

#[derive(Debug, Clone)]
pub(crate) enum Resistance {
    /// A measured drop in Pa, scaled with the square of the flow.
    Rated { drop: f64, at_flow: f64 },
    /// Equal channels that share the flow.
    Passages { channel: Channel, paths: f64, fittings: f64 },
}

impl Resistance {
    pub(crate) fn pressure_drop(&self, flow: f64, fluid: Properties) -> f64 {
        match self {
            Self::Rated { drop, at_flow } => drop * (flow / at_flow).powi(2),
            Self::Passages { channel, paths, fittings } => {
                pressure_drop(channel, *fittings, flow / paths, fluid)
            }
        }
    }
}
