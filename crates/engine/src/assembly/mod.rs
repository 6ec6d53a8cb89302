//! From keys to a plant that cannot be wrong: every value is checked here, once.

mod array;
mod built;
mod calendar;
mod check;
mod collector;
mod control;
mod economics;
mod effects;
mod fluid;
mod heating;
mod hot_water;
mod load_file;
mod mains;
mod modifier;
mod outdoors;
mod period;
mod pool;
mod rated;
mod site;
mod slips;
mod tank;
mod usage;

use hottel_physics::convection::Channel;
use hottel_physics::hydraulics::pipe_conductance;
use hottel_weather::{Quantity, Weather};

use self::calendar::Calendar;
use self::check::ABOVE_ZERO;
pub(crate) use self::check::{AIR_TEMPERATURE, Check, FLUID_TEMPERATURE, key};
pub(crate) use self::effects::{settle_for_a_curve, settle_for_a_point};
pub use self::period::parse_day;
pub(crate) use self::period::{Days, days};
pub(crate) use self::site::site_request;
use crate::diagnostic::{Error, Result, invalid};
use crate::plant::circuit::{Circuit, Field, Pipe};
use crate::plant::controller::Controller;
use crate::plant::meters::Meters;
use crate::plant::{FlowSource, Plant, Supply};
use crate::scenario::keys::{self, FlowThrough, Keys, WordOr};
use crate::site::Site;

/// A circulator's motor and electronics draw power however little it pumps. A round figure.
const USUAL_PUMP_FLOOR: f64 = 0.2;

/// What a note says that unused keys have no effect on.
pub(crate) const THIS_SYSTEM: &str = "this system";

impl Plant {
    /// The plant for a run at a site.
    pub(crate) fn new(keys: &Keys, site: &Site, check: &mut Check) -> Result<Self> {
        let weather = &*site.weather;
        let (mut circuit, given) = circuit(keys, Some(weather), check)?;
        let rate =
            given.or_else(|| circuit.test_flow()).map(|flow| flow * circuit.coolant.specific_heat);
        let supply = sink(keys, rate, site, check)?;
        let has_inlet = matches!(supply, Supply::Inlet(_) | Supply::Ambient | Supply::Measured);
        let meters = Meters { weather: &site.whole, coolant: &circuit.coolant };
        let has_measurement = has_inlet && meters.tell_heat();
        let (flow, flow_source) = match (given, meters.full_flow()) {
            (Some(flow), _) => (flow, FlowSource::Given),
            (None, Some(highest)) if has_inlet => (highest, FlowSource::Measured),
            (None, _) if matches!(supply, Supply::Mean(_)) => {
                (circuit.nominal_flow(), FlowSource::Nominal)
            }
            // A measured plant had a flow of its own, and no other will do.
            _ if matches!(supply, Supply::Measured) || has_measurement => return Err(no_flow()),
            (None, Some(_)) => {
                check.enter("loop").warn(
                    "flow_kg_s",
                    "the weather's flow column is not used, since the controller runs the pump of a tank or a pool",
                    "give that pump's flow as `loop.flow_kg_s`",
                );
                (assume_test_flow(&circuit, check)?, FlowSource::Given)
            }
            _ => (assume_test_flow(&circuit, check)?, FlowSource::Given),
        };
        let boiling = boiling(&keys.r#loop, &circuit, check)?;
        let controller =
            control::build(&keys.control, &circuit, &supply, flow_source, check.enter("control"))?;
        if matches!(controller, Controller::Differential { .. }) {
            control::ensure_heat_capacity(keys, &mut circuit, check);
        }
        let mut plant = Self {
            circuit,
            flow,
            flow_source,
            supply,
            controller,
            economics: None,
            boiling,
            drains_back: keys.r#loop.drainback,
            has_measurement,
        };
        plant.economics = economics::build(keys, &plant, check.enter("economics"))?;

        plant.state_assumptions(check);
        outdoors::state_assumptions(plant.circuit.collector(), keys.pool.is_some(), site, check);
        effects::settle(keys, &plant, site, check);
        check.report_unused(THIS_SYSTEM);
        Ok(plant)
    }

    fn state_assumptions(&self, check: &mut Check) {
        if self.is_throttled() && self.pump_power(self.flow).is_some() {
            check.note(&format!(
                "a throttled pump's power falls with the cube of the flow, toward {} of its full power; `loop.pump_floor_share` sets that floor",
                self.circuit.pump_floor
            ));
        }
    }
}

/// What takes the heat, and so sets the loop's temperature. `capacity_rate` is the loop's ṁ·cp.
fn sink(keys: &Keys, capacity_rate: Option<f64>, site: &Site, check: &mut Check) -> Result<Supply> {
    let refuse_given = |sink: &str| {
        let given = [
            ("loop.mean_c", keys.r#loop.mean_c.is_some()),
            ("loop.inlet_c", keys.r#loop.inlet_c.is_some()),
        ];
        given.iter().find(|(_, is_given)| *is_given).map_or(Ok(()), |(key, _)| {
            Err(invalid(
                *key,
                format!("with a {sink}, the {sink} sets the loop's temperature"),
                format!("remove `{key}`"),
            ))
        })
    };
    if let Some(pool) = &keys.pool {
        let others = [
            ("tank", keys.tank.is_some()),
            ("load", keys.load.is_some()),
            ("heating", keys.heating.is_some()),
        ];
        if let Some((table, _)) = others.iter().find(|(_, is_given)| *is_given) {
            return Err(invalid(
                *table,
                format!("one array cannot serve both a pool and `[{table}]`"),
                "give each a scenario of its own",
            ));
        }
        refuse_given("pool")?;
        let calendar = Calendar::new(&keys.calendar, &site.whole, check)?;
        return Ok(Supply::Pool(Box::new(pool::build(pool, &calendar, site, check)?)));
    }
    match &keys.tank {
        Some(tank) => {
            refuse_given("tank")?;
            Ok(Supply::Tank(Box::new(tank::build(
                keys,
                tank,
                capacity_rate.ok_or_else(no_flow)?,
                site,
                check,
            )?)))
        }
        None if keys.load.is_some() || keys.heating.is_some() => {
            let table = if keys.load.is_some() { "load" } else { "heating" };
            Err(invalid(table, "a load needs a tank", "add `[tank]` with `volume_m3`"))
        }
        None => supply(&keys.r#loop, Some(&site.weather), check),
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

fn no_flow() -> Error {
    invalid(
        "loop.flow_kg_s",
        "the loop has no flow",
        "give `flow_kg_s`, `flow_per_string_kg_s` or `flow_kg_s_m2` under `[loop]`",
    )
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

/// The array with its fluid and pipes, and the flow through it if the scenario gives one.
pub(crate) fn circuit(
    keys: &Keys,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<(Circuit, Option<f64>)> {
    let coolant = fluid::of_loop(keys, check)?;
    let mut fields = array::fields(keys, &coolant, weather, check)?;
    let area = fields.iter().map(Field::area).sum();
    let strings: f64 = fields.iter().map(|field| field.strings).sum();

    let (scenario, keys) = (keys, &keys.r#loop);
    check.enter("loop").one_of(&keys.flows().map(|((name, value), _)| (name, value.is_some())))?;
    let mut flow = None;
    if let Some((key, through)) = keys.flow() {
        let times = match through {
            FlowThrough::Array => 1.0,
            FlowThrough::String => strings,
            FlowThrough::SquareMetre => area,
        };
        flow = Some((key.0, times * fluid::mass_flow(key, &coolant, ABOVE_ZERO..=1e6, check)?));
    }
    for field in &mut fields {
        field.flow_share = if matches!(keys.flow(), Some((_, FlowThrough::String))) {
            field.strings / strings
        } else {
            field.area() / area
        };
    }
    if let Some((name, flow)) = flow {
        rated::check_flow(&fields[0].collector, fields[0].string_flow(flow), name, check);
    }
    let pump_efficiency = check.optional(key!(keys.pump_efficiency), 0.01..=1.0)?.unwrap_or(0.3);
    let pump_power = check.optional(key!(keys.pump_w), 0.0..=1e7)?;
    let pump_floor =
        check.optional(key!(keys.pump_floor_share), 0.0..=1.0)?.unwrap_or(USUAL_PUMP_FLOOR);
    let pipe = keys.pipe.as_ref().map(|keys| pipe(keys, check.enter("loop.pipe"))).transpose()?;
    if pipe.is_some() && fields[0].collector.resistance.is_none() {
        check.note("the collector has no `pressure_drop_pa`, so the pressure drop is that of the pipes alone");
    }
    let circuit = Circuit { fields, coolant, area, pipe, pump_efficiency, pump_power, pump_floor };
    slips::warn_of_other_units(scenario, &circuit, check);
    Ok((circuit, flow.map(|(_, flow)| flow)))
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

/// The loop's own inlet or mean temperature.
pub(crate) fn supply(
    keys: &keys::Loop,
    weather: Option<&Weather>,
    check: &mut Check,
) -> Result<Supply> {
    check
        .enter("loop")
        .one_of(&[("inlet_c", keys.inlet_c.is_some()), ("mean_c", keys.mean_c.is_some())])?;
    check.uses("inlet_c");
    let has_column = weather.is_some_and(|weather| weather.column(Quantity::Inlet).is_some());
    let supply = match (keys.inlet_c, check.optional(key!(keys.mean_c), FLUID_TEMPERATURE)?) {
        (_, Some(mean)) => Supply::Mean(mean),
        (Some(WordOr::Value(inlet)), _) => {
            Supply::Inlet(check.required(("inlet_c", Some(inlet)), FLUID_TEMPERATURE)?)
        }
        (Some(WordOr::Word(keys::Inlet::Ambient)), _) => Supply::Ambient,
        _ if has_column => return Ok(Supply::Measured),
        (Some(_), _) => {
            return Err(check.error(
                "inlet_c",
                "there is no weather column for the inlet",
                "name it with `weather.columns.inlet`, or give a temperature",
            ));
        }
        (None, _) => {
            return Err(check.error(
                "inlet_c",
                "the loop has no temperature",
                "give `inlet_c` or `mean_c` under `[loop]`",
            ));
        }
    };
    Ok(supply)
}
