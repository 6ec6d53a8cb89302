//! What the array offers its sink during one stride, and what the sink takes of that.

use hottel_physics::tank::HeatSource;

use super::circuit::Outflow;
use super::controller::{Command, Cutoff};
use super::exchanger::Offer;

/// The array is taken as linear in its inlet over this many kelvin above the sink's temperature.
pub(super) const LINEAR_SPAN: f64 = 8.0;

/// The loop's state, as means over the time in which its pump runs.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Running {
    pub(crate) seconds: f64,
    /// In kg/s.
    pub(crate) flow: f64,
    /// These two in W.
    pub(crate) heat: f64,
    pub(crate) pipe_loss: f64,
    pub(crate) inlet: f64,
    pub(crate) outlet: f64,
    pub(crate) fluid: f64,
    pub(crate) plate: f64,
}

impl Running {
    pub(crate) fn of<const N: usize>(
        outflow: &Outflow<N>,
        lane: usize,
        seconds: f64,
        flow: f64,
    ) -> Self {
        Self {
            seconds,
            flow,
            heat: outflow.heat[lane],
            pipe_loss: outflow.pipe_loss[lane],
            inlet: outflow.inlet[lane],
            outlet: outflow.outlet[lane],
            fluid: outflow.fluid[lane],
            plate: outflow.plate[lane],
        }
    }
}

/// The array's heat, for as long as the sink takes it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Delivery {
    pub(super) offer: Offer,
    pub(super) command: Command,
    /// ṁ·cp, in W/K.
    pub(super) capacity_rate: f64,
    /// With the inlet at the offered temperature, and [`LINEAR_SPAN`] above it.
    pub(super) outflow: Outflow<2>,
}

/// What a sink took.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Taken {
    /// For so long the pump ran, with this mean heat in W.
    pub(crate) seconds: f64,
    pub(crate) heat: f64,
    /// The pump still runs at the end.
    pub(crate) runs_on: bool,
}

impl Delivery {
    /// In W, if the sink stays at the temperature that it offered, with no exchanger.
    pub(super) fn heat(&self) -> f64 {
        self.outflow.heat[0]
    }

    /// The heat that each kelvin of the inlet costs, in W/K.
    fn slope(&self) -> f64 {
        let [at_offer, above] = self.outflow.heat;
        ((at_offer - above) / LINEAR_SPAN).clamp(0.0, self.capacity_rate)
    }

    /// The loop as the water behind the exchanger meets it.
    pub(super) fn source(&self) -> HeatSource {
        let slope = self.slope();
        let kept = (1.0 + slope * self.offer.resistance(self.capacity_rate)).recip();
        HeatSource {
            power_at_zero: kept * (self.heat() + slope * self.offer.temperature),
            slope: kept * slope,
            capacity_rate: self.capacity_rate,
            least_power: match self.command.cutoff {
                Cutoff::OutletBelowInlet => 0.0,
                Cutoff::Never => f64::NEG_INFINITY,
            },
        }
    }

    /// The state in which the loop gives what was `taken`.
    pub(super) fn running(&self, taken: Taken) -> Running {
        let (outflow, slope) = (&self.outflow, self.slope());
        let share =
            if slope > 0.0 { (self.heat() - taken.heat) / (slope * LINEAR_SPAN) } else { 0.0 };
        let between = |[low, high]: [f64; 2]| low + share * (high - low);
        Running {
            seconds: taken.seconds,
            flow: self.command.flow,
            heat: taken.heat,
            pipe_loss: between(outflow.pipe_loss),
            inlet: between(outflow.inlet),
            outlet: between(outflow.outlet),
            fluid: between(outflow.fluid),
            plate: between(outflow.plate),
        }
    }
}
