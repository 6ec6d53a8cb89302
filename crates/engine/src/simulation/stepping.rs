//! One step after another, for whatever remembers: heat capacity, a tank, a thermostat.

use std::ops::Range;

use hottel_physics::tank::Tank;
use hottel_weather::Quantity;
use multiversion::multiversion;

use super::controller::Order;
use super::measured::Comparison;
use super::store::Store;
use super::{BlockExposure, Running, Simulation};
use crate::diagnostic::Result;
use crate::plant::circuit::{Exposure, Field, Inertia, NODES, Outflow};
use crate::plant::collector::{Feed, NO_FLOW, Surroundings};
use crate::plant::controller::Controller;
use crate::plant::{FlowSource, Supply};
use crate::results::ledger::Ledger;
use crate::results::tally::Tally;
use crate::site::outdoors::Sky;

/// The longest that the controller goes without a look, in s, with and without heat capacity.
const LONGEST_PART: [f64; 2] = [3600.0, 300.0];
/// A measured flow below this share of the highest is a stopped pump.
const TRICKLE: f64 = 0.01;

/// All that one step hands to the next.
#[derive(Debug, Clone)]
pub(super) struct State {
    /// Empty without heat capacity.
    nodes: Vec<f64>,
    is_running: bool,
    /// `None` until it is first filled.
    tank: Option<Tank>,
}

impl State {
    /// Collectors at the air's temperature, with the pump off.
    pub(super) fn at_first_step(simulation: &Simulation<'_>) -> Self {
        let air =
            simulation.site.weather.column(Quantity::Ambient).map_or(0.0, |ambient| ambient[0]);
        let nodes = if simulation.plant.has_inertia() {
            NODES * simulation.plant.circuit.fields.len()
        } else {
            0
        };
        Self { nodes: vec![air; nodes], is_running: false, tank: None }
    }
}

/// The time-step loop.
#[multiversion(targets("x86_64+avx2+fma"))]
pub(super) fn run(
    simulation: &Simulation<'_>,
    steps: Range<usize>,
    state: &mut State,
    ledger: &mut Ledger,
) -> Result<()> {
    let (plant, site) = (simulation.plant, simulation.site);
    let [inlets, flows] = [Quantity::Inlet, Quantity::Flow]
        .map(|quantity| site.weather.column(quantity).unwrap_or_default());
    let mut array = Array::new(simulation, state);
    let mut store = None;
    let mut comparison = Comparison::new(simulation);
    for (step, (index, lane)) in steps.clone().zip(site.slots().skip(steps.start)) {
        let moment = Moment { block: simulation.block(index), lane };
        let tally = ledger.at(step);
        let inlet = match &plant.supply {
            Supply::Inlet(inlet) | Supply::Mean(inlet) => Some(*inlet),
            Supply::Ambient => Some(moment.ambient()),
            Supply::Measured => Some(inlets[step]),
            Supply::Tank(system) => {
                store
                    .get_or_insert_with(|| Store::new(system, simulation, step, state.tank.take()))
                    .advance(&mut array, moment, step, tally);
                None
            }
        };
        if let Some(inlet) = inlet {
            if plant.starts_as_measured() && site.follows_no_weather(step) {
                let outlet = site.weather.column(Quantity::Outlet).map(|outlets| outlets[step]);
                array.start_between(
                    inlet,
                    outlet.filter(|outlet| !outlet.is_nan()).unwrap_or(inlet),
                );
            }
            let is_metered = plant.flow_source == FlowSource::Measured;
            let flow = if is_metered {
                flows[step] * plant.circuit.coolant.kg_per_unit_of_flow(&site.weather, inlet)
            } else {
                plant.flow
            };
            let heat = array.advance(moment, inlet, flow.max(NO_FLOW), tally);
            comparison.add(step, inlet, flow, heat, tally);
        }
        simulation.check_converged((!array.has_converged).then_some(step))?;
    }
    let tank = store.map(Store::into_tank).or(state.tank.take());
    *state = State { nodes: array.nodes, is_running: array.is_running, tank };
    Ok(())
}

/// One step's weather.
#[derive(Clone, Copy)]
pub(super) struct Moment<'a> {
    block: BlockExposure<'a>,
    lane: usize,
}

impl Moment<'_> {
    #[inline(always)]
    pub(super) fn ambient(&self) -> f64 {
        self.block.surroundings().ambient[self.lane]
    }

    #[inline(always)]
    fn absorbed(&self, field: usize) -> f64 {
        self.block.light(field).map_or(0.0, |light| light.absorbed[self.lane])
    }

    /// On the whole array, in W.
    pub(super) fn incident(&self) -> f64 {
        let fields = self.block.simulation.plant.circuit.fields.iter().enumerate();
        fields
            .filter_map(|(number, field)| {
                Some(field.area() * self.block.light(number)?.incident[self.lane])
            })
            .sum()
    }

    /// The same weather in `N` lanes, to try as many inlet temperatures at once.
    #[inline(always)]
    pub(super) fn repeated<const N: usize>(self) -> impl Exposure<N> {
        let sky = self.block.surroundings().sky.map(|sky| Sky {
            infrared: [sky.infrared[self.lane]; N],
            wind: [sky.wind[self.lane]; N],
        });
        Repeated { moment: self, ambient: [self.ambient(); N], sky }
    }
}

struct Repeated<'a, const N: usize> {
    moment: Moment<'a>,
    ambient: [f64; N],
    sky: Option<Sky<N>>,
}

impl<const N: usize> Exposure<N> for Repeated<'_, N> {
    #[inline(always)]
    fn surroundings(&self) -> Surroundings<'_, N> {
        Surroundings { ambient: &self.ambient, sky: self.sky.as_ref() }
    }

    #[inline(always)]
    fn absorbed(&self, field: usize) -> [f64; N] {
        [self.moment.absorbed(field); N]
    }
}

/// The collectors and their pump, as they are now.
pub(super) struct Array<'a> {
    pub(super) simulation: &'a Simulation<'a>,
    /// Empty without heat capacity.
    nodes: Vec<f64>,
    /// Where the last [`Self::trial`] would leave the nodes.
    after: Vec<f64>,
    pub(super) is_running: bool,
    has_converged: bool,
}

impl<'a> Array<'a> {
    fn new(simulation: &'a Simulation<'a>, state: &State) -> Self {
        let (nodes, is_running) = (state.nodes.clone(), state.is_running);
        Self { simulation, after: nodes.clone(), nodes, is_running, has_converged: true }
    }

    /// Puts every string on a straight line from a measured inlet to a measured outlet.
    fn start_between(&mut self, inlet: f64, outlet: f64) {
        for (index, node) in self.nodes.iter_mut().enumerate() {
            *node = inlet + (outlet - inlet) * (index % NODES + 1) as f64 / NODES as f64;
        }
    }

    /// What a sensor at the warmest string's outlet reads, if the collectors have a temperature of their own.
    pub(super) fn sensor(&self) -> Option<f64> {
        self.nodes.chunks(NODES).map(|string| string[NODES - 1]).reduce(f64::max)
    }

    /// Whether the pump might run against this temperature.
    #[inline(always)]
    pub(super) fn may_run(&self, moment: Moment<'_>, supply: f64) -> bool {
        let (plant, excess) = (self.simulation.plant, supply - moment.ambient());
        let may_gain = |(number, field): (usize, &Field)| {
            field.collector.may_gain(moment.absorbed(number), excess)
        };
        plant.controller == Controller::AlwaysOn
            || plant.circuit.fields.iter().enumerate().any(may_gain)
            || self.nodes.iter().any(|&node| node > supply)
    }

    /// Into how many parts to cut a step in which the pump might run.
    #[inline(always)]
    pub(super) fn parts(&self) -> usize {
        ((self.simulation.seconds - 0.5) / LONGEST_PART[usize::from(!self.nodes.is_empty())])
            as usize
            + 1
    }

    /// What would come back over the next `seconds`.
    #[inline(always)]
    pub(super) fn trial<const N: usize>(
        &mut self,
        moment: Moment<'_>,
        inlet: [f64; N],
        flow: f64,
        seconds: f64,
    ) -> Outflow<N> {
        let (circuit, exposure) = (&self.simulation.plant.circuit, moment.repeated());
        let inertia = (!self.nodes.is_empty()).then(|| Inertia {
            nodes: &self.nodes,
            seconds,
            after: &mut self.after,
        });
        let outflow = circuit.pass(&exposure, &Feed::inlet(inlet), flow, inertia);
        self.has_converged &= outflow.unsettled.is_none();
        outflow
    }

    /// Moves the nodes, if there are any, through `seconds` of this flow.
    #[inline(always)]
    pub(super) fn live_through(&mut self, moment: Moment<'_>, inlet: f64, flow: f64, seconds: f64) {
        if !self.nodes.is_empty() && seconds > 0.0 {
            self.trial(moment, [inlet], flow, seconds);
            self.nodes.copy_from_slice(&self.after);
        }
    }

    #[inline(always)]
    pub(super) fn rest(
        &mut self,
        moment: Moment<'_>,
        supply: f64,
        seconds: f64,
        tally: &mut Tally,
    ) {
        self.live_through(moment, moment.ambient(), NO_FLOW, seconds);
        self.simulation.book_idle(tally, seconds, moment.ambient(), supply);
        self.is_running &= seconds <= 0.0;
    }

    /// One step at a known inlet temperature. Returns the heat in J.
    fn advance(
        &mut self,
        moment: Moment<'_>,
        inlet: f64,
        full_flow: f64,
        tally: &mut Tally,
    ) -> f64 {
        let simulation = self.simulation;
        let may_run = self.may_run(moment, inlet);
        let parts = if may_run { self.parts() } else { 1 };
        let (seconds, mut heat) = (simulation.seconds / parts as f64, 0.0);
        for _ in 0..parts {
            let order = may_run.then(|| self.order(moment, inlet, full_flow, 1.0)).flatten();
            let state = order.and_then(|Order { flow, least_heat }| {
                let outflow = self.trial(moment, [inlet], flow, seconds);
                (outflow.heat[0] > least_heat)
                    .then(|| Running::of(&outflow, 0, seconds, flow, moment.incident()))
            });
            let Some(state) = state else {
                self.rest(moment, inlet, seconds, tally);
                continue;
            };
            self.nodes.copy_from_slice(&self.after);
            self.is_running = true;
            heat += seconds * state.heat;
            if simulation.plant.flow_source == FlowSource::Measured
                && state.flow < TRICKLE * simulation.plant.flow
            {
                (tally.useful, tally.pipe_loss) = (
                    tally.useful + seconds * state.heat,
                    tally.pipe_loss + seconds * state.pipe_loss,
                );
                simulation.book_idle(tally, seconds, moment.ambient(), inlet);
            } else {
                simulation.book_running(tally, state);
            }
        }
        heat
    }
}
