//! Where a scenario and a plant's own sensors meet: what a key overrides, what it stands in for,
//! and what the light contradicts.

use hottel_weather::Quantity;

use super::check::Check;
use crate::diagnostic::{Diagnostic, Result};
use crate::plant::meters::Meters;
use crate::plant::{Plant, Supply};
use crate::scenario::keys::Loop;
use crate::site::Site;

const OTHER_CONDITIONS: &str = "the measured heat and the Power Check are from the meters alone, so predicted and measured heat are for different conditions; remove the key to compare like with like";

pub(super) fn doubt(keys: &Loop, plant: &Plant, site: &Site, check: &mut Check) -> Result<()> {
    let meters = Meters { weather: &site.whole, coolant: &plant.circuit.coolant };
    if plant.has_measurement {
        check.enter("loop");
        doubt_flow(keys, plant, meters, check);
        doubt_inlet(plant, meters, check);
        doubt_fluid(keys, meters, check);
    } else if matches!(plant.supply, Supply::Mean(_)) && meters.tell_heat() {
        check.enter("loop").warn(
            "mean_c",
            "with `loop.mean_c`, the prediction is for that temperature, and is not compared with the plant's meters",
            "remove the key to run the plant as it was measured",
        );
    }

    let is_logged = plant.starts_as_measured() || meters.has(Quantity::Rotation);
    if is_logged
        && let Some(stand) = plant.circuit.fields[0].mounting.stand
        && let Some(contradiction) = &*site.contradiction(stand)?
    {
        let replaced = contradiction.replaces.as_ref().map(Diagnostic::from);
        check.diagnostics.retain(|said| Some(said) != replaced.as_ref());
        check.pass_on(&Diagnostic::from(&contradiction.warning));
    }
    Ok(())
}

fn doubt_flow(keys: &Loop, plant: &Plant, meters: Meters<'_>, check: &mut Check) {
    let Some(given) = keys.flow() else { return };
    let key = check.path(given.name);

    if plant.metered_flow.is_some() {
        let message = format!(
            "the prediction runs on `{key}` and the scenario's controller, in place of the measured flow"
        );
        check.warn(given.name, message, OTHER_CONDITIONS);
    } else if meters.has_heat_meter() {
        check.warn(
            given.name,
            format!("the file has no flow, so the \"measured\" outlet rests on `{key}`"),
            "the heat is the heat meter's; name a flow meter or the outlet under `[weather.columns]`, if there is one",
        );
    } else {
        check.warn(
            given.name,
            format!("the file has no flow, so the \"measured\" heat rests on `{key}`, as if the pump gave that flow in every step"),
            "an error in the key is the same error in the heat, and a stopped pump is not seen; name a flow meter with `weather.columns.flow`, if there is one",
        );
    }
}

fn doubt_inlet(plant: &Plant, meters: Meters<'_>, check: &mut Check) {
    match (&plant.supply, meters.has(Quantity::Inlet)) {
        (Supply::Inlet(_) | Supply::Ambient, true) => check.warn(
            "inlet_c",
            "the prediction runs on `loop.inlet_c`, in place of the measured inlet",
            OTHER_CONDITIONS,
        ),
        (Supply::Inlet(_), false) => check.warn(
            "inlet_c",
            "the file has no inlet, so the \"measured\" heat rests on `loop.inlet_c`",
            "name the inlet's sensor with `weather.columns.inlet`, if there is one",
        ),
        _ => {}
    }
}

fn doubt_fluid(keys: &Loop, meters: Meters<'_>, check: &mut Check) {
    let is_liquid = meters.coolant.freezing_point.is_some();
    if keys.fluid.is_none() && is_liquid && !meters.has_heat_meter() {
        check.warn(
            "fluid",
            "`loop.fluid` is not given, so the measured heat is worked out for water; with glycol in the loop, that overstates it by 4 % or more",
            "write `fluid = \"water\"`, or such as `fluid = { glycol = \"propylene\", concentration_pct = 40 }`",
        );
    }
}
