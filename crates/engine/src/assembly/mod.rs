//! From keys to a plant that cannot be wrong: every value is checked here, once.

mod array;
mod built;
mod calendar;
mod check;
mod circuit;
mod collector;
mod control;
mod economics;
mod effects;
mod flow;
mod fluid;
mod heating;
mod hot_water;
mod load_file;
mod mains;
mod metering;
mod modifier;
mod outdoors;
mod period;
mod pool;
mod rated;
mod site;
mod slips;
mod stance;
mod supply;
mod tank;
mod usage;

pub(crate) use self::check::{AIR_TEMPERATURE, Check, FLUID_TEMPERATURE, key};
pub(crate) use self::circuit::{boiling, circuit};
pub(crate) use self::effects::{settle_for_a_curve, settle_for_a_point};
use self::flow::Flow;
pub(crate) use self::flow::assume_test_flow;
pub use self::period::parse_day;
pub(crate) use self::period::{Days, days};
pub(crate) use self::site::site_request;
pub(crate) use self::supply::supply;
use crate::diagnostic::Result;
use crate::plant::Plant;
use crate::plant::controller::Controller;
use crate::scenario::keys::Keys;
use crate::site::Site;

/// What a note says that unused keys have no effect on.
pub(crate) const THIS_SYSTEM: &str = "this system";

impl Plant {
    /// The plant for a run at a site.
    pub(crate) fn new(keys: &Keys, site: &Site, check: &mut Check) -> Result<Self> {
        let (mut circuit, given_flow) = circuit(keys, Some(&site.weather), check)?;
        let capacity_rate = given_flow
            .or_else(|| circuit.test_flow())
            .map(|flow| flow * circuit.coolant.specific_heat);
        let supply = supply::of_run(keys, capacity_rate, site, check)?;
        let flow = Flow::new(given_flow, &circuit, &supply, site, check)?;
        let boiling = boiling(&keys.r#loop, &circuit, check)?;

        let controller =
            control::build(&keys.control, &circuit, &supply, flow.source, check.enter("control"))?;
        if matches!(controller, Controller::Differential { .. }) {
            control::ensure_heat_capacity(keys, &mut circuit, check);
        }

        let mut plant = Self {
            circuit,
            flow: flow.rate,
            flow_source: flow.source,
            metered_flow: flow.metered,
            supply,
            controller,
            economics: None,
            heat_price: None,
            boiling,
            drains_back: keys.r#loop.drainback,
            has_measurement: flow.has_measurement,
        };
        plant.economics = economics::build(keys, &plant, check.enter("economics"))?;
        plant.heat_price = economics::heat_price(keys, &plant, check.enter("economics"))?;

        plant.state_assumptions(check);
        metering::doubt(&keys.r#loop, &plant, site, check)?;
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
