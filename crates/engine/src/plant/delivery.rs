//! What the array offers its sink during one stride, and what the sink takes of that.

use hottel_physics::tank::HeatSource;

use super::circuit::Outflow;
use super::controller::Switch;

/// The loop's state, as means over the time in which its pump runs.
#[derive(Debug, Clone, Copy, Default)]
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

/// The array's heat, as a straight line in the temperature of the sink.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Delivery {
    /// The loop as the sink's water meets it.
    pub(super) source: HeatSource,
    /// For as long as the pump would run. With no exchanger, it holds at the offered temperature.
    pub(super) state: Running,
    /// Another state on the same line.
    pub(super) warmer: Running,
}

/// What a sink took: the pump ran for so long, with this mean heat in W.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Taken {
    pub(crate) seconds: f64,
    pub(crate) heat: f64,
}

impl Switch {
    /// The tank's terms for it.
    pub(super) fn least_power(self) -> f64 {
        if self == Self::AlwaysOn { f64::NEG_INFINITY } else { 0.0 }
    }
}

impl Delivery {
    /// How far toward the warmer state the loop is when it gives this heat.
    pub(super) fn position_of(&self, heat: f64) -> f64 {
        let fall = self.state.heat - self.warmer.heat;
        if fall > 0.0 { (self.state.heat - heat) / fall } else { 0.0 }
    }

    /// The state in which the loop gives what was `taken`.
    pub(super) fn running(&self, taken: Taken) -> Running {
        let position = self.position_of(taken.heat);
        let between = |figure: fn(&Running) -> f64| {
            figure(&self.state) + position * (figure(&self.warmer) - figure(&self.state))
        };
        Running {
            seconds: taken.seconds,
            flow: self.state.flow,
            heat: taken.heat,
            pipe_loss: between(|state| state.pipe_loss),
            inlet: between(|state| state.inlet),
            outlet: between(|state| state.outlet),
            fluid: between(|state| state.fluid),
            plate: between(|state| state.plate),
        }
    }
}
