//! A plant's own sensors. Of flow, outlet and a heat meter's power, any two give the third.

use hottel_weather::{Quantity, Weather};

use super::coolant::Coolant;

/// A smaller rise says nothing of the flow, in K.
const LEAST_RISE: f64 = 0.2;
/// With this rise, it is good enough to find the pump's full flow by.
const CLEAR_RISE: f64 = 2.0;

/// A trickle makes any rise of a heat meter's noise. None beyond this is believed, in K.
const MOST_RISE: f64 = 200.0;

/// So many of the highest readings, or one in a thousand if that is more, may be glitches.
const GLITCHES: usize = 2;

/// A flow below this share of the full one is what a meter shows of a stopped pump.
const TRICKLE: f64 = 0.01;
/// So is one below this, in kg/s per m², even if the pump never ran. It is a thousandth of the
/// usual test flow.
const TRICKLE_PER_AREA: f64 = 2e-5;

/// The least flow of a running pump whose `full` flow is known, in kg/s.
pub(crate) fn least_running_flow(full: f64, area: f64) -> f64 {
    (TRICKLE * full).max(TRICKLE_PER_AREA * area)
}

/// The highest of the `values` but for a few, and at least their median.
fn nearly_highest(mut values: Vec<f64>) -> Option<f64> {
    let last = values.len().checked_sub(1)?;
    let passed_over = (values.len() / 1000).max(GLITCHES).min(last / 2);
    Some(*values.select_nth_unstable_by(last - passed_over, f64::total_cmp).1)
}

/// What the sensors say of one step. A key of the scenario enters it only in place of a sensor
/// that the file lacks.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Measurement {
    pub(crate) inlet: f64,
    /// In kg/s.
    pub(crate) flow: f64,
    /// The pump ran. Where no sensor tells the flow, it is taken to.
    pub(crate) is_flowing: bool,
    /// In W.
    pub(crate) heat: f64,
    pub(crate) outlet: Option<f64>,
}

impl Measurement {
    /// Of inlet and outlet.
    pub(crate) fn mean_temperature(self) -> Option<f64> {
        Some((self.inlet + self.outlet?) / 2.0)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Meters<'a> {
    pub(crate) weather: &'a Weather,
    pub(crate) coolant: &'a Coolant,
}

impl Meters<'_> {
    pub(crate) fn has(self, quantity: Quantity) -> bool {
        self.weather.column(quantity).is_some()
    }

    fn specific_heat(self, inlet: f64, outlet: f64) -> f64 {
        self.coolant.specific_heat_at((inlet + outlet) / 2.0)
    }

    pub(crate) fn tell_heat(self) -> bool {
        self.has(Quantity::Outlet) || self.has_heat_meter()
    }

    /// Whether the heat is read off a meter, and so does not depend on the flow or the fluid.
    /// A `power` column is a heat meter only beside a measured inlet.
    pub(crate) fn has_heat_meter(self) -> bool {
        self.has(Quantity::Power) && self.has(Quantity::Inlet)
    }

    /// The pump's full flow in kg/s, if the sensors tell the flow.
    pub(crate) fn full_flow(self) -> Option<f64> {
        // A flow meter may have been rejected from first to last.
        if let Some(readings) = self.weather.column(Quantity::Flow)
            && readings.iter().any(|flow| !flow.is_nan())
        {
            let flows = readings.iter().copied().filter(|&flow| flow > 0.0).collect();
            let full = nearly_highest(flows).unwrap_or(0.0).max(1e-9);
            return Some(full * self.coolant.kg_per_unit_of_flow(self.weather, 40.0));
        }

        let steps = 0..self.weather.column(Quantity::Power)?.len();
        let clear_flow = |step| {
            let inlet = self.weather.value(Quantity::Inlet, step)?;
            self.flow_by_heat(step, inlet, CLEAR_RISE)
        };
        nearly_highest(steps.filter_map(clear_flow).collect())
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
