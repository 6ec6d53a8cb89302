//! The temperatures along the strings of one field, with the pump on and off.

use hottel_physics::flush::Flush;
use hottel_physics::heat_removal::GainCurve;

use super::Unsettled;
use super::gain::Gain;
use crate::plant::circuit::Field;
use crate::plant::exchanger::Offer;
use crate::plant::moment::Moment;
use crate::site::extent;

/// A string is this many lumped nodes, one after another.
pub(super) const NODES: usize = 4;
/// The temperature at the end of each, from the inlet on.
pub(super) type Nodes = [f64; NODES];

/// No collector with a heat capacity loses less when it is hot, in W/m²·K.
const LEAST_HOT_LOSS: f64 = 5.0;

/// The way from a string's outlet through the pipe and the exchanger, and back to its inlet.
#[derive(Debug, Clone, Copy)]
pub(super) struct Loop {
    pub(super) offer: Offer,
    /// Through the array, in kg/s.
    pub(super) flow: f64,
    ambient: f64,
    pipe_cooling: f64,
}

impl Loop {
    pub(super) fn new(moment: Moment<'_>, offer: Offer, flow: f64) -> Self {
        Self {
            offer,
            flow,
            ambient: moment.ambient(),
            pipe_cooling: moment.plant().circuit.pipe_cooling(flow),
        }
    }

    /// At the other end of either pipe.
    pub(super) fn piped(&self, temperature: f64) -> f64 {
        temperature - self.pipe_cooling * (temperature - self.ambient)
    }

    /// What enters a string whose fluid leaves it at `outlet`.
    pub(super) fn entering(&self, outlet: f64) -> f64 {
        self.piped(self.offer.inlet_for(self.piped(outlet)))
    }

    /// The share of a change at the outlet that comes round to the inlet again.
    fn echo(&self) -> f64 {
        (1.0 - self.offer.effectiveness) * (1.0 - self.pipe_cooling).powi(2)
    }
}

#[derive(Debug, Clone)]
pub(super) struct CollectorString {
    pub(super) nodes: Nodes,
    /// Of all the field's strings, in m², and their share of the array's flow.
    pub(super) area: f64,
    pub(super) flow_share: f64,
    /// In J/m²·K.
    pub(super) heat_capacity: f64,
    pub(super) gain: Gain,
    /// With the pump on: ṁ·cp in W/m²·K, and how the nodes move.
    pub(super) capacity_rate: f64,
    pub(super) flush: Flush<NODES>,
    /// The nodes integrated over the time that the pump has run in this stride, in K·s.
    pub(super) while_running: Nodes,
    pub(super) last_start: PumpStart,
    /// The nodes when the stride began.
    pub(super) at_first: Nodes,
}

/// What a string was like when the pump started.
#[derive(Debug, Clone, Copy)]
pub(super) struct PumpStart {
    pub(super) nodes: Nodes,
    pub(super) while_running: Nodes,
}

pub(super) fn mean(nodes: &Nodes) -> f64 {
    nodes.iter().sum::<f64>() / NODES as f64
}

impl CollectorString {
    pub(super) fn new(field: &Field, temperature: f64) -> Self {
        let nodes = [temperature; NODES];
        Self {
            nodes,
            area: field.area(),
            flow_share: field.flow_share,
            heat_capacity: field.collector.heat_capacity,
            gain: Gain::of_rating(
                GainCurve { source: 0.0, linear: 0.0, quadratic: 0.0 },
                temperature,
            ),
            capacity_rate: 0.0,
            flush: Flush::new(nodes, 0.0, 1.0, 1.0),
            while_running: [0.0; NODES],
            last_start: PumpStart { nodes, while_running: nodes },
            at_first: nodes,
        }
    }

    /// Turns to a stride in which the pump may run through the `circuit`, or else stands.
    pub(super) fn begin(
        &mut self,
        moment: Moment<'_>,
        number: usize,
        circuit: Option<&Loop>,
    ) -> Result<(), Unsettled> {
        let plant = moment.plant();
        let flow = circuit.map_or(plant.flow, |circuit| circuit.flow);
        let typical_rate = flow * self.flow_share * plant.circuit.coolant.specific_heat / self.area;
        let at_hand = || {
            let steady = circuit.map(|Loop { offer, .. }| {
                let rise =
                    moment.absorbed(number) / (offer.effectiveness * typical_rate + LEAST_HOT_LOSS);
                [offer.temperature, offer.temperature + rise]
            });
            extent(self.nodes.into_iter().chain(steady.into_iter().flatten()))
        };
        self.gain.renew(moment, number, circuit.map(|circuit| circuit.flow), at_hand)?;

        self.at_first = self.nodes;
        self.while_running = [0.0; NODES];
        if let Some(circuit) = circuit {
            self.aim(moment, circuit, typical_rate);
        }
        Ok(())
    }

    /// Finds the steady state that the flow leads to.
    fn aim(&mut self, moment: Moment<'_>, circuit: &Loop, typical_rate: f64) {
        // A first estimate gives cp, and how far the exchanger lifts the inlet.
        let Offer { temperature: supply, effectiveness, .. } = circuit.offer;
        let to_mean = effectiveness.recip() - 0.5;
        let rise = self.gain.at(supply) / (typical_rate + to_mean * self.gain.slope(supply));
        let coolant = &moment.plant().circuit.coolant;
        let specific_heat = coolant.specific_heat_at(supply + to_mean * rise);
        let rate = circuit.flow * self.flow_share * specific_heat / self.area;

        let entering = circuit.entering(supply + rise / effectiveness);
        let way: Nodes = std::array::from_fn(|node| (node + 1) as f64 / NODES as f64);
        let mut steady = self.gain.passages(&[entering; NODES], &way.map(|share| rate / share));
        let slope = self.gain.slope((mean(&self.nodes) + mean(&steady)) / 2.0);
        if effectiveness < 1.0 {
            let kept = way.map(|share| rate / (rate + share * slope));
            let shift = (circuit.entering(steady[NODES - 1]) - entering)
                / (1.0 - circuit.echo() * kept[NODES - 1]);
            steady = std::array::from_fn(|node| steady[node] + shift * kept[node]);
        }
        // What the exchanger does not take of an excess goes round again,
        // and so leaves more slowly.
        self.flush = Flush::new(steady, slope, (1.0 - circuit.echo()) * rate, self.heat_capacity);
        self.capacity_rate = rate;
    }

    /// Nodes after `seconds` with no flow. They warm in time as flowing fluid does along its way.
    pub(super) fn rested<const N: usize>(&self, from: &[f64; N], seconds: f64) -> [f64; N] {
        if seconds > 0.0 {
            self.gain.passages(from, &[self.heat_capacity / seconds; N])
        } else {
            *from
        }
    }

    pub(super) fn rest(&mut self, seconds: f64) {
        self.nodes = self.rested(&self.nodes, seconds);
    }

    pub(super) fn note_start(&mut self) {
        self.last_start = PumpStart { nodes: self.nodes, while_running: self.while_running };
    }

    pub(super) fn run(&mut self, seconds: f64) {
        let end = self.flush.after(&self.nodes, seconds);
        let integral = self.flush.integral(&self.nodes, &end, seconds);
        self.while_running = std::array::from_fn(|node| self.while_running[node] + integral[node]);
        self.nodes = end;
    }
}
