//! Steps that do not depend on one another, a block at a time.

use hottel_physics::each;
use hottel_weather::Quantity;
use multiversion::multiversion;

use super::{Running, Simulation};
use crate::circuit::Outflow;
use crate::collector::Feed;
use crate::diagnostic::Result;
use crate::model::{Control, Supply};
use crate::site::{Block, Lanes, N};
use crate::tally::{Ledger, Tally};

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512vl", "x86_64+avx2"))]
pub(super) fn run(simulation: &Simulation<'_>, ledger: &mut Ledger) -> Result<()> {
    let (model, site) = (simulation.model, simulation.site);
    let is_ideal = model.control == Control::Ideal;
    let mut sums = Sums::default();
    for (index, block) in site.blocks.iter().enumerate() {
        let feed = feed(simulation, block);
        let is_idle = is_ideal
            && index >= site.light.len()
            && !model.circuit.collector().may_gain(0.0, least_excess(&model.supply, block));
        if is_idle && ledger.only_total().is_some() {
            sums.add_idle(block, simulation.freezing_point);
            continue;
        }
        let exposure = simulation.block(index);
        let outflow = if is_idle {
            None
        } else {
            Some(model.circuit.pass(&exposure, &feed, model.flow, None))
        };
        if let Some(lane) = outflow.as_ref().and_then(|outflow| outflow.unsettled) {
            return Err(simulation.not_converged(block.step(lane)));
        }
        // The controller: the flow stops whenever the outlet would be colder than the inlet.
        let least_heat = if is_ideal { 0.0 } else { f64::NEG_INFINITY };
        match &outflow {
            Some(outflow) if ledger.only_total().is_some() => sums.add(
                block,
                outflow,
                &exposure.incident(),
                least_heat,
                simulation.freezing_point,
            ),
            _ => book_each(
                simulation,
                ledger,
                block,
                &feed,
                outflow.as_ref(),
                &exposure.incident(),
                least_heat,
            ),
        }
    }
    if let Some(total) = ledger.only_total() {
        sums.book(simulation, total);
    }
    Ok(())
}

#[inline(always)]
fn feed(simulation: &Simulation<'_>, block: &Block) -> Feed<N> {
    match simulation.model.supply {
        Supply::Inlet(inlet) => Feed::inlet([inlet; N]),
        Supply::Mean(mean) => Feed::mean([mean; N]),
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

fn book_each(
    simulation: &Simulation<'_>,
    ledger: &mut Ledger,
    block: &Block,
    feed: &Feed<N>,
    outflow: Option<&Outflow<N>>,
    incident: &Lanes,
    least_heat: f64,
) {
    let (seconds, flow) = (simulation.seconds, simulation.model.flow);
    for (i, &incident) in incident.iter().enumerate().take(block.count) {
        let tally = ledger.at(block.step(i));
        match outflow.filter(|outflow| outflow.heat[i] > least_heat) {
            Some(outflow) => {
                simulation.book_running(tally, Running::of(outflow, i, seconds, flow, incident))
            }
            None => simulation.book_idle(
                tally,
                seconds,
                block.ambient[i],
                if feed.is_mean { f64::NAN } else { feed.temperature[i] },
            ),
        }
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
struct Sums {
    steps: Lanes,
    heat: Lanes,
    pipe_loss: Lanes,
    incident: Lanes,
    frost: Lanes,
    peak: Lanes,
}

impl Default for Sums {
    fn default() -> Self {
        let none = [0.0; N];
        Self {
            steps: none,
            heat: none,
            pipe_loss: none,
            incident: none,
            frost: none,
            peak: [f64::NEG_INFINITY; N],
        }
    }
}

impl Sums {
    #[inline(always)]
    fn add(
        &mut self,
        block: &Block,
        outflow: &Outflow<N>,
        incident: &Lanes,
        least_heat: f64,
        freezing_point: f64,
    ) {
        for (i, incident) in incident.iter().enumerate() {
            let is_step = i < block.count;
            let is_running = is_step & (outflow.heat[i] > least_heat);
            let running = f64::from(is_running);
            self.steps[i] += running;
            self.heat[i] += running * outflow.heat[i];
            self.pipe_loss[i] += running * outflow.pipe_loss[i];
            self.incident[i] += running * incident;
            let coldest = if is_running { outflow.outlet[i] } else { block.ambient[i] };
            self.frost[i] += f64::from(is_step & (coldest < freezing_point));
            self.peak[i] = if is_running & (outflow.outlet[i] > self.peak[i]) {
                outflow.outlet[i]
            } else {
                self.peak[i]
            };
        }
    }

    #[inline(always)]
    fn add_idle(&mut self, block: &Block, freezing_point: f64) {
        if block.coldest < freezing_point {
            self.frost = each!(|i| self.frost[i]
                + f64::from((i < block.count) & (block.ambient[i] < freezing_point)));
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
