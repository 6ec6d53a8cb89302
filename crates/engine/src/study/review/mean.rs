//! A mean temperature gives the heat whatever the flow, but not always an inlet and an outlet.

use crate::assembly::{Check, FLUID_TEMPERATURE};
use crate::plant::circuit::Circuit;
use crate::plant::collector::{FluidTemperature, Surroundings};

/// Whether a real fluid could pass the circuit at this flow and mean temperature. If not, warns.
///
/// `rise` is the largest from inlet to outlet. The rest is the state that strains the flow most.
pub(crate) fn has_possible_ends(
    circuit: &Circuit,
    flow: f64,
    (mean, rise): (f64, f64),
    (absorbed, around): (f64, Surroundings<'_, 1>),
    check: &mut Check,
) -> bool {
    let lowest = circuit.coolant.freezing_point.unwrap_or(*FLUID_TEMPERATURE.start());
    let inlet = mean - rise / 2.0;
    let overshoots = circuit.fields.iter().any(|field| {
        let collector = &field.collector;
        let (module, _) = collector.operate(
            &[absorbed],
            around,
            &FluidTemperature::Mean([mean]),
            field.string_flow(flow),
            &circuit.coolant,
        );
        let [stagnation] = collector.stagnation(&[absorbed], around, &circuit.coolant);
        let half_rise = (field.series as f64 * module.rise[0] / 2.0).abs();
        stagnation.is_some_and(|stagnation| half_rise > (stagnation - mean).abs() + 0.01)
    });
    let impossible = if overshoots {
        "leave beyond the collector's stagnation temperature".to_owned()
    } else if inlet < lowest {
        format!("enter at {inlet:.0} °C, where it cannot flow")
    } else {
        return true;
    };
    check.enter("loop").warn(
        "mean_c",
        format!("at this flow, a fluid with a mean of {mean} °C would have to {impossible}, so inlet and outlet are left empty"),
        "the heat is that of the mean temperature; for a real loop, raise the flow or give `inlet_c`",
    );
    false
}
