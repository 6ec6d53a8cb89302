//! `[loop]`: the array with its fluid, its pipes and its pump.

use hottel_physics::convection::Channel;
use hottel_physics::hydraulics::pipe_conductance;
use hottel_weather::Weather;

use super::check::{ABOVE_ZERO, Check, SHARE, key};
use super::{array, fluid, rated, slips};
use crate::diagnostic::Result;
use crate::plant::circuit::{Circuit, Field, Pipe};
use crate::plant::coolant::Coolant;
use crate::scenario::keys::{self, FlowThrough, Keys};

const USUAL_PUMP_EFFICIENCY: f64 = 0.3;
/// A circulator's motor and electronics draw power however little it pumps. A round figure.
const USUAL_PUMP_FLOOR: f64 = 0.2;

/// The circuit, and the flow through it in kg/s if the scenario gives one.
pub(crate) fn circuit(
    scenario: &Keys,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<(Circuit, Option<f64>)> {
    let coolant = fluid::of_loop(scenario, check)?;
    let mut fields = array::fields(scenario, &coolant, weather, check)?;
    let area = fields.iter().map(Field::area).sum();

    let keys = &scenario.r#loop;
    let flow = share_out_flow(keys, &mut fields, &coolant, check.enter("loop"))?;

    let pump_efficiency =
        check.optional(key!(keys.pump_efficiency), 0.01..=1.0)?.unwrap_or(USUAL_PUMP_EFFICIENCY);
    let pump_power = check.optional(key!(keys.pump_w), 0.0..=1e7)?;
    let pump_floor =
        check.optional(key!(keys.pump_floor_share), SHARE)?.unwrap_or(USUAL_PUMP_FLOOR);

    let pipe = keys.pipe.as_ref().map(|keys| pipe(keys, check.enter("loop.pipe"))).transpose()?;
    if pipe.is_some() && fields[0].collector.resistance.is_none() {
        check.note("the collector has no `pressure_drop_pa`, so the pressure drop is that of the pipes alone");
    }

    let circuit = Circuit { fields, coolant, area, pipe, pump_efficiency, pump_power, pump_floor };
    slips::warn_of_other_units(scenario, &circuit, check);
    Ok((circuit, flow))
}

/// Gives each field its share of the flow, and returns the whole flow if it is given.
fn share_out_flow(
    keys: &keys::Loop,
    fields: &mut [Field],
    coolant: &Coolant,
    check: &mut Check,
) -> Result<Option<f64>> {
    check.one_of(&keys.flows().map(|way| (way.name, way.value.is_some())))?;
    let given = keys.flow();
    let area: f64 = fields.iter().map(Field::area).sum();
    let strings: f64 = fields.iter().map(|field| field.strings).sum();

    let is_per_string = given.is_some_and(|given| given.through == FlowThrough::String);
    for field in fields.iter_mut() {
        field.flow_share =
            if is_per_string { field.strings / strings } else { field.area() / area };
    }

    let Some(given) = given else { return Ok(None) };
    let times = match given.through {
        FlowThrough::Array => 1.0,
        FlowThrough::String => strings,
        FlowThrough::SquareMetre => area,
    };
    let flow =
        times * fluid::mass_flow((given.name, given.value), coolant, ABOVE_ZERO..=1e6, check)?;
    rated::check_flow(&fields[0].collector, fields[0].string_flow(flow), given.name, check);
    Ok(Some(flow))
}

fn pipe(keys: &keys::Pipe, check: &mut Check) -> Result<Pipe> {
    let length = check.required(key!(keys.length_m), 0.0..=1e5)?;
    let diameter = check.required(key!(keys.inner_diameter_m), 0.002..=3.0)?;
    let insulation = check.assume(key!(keys.insulation_m), 0.02, 0.0..=1.0)?;
    let conductivity = check.assume(key!(keys.insulation_conductivity_w_mk), 0.04, 1e-6..=10.0)?;
    Ok(Pipe {
        channel: Channel::tube(diameter, length),
        conductance: length * pipe_conductance(diameter, insulation, conductivity),
    })
}

/// The temperature at which a liquid boils.
pub(crate) fn boiling(
    keys: &keys::Loop,
    circuit: &Circuit,
    check: &mut Check,
) -> Result<Option<f64>> {
    let is_liquid = circuit.coolant.freezing_point.is_some();
    let given = check.enter("loop").optional(key!(keys.boiling_c), 50.0..=400.0)?;
    check.counts_if("loop.boiling_c", is_liquid);
    Ok(is_liquid.then(|| given.unwrap_or(100.0)))
}
