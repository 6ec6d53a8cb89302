//! Collectors with heat capacity. A stride goes from one switching of the pump to the next.

use hottel_physics::tank::HeatSource;

use super::Unsettled;
use super::crossing::crossing;
use super::string::{CollectorString, Loop, NODES, mean};
use crate::plant::Plant;
use crate::plant::controller::{Command, Pump, Sensors, Switch};
use crate::plant::delivery::{Delivery, Running, Taken};
use crate::plant::exchanger::Offer;
use crate::plant::moment::Moment;
use crate::plant::sink::Forecast;

/// A stride ends when this share of a layer has been drawn,
const LAYER_DRAWN: f64 = 0.25;
/// and, near the sink's limit, when the light could have warmed it by this, in K.
const SINK_WARMING: f64 = 2.5;
/// A full sink keeps the pump off for so long before it is tried again, in s.
const PAUSE: f64 = 180.0;
const SHORTEST_BURST: f64 = 5.0;
/// A cycle repeats if it ends within this share of its swing from where it began.
const REPEATS: f64 = 0.002;
/// So many cycles count as settled whatever they show.
const MOST_CYCLES: usize = 100;
/// A loss coefficient for a standing collector's time constant, in W/m²·K.
/// It scales the search for a start.
const STANDING_LOSS: f64 = 6.0;

/// How many strides the step needs, less one.
pub(super) fn strides(moment: Moment<'_>, forecast: Forecast) -> f64 {
    let fields = moment.plant().circuit.fields.iter().enumerate();
    let absorbed: f64 = fields.map(|(number, field)| field.area() * moment.absorbed(number)).sum();
    let warming =
        forecast.heat_capacity.map_or(0.0, |capacity| absorbed * moment.seconds() / capacity);
    let is_near_limit = warming > forecast.headroom;
    let for_warming = if is_near_limit { warming / SINK_WARMING } else { 0.0 };
    let for_draws = forecast.layers_drawn / LAYER_DRAWN;
    for_draws.max(for_warming)
}

/// One string for each field.
#[derive(Debug, Clone)]
pub(crate) struct Strings {
    strings: Vec<CollectorString>,
    pump: Pump,
    /// The share of a change of the sink's temperature that reaches the nodes within this stride.
    following: f64,
}

/// How far a stride has come, in s.
#[derive(Debug, Clone, Copy)]
struct Clock {
    left: f64,
    running: f64,
}

impl Strings {
    pub(super) fn new(plant: &Plant, temperature: f64) -> Self {
        let strings =
            plant.circuit.fields.iter().map(|field| CollectorString::new(field, temperature));
        Self { strings: strings.collect(), pump: Pump::Stopped, following: 0.0 }
    }

    pub(super) fn start_between(&mut self, inlet: f64, outlet: f64) {
        let nodes =
            std::array::from_fn(|node| inlet + (outlet - inlet) * (node + 1) as f64 / NODES as f64);
        self.strings.iter_mut().for_each(|string| string.nodes = nodes);
    }

    pub(super) fn warmest(&self) -> f64 {
        self.strings.iter().flat_map(|string| string.nodes).fold(f64::MIN, f64::max)
    }

    /// Fluid beyond the sink's limit can fill it at once, where its mean over a long stride would
    /// not. So it is sent a node at a time.
    pub(super) fn stride_near_limit(&self, plant: &Plant, offer: Offer) -> Option<f64> {
        if offer.is_full {
            return Some(PAUSE);
        }
        let is_too_hot = self.warmest() > offer.limit?;
        is_too_hot.then(|| {
            let circuit = &plant.circuit;
            let node = circuit.area * circuit.collector().heat_capacity / NODES as f64;
            (node / (plant.flow * circuit.coolant.specific_heat)).max(SHORTEST_BURST)
        })
    }

    /// Lives through a stride as if the sink took all the heat and kept its temperature.
    pub(super) fn heat(
        &mut self,
        moment: Moment<'_>,
        offer: Offer,
        command: Option<Command>,
        seconds: f64,
    ) -> Result<Option<Delivery>, Unsettled> {
        let circuit = command.map(|command| Loop::new(moment, offer, command.flow));
        for (number, string) in self.strings.iter_mut().enumerate() {
            string.begin(moment, number, circuit.as_ref())?;
        }
        let Some((circuit, Command { switch, .. })) = circuit.zip(command) else {
            self.pump = Pump::Stopped;
            self.strings.iter_mut().for_each(|string| string.rest(seconds));
            return Ok(None);
        };
        let running = self.switch_through(&circuit, switch, seconds);
        Ok((running > 0.0).then(|| self.delivery(&circuit, switch, running, seconds)))
    }

    /// What the switch reads if each string has this outlet.
    fn sensors(&self, circuit: &Loop, outlet: impl Fn(&CollectorString) -> f64) -> Sensors {
        let mut mixed = 0.0;
        let mut warmest = f64::MIN;
        for string in &self.strings {
            let outlet = outlet(string);
            mixed += string.flow_share * outlet;
            warmest = warmest.max(outlet);
        }
        let supply = circuit.offer.temperature;
        Sensors { returning: circuit.piped(mixed) - supply, collector: warmest - supply }
    }

    /// Runs and rests by turns, and returns how long the pump ran.
    fn switch_through(&mut self, circuit: &Loop, switch: Switch, seconds: f64) -> f64 {
        let steady = self.sensors(circuit, |string| string.flush.steady()[NODES - 1]);
        let would_run_on = switch.margin(Pump::Running, steady) > 0.0;
        let may_start = would_run_on || switch.cycles();
        let now = self.sensors(circuit, |string| string.nodes[NODES - 1]);
        let is_called = switch.margin(self.pump, now) > 0.0;
        self.pump = if is_called && (may_start || self.pump == Pump::Running) {
            Pump::Running
        } else {
            Pump::Stopped
        };

        let mut clock = Clock { left: seconds, running: 0.0 };
        let mut last_start = None;
        let mut cycles = 0;
        loop {
            let switching = match self.pump {
                Pump::Running if !would_run_on => self.stop(circuit, switch, clock.left),
                Pump::Stopped if may_start => self.start(circuit, switch, clock.left),
                _ => None,
            };
            self.advance(switching.unwrap_or(clock.left), &mut clock);
            if switching.is_none() {
                return clock.running;
            }
            if self.pump == Pump::Running {
                self.pump = Pump::Stopped;
                continue;
            }

            // Each start begins a cycle.
            self.pump = Pump::Running;
            cycles += 1;
            if let Some(before) = last_start
                && (cycles > MOST_CYCLES || self.repeats(switch, steady))
            {
                self.repeat_cycle(before, &mut clock);
            }
            last_start = Some(clock);
            self.strings.iter_mut().for_each(CollectorString::note_start);
        }
    }

    /// When a running pump stops, if within the time that is `left`.
    fn stop(&self, circuit: &Loop, switch: Switch, left: f64) -> Option<f64> {
        let margin = |time| {
            let outlet =
                |string: &CollectorString| string.flush.after(&string.nodes, time)[NODES - 1];
            switch.margin(Pump::Running, self.sensors(circuit, outlet))
        };
        crossing(margin, self.strings[0].flush.transit(), left)
    }

    /// When a stopped one starts.
    fn start(&self, circuit: &Loop, switch: Switch, left: f64) -> Option<f64> {
        let shortfall = |time| {
            let outlet =
                |string: &CollectorString| string.rested(&[string.nodes[NODES - 1]], time)[0];
            -switch.margin(Pump::Stopped, self.sensors(circuit, outlet))
        };
        crossing(shortfall, self.strings[0].heat_capacity / STANDING_LOSS, left)
    }

    fn advance(&mut self, seconds: f64, clock: &mut Clock) {
        clock.left -= seconds;
        if self.pump == Pump::Running {
            clock.running += seconds;
            self.strings.iter_mut().for_each(|string| string.run(seconds));
        } else {
            self.strings.iter_mut().for_each(|string| string.rest(seconds));
        }
    }

    /// Whether the pump starts from the same temperatures as it last did.
    fn repeats(&self, switch: Switch, sensors: Sensors) -> bool {
        let swing = switch.margin(Pump::Running, sensors) - switch.margin(Pump::Stopped, sensors);
        self.strings.iter().all(|string| {
            (mean(&string.nodes) - mean(&string.last_start.nodes)).abs() < REPEATS * swing
        })
    }

    /// Fast cycling is a duty: books the last cycle again, as often as it fits into the stride.
    fn repeat_cycle(&mut self, before: Clock, clock: &mut Clock) {
        let period = before.left - clock.left;
        let times = (clock.left / period).floor();
        clock.left = (clock.left - times * period).max(0.0);
        clock.running += times * (clock.running - before.running);
        for string in &mut self.strings {
            let at_start = string.last_start.while_running;
            for (sum, before) in string.while_running.iter_mut().zip(at_start) {
                *sum += times * (*sum - before);
            }
        }
    }

    /// The loop's mean state over the time that the pump ran.
    fn state(&self, circuit: &Loop, seconds: f64) -> Running {
        let area: f64 = self.strings.iter().map(|string| string.area).sum();
        let mut state = Running { seconds, flow: circuit.flow, ..Running::default() };
        for string in &self.strings {
            let nodes = string.while_running.map(|integral| integral / seconds);
            let leaving = nodes[NODES - 1];
            let entering = circuit.entering(leaving);
            let outlet = circuit.piped(leaving);
            let inlet = circuit.offer.inlet_for(outlet);
            let fluid = mean(&nodes) - (leaving - entering) / (2 * NODES) as f64;

            let capacity_rate = string.area * string.capacity_rate;
            state.heat += capacity_rate * (outlet - inlet);
            state.pipe_loss += capacity_rate * (leaving - outlet + inlet - entering);
            state.inlet += string.flow_share * inlet;
            state.outlet += string.flow_share * outlet;
            state.fluid += string.area / area * fluid;
            state.plate += string.area / area * string.gain.plate(fluid);
        }
        state
    }

    /// A warmer sink costs heat twice: the collectors lose more, and they keep more.
    fn delivery(&mut self, circuit: &Loop, switch: Switch, running: f64, stride: f64) -> Delivery {
        let state = self.state(circuit, running);
        let sum = |per_m2: &dyn Fn(&CollectorString) -> f64| -> f64 {
            self.strings.iter().map(|string| string.area * per_m2(string)).sum()
        };
        let capacity_rate = sum(&|string| string.capacity_rate);
        let per_kelvin =
            sum(&|string| string.heat_capacity + stride * string.gain.slope(state.fluid));
        // The exchanger and the collectors' uptake are two conductances in series.
        let exchanger = circuit.offer.effectiveness * capacity_rate;
        let uptake = per_kelvin / running;
        self.following = exchanger / (exchanger + uptake);
        let slope = self.following * uptake;

        let warmer = Running {
            heat: state.heat - slope,
            inlet: state.inlet
                + Offer { temperature: 1.0, ..circuit.offer }.inlet_for(self.following),
            outlet: state.outlet + self.following,
            fluid: state.fluid + self.following,
            plate: state.plate + self.following,
            ..state
        };
        let power_at_zero = state.heat + slope * circuit.offer.temperature;
        Delivery {
            source: HeatSource {
                power_at_zero,
                slope,
                capacity_rate,
                least_power: switch.least_power(),
            },
            state,
            warmer,
        }
    }

    /// Leaves in the collectors what the sink did not take: because it warmed,
    /// or because it was full.
    pub(super) fn settle(&mut self, delivery: &Delivery, taken: Taken, stride: f64) {
        let share = taken.seconds / delivery.state.seconds;
        let shift =
            if share > 0.0 { self.following * delivery.position_of(taken.heat) } else { 0.0 };
        let is_cut_short = share < 1.0 - 1e-9;
        for string in &mut self.strings {
            string.nodes = string.nodes.map(|node| node + shift);
            if is_cut_short {
                let ran = string.nodes;
                let stood = string.rested(&string.at_first, stride);
                string.nodes =
                    std::array::from_fn(|node| stood[node] + share * (ran[node] - stood[node]));
            }
        }
        if is_cut_short {
            self.pump = Pump::Stopped;
        }
    }
}
