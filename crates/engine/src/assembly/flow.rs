//! Where a run's flow comes from: the scenario, the plant's meters, or the collector's test.

use super::check::Check;
use crate::diagnostic::{Error, Result, invalid};
use crate::plant::circuit::Circuit;
use crate::plant::meters::Meters;
use crate::plant::{FlowSource, Supply};
use crate::site::Site;

pub(super) struct Flow {
    /// Through the whole array, in kg/s. The full flow, if it varies.
    pub(super) rate: f64,
    pub(super) source: FlowSource,
    /// The full flow by the plant's own sensors, if they tell it.
    pub(super) metered: Option<f64>,
    /// The weather also tells the heat that it carried.
    pub(super) has_measurement: bool,
}

impl Flow {
    pub(super) fn new(
        given: Option<f64>,
        circuit: &Circuit,
        supply: &Supply,
        site: &Site,
        check: &mut Check,
    ) -> Result<Self> {
        let meters = Meters { weather: &site.whole, coolant: &circuit.coolant };
        let has_inlet = matches!(supply, Supply::Inlet(_) | Supply::Ambient | Supply::Measured);
        let has_measurement = has_inlet && meters.tell_heat();
        let metered = meters.full_flow();
        let flow = |rate, source| Ok(Self { rate, source, metered, has_measurement });

        if let Some(given) = given {
            return flow(given, FlowSource::Given);
        }
        if has_inlet && let Some(full) = metered {
            return flow(full, FlowSource::Measured);
        }
        if matches!(supply, Supply::Mean(_)) {
            return flow(circuit.nominal_flow(), FlowSource::Nominal);
        }
        // A measured plant had a flow of its own, and no other will do.
        if matches!(supply, Supply::Measured) || has_measurement {
            return Err(no_flow());
        }

        if metered.is_some() {
            check.enter("loop").warn(
                "flow_kg_s",
                "the weather's flow column is not used, since the controller runs the pump of a tank or a pool",
                "give that pump's flow as `loop.flow_kg_s`",
            );
        }
        flow(assume_test_flow(circuit, check)?, FlowSource::Given)
    }
}

/// The flow of a loop that states none. Only a rated collector has one to offer.
pub(crate) fn assume_test_flow(circuit: &Circuit, check: &mut Check) -> Result<f64> {
    let flow = circuit.test_flow().ok_or_else(no_flow)?;
    check.enter("loop").record("flow_kg_s", flow);
    check.note(&format!(
        "as the loop has no flow, each string gets the collector's test flow, {flow:.4} kg/s in all; `loop.flow_kg_s` sets another"
    ));
    Ok(flow)
}

pub(super) fn no_flow() -> Error {
    invalid(
        "loop.flow_kg_s",
        "the loop has no flow",
        "give `flow_kg_s`, `flow_per_string_kg_s` or `flow_kg_s_m2` under `[loop]`",
    )
}
