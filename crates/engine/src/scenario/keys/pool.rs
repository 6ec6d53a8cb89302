//! The keys of `[pool]`.

use schemars::JsonSchema;
use serde::Deserialize;

use super::Mains;

/// An outdoor pool that the array heats, in place of a tank.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Pool {
    /// Of the water's surface.
    pub(crate) area_m2: Option<f64>,
    /// The mean. Default: 1.5.
    pub(crate) depth_m: Option<f64>,
    /// What a heater holds. Default: 26.
    pub(crate) set_point_c: Option<f64>,
    /// The collectors take the pool no further. Default: 2 K above the set point.
    pub(crate) max_c: Option<f64>,
    /// A day whose mean reaches this is warm enough. Default: 1 K below the set point.
    pub(crate) comfort_c: Option<f64>,
    /// An auxiliary heater's power into the water. Default: no heater.
    pub(crate) heater_kw: Option<f64>,
    /// Such as `05-01 to 09-30`. It may cross the new year. Default: all year.
    pub(crate) season: Option<String>,
    /// Default: none.
    pub(crate) cover: Option<Cover>,
    /// The wind over the water as a share of that at 10 m. Default: 0.3.
    pub(crate) wind_share: Option<f64>,
    /// Evaporation as a share of Carrier's equation: 1.26 in a busy pool. Default: 0.74, for still water.
    pub(crate) activity: Option<f64>,
    /// The share of the global light that warms the water. Default: 0.85.
    pub(crate) absorptance: Option<f64>,
    /// The air's relative humidity where the weather has no dew point. Default: 65.
    pub(crate) humidity_pct: Option<f64>,
    /// Fresh water besides that which replaces evaporation. Default: 0.
    pub(crate) renewal_litres_per_day: Option<f64>,
    /// Of the make-up water: a constant, or one for each month. Default: from the climate.
    pub(crate) mains_c: Option<Mains>,
    /// At the start of the run. Default: what the weather before it leaves.
    pub(crate) initial_c: Option<f64>,
    /// Of a heat exchanger between loop and pool. Default: none, which is 1.
    pub(crate) exchanger_effectiveness: Option<f64>,
}

/// Each share is of what open water would gain or lose.
#[derive(Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Cover {
    /// From and to, such as `[20, 8]`, on the clock of `[calendar]`.
    pub(crate) hours: Option<Vec<f64>>,
    /// Default: 0.1.
    pub(crate) evaporation_share: Option<f64>,
    /// Of convection and long-wave radiation. Default: 0.6.
    pub(crate) loss_share: Option<f64>,
    /// Default: 0.7.
    pub(crate) light_share: Option<f64>,
}
