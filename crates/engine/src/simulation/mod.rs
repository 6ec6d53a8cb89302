//! Through the time steps.
//!
//! Where no step depends on the one before, `steady` takes them a block at a time. Heat
//! capacity, a tank or a controller with a memory needs `stepping`, one step after another.
//! Both pass the fluid through the same [`Circuit`](crate::plant::circuit::Circuit).

mod controller;
mod demand;
mod measured;
mod start;
mod steady;
mod stepping;
mod store;

use hottel_physics::each;

use crate::diagnostic::{Diagnostic, Error, Result};
use crate::plant::circuit::Exposure;
use crate::plant::collector::Surroundings;
use crate::plant::controller::Controller;
use crate::plant::{FlowSource, Plant, Supply};
use crate::results::ledger::Ledger;
use crate::results::tally::Tally;
use crate::site::outdoors::Sky;
use crate::site::plane::{Plane, PlaneBlock};
use crate::site::{N, Site};

/// A plant at its site, with the light on each of its fields.
#[derive(Clone, Copy)]
pub(crate) struct Simulation<'a> {
    pub(crate) plant: &'a Plant,
    pub(crate) site: &'a Site,
    pub(crate) planes: &'a [Plane],
    sky: Option<&'a [Sky<N>]>,
    /// The length of a step.
    seconds: f64,
    /// Of the pump at full flow, in W.
    pump_power: f64,
    /// NaN for a gas, so that nothing is below it.
    freezing_point: f64,
}

impl<'a> Simulation<'a> {
    /// Lights `planes`, keeping those that are already lit for the same mounting.
    pub(crate) fn new(plant: &'a Plant, site: &'a Site, planes: &'a mut Vec<Plane>) -> Self {
        let circuit = &plant.circuit;
        planes.resize_with(circuit.fields.len(), Plane::default);
        for (plane, field) in planes.iter_mut().zip(&circuit.fields) {
            plane.light(site, &field.mounting);
        }
        Self {
            plant,
            site,
            planes,
            sky: circuit.collector().feels_sky().then(|| &site.outdoors().blocks[..]),
            seconds: site.weather.step_seconds() as f64,
            pump_power: plant.pump_power(plant.flow).unwrap_or(0.0),
            freezing_point: circuit.coolant.freezing_point.unwrap_or(f64::NAN),
        }
    }

    /// `spare_planes` are lit for the days before the run's own, if those matter.
    pub(crate) fn run(&self, ledger: &mut Ledger, spare_planes: &mut Vec<Plane>) -> Result<()> {
        let plant = self.plant;
        let remembers = plant.has_inertia() || matches!(plant.supply, Supply::Tank(_));
        let is_simple = matches!(plant.controller, Controller::Ideal | Controller::AlwaysOn)
            && plant.flow_source != FlowSource::Measured
            && !plant.has_measurement;
        let is_start_given =
            matches!(&plant.supply, Supply::Tank(system) if system.initial.is_some());
        if remembers && !is_start_given {
            let record =
                self.site.of_whole_file()?.map(|site| Simulation::new(plant, site, spare_planes));
            start::run(self, record.as_ref().unwrap_or(self), ledger)?;
        } else if is_simple && !remembers {
            steady::run(self, ledger)?;
        } else {
            let steps = 0..self.site.weather.starts().len();
            stepping::run(self, steps, &mut stepping::State::at_first_step(self), ledger)?;
        }
        self.book_light(ledger);
        Ok(())
    }

    /// The time, the air and the light, none of which depends on the fluid.
    fn book_light(&self, ledger: &mut Ledger) {
        let fields = || self.plant.circuit.fields.iter().zip(self.planes);
        if let Some(total) = ledger.only_total() {
            total.seconds = self.seconds * self.site.weather.starts().len() as f64;
            fields().for_each(|(field, plane)| total.add_light(field, self.seconds, plane.sums));
            return;
        }
        for (index, block) in self.site.blocks.iter().enumerate() {
            for lane in 0..block.count {
                let tally = ledger.at(block.step(lane));
                tally.seconds += self.seconds;
                tally.ambient += self.seconds * block.ambient[lane];
                for (field, light) in
                    fields().filter_map(|(field, plane)| Some((field, plane.blocks.get(index)?)))
                {
                    tally.add_light(
                        field,
                        self.seconds,
                        [light.incident[lane], light.shaded[lane], light.absorbed[lane]],
                    );
                }
            }
        }
    }

    /// The hottest that any field would get in each step if its flow stopped.
    pub(crate) fn book_stagnation(&self, ledger: &mut Ledger) {
        let circuit = &self.plant.circuit;
        for (index, block) in self.site.blocks.iter().enumerate() {
            let exposure = self.block(index);
            for (number, field) in circuit.fields.iter().enumerate() {
                let stagnation = field.collector.stagnation(
                    &exposure.absorbed(number),
                    exposure.surroundings(),
                    &circuit.coolant,
                );
                for (lane, &temperature) in stagnation.iter().enumerate().take(block.count) {
                    let tally = ledger.at(block.step(lane));
                    tally.stagnation_peak = temperature.max(tally.stagnation_peak);
                }
            }
        }
    }

    #[inline(always)]
    fn block(&self, index: usize) -> BlockExposure<'_> {
        BlockExposure { simulation: self, index }
    }

    #[inline(always)]
    fn check_converged(&self, unsettled_step: Option<usize>) -> Result<()> {
        unsettled_step.map_or(Ok(()), |step| Err(self.not_converged(step)))
    }

    #[cold]
    fn not_converged(&self, step: usize) -> Error {
        let weather = &self.site.weather;
        let message = format!(
            "the collector's temperatures did not converge in step {}, at {}",
            step + 1,
            weather.local(weather.starts()[step]).to_rfc3339()
        );
        Diagnostic::failure(
            message,
            "check the construction and the flow for extreme values; `hottel point` shows one state in detail",
        )
    }
}

/// One of a site's blocks.
#[derive(Clone, Copy)]
struct BlockExposure<'a> {
    simulation: &'a Simulation<'a>,
    index: usize,
}

impl BlockExposure<'_> {
    #[inline(always)]
    fn light(&self, field: usize) -> Option<&PlaneBlock> {
        self.simulation.planes[field].blocks.get(self.index)
    }

    /// On the whole array, in W.
    #[inline(always)]
    fn incident(&self) -> [f64; N] {
        let mut power = [0.0; N];
        for (number, field) in self.simulation.plant.circuit.fields.iter().enumerate() {
            if let Some(light) = self.light(number) {
                power = each!(|i| power[i] + field.area() * light.incident[i]);
            }
        }
        power
    }
}

impl Exposure<N> for BlockExposure<'_> {
    #[inline(always)]
    fn surroundings(&self) -> Surroundings<'_, N> {
        Surroundings {
            ambient: &self.simulation.site.blocks[self.index].ambient,
            sky: self.simulation.sky.map(|sky| &sky[self.index]),
        }
    }

    #[inline(always)]
    fn absorbed(&self, field: usize) -> [f64; N] {
        self.light(field).map_or([0.0; N], |light| light.absorbed)
    }
}

/// The circuit's state while the pump runs, as means over that time.
#[derive(Debug, Clone, Copy)]
struct Running {
    seconds: f64,
    /// In kg/s.
    flow: f64,
    /// These three in W.
    heat: f64,
    pipe_loss: f64,
    incident: f64,
    inlet: f64,
    outlet: f64,
    fluid: f64,
    plate: f64,
}

impl Simulation<'_> {
    #[inline(always)]
    fn book_running(&self, tally: &mut Tally, state: Running) {
        let Running { seconds, flow, .. } = state;
        tally.useful += seconds * state.heat;
        tally.pipe_loss += seconds * state.pipe_loss;
        tally.running += seconds;
        tally.incident_running += seconds * state.incident;
        tally.mass += seconds * flow;
        tally.inlet += seconds * flow * state.inlet;
        tally.outlet += seconds * flow * state.outlet;
        tally.fluid += seconds * state.fluid;
        tally.plate += seconds * state.plate;
        tally.inlet_low = state.inlet.min(tally.inlet_low);
        tally.outlet_peak = state.outlet.max(tally.outlet_peak);
        tally.frost += if state.outlet < self.freezing_point { seconds } else { 0.0 };
        tally.pump += seconds
            * if flow == self.plant.flow {
                self.pump_power
            } else {
                self.plant.pump_power(flow).unwrap_or(0.0)
            };
    }

    #[inline(always)]
    fn book_idle(&self, tally: &mut Tally, seconds: f64, ambient: f64, supply: f64) {
        tally.frost += if ambient < self.freezing_point { seconds } else { 0.0 };
        tally.idle_supply += seconds * supply;
    }
}
