//! Measured heat beside predicted heat. Nothing here feeds the prediction.

use hottel_physics::fluids::Property;
use hottel_weather::Quantity;

use super::Simulation;
use crate::results::table::Table;
use crate::results::tally::Tally;

/// An hour counts toward the RMSE if its measured heat is above this, in W/m².
const LEAST_COMPARED: f64 = 20.0;

pub(super) struct Comparison<'a> {
    simulation: &'a Simulation<'a>,
    outlets: Option<&'a [f64]>,
    /// So far in this hour, over the steps that have a measurement.
    seconds: f64,
    measured: f64,
    predicted: f64,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(simulation: &'a Simulation<'a>) -> Self {
        let outlets = simulation
            .site
            .weather
            .column(Quantity::Outlet)
            .filter(|_| simulation.plant.has_measurement);
        Self { simulation, outlets, seconds: 0.0, measured: 0.0, predicted: 0.0 }
    }

    /// Books a step in which `predicted` J were predicted.
    pub(super) fn add(
        &mut self,
        step: usize,
        inlet: f64,
        flow: f64,
        predicted: f64,
        tally: &mut Tally,
    ) {
        let Some(outlet) = self.outlets.map(|outlets| outlets[step]) else { return };
        let (circuit, weather, seconds) = (
            &self.simulation.plant.circuit,
            &self.simulation.site.weather,
            self.simulation.seconds,
        );
        if !outlet.is_nan() {
            let [specific_heat] =
                circuit.coolant.fluid.property(Property::SpecificHeat, [(inlet + outlet) / 2.0]);
            let measured = seconds * flow * specific_heat * (outlet - inlet);
            (tally.measured, tally.measured_seconds) =
                (tally.measured + measured, tally.measured_seconds + seconds);
            (self.seconds, self.measured, self.predicted) =
                (self.seconds + seconds, self.measured + measured, self.predicted + predicted);
        }
        let hour = Table::Hourly.period_around(weather.starts()[step], weather);
        if weather.starts().get(step + 1).is_none_or(|next| !hour.contains(next)) {
            let per_watt = self.seconds * circuit.area;
            if self.measured > LEAST_COMPARED * per_watt {
                tally.squared_error += ((self.predicted - self.measured) / per_watt).powi(2);
                tally.compared_hours += 1.0;
            }
            (self.seconds, self.measured, self.predicted) = (0.0, 0.0, 0.0);
        }
    }
}
