//! An outdoor pool, and what its surface gains and loses.

use hottel_physics::pool::{
    LATENT_HEAT, Loss, convection, evaporation, radiation, saturation_pressure,
};
use hottel_physics::tank::WATER_SPECIFIC_HEAT;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Pool {
    pub(crate) area: f64,
    /// In J/K.
    pub(crate) capacity: f64,
    pub(crate) set_point: f64,
    /// The collectors take it no further.
    pub(crate) limit: f64,
    /// A day whose mean reaches this is warm enough.
    pub(crate) comfort: f64,
    /// In W.
    pub(crate) heater: Option<f64>,
    /// `None` starts from the mains.
    pub(crate) initial: Option<f64>,
    pub(crate) effectiveness: f64,
    pub(crate) absorptance: f64,
    /// The wind over the water as a share of the weather file's.
    pub(crate) wind_share: f64,
    /// Evaporation as a share of what Carrier's equation gives.
    pub(crate) activity: f64,
    /// Relative, from 0 to 1, where the weather has no dew point.
    pub(crate) humidity: f64,
    /// Fresh water besides that for evaporation, in kg/s·m².
    pub(crate) renewal: f64,
    pub(crate) cover: Cover,
    /// For each step of the whole weather file.
    pub(crate) schedule: Vec<PoolStep>,
}

/// What a cover leaves of the open water's exchanges.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Cover {
    pub(crate) evaporation: f64,
    pub(crate) loss: f64,
    pub(crate) light: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PoolStep {
    pub(crate) is_in_season: bool,
    /// The share of the step.
    pub(crate) covered: f64,
    pub(crate) mains: f64,
    pub(crate) ends_day: bool,
}

/// The weather of a step. Light and infrared are on the horizontal, in W/m².
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct PoolWeather {
    pub(crate) air: f64,
    pub(crate) dew_point: Option<f64>,
    pub(crate) wind: f64,
    pub(crate) light: f64,
    pub(crate) infrared: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Exchanges {
    /// In W/m².
    pub(crate) sun: f64,
    pub(crate) evaporation: Loss,
    pub(crate) convection: Loss,
    pub(crate) radiation: Loss,
    pub(crate) make_up: Loss,
}

impl Exchanges {
    /// The losses less the sun.
    pub(crate) fn net_loss(&self) -> Loss {
        let mut net = self.evaporation;
        net.flux -= self.sun;
        for loss in [self.convection, self.radiation, self.make_up] {
            net.flux += loss.flux;
            net.slope += loss.slope;
        }
        net
    }
}

impl Pool {
    pub(crate) fn exchanges(&self, water: f64, weather: &PoolWeather, step: PoolStep) -> Exchanges {
        let left = |share: f64| 1.0 - step.covered * (1.0 - share);
        let wind = self.wind_share * weather.wind;
        let vapour = match weather.dew_point {
            Some(dew_point) => saturation_pressure(dew_point.min(weather.air)),
            None => self.humidity * saturation_pressure(weather.air),
        };
        let evaporation =
            evaporation(water, vapour, wind).times(self.activity * left(self.cover.evaporation));
        let renewal = if step.is_in_season { self.renewal } else { 0.0 };
        let fresh_water = evaporation.flux.max(0.0) / LATENT_HEAT + renewal;
        Exchanges {
            sun: self.absorptance * left(self.cover.light) * weather.light,
            evaporation,
            convection: convection(water, weather.air, wind).times(left(self.cover.loss)),
            radiation: radiation(water, weather.infrared).times(left(self.cover.loss)),
            make_up: Loss::through(fresh_water * WATER_SPECIFIC_HEAT, water - step.mains),
        }
    }

    /// The time in which it forgets its temperature in still, cold air, in s.
    pub(crate) fn memory(&self) -> f64 {
        /// Of convection and radiation alone, in W/m²·K.
        const LEAST_LOSS: f64 = 7.0;
        self.capacity / (self.area * LEAST_LOSS)
    }
}
