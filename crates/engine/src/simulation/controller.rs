//! What each controller tells the pump.

use super::stepping::{Array, Moment};
use crate::plant::collector::Feed;
use crate::plant::controller::Controller;

/// Run at `flow` kg/s for as long as the heat is above `least_heat` W.
#[derive(Debug, Clone, Copy)]
pub(super) struct Order {
    pub(super) flow: f64,
    pub(super) least_heat: f64,
}

impl Array<'_> {
    /// The order for the next part of a step, or `None` to stay off.
    ///
    /// `supply` is the inlet, or the tank's bottom behind an exchanger of this `effectiveness`.
    #[inline(always)]
    pub(super) fn order(
        &self,
        moment: Moment<'_>,
        supply: f64,
        flow: f64,
        effectiveness: f64,
    ) -> Option<Order> {
        let plant = self.simulation.plant;
        let regardless = Order { flow, least_heat: f64::NEG_INFINITY };
        match plant.controller {
            Controller::Ideal => Some(Order { flow, least_heat: 0.0 }),
            Controller::AlwaysOn => Some(regardless),
            Controller::Differential { on, off } => (self.sensor()? - supply
                > if self.is_running { off } else { on })
            .then_some(regardless),
            Controller::VariableFlow { target, least_share } => {
                let inlet = supply + (1.0 - effectiveness) * (target - supply);
                Some(Order {
                    flow: self.flow_toward(moment, inlet, target, least_share * flow, flow),
                    least_heat: 0.0,
                })
            }
        }
    }

    fn steady_rise(&self, moment: Moment<'_>, inlet: f64, flow: f64) -> f64 {
        self.simulation
            .plant
            .circuit
            .pass(&moment.repeated(), &Feed::inlet([inlet]), flow, None)
            .outlet[0]
            - inlet
    }

    /// The flow that gives the target outlet in a steady state, within its limits.
    fn flow_toward(
        &self,
        moment: Moment<'_>,
        inlet: f64,
        target: f64,
        least: f64,
        most: f64,
    ) -> f64 {
        let mut flow = most;
        // Heat falls with the flow, so from above this closes in without overshooting.
        for _ in 0..if target > inlet { 60 } else { 0 } {
            let next = (flow * self.steady_rise(moment, inlet, flow) / (target - inlet))
                .clamp(least, most);
            if (std::mem::replace(&mut flow, next) - next).abs() <= 1e-7 * next {
                break;
            }
        }
        flow
    }
}
