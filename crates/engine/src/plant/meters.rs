//! A plant's own sensors. Of flow, outlet and a heat meter's power, any two give the third.

use hottel_weather::{Quantity, Weather};

use super::coolant::Coolant;

/// A smaller rise says nothing of the flow, in K.
const LEAST_RISE: f64 = 0.2;
/// With this rise, it is good enough to find the pump's full flow by.
const CLEAR_RISE: f64 = 2.0;

/// A trickle makes any rise of a heat meter's noise. None beyond this is believed, in K.
const MOST_RISE: f64 = 200.0;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Measurement {
    pub(crate) inlet: f64,
    /// In kg/s.
    pub(crate) flow: f64,
    /// In W.
    pub(crate) heat: f64,
    pub(crate) outlet: Option<f64>,
}

#[derive(Clone, Copy)]
pub(crate) struct Meters<'a> {
    pub(crate) weather: &'a Weather,
    pub(crate) coolant: &'a Coolant,
}

impl Meters<'_> {
    fn has(self, quantity: Quantity) -> bool {
        self.weather.column(quantity).is_some()
    }

    fn specific_heat(self, inlet: f64, outlet: f64) -> f64 {
        self.coolant.specific_heat_at((inlet + outlet) / 2.0)
    }

    /// A `power` column is a heat meter only beside a measured inlet.
    pub(crate) fn tell_heat(self) -> bool {
        self.has(Quantity::Outlet) || self.has(Quantity::Power) && self.has(Quantity::Inlet)
    }

    /// The highest flow in kg/s, if the sensors tell the flow.
    pub(crate) fn full_flow(self) -> Option<f64> {
        if let Some(flows) = self.weather.column(Quantity::Flow) {
            let highest = flows.iter().copied().fold(1e-9, f64::max);
            return Some(highest * self.coolant.kg_per_unit_of_flow(self.weather, 40.0));
        }

        let steps = 0..self.weather.column(Quantity::Power)?.len();
        let clear_flow = |step| {
            let inlet = self.weather.value(Quantity::Inlet, step)?;
            self.flow_by_heat(step, inlet, CLEAR_RISE)
        };
        steps.filter_map(clear_flow).reduce(f64::max)
    }

    fn flow_by_heat(self, step: usize, inlet: f64, least_rise: f64) -> Option<f64> {
        let power = self.weather.value(Quantity::Power, step)?;
        let outlet = self.weather.value(Quantity::Outlet, step)?;
        let rise = outlet - inlet;
        let flow = power / (self.specific_heat(inlet, outlet) * rise);
        (rise.abs() >= least_rise && flow > 0.0).then_some(flow)
    }

    /// In kg/s. One that comes from the heat is at most the `full` flow.
    pub(crate) fn flow(self, step: usize, inlet: f64, full: f64) -> f64 {
        match self.weather.value(Quantity::Flow, step) {
            Some(reading) => reading * self.coolant.kg_per_unit_of_flow(self.weather, inlet),
            None => self.flow_by_heat(step, inlet, LEAST_RISE).map_or(0.0, |flow| flow.min(full)),
        }
    }

    /// In W, with the `flow` in kg/s.
    pub(crate) fn heat(self, step: usize, inlet: f64, flow: f64) -> Option<f64> {
        if let Some(power) = self.weather.value(Quantity::Power, step)
            && self.has(Quantity::Inlet)
        {
            return Some(power);
        }
        let outlet = self.weather.value(Quantity::Outlet, step)?;
        Some(flow * self.specific_heat(inlet, outlet) * (outlet - inlet))
    }

    pub(crate) fn outlet(self, step: usize, inlet: f64, flow: f64) -> Option<f64> {
        if let Some(outlet) = self.weather.value(Quantity::Outlet, step) {
            return Some(outlet);
        }
        let heat_per_kg = self.weather.value(Quantity::Power, step)? / flow;
        let estimate = inlet + heat_per_kg / self.coolant.specific_heat;
        let outlet = inlet + heat_per_kg / self.specific_heat(inlet, estimate);
        ((outlet - inlet).abs() < MOST_RISE).then_some(outlet)
    }
}
