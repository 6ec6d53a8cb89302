//! Pressure drop around the circuit, and the electricity that it costs.

use hottel_physics::hydraulics::pressure_drop;

use crate::plant::circuit::{Circuit, Field};

impl Circuit {
    /// Across the most resistant string and the pipes, in Pa. `None` if neither is known.
    pub(crate) fn pressure_drop(&self, flow: f64, temperature: f64) -> Option<f64> {
        let fluid = || self.coolant.fluid.at(temperature);
        let across_a_string = |field: &Field| {
            let resistance = field.collector.resistance.as_ref()?;
            Some(field.series as f64 * resistance.pressure_drop(field.string_flow(flow), fluid()))
        };
        let string = self.fields.iter().filter_map(across_a_string).reduce(f64::max);
        let pipe = self.pipe.as_ref().map(|pipe| pressure_drop(&pipe.channel, 0.0, flow, fluid()));
        match (string, pipe) {
            (Some(string), Some(pipe)) => Some(string + pipe),
            _ => string.or(pipe),
        }
    }

    /// Electric power of the pump or fan in W, if it is known.
    ///
    /// Throttled to a share `x` of `full_flow`, it is `P_full · (floor + (1 − floor) · x³)`.
    pub(crate) fn pump_power(&self, flow: f64, full_flow: f64, temperature: f64) -> Option<f64> {
        let full_power = self.pump_power.or_else(|| {
            let volume_flow = full_flow / self.coolant.fluid.at(temperature).density;
            Some(self.pressure_drop(full_flow, temperature)? * volume_flow / self.pump_efficiency)
        })?;
        let share = (flow / full_flow).min(1.0);
        Some(full_power * (1.0 - (1.0 - self.pump_floor) * (1.0 - share.powi(3))))
    }
}
