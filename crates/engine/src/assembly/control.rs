//! `[control]`: when the pump runs.

use super::check::{Check, FLUID_TEMPERATURE, key};
use crate::diagnostic::Result;
use crate::plant::circuit::Circuit;
use crate::plant::collector::Kind;
use crate::plant::controller::Controller;
use crate::plant::{FlowSource, Supply};
use crate::scenario::keys::{self, Family, Keys, Mode, Model};

pub(super) fn build(
    keys: &keys::Control,
    circuit: &Circuit,
    supply: &Supply,
    flow: FlowSource,
    check: &mut Check,
) -> Result<Controller> {
    // With a mode given, the key of another may be there for a layout or a sweep that changes it.
    let settings =
        [key!(keys.on_k), key!(keys.off_k), key!(keys.target_c), key!(keys.min_flow_share)];
    if let (None, Some((name, _))) = (keys.mode, settings.iter().find(|(_, value)| value.is_some()))
    {
        return Err(check.error(
            name,
            format!("`{name}` has no effect on the ideal controller"),
            format!(
                "set `mode` to \"{}\", or remove the key",
                if name.ends_with("_k") { "differential" } else { "variable-flow" }
            ),
        ));
    }

    check.uses("mode");
    if flow == FlowSource::Measured {
        return match keys.mode {
            None | Some(Mode::AlwaysOn) => Ok(Controller::AlwaysOn),
            _ => Err(check.error(
                "mode",
                "a measured flow leaves a controller nothing to decide",
                "remove `[control]`, or give the loop a flow",
            )),
        };
    }

    Ok(match keys.mode.unwrap_or(Mode::Ideal) {
        Mode::Ideal => Controller::Ideal,
        Mode::AlwaysOn => Controller::AlwaysOn,
        _ if matches!(supply, Supply::Mean(_)) => {
            return Err(check.error(
                "mode",
                "this controller needs an inlet temperature",
                "give `loop.inlet_c` in place of `mean_c`, or a tank",
            ));
        }
        Mode::Differential if matches!(circuit.collector().kind, Kind::Surface(_)) => {
            check.warn(
                "mode",
                "a `surface` collector has a fixed temperature, which a thermostat cannot act on, so the ideal controller is used",
                "describe the collector by a rating or by its construction",
            );
            Controller::Ideal
        }
        Mode::Differential => {
            let on = check.assume(key!(keys.on_k), 7.0, 0.0..=100.0)?;
            let off = check.assume(key!(keys.off_k), 2.0, 0.0..=100.0)?;
            if off > on {
                return Err(check.error(
                    "off_k",
                    format!("the pump would stop at {off} K before it starts at {on} K"),
                    "make `off_k` smaller than `on_k`",
                ));
            }
            Controller::Differential { on, off }
        }
        Mode::VariableFlow => Controller::VariableFlow {
            target: check.required(key!(keys.target_c), FLUID_TEMPERATURE)?,
            least_share: check.assume(key!(keys.min_flow_share), 0.1, 0.001..=1.0)?,
        },
    })
}

/// A thermostat cycles ever faster as the capacity vanishes. This one stands for none, in J/m²·K.
const LEAST_CAPACITY: f64 = 1.0;

/// A thermostat acts on the collector's own temperature, which exists only with a heat capacity.
pub(super) fn ensure_heat_capacity(keys: &Keys, circuit: &mut Circuit, check: &mut Check) {
    let capacity = match keys.collector.a5_j_m2k.or(keys.collector.heat_capacity_j_m2k) {
        Some(given) => given.max(LEAST_CAPACITY),
        None => typical_heat_capacity(keys, circuit, check),
    };
    circuit.fields.iter_mut().for_each(|field| field.collector.heat_capacity = capacity);
}

fn typical_heat_capacity(keys: &Keys, circuit: &Circuit, check: &mut Check) -> f64 {
    let (typical, kind) = match circuit.collector().family {
        _ if circuit.coolant.freezing_point.is_none() => (5000, "an air heater"),
        Family::FlatPlate => (7000, "a glazed flat plate"),
        Family::Tubes => (10_000, "evacuated tubes"),
        Family::Unglazed => (20_000, "an unglazed absorber full of water"),
    };
    let name = if keys.collector.model == Some(Model::Iso9806) {
        "a5_j_m2k"
    } else {
        "heat_capacity_j_m2k"
    };
    check.enter("collector").record(name, typical);
    check.note(&format!(
        "a thermostat needs the collector's heat capacity; {typical} J/m²·K is assumed, as is typical of {kind}, unless `collector.{name}` gives it"
    ));
    f64::from(typical)
}
