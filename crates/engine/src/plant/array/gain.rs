//! A collector's gain against its fluid's temperature, in the weather of one step.

use std::ops::RangeInclusive;

use hottel_physics::each;
use hottel_physics::heat_removal::GainCurve;
use multiversion::multiversion;

use super::Unsettled;
use crate::plant::circuit::Exposure;
use crate::plant::collector::{Curves, FluidTemperature, Kind};
use crate::plant::moment::Moment;

/// Any curve but a plain rating's is fitted this far beyond the temperatures at hand, in K.
const MARGIN: f64 = 10.0;
/// A standing collector keeps its curve through the night until the air has moved by this, in K.
const BARELY: f64 = 1.5;

#[derive(Debug, Clone)]
pub(super) struct Gain {
    curve: GainCurve,
    /// The temperature that the curve's excess counts from.
    origin: f64,
    /// The plate stands so far above the fluid at the origin, and so much further for each kelvin.
    plate_excess: f64,
    plate_slope: f64,
    /// What it was fitted for. A rating holds for any flow and temperature.
    fit: Option<Fit>,
}

#[derive(Debug, Clone)]
struct Fit {
    step: usize,
    flow: f64,
    temperatures: RangeInclusive<f64>,
    /// The air's temperature, if the step is dark and the pump stands.
    still_night: Option<f64>,
}

impl Gain {
    pub(super) fn of_rating(curve: GainCurve, ambient: f64) -> Self {
        Self { curve, origin: ambient, plate_excess: 0.0, plate_slope: 0.0, fit: None }
    }

    /// Makes it hold for a field in this step, with `flow` kg/s through the array or none,
    /// over the `temperatures`.
    pub(super) fn renew(
        &mut self,
        moment: Moment<'_>,
        field: usize,
        flow: Option<f64>,
        temperatures: impl FnOnce() -> RangeInclusive<f64>,
    ) -> Result<(), Unsettled> {
        let plant = moment.plant();
        let strings = &plant.circuit.fields[field];
        if let Kind::Rated { rating, further: None, .. } = &strings.collector.kind {
            let curve = Curves::rated(rating, &[moment.absorbed(field)]).lane(0);
            *self = Self::of_rating(curve, moment.ambient());
            return Ok(());
        }

        let (low, high) = temperatures().into_inner();
        let still_night =
            (flow.is_none() && moment.absorbed(field) == 0.0).then(|| moment.ambient());
        let flow = strings.string_flow(flow.unwrap_or(plant.flow));
        let holds = |fit: &Fit| {
            let is_same_night = fit
                .still_night
                .zip(still_night)
                .is_some_and(|(then, now)| (now - then).abs() < BARELY);
            let has_weather = is_same_night || fit.step == moment.step && fit.flow == flow;
            has_weather && fit.temperatures.contains(&low) && fit.temperatures.contains(&high)
        };
        if !self.fit.as_ref().is_some_and(holds) {
            let fit = Fit {
                step: moment.step,
                flow,
                temperatures: low - MARGIN..=high + MARGIN,
                still_night,
            };
            *self = Self::fitted(moment, field, fit)?;
        }
        Ok(())
    }

    /// A parabola through the collector's steady states at three temperatures, solved side by side.
    fn fitted(moment: Moment<'_>, field: usize, fit: Fit) -> Result<Self, Unsettled> {
        let circuit = &moment.plant().circuit;
        let collector = &circuit.fields[field].collector;
        let weather = moment.repeated();
        let absorbed = weather.absorbed(field);
        let around = weather.surroundings();

        let (low, high) = fit.temperatures.clone().into_inner();
        let origin = (low + high) / 2.0;
        let reach = (high - low) / 2.0;
        // A fourth lane fills the vector.
        let means = [low, origin, high, high];
        let states = if let Kind::Built(built) = &collector.kind {
            let outdoors = collector.outdoors(around);
            built.estimate(&absorbed, &outdoors, means, fit.flow, &circuit.coolant.fluid)
        } else {
            let known = FluidTemperature::Mean(means);
            collector.operate(&absorbed, around, &known, fit.flow, &circuit.coolant).response
        };
        if states.unsettled.is_some() {
            return Err(Unsettled);
        }

        let [cold, source, hot, _] = states.gain;
        let [cold_plate, plate, hot_plate, _] = states.plate;
        let linear = ((cold - hot) / (2.0 * reach)).max(1e-6);
        // A cooling collector must come to rest somewhere, so the parabola has to reach zero.
        let most_quadratic = 0.24 * linear * linear / (-source).max(1e-9);
        let quadratic =
            ((2.0 * source - cold - hot) / (2.0 * reach * reach)).clamp(0.0, most_quadratic);
        Ok(Self {
            curve: GainCurve { source, linear, quadratic },
            origin,
            plate_excess: plate - origin,
            plate_slope: (hot_plate - cold_plate) / (2.0 * reach) - 1.0,
            fit: Some(fit),
        })
    }

    /// In W/m².
    pub(super) fn at(&self, fluid: f64) -> f64 {
        self.curve.at(fluid - self.origin)
    }

    /// How fast it falls as the fluid warms, in W/m²·K.
    pub(super) fn slope(&self, fluid: f64) -> f64 {
        self.curve.slope(fluid - self.origin)
    }

    /// Where Hottel–Whillier–Bliss takes each temperature, at a capacity rate ṁ·cp in W/m²·K.
    pub(super) fn passages<const N: usize>(
        &self,
        from: &[f64; N],
        capacity_rate: &[f64; N],
    ) -> [f64; N] {
        passages(&self.curve, self.origin, from, capacity_rate)
    }

    pub(super) fn plate(&self, fluid: f64) -> f64 {
        fluid + self.plate_excess + self.plate_slope * (fluid - self.origin)
    }
}

/// As vector code, a string's four nodes take the time of one.
#[multiversion(targets("x86_64+avx2+fma"))]
fn passages<const N: usize>(
    curve: &GainCurve,
    origin: f64,
    from: &[f64; N],
    rate: &[f64; N],
) -> [f64; N] {
    each!(|i| from[i] + curve.passage(from[i] - origin, rate[i]).gain * rate[i].recip())
}
