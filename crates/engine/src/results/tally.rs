//! Sums over time, from which every reported figure is derived.

use crate::plant::circuit::Field;
use crate::plant::sink::SinkSums;
use crate::site::plane::PlaneLight;

/// Declares [`Tally`] with its sums, so that merging two can leave none out.
macro_rules! tally {
    ($($(#[$doc:meta])* $sum:ident,)*) => {
        /// Energies are in J for the whole array, and durations in s.
        #[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
        pub(crate) struct Tally {
            $($(#[$doc])* pub(crate) $sum: f64,)*
            pub(crate) sink: SinkSums,
            pub(crate) inlet_low: f64,
            pub(crate) outlet_peak: f64,
            pub(crate) stagnation_peak: f64,
        }

        impl Tally {
            pub(crate) const EMPTY: Self = Self {
                $($sum: 0.0,)*
                sink: SinkSums::EMPTY,
                inlet_low: f64::INFINITY,
                outlet_peak: f64::NEG_INFINITY,
                stagnation_peak: f64::NEG_INFINITY,
            };

            pub(crate) fn scale(&mut self, factor: f64) {
                $(self.$sum *= factor;)*
                self.sink.scale(factor);
            }

            pub(crate) fn merge(&mut self, other: &Self) {
                $(self.$sum += other.$sum;)*
                self.sink.merge(&other.sink);
                self.inlet_low = self.inlet_low.min(other.inlet_low);
                self.outlet_peak = self.outlet_peak.max(other.outlet_peak);
                self.stagnation_peak = self.stagnation_peak.max(other.stagnation_peak);
            }
        }
    };
}

tally! {
    seconds,
    incident,
    shaded,
    soiled,
    absorbed,
    /// After the pipes' loss.
    useful,
    pipe_loss,
    pump,
    running,
    incident_running,
    /// With the pump off and an inlet that is known.
    idle,
    frost,
    /// Through the array, in kg.
    mass,
    /// Temperatures times mass.
    inlet,
    outlet,
    /// Temperatures times the time that they apply to.
    ambient,
    idle_supply,
    fluid,
    plate,
    /// Of the same system without its collectors.
    auxiliary_without,
    heating_auxiliary_without,
    water_without,
    water_in_season_without,
    warm_days_without,
    measured,
    measured_seconds,
    /// Over the steps that have a measurement.
    predicted,
    /// The measured outlet times the mass, and that mass.
    measured_outlet,
    measured_mass,
    /// Of hourly heat per m², in (W/m²)².
    squared_error,
    compared_hours,
    /// In which a measured field should have run and did not, and the heat that this cost.
    outage,
    outage_heat,
    /// Of the hours in which a measured pump ran for only part of a row.
    part_time,
}

impl Tally {
    /// Whether every energy and every duration is a number.
    pub(crate) fn is_finite(&self) -> bool {
        let light = self.incident + self.shaded + self.absorbed;
        let heat =
            self.pipe_loss + self.pump + self.sink.load + self.measured + self.balance_error();
        (light + heat + self.running + self.inlet + self.outlet + self.fluid).is_finite()
    }

    /// What entered the tank and neither left it nor stayed.
    pub(crate) fn balance_error(&self) -> f64 {
        let sink = &self.sink;
        self.useful + sink.heater
            - sink.loss
            - sink.delivered
            - sink.circulation_delivered
            - sink.stored
    }

    pub(crate) fn add_light(&mut self, field: &Field, seconds: f64, light: PlaneLight) {
        let scale = field.area() * seconds;
        self.incident += scale * light.incident;
        self.shaded += scale * light.shaded;
        self.soiled += scale * (light.incident - light.shaded) * (1.0 - field.mounting.soiling);
        self.absorbed += scale * light.absorbed;
    }
}
