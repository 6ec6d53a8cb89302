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
use crate::plant::controller::Switch;
use crate::plant::delivery::Running;
use crate::plant::installation::{BlockExposure, Installation};
use crate::results::ledger::Ledger;
use crate::results::tally::Tally;
use crate::site::plane::PlaneBlock;
use crate::site::{Block, Lanes, N};

pub(super) fn run(installation: &Installation<'_>, ledger: &mut Ledger) -> Result<()> {
    let Some(total) = ledger.only_total() else { return book_steps(installation, ledger) };
    sum_steps(installation)?.book(installation, total);
    Ok(())
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn book_steps(installation: &Installation<'_>, ledger: &mut Ledger) -> Result<()> {
    let (plant, seconds) = (installation.plant, installation.step_seconds);
    let (books, switch) = (Bookkeeper::new(installation), plant.controller.switch());
    for exposure in installation.blocks() {
        let (block, known) = (exposure.block, fluid_temperature(exposure));
        let outflow = if is_idle(exposure) { None } else { Some(pass(exposure, &known)?) };
        for (i, &incident) in exposure.incident().iter().enumerate().take(block.count) {
            let tally = ledger.at(block.step(i));
            match outflow.as_ref().filter(|outflow| switch.allows(outflow.heat[i])) {
                Some(outflow) => {
                    books.running(tally, Running::of(outflow, i, seconds, plant.flow), incident)
                }
                None => books.idle(
                    tally,
                    seconds,
                    block.ambient[i],
                    known.inlet().map(|inlet| inlet[i]),
                ),
            }
        }
    }
    Ok(())
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn sum_steps(installation: &Installation<'_>) -> Result<Sums> {
    let (plant, mut sums) = (installation.plant, Sums::new(installation));
    for exposure in installation.blocks() {
        if is_idle(exposure) {
            if sums.freezes(exposure.block.coldest) {
                sums.add_frost(exposure.block, &[0.0; N], &exposure.block.ambient);
            }
            continue;
        }
        // The first two arms are a third of the time of the last.
        match (plant.circuit.lone_rating(), &plant.supply) {
            (Some(rating), &Supply::Mean(mean)) => {
                sums.add_lone(exposure, rating, &FluidTemperature::Mean([mean; N]))
            }
            (Some(rating), &Supply::Inlet(inlet)) => {
                sums.add_lone(exposure, rating, &FluidTemperature::Inlet([inlet; N]))
            }
            _ => {
                let outflow = pass(exposure, &fluid_temperature(exposure))?;
                let running =
                    sums.add(exposure.block, &outflow.heat, &outflow.outlet, &exposure.incident());
                sums.pipe_loss = each!(|i| sums.pipe_loss[i] + running[i] * outflow.pipe_loss[i]);
                sums.add_frost(exposure.block, &running, &outflow.outlet);
            }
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

#[inline(always)]
fn fluid_temperature(exposure: BlockExposure<'_>) -> FluidTemperature<N> {
    let (installation, block) = (exposure.installation, exposure.block);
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
#[inline(always)]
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
    switch: Switch,
    freezing_point: Option<f64>,
}

impl Sums {
    fn new(installation: &Installation<'_>) -> Self {
        let (none, plant) = ([0.0; N], installation.plant);
        Self {
            steps: none,
            heat: none,
            pipe_loss: none,
            incident: none,
            frost: none,
            peak: [f64::NEG_INFINITY; N],
            switch: plant.controller.switch(),
            freezing_point: plant.circuit.coolant.freezing_point,
        }
    }

    fn freezes(&self, temperature: f64) -> bool {
        self.freezing_point.is_some_and(|point| temperature < point)
    }

    /// Returns 1 in each lane in which the pump runs, and else 0.
    #[inline(always)]
    fn add(&mut self, block: &Block, heat: &Lanes, outlet: &Lanes, incident: &Lanes) -> Lanes {
        let running = match self.switch {
            Switch::AlwaysOn => block.is_step,
            _ => each!(|i| if Switch::OutletAboveInlet.allows(heat[i]) {
                block.is_step[i]
            } else {
                0.0
            }),
        };
        self.steps = each!(|i| self.steps[i] + running[i]);
        self.heat = each!(|i| running[i].mul_add(heat[i], self.heat[i]));
        self.incident = each!(|i| running[i].mul_add(incident[i], self.incident[i]));
        self.peak = each!(|i| if (running[i] > 0.0) & (outlet[i] > self.peak[i]) {
            outlet[i]
        } else {
            self.peak[i]
        });
        running
    }

    #[inline(always)]
    fn add_frost(&mut self, block: &Block, running: &Lanes, outlet: &Lanes) {
        let Some(freezing_point) = self.freezing_point else { return };
        let coldest = each!(|i| if running[i] > 0.0 { outlet[i] } else { block.ambient[i] });
        self.frost =
            each!(|i| self.frost[i]
                + if coldest[i] < freezing_point { block.is_step[i] } else { 0.0 });
    }

    /// A [lone rating](crate::plant::circuit::Circuit::lone_rating) needs no pass through the
    /// circuit: one module's response is the array's.
    #[inline(always)]
    fn add_lone(
        &mut self,
        exposure: BlockExposure<'_>,
        rating: &MeanRating,
        known: &FluidTemperature<N>,
    ) {
        let (plant, block) = (exposure.installation.plant, exposure.block);
        let (area, light) = (plant.circuit.area, exposure.light(0).unwrap_or(&PlaneBlock::DARK));
        let curves = Curves::rated(rating, &light.absorbed);
        let rate =
            curves.capacity_rate(&block.ambient, known, plant.flow / area, &plant.circuit.coolant);
        let response = curves.respond(&block.ambient, known, &rate);
        let (_, outlet) = known.ends(&response.rise);
        let running = self.add(
            block,
            &each!(|i| area * response.gain[i]),
            &outlet,
            &each!(|i| area * light.incident[i]),
        );
        if self.freezes(block.coldest.min(known.values()[0])) {
            self.add_frost(block, &running, &outlet);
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
