//! The collectors and their pump, from one stride to the next.

use super::Plant;
use super::circuit::{Field, Inertia, NODES, Outflow};
use super::collector::{FluidTemperature, NO_FLOW};
use super::controller::{Command, Controller, Sensors};
use super::delivery::{Delivery, LINEAR_SPAN, Running, Taken};
use super::exchanger::Offer;
use super::installation::Moment;

/// The longest that the controller goes without a look, in s.
const LONGEST_STRIDE: f64 = 3600.0;
const LONGEST_STRIDE_WITH_CAPACITY: f64 = 300.0;

#[derive(Debug, Clone)]
pub(crate) struct Array {
    /// Empty without heat capacity.
    nodes: Vec<f64>,
    /// Where the last [`Self::pass`] would leave the nodes.
    after: Vec<f64>,
    is_running: bool,
    pub(crate) has_converged: bool,
}

impl Array {
    /// At one temperature, with the pump off.
    pub(crate) fn new(plant: &Plant, temperature: f64) -> Self {
        let count = if plant.has_inertia() { NODES * plant.circuit.fields.len() } else { 0 };
        let nodes = vec![temperature; count];
        Self { after: nodes.clone(), nodes, is_running: false, has_converged: true }
    }

    /// Puts every string on a straight line from a measured inlet to a measured outlet.
    pub(crate) fn start_between(&mut self, inlet: f64, outlet: f64) {
        for (index, node) in self.nodes.iter_mut().enumerate() {
            *node = inlet + (outlet - inlet) * (index % NODES + 1) as f64 / NODES as f64;
        }
    }

    pub(crate) fn sensors(&self) -> Sensors {
        let outlets = self.nodes.chunks(NODES).map(|string| string[NODES - 1]);
        Sensors { collector: outlets.reduce(f64::max), is_running: self.is_running }
    }

    /// A quick test that is `false` only if the pump cannot run against this temperature.
    pub(crate) fn may_run(&self, moment: Moment<'_>, supply: f64) -> bool {
        let (plant, excess) = (moment.plant(), supply - moment.ambient());
        let may_gain = |(number, field): (usize, &Field)| {
            field.collector.may_gain(moment.absorbed(number), excess)
        };
        plant.controller == Controller::AlwaysOn
            || plant.circuit.fields.iter().enumerate().any(may_gain)
            || self.nodes.iter().any(|&node| node > supply)
    }

    /// Into how many strides to cut a step in which the pump might run.
    pub(crate) fn strides(&self, moment: Moment<'_>) -> usize {
        let longest =
            if self.nodes.is_empty() { LONGEST_STRIDE } else { LONGEST_STRIDE_WITH_CAPACITY };
        ((moment.seconds() - 0.5) / longest) as usize + 1
    }

    /// What the array could give over the next `seconds`.
    #[inline(always)]
    pub(crate) fn heat(
        &mut self,
        moment: Moment<'_>,
        offer: Offer,
        command: Command,
        seconds: f64,
    ) -> Delivery {
        let inlets = [offer.temperature, offer.temperature + LINEAR_SPAN];
        let outflow = self.pass(moment, inlets, command.flow, seconds);
        let capacity_rate = command.flow * moment.plant().circuit.coolant.specific_heat;
        Delivery { offer, command, capacity_rate, outflow }
    }

    /// Ends a stride of `seconds` in which the sink took this much of the `delivery`.
    #[inline(always)]
    pub(crate) fn settle(
        &mut self,
        moment: Moment<'_>,
        delivery: Option<&Delivery>,
        taken: Taken,
        seconds: f64,
    ) -> Option<Running> {
        let running =
            delivery.filter(|_| taken.seconds > 0.0).map(|delivery| delivery.running(taken));
        if let Some(Running { inlet, flow, seconds, .. }) = running {
            self.move_nodes(moment, inlet, flow, seconds);
        }
        self.move_nodes(moment, moment.ambient(), NO_FLOW, seconds - taken.seconds);
        self.is_running = taken.runs_on;
        running
    }

    #[inline(always)]
    fn pass<const N: usize>(
        &mut self,
        moment: Moment<'_>,
        inlet: [f64; N],
        flow: f64,
        seconds: f64,
    ) -> Outflow<N> {
        let inertia = (!self.nodes.is_empty()).then(|| Inertia {
            nodes: &self.nodes,
            seconds,
            after: &mut self.after,
        });
        let outflow = moment.plant().circuit.pass(
            &moment.repeated(),
            &FluidTemperature::Inlet(inlet),
            flow,
            inertia,
        );
        self.has_converged &= outflow.unsettled.is_none();
        outflow
    }

    #[inline(always)]
    fn move_nodes(&mut self, moment: Moment<'_>, inlet: f64, flow: f64, seconds: f64) {
        if !self.nodes.is_empty() && seconds > 0.0 {
            self.pass(moment, [inlet], flow, seconds);
            self.nodes.copy_from_slice(&self.after);
        }
    }
}
