//! A mean temperature gives the heat whatever the flow, but not always an inlet and an outlet.

use crate::assembly::{Check, FLUID_TEMPERATURE};
use crate::plant::circuit::Circuit;
use crate::plant::collector::{FluidTemperature, Surroundings};

/// A loop of which only the mean temperature is given, in the weather that strains its flow most.
#[derive(Debug, Clone, Copy)]
pub(crate) struct MeanState<'a> {
    /// Through the array, in kg/s.
    pub(crate) flow: f64,
    pub(crate) mean: f64,
    /// The largest from inlet to outlet, in K.
    pub(crate) rise: f64,
    /// In W/m².
    pub(crate) absorbed: f64,
    pub(crate) around: Surroundings<'a, 1>,
}

/// Whether a real fluid could pass the circuit at this flow and mean temperature. If not, warns.
pub(crate) fn has_possible_ends(
    circuit: &Circuit,
    state: MeanState<'_>,
    check: &mut Check,
) -> bool {
    let MeanState { flow, mean, rise, absorbed, around } = state;
    let overshoots = circuit.fields.iter().any(|field| {
        let collector = &field.collector;
        let known = FluidTemperature::Mean([mean]);
        let flow = field.string_flow(flow);
        let module =
            collector.operate(&[absorbed], around, &known, flow, &circuit.coolant).response;
        let [stagnation] = collector.stagnation(&[absorbed], around, &circuit.coolant);
        let half_rise = (field.series as f64 * module.rise[0] / 2.0).abs();
        stagnation.is_some_and(|stagnation| half_rise > (stagnation - mean).abs() + 0.01)
    });

    let lowest = circuit.coolant.freezing_point.unwrap_or(*FLUID_TEMPERATURE.start());
    let inlet = mean - rise / 2.0;
    let impossible = if overshoots {
        "leave beyond the collector's stagnation temperature".to_owned()
    } else if inlet < lowest {
        format!("enter at {inlet:.0} °C, where it cannot flow")
    } else {
        return true;
    };
    let message = format!(
        "at this flow, a fluid with a mean of {mean} °C would have to {impossible}, so inlet and outlet are left empty"
    );
    check.enter("loop").warn("mean_c", message,
        "the heat is that of the mean temperature; for a real loop, raise the flow or give `inlet_c`",
    );
    false
}
