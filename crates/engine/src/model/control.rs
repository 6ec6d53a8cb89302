//! `[control]`: when the pump runs.

use super::check::{Check, FLUID_TEMPERATURE, key};
use super::{FlowSource, Supply};
use crate::diagnostic::Result;
use crate::keys::{self, Mode};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Control {
    /// Runs whenever the outlet would be warmer than the inlet.
    Ideal,
    /// Starts and stops at differences between the collector and what it feeds, in K.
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

pub(super) fn build(
    keys: &keys::Control,
    supply: &Supply,
    flow: FlowSource,
    check: &mut Check,
) -> Result<Control> {
    // With a mode given, the key of another may be there for a layout or a sweep that changes it.
    let settings =
        [key!(keys.on_k), key!(keys.off_k), key!(keys.target_c), key!(keys.min_flow_share)];
    if let (None, Some((name, _))) = (keys.mode, settings.iter().find(|(_, value)| value.is_some()))
    {
        return Err(check.error(
            name,
            format!("`{name}` has no effect on the ideal controller"),
            "set `mode` to \"differential\" or \"variable-flow\", or remove the key",
        ));
    }
    if flow == FlowSource::Measured {
        return match keys.mode {
            None | Some(Mode::AlwaysOn) => Ok(Control::AlwaysOn),
            _ => Err(check.error(
                "mode",
                "a measured flow leaves a controller nothing to decide",
                "remove `[control]`, or give the loop a flow",
            )),
        };
    }
    Ok(match keys.mode.unwrap_or(Mode::Ideal) {
        Mode::Ideal => Control::Ideal,
        Mode::AlwaysOn => Control::AlwaysOn,
        _ if matches!(supply, Supply::Mean(_)) => {
            return Err(check.error(
                "mode",
                "this controller needs an inlet temperature",
                "give `loop.inlet_c` in place of `mean_c`, or a tank",
            ));
        }
        Mode::Differential => {
            let (on, off) = (
                check.assume(key!(keys.on_k), 7.0, 0.0..=100.0)?,
                check.assume(key!(keys.off_k), 2.0, 0.0..=100.0)?,
            );
            if off > on {
                return Err(check.error(
                    "off_k",
                    format!("the pump would stop at {off} K before it starts at {on} K"),
                    "make `off_k` smaller than `on_k`",
                ));
            }
            Control::Differential { on, off }
        }
        Mode::VariableFlow => Control::VariableFlow {
            target: check.required(key!(keys.target_c), FLUID_TEMPERATURE)?,
            least_share: check.assume(key!(keys.min_flow_share), 0.1, 0.001..=1.0)?,
        },
    })
}
