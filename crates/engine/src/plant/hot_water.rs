//! A tank and the hot water that is drawn from it.

#[derive(Debug, Clone)]
pub(crate) struct HotWater {
    /// Of water and wall, in J/K.
    pub(crate) capacity: f64,
    /// To the room, in W/K.
    pub(crate) conductance: f64,
    pub(crate) layers: usize,
    pub(crate) room: f64,
    pub(crate) limit: f64,
    /// `None` starts from the mains.
    pub(crate) initial: Option<f64>,
    pub(crate) effectiveness: f64,
    pub(crate) set_point: f64,
    /// On each day of the year, from 0.
    pub(crate) mains: Vec<f64>,
    pub(crate) draws: Draws,
}

/// Hot water drawn at the set point, in kg.
#[derive(Debug, Clone)]
pub(crate) enum Draws {
    /// In each hour of the day.
    Hourly(Vec<f64>),
    /// In each step of the whole weather file.
    Stepwise(Vec<f64>),
}

impl Draws {
    /// In kg/s.
    pub(crate) fn mean_rate(&self, step_seconds: f64) -> f64 {
        let (draws, seconds) = match self {
            Self::Hourly(draws) => (draws, 3600.0),
            Self::Stepwise(draws) => (draws, step_seconds),
        };
        draws.iter().sum::<f64>() / (draws.len() as f64 * seconds)
    }
}
