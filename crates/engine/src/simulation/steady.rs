//! Steps that do not depend on one another, a block at a time.

use hottel_physics::each;
use hottel_physics::rating::MeanRating;
use hottel_weather::Quantity;
use multiversion::multiversion;

use super::{BlockExposure, Running, Simulation};
use crate::diagnostic::Result;
use crate::plant::Supply;
use crate::plant::circuit::Outflow;
use crate::plant::collector::{Curves, Feed};
use crate::plant::controller::Controller;
use crate::results::ledger::Ledger;
use crate::results::tally::Tally;
use crate::site::plane::PlaneBlock;
use crate::site::{Block, Lanes, N};

pub(super) fn run(simulation: &Simulation<'_>, ledger: &mut Ledger) -> Result<()> {
    let Some(total) = ledger.only_total() else { return book_steps(simulation, ledger) };
    sum_steps(simulation)?.book(simulation, total);
    Ok(())
}

/// The controller: the flow stops whenever the outlet would be colder than the inlet.
fn least_heat(simulation: &Simulation<'_>) -> f64 {
    if simulation.plant.controller == Controller::Ideal { 0.0 } else { f64::NEG_INFINITY }
}

/// Whether a block is dark and too cold for the pump to run in it.
#[inline(always)]
fn is_idle(simulation: &Simulation<'_>, index: usize, block: &Block) -> bool {
    let plant = simulation.plant;
    index >= simulation.site.light.len()
        && plant.controller == Controller::Ideal
        && !plant.circuit.collector().may_gain(0.0, least_excess(&plant.supply, block))
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn sum_steps(simulation: &Simulation<'_>) -> Result<Sums> {
    let (plant, mut sums) = (simulation.plant, Sums::new(simulation));
    for (index, block) in simulation.site.blocks.iter().enumerate() {
        if is_idle(simulation, index, block) {
            sums.add_idle(block);
            continue;
        }
        // In the first two arms, collector and sums become one loop that stays in registers.
        let (exposure, circuit) = (simulation.block(index), &plant.circuit);
        match (circuit.lone_rating(), &plant.supply) {
            (Some(rating), &Supply::Mean(mean)) => {
                sums.add_lone(exposure, rating, &Feed::mean(mean))
            }
            (Some(rating), &Supply::Inlet(inlet)) => {
                sums.add_lone(exposure, rating, &Feed::inlet([inlet; N]))
            }
            _ => {
                let outflow = circuit.pass(&exposure, &feed(simulation, block), plant.flow, None);
                simulation.check_converged(outflow.unsettled.map(|lane| block.step(lane)))?;
                for (i, &incident) in exposure.incident().iter().enumerate() {
                    let running = sums.add(block, i, outflow.heat[i], outflow.outlet[i], incident);
                    sums.pipe_loss[i] += running * outflow.pipe_loss[i];
                }
            }
        }
    }
    Ok(sums)
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2+fma"))]
fn book_steps(simulation: &Simulation<'_>, ledger: &mut Ledger) -> Result<()> {
    let (plant, seconds) = (simulation.plant, simulation.seconds);
    for (index, block) in simulation.site.blocks.iter().enumerate() {
        let (exposure, feed) = (simulation.block(index), feed(simulation, block));
        let outflow = if is_idle(simulation, index, block) {
            None
        } else {
            Some(plant.circuit.pass(&exposure, &feed, plant.flow, None))
        };
        simulation.check_converged(
            outflow.and_then(|outflow| outflow.unsettled).map(|lane| block.step(lane)),
        )?;
        for (i, &incident) in exposure.incident().iter().enumerate().take(block.count) {
            let tally = ledger.at(block.step(i));
            match outflow.as_ref().filter(|outflow| outflow.heat[i] > least_heat(simulation)) {
                Some(outflow) => simulation
                    .book_running(tally, Running::of(outflow, i, seconds, plant.flow, incident)),
                None => simulation.book_idle(
                    tally,
                    seconds,
                    block.ambient[i],
                    if feed.is_mean { f64::NAN } else { feed.temperature[i] },
                ),
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn feed(simulation: &Simulation<'_>, block: &Block) -> Feed<N> {
    match simulation.plant.supply {
        Supply::Inlet(inlet) => Feed::inlet([inlet; N]),
        Supply::Mean(mean) => Feed::mean(mean),
        Supply::Ambient => Feed::inlet(block.ambient),
        Supply::Measured | Supply::Tank(_) => Feed::inlet(
            block.gather(simulation.site.weather.column(Quantity::Inlet).unwrap_or_default()),
        ),
    }
}

/// A bound on how far the fluid stands above the air in a block.
#[inline(always)]
fn least_excess(supply: &Supply, block: &Block) -> f64 {
    match supply {
        Supply::Inlet(temperature) | Supply::Mean(temperature) => temperature - block.warmest,
        Supply::Ambient => 0.0,
        Supply::Measured | Supply::Tank(_) => f64::NEG_INFINITY,
    }
}

impl Running {
    #[inline(always)]
    pub(super) fn of<const N: usize>(
        outflow: &Outflow<N>,
        i: usize,
        seconds: f64,
        flow: f64,
        incident: f64,
    ) -> Self {
        let Outflow { heat, pipe_loss, inlet, outlet, fluid, plate, .. } = outflow;
        Self {
            seconds,
            flow,
            heat: heat[i],
            pipe_loss: pipe_loss[i],
            incident,
            inlet: inlet[i],
            outlet: outlet[i],
            fluid: fluid[i],
            plate: plate[i],
        }
    }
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
    least_heat: f64,
    freezing_point: f64,
}

impl Sums {
    fn new(simulation: &Simulation<'_>) -> Self {
        let (none, peak) = ([0.0; N], [f64::NEG_INFINITY; N]);
        Self {
            steps: none,
            heat: none,
            pipe_loss: none,
            incident: none,
            frost: none,
            peak,
            least_heat: least_heat(simulation),
            freezing_point: simulation.freezing_point,
        }
    }

    /// Adds one lane without a branch. Returns 1 if the pump runs in it, else 0.
    #[inline(always)]
    fn add(&mut self, block: &Block, i: usize, heat: f64, outlet: f64, incident: f64) -> f64 {
        let pick = |condition: bool, this: f64, that: f64| if condition { this } else { that };
        let running = pick(heat > self.least_heat, block.is_step[i], 0.0);
        self.steps[i] += running;
        self.heat[i] = running.mul_add(heat, self.heat[i]);
        self.incident[i] = running.mul_add(incident, self.incident[i]);
        let coldest = pick(heat > self.least_heat, outlet, block.ambient[i]);
        self.frost[i] += pick(coldest < self.freezing_point, block.is_step[i], 0.0);
        self.peak[i] =
            pick((heat > self.least_heat) & (outlet > self.peak[i]), outlet, self.peak[i]);
        running
    }

    /// A [lone rating](crate::plant::circuit::Circuit::lone_rating) needs no pass through the circuit:
    /// one module's response is the array's.
    #[inline(always)]
    fn add_lone(&mut self, exposure: BlockExposure<'_>, rating: &MeanRating, feed: &Feed<N>) {
        let (plant, block) =
            (exposure.simulation.plant, &exposure.simulation.site.blocks[exposure.index]);
        let (area, light) = (plant.circuit.area, exposure.light(0).unwrap_or(&PlaneBlock::DARK));
        let rate = Curves::rated(rating, &light.absorbed).capacity_rate(
            &block.ambient,
            feed,
            plant.flow / area,
            &plant.circuit.coolant,
        );
        for (i, &rate) in rate.iter().enumerate() {
            let feed = Feed { temperature: [feed.temperature[i]], is_mean: feed.is_mean };
            let response = Curves::rated(rating, &[light.absorbed[i]]).respond(
                &[block.ambient[i]],
                &feed,
                &[rate],
            );
            self.add(
                block,
                i,
                area * response.gain[0],
                feed.ends(&response.rise).1[0],
                area * light.incident[i],
            );
        }
    }

    #[inline(always)]
    fn add_idle(&mut self, block: &Block) {
        if block.coldest < self.freezing_point {
            self.frost = each!(|i| self.frost[i]
                + f64::from(block.ambient[i] < self.freezing_point) * block.is_step[i]);
        }
    }

    fn book(&self, simulation: &Simulation<'_>, total: &mut Tally) {
        let over_time = |lanes: &Lanes| simulation.seconds * lanes.iter().sum::<f64>();
        total.running = over_time(&self.steps);
        total.useful = over_time(&self.heat);
        total.pipe_loss = over_time(&self.pipe_loss);
        total.incident_running = over_time(&self.incident);
        total.frost = over_time(&self.frost);
        total.pump = total.running * simulation.pump_power;
        total.outlet_peak = self.peak.into_iter().fold(f64::NEG_INFINITY, f64::max);
    }
}
