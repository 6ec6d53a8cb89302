//! Booking the loop's running and idle time.

use super::measured::Comparison;
use crate::plant::delivery::Running;
use crate::plant::installation::Installation;
use crate::plant::meters::least_running_flow;
use crate::plant::moment::Moment;
use crate::plant::{FlowSource, Plant};
use crate::results::tally::Tally;

pub(super) struct Bookkeeper<'a> {
    plant: &'a Plant,
    /// At full flow, in W.
    pump_power: f64,
    comparison: Option<Comparison<'a>>,
}

impl<'a> Bookkeeper<'a> {
    pub(super) fn new(installation: &Installation<'a>) -> Self {
        let plant = installation.plant;
        Self {
            plant,
            pump_power: plant.pump_power(plant.flow).unwrap_or(0.0),
            comparison: plant.has_measurement.then(|| Comparison::new(&installation.site.weather)),
        }
    }

    /// A stride of `seconds` in which the sink stood at the `supply` temperature.
    #[inline(always)]
    pub(super) fn stride(
        &mut self,
        tally: &mut Tally,
        moment: Moment<'_>,
        seconds: f64,
        supply: f64,
        running: Option<Running>,
    ) {
        let mut idle = seconds;
        if let Some(running) = running {
            if let Some(comparison) = &mut self.comparison {
                comparison.predict(running.seconds * running.heat);
            }
            if self.plant.flow_source == FlowSource::Measured
                && running.flow < least_running_flow(self.plant.flow, self.plant.circuit.area)
            {
                tally.useful += running.seconds * running.heat;
                tally.pipe_loss += running.seconds * running.pipe_loss;
            } else {
                self.running(tally, running, moment.incident());
                idle -= running.seconds;
            }
        }
        self.idle(tally, idle, moment.ambient(), Some(supply));
    }

    pub(super) fn end_step(&mut self, tally: &mut Tally, moment: Moment<'_>) {
        if let Some(comparison) = &mut self.comparison {
            comparison.end_step(tally, moment);
        }
    }

    /// `incident` is on the whole array, in W.
    #[inline(always)]
    pub(super) fn running(&self, tally: &mut Tally, running: Running, incident: f64) {
        let Running { seconds, flow, .. } = running;
        tally.useful += seconds * running.heat;
        tally.pipe_loss += seconds * running.pipe_loss;
        tally.running += seconds;
        tally.incident_running += seconds * incident;
        tally.mass += seconds * flow;
        tally.inlet += seconds * flow * running.inlet;
        tally.outlet += seconds * flow * running.outlet;
        tally.fluid += seconds * running.fluid;
        tally.plate += seconds * running.plate;
        tally.inlet_low = running.inlet.min(tally.inlet_low);
        tally.outlet_peak = running.outlet.max(tally.outlet_peak);
        tally.frost += self.frost(seconds, running.outlet);
        let power = if flow == self.plant.flow {
            self.pump_power
        } else {
            self.plant.pump_power(flow).unwrap_or(0.0)
        };
        tally.pump += seconds * power;
    }

    /// `supply` is what stood ready to enter, unless only the loop's mean is known.
    pub(super) fn idle(&self, tally: &mut Tally, seconds: f64, ambient: f64, supply: Option<f64>) {
        tally.frost += self.frost(seconds, ambient);
        if let Some(supply) = supply {
            tally.idle += seconds;
            tally.idle_supply += seconds * supply;
        }
    }

    fn frost(&self, seconds: f64, fluid: f64) -> f64 {
        let freezing_point = self.plant.circuit.coolant.freezing_point;
        if freezing_point.is_some_and(|point| fluid < point) { seconds } else { 0.0 }
    }
}
