//! Steps that do not depend on one another, a block at a time.
//!
//! What the two compiled kernels call is `#[inline(always)]`, or it would be compiled without
//! their vector instructions.

use hottel_physics::each;
use hottel_physics::rating::MeanRating;
use hottel_weather::Quantity;
use multiversion::multiversion;

use super::books::Bookkeeper;
use super::not_converged;
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::plant::circuit::Outflow;
use crate::plant::collector::{Curves, FluidTemperature};
use crate::plant::controller::{Controller, Switch};
use crate::plant::delivery::Running;
use crate::plant::installation::{BlockExposure, Installation};
use crate::results::ledger::Ledger;
use crate::results::tally::Tally;
use crate::site::{Block, Lanes, N};

pub(super) fn run(installation: &Installation<'_>, ledger: &mut Ledger) -> Result<()> {
    let Some(total) = ledger.only_total() else { return book_steps(installation, ledger) };
    sum_steps(installation)?.book(installation, total);
    Ok(())
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn book_steps(installation: &Installation<'_>, ledger: &mut Ledger) -> Result<()> {
    let plant = installation.plant;
    let seconds = installation.step_seconds;
    let switch = plant.controller.switch();
    let books = Bookkeeper::new(installation);

    for exposure in installation.blocks() {
        let block = exposure.block;
        let known = fluid_temperature(exposure);
        let outflow = if is_idle(exposure) { None } else { Some(pass(exposure, &known)?) };
        for (i, &incident) in exposure.incident().iter().enumerate().take(block.count) {
            let tally = ledger.at(block.step(i));
            match outflow.as_ref().filter(|outflow| switch.allows(outflow.heat[i])) {
                Some(outflow) => {
                    books.running(tally, Running::of(outflow, i, seconds, plant.flow), incident)
                }
                None => {
                    let supply = known.inlet().map(|inlet| inlet[i]);
                    books.idle(tally, seconds, block.ambient[i], supply);
                }
            }
        }
    }
    Ok(())
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn sum_steps(installation: &Installation<'_>) -> Result<Sums> {
    let plant = installation.plant;
    let lit = installation.site.light.len();
    let mut sums = Sums::NONE;

    // Most sweeps are of the first two kinds, which take a third of the time of the last.
    match (plant.circuit.lone_rating(), &plant.supply, plant.controller) {
        (Some(&rating), &Supply::Mean(mean), Controller::Ideal) => {
            sums.add_lone(installation, rating, FluidTemperature::Mean([mean]))
        }
        (Some(&rating), &Supply::Inlet(inlet), Controller::Ideal) => {
            sums.add_lone(installation, rating, FluidTemperature::Inlet([inlet]))
        }
        _ => {
            for exposure in installation.blocks().take(lit) {
                sums.add_pass(exposure)?;
            }
        }
    }

    for exposure in installation.blocks().skip(lit) {
        if !is_idle(exposure) {
            sums.add_pass(exposure)?;
        } else if let Some(point) = plant.circuit.coolant.freezing_point
            && exposure.block.coldest < point
        {
            sums.add_frost(exposure.block, &exposure.block.ambient, point);
        }
    }
    Ok(sums)
}

#[inline(always)]
fn pass(exposure: BlockExposure<'_>, known: &FluidTemperature<N>) -> Result<Outflow<N>> {
    let plant = exposure.installation.plant;
    let outflow = plant.circuit.pass(&exposure, known, plant.flow);
    match outflow.unsettled {
        Some(lane) => Err(not_converged(exposure.installation, exposure.block.step(lane))),
        None => Ok(outflow),
    }
}

fn fluid_temperature(exposure: BlockExposure<'_>) -> FluidTemperature<N> {
    let BlockExposure { installation, block, .. } = exposure;
    match installation.plant.supply {
        Supply::Inlet(inlet) => FluidTemperature::Inlet([inlet; N]),
        Supply::Mean(mean) => FluidTemperature::Mean([mean; N]),
        Supply::Ambient => FluidTemperature::Inlet(block.ambient),
        _ => FluidTemperature::Inlet(
            block.gather(installation.site.weather.column(Quantity::Inlet).unwrap_or_default()),
        ),
    }
}

/// Whether a block is dark and too cold for the pump to run in it.
fn is_idle(exposure: BlockExposure<'_>) -> bool {
    let plant = exposure.installation.plant;
    let least_excess = match plant.supply {
        Supply::Inlet(given) | Supply::Mean(given) => given - exposure.block.warmest,
        Supply::Ambient => 0.0,
        _ => return false,
    };
    exposure.is_dark()
        && plant.controller.switch() != Switch::AlwaysOn
        && !plant.circuit.collector().may_gain(0.0, least_excess)
}

/// What a summary needs, summed in each lane, for when no table is wanted.
#[repr(C, align(64))]
struct Sums {
    steps: Lanes,
    heat: Lanes,
    pipe_loss: Lanes,
    incident: Lanes,
    frost: Lanes,
    peak: Lanes,
}

/// Without a branch.
fn pick(condition: bool, this: f64, that: f64) -> f64 {
    if condition { this } else { that }
}

impl Sums {
    const NONE: Self = Self {
        steps: [0.0; N],
        heat: [0.0; N],
        pipe_loss: [0.0; N],
        incident: [0.0; N],
        frost: [0.0; N],
        peak: [f64::NEG_INFINITY; N],
    };

    /// Adds one lane, in which `running` is 1 if the pump runs and else 0.
    #[inline(always)]
    fn add(&mut self, i: usize, running: f64, heat: f64, outlet: f64, incident: f64) {
        self.steps[i] += running;
        self.heat[i] = running.mul_add(heat, self.heat[i]);
        self.incident[i] = running.mul_add(incident, self.incident[i]);
        self.peak[i] = pick((running > 0.0) & (outlet > self.peak[i]), outlet, self.peak[i]);
    }

    /// `fluid` is the outlet where the pump runs, and else the air.
    #[inline(always)]
    fn add_frost(&mut self, block: &Block, fluid: &Lanes, freezing_point: f64) {
        self.frost =
            each!(|i| self.frost[i] + pick(fluid[i] < freezing_point, block.is_step[i], 0.0));
    }

    #[inline(always)]
    fn add_pass(&mut self, exposure: BlockExposure<'_>) -> Result<()> {
        let plant = exposure.installation.plant;
        let block = exposure.block;
        let outflow = pass(exposure, &fluid_temperature(exposure))?;
        let switch = plant.controller.switch();

        let running = each!(|i| pick(switch.allows(outflow.heat[i]), block.is_step[i], 0.0));
        for (i, &incident) in exposure.incident().iter().enumerate() {
            self.add(i, running[i], outflow.heat[i], outflow.outlet[i], incident);
            self.pipe_loss[i] += running[i] * outflow.pipe_loss[i];
        }
        if let Some(point) = plant.circuit.coolant.freezing_point {
            let fluid = each!(|i| pick(running[i] > 0.0, outflow.outlet[i], block.ambient[i]));
            self.add_frost(block, &fluid, point);
        }
        Ok(())
    }

    /// All lit blocks of a [lone rating](crate::plant::circuit::Circuit::lone_rating) under the
    /// ideal controller. One module's response is the array's, and collector and sums become one
    /// loop.
    #[inline(always)]
    fn add_lone(
        &mut self,
        installation: &Installation<'_>,
        rating: MeanRating,
        known: FluidTemperature<1>,
    ) {
        let circuit = &installation.plant.circuit;
        let area = circuit.area;
        let flow = installation.plant.flow / area;
        let &[given] = known.values();
        let at_given = flow * circuit.coolant.fluid.at(given).specific_heat;

        for (block, light) in installation.site.blocks.iter().zip(&installation.planes[0].blocks) {
            let rate = match known {
                FluidTemperature::Mean(_) => [at_given; N],
                FluidTemperature::Inlet(_) => {
                    let curves = Curves::rated(&rating, &light.absorbed);
                    let inlet = FluidTemperature::Inlet([given; N]);
                    curves.capacity_rate(&block.ambient, &inlet, flow, &circuit.coolant)
                }
            };

            let mut fluid = [0.0; N];
            for i in 0..N {
                let curve = Curves::rated(&rating, &[light.absorbed[i]]);
                let response = curve.respond(&[block.ambient[i]], &known, &[rate[i]]);
                let [gain] = response.gain;
                let [outlet] = known.ends(&response.rise).outlet;
                let running = pick(Switch::OutletAboveInlet.allows(gain), block.is_step[i], 0.0);
                self.add(i, running, area * gain, outlet, area * light.incident[i]);
                fluid[i] = pick(running > 0.0, outlet, block.ambient[i]);
            }
            if let Some(point) = circuit.coolant.freezing_point
                && block.coldest.min(given) < point
            {
                self.add_frost(block, &fluid, point);
            }
        }
    }

    fn book(&self, installation: &Installation<'_>, total: &mut Tally) {
        let over_time = |lanes: &Lanes| installation.step_seconds * lanes.iter().sum::<f64>();
        total.running = over_time(&self.steps);
        total.useful = over_time(&self.heat);
        total.pipe_loss = over_time(&self.pipe_loss);
        total.incident_running = over_time(&self.incident);
        total.frost = over_time(&self.frost);
        total.pump =
            total.running * installation.plant.pump_power(installation.plant.flow).unwrap_or(0.0);
        total.outlet_peak = self.peak.into_iter().fold(f64::NEG_INFINITY, f64::max);
    }
}
