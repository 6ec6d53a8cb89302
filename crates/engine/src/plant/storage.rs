//! A tank and the loads that it serves.

use hottel_physics::tank::{Inlet, WATER_SPECIFIC_HEAT};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Storage {
    /// Of water and wall, in J/K.
    pub(crate) capacity: f64,
    /// To the room, in W/K.
    pub(crate) conductance: f64,
    pub(crate) layers: usize,
    /// `None` outdoors.
    pub(crate) room: Option<f64>,
    pub(crate) charging: Charging,
    pub(crate) heater: Option<Heater>,
    pub(crate) limit: f64,
    /// `None` starts from the water that the first load brings.
    pub(crate) initial: Option<f64>,
    pub(crate) effectiveness: f64,
    /// There is at least one. Any heating comes last.
    pub(crate) loads: Vec<Load>,
}

/// How the collectors' heat gets in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Charging {
    /// Water leaves at the bottom and comes back here.
    Pumped(Inlet),
    /// In the lowest layer.
    Coil,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Heater {
    /// From 0 at the bottom.
    pub(crate) layer: usize,
    /// In W.
    pub(crate) power: f64,
    pub(crate) set_point: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    HotWater,
    Heating,
    /// The loss of a line that keeps hot water at the taps.
    Circulation,
}

/// Water that the tank preheats, through a mixing valve.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Load {
    pub(crate) purpose: Purpose,
    /// Where its cold water enters.
    pub(crate) inlet: Inlet,
    /// In each step of the whole weather file.
    pub(crate) demands: Vec<Demand>,
}

/// So many kg are to be heated from the `cold` temperature to the `hot` one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Demand {
    pub(crate) mass: f64,
    pub(crate) cold: f64,
    pub(crate) hot: f64,
}

impl Demand {
    /// The water that takes so much heat, in J.
    pub(crate) fn of_heat(heat: f64, cold: f64, hot: f64) -> Self {
        let mass = if hot > cold { heat / (WATER_SPECIFIC_HEAT * (hot - cold)) } else { 0.0 };
        Self { mass, cold, hot }
    }

    /// In J.
    pub(crate) fn heat(self) -> f64 {
        self.mass * WATER_SPECIFIC_HEAT * (self.hot - self.cold).max(0.0)
    }
}

impl Storage {
    pub(crate) fn serves(&self, purpose: Purpose) -> bool {
        self.loads.iter().any(|load| load.purpose == purpose)
    }

    pub(crate) fn demands(&self) -> impl Iterator<Item = &Demand> {
        self.loads.iter().flat_map(|load| &load.demands)
    }

    /// The time in which draws and losses make it forget its state, in s.
    pub(crate) fn memory(&self, step_seconds: f64) -> f64 {
        let seconds = self.loads[0].demands.len() as f64 * step_seconds;
        let drawn = self.demands().map(|demand| demand.mass).sum::<f64>() / seconds;
        self.capacity / (self.conductance + WATER_SPECIFIC_HEAT * drawn)
    }
}
