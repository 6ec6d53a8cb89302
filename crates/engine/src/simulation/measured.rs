//! Measured heat beside predicted heat. Nothing here feeds the prediction.

use hottel_weather::Weather;

use crate::plant::meters::Measurement;
use crate::plant::moment::Moment;
use crate::results::table::Table;
use crate::results::tally::Tally;

/// An hour counts toward the RMSE if its measured heat is above this, in W/m².
pub(crate) const LEAST_COMPARED: f64 = 20.0;

pub(super) struct Comparison<'a> {
    weather: &'a Weather,
    /// So far in this step, in J.
    predicted: f64,
    hour: Hour,
}

/// Sums over those steps of an hour that have a measurement, in s and J.
#[derive(Default)]
struct Hour {
    seconds: f64,
    measured: f64,
    predicted: f64,
}

impl<'a> Comparison<'a> {
    pub(super) fn new(weather: &'a Weather) -> Self {
        Self { weather, predicted: 0.0, hour: Hour::default() }
    }

    pub(super) fn predict(&mut self, heat: f64) {
        self.predicted += heat;
    }

    pub(super) fn end_step(&mut self, tally: &mut Tally, moment: Moment<'_>) {
        let predicted = std::mem::take(&mut self.predicted);
        if let Some(Measurement { flow, heat, outlet, .. }) = moment.measurement() {
            if let Some(outlet) = outlet {
                let mass = moment.seconds() * flow;
                tally.measured_mass += mass;
                tally.measured_outlet += mass * outlet;
            }

            let measured = moment.seconds() * heat;
            tally.predicted += predicted;
            tally.measured += measured;
            tally.measured_seconds += moment.seconds();
            self.hour.seconds += moment.seconds();
            self.hour.measured += measured;
            self.hour.predicted += predicted;
        }

        // An hour is compared when its last step ends.
        let starts = self.weather.starts();
        let times = Table::Hourly.period_around(starts[moment.step], self.weather);
        if starts.get(moment.step + 1).is_none_or(|next| !times.contains(next)) {
            let hour = std::mem::take(&mut self.hour);
            let per_watt = hour.seconds * moment.plant().circuit.area;
            if hour.measured > LEAST_COMPARED * per_watt {
                tally.squared_error += ((hour.predicted - hour.measured) / per_watt).powi(2);
                tally.compared_hours += 1.0;
            }
        }
    }
}
