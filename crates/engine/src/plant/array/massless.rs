//! Collectors without heat capacity: each stride is a steady state.

use hottel_physics::tank::HeatSource;

use super::Unsettled;
use crate::plant::collector::FluidTemperature;
use crate::plant::controller::Command;
use crate::plant::delivery::{Delivery, Running};
use crate::plant::exchanger::Offer;
use crate::plant::moment::Moment;

/// The array is taken as linear in its inlet over this many kelvin above the sink's temperature.
const LINEAR_SPAN: f64 = 8.0;

#[inline(always)]
pub(super) fn heat(
    moment: Moment<'_>,
    offer: Offer,
    command: Command,
    seconds: f64,
) -> Result<Delivery, Unsettled> {
    let circuit = &moment.plant().circuit;
    let inlets = FluidTemperature::Inlet([offer.temperature, offer.temperature + LINEAR_SPAN]);
    let outflow = circuit.pass(&moment.repeated(), &inlets, command.flow);
    if outflow.unsettled.is_some() {
        return Err(Unsettled);
    }
    let state = Running::of(&outflow, 0, seconds, command.flow);
    let warmer = Running::of(&outflow, 1, seconds, command.flow);

    let capacity_rate = command.flow * circuit.coolant.specific_heat;
    let slope = ((state.heat - warmer.heat) / LINEAR_SPAN).clamp(0.0, capacity_rate);
    let through_exchanger = (1.0 + slope * offer.resistance(capacity_rate)).recip();
    let source = HeatSource {
        power_at_zero: through_exchanger * (state.heat + slope * offer.temperature),
        slope: through_exchanger * slope,
        capacity_rate,
        least_power: command.switch.least_power(),
    };
    Ok(Delivery {
        source,
        state,
        warmer: Running { heat: state.heat - slope * LINEAR_SPAN, ..warmer },
    })
}
