//! The fluid in the loop.

use hottel_physics::fluids::{Fluid, Property};
use hottel_weather::Weather;

#[derive(Debug, Clone)]
pub(crate) struct Coolant {
    pub(crate) fluid: Fluid,
    /// At 40 °C, for what needs only a typical value.
    pub(crate) specific_heat: f64,
    /// `None` for a gas.
    pub(crate) freezing_point: Option<f64>,
    /// Its properties are our fits, which have a range.
    pub(crate) is_built_in: bool,
}

impl Coolant {
    pub(crate) fn new(fluid: Fluid, freezing_point: Option<f64>, is_built_in: bool) -> Self {
        let [specific_heat] = fluid.property(Property::SpecificHeat, [40.0]);
        Self {
            freezing_point: freezing_point.or(fluid.freezing_point()),
            fluid,
            specific_heat,
            is_built_in,
        }
    }

    /// In J/kg·K.
    #[inline(always)]
    pub(crate) fn specific_heat_at(&self, temperature: f64) -> f64 {
        self.fluid.property(Property::SpecificHeat, [temperature])[0]
    }

    /// What turns the weather's flow column into kg/s, for a meter at this temperature.
    pub(crate) fn kg_per_unit_of_flow(&self, weather: &Weather, temperature: f64) -> f64 {
        if weather.flow_is_volume() {
            self.fluid.property(Property::Density, [temperature])[0] / 1000.0
        } else {
            1.0
        }
    }
}
