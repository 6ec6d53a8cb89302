//! A period's sums, with what is needed to turn them into figures.

use hottel_weather::Weather;

use super::tally::Tally;
use crate::plant::storage::Purpose;
use crate::plant::{Economics, FlowSource, Plant, Supply};

/// What does not change with time.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Basis {
    pub(crate) step_seconds: f64,
    pub(crate) years: Option<f64>,
    pub(crate) area: f64,
    pub(crate) module_area: f64,
    /// In J/K, and 0 with no tank.
    pub(crate) tank_capacity: f64,
    pub(crate) ground_area: Option<f64>,
    pub(crate) pressure_drop: Option<f64>,
    pub(crate) has_flow: bool,
    /// Inlet and outlet temperatures exist.
    pub(crate) has_ends: bool,
    pub(crate) has_plate: bool,
    pub(crate) has_pump: bool,
    pub(crate) has_tank: bool,
    pub(crate) has_pool: bool,
    /// Hot water and heating.
    pub(crate) has_both_loads: bool,
    pub(crate) has_circulation: bool,
    /// The same system was also run without its collectors.
    pub(crate) has_reference: bool,
    pub(crate) has_measurement: bool,
    /// Of all sensors, in the whole run.
    pub(crate) rejected_samples: usize,
    pub(crate) economics: Option<Economics>,
    /// Of a run with several whole years.
    pub(crate) spread: Option<Spread>,
}

/// The useful heat, in J, that a year exceeds with a chance of 50 and of 90 %.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Spread {
    pub(crate) years: f64,
    pub(crate) p50: Option<f64>,
    pub(crate) p90: Option<f64>,
}

impl Basis {
    pub(crate) fn new(plant: &Plant, weather: &Weather) -> Self {
        let circuit = &plant.circuit;
        let has_flow = plant.flow_source != FlowSource::Nominal;
        let ground_area: Option<f64> =
            circuit.fields.iter().map(|field| Some(field.area() * field.ground_per_area?)).sum();
        let serves =
            |purpose| matches!(&plant.supply, Supply::Tank(storage) if storage.serves(purpose));
        Self {
            step_seconds: weather.step_seconds() as f64,
            years: weather.whole_years().map(f64::from),
            area: circuit.area,
            module_area: circuit.collector().area,
            tank_capacity: match &plant.supply {
                Supply::Tank(storage) => storage.capacity,
                _ => 0.0,
            },
            // A wall covers no ground, though the cosine of its tilt is not quite 0.
            ground_area: ground_area.map(|area| if area < 1e-9 { 0.0 } else { area }),
            pressure_drop: circuit
                .pressure_drop(plant.flow, plant.typical_temperature())
                .filter(|_| has_flow),
            has_flow,
            has_ends: has_flow,
            has_plate: circuit.collector().has_plate(),
            has_pump: plant.pump_power(plant.flow).is_some(),
            has_tank: matches!(plant.supply, Supply::Tank(_)),
            has_pool: matches!(plant.supply, Supply::Pool(_)),
            has_both_loads: serves(Purpose::HotWater) && serves(Purpose::Heating),
            has_circulation: serves(Purpose::Circulation),
            has_reference: plant.needs_reference(),
            has_measurement: plant.has_measurement,
            rejected_samples: weather.rejections().iter().map(|stretch| stretch.samples).sum(),
            economics: plant.economics,
            spread: None,
        }
    }

    pub(crate) fn has_load(&self) -> bool {
        self.has_tank || self.has_pool
    }
}

/// The results of one period: a step, an hour, a day, a month or a whole run.
#[derive(Debug, Clone, Copy)]
pub struct Totals {
    pub(crate) tally: Tally,
    pub(crate) basis: Basis,
    pub(crate) coverage: f64,
    pub(crate) is_comparable: bool,
}

pub(crate) const JOULES_PER_KWH: f64 = 3.6e6;

impl Totals {
    /// `false` in a sweep or a comparison whose other runs cover a period of another length.
    pub fn is_comparable(&self) -> bool {
        self.is_comparable
    }

    /// Heat that the loop delivered, after its pipes' loss.
    pub fn useful_kwh(&self) -> f64 {
        self.tally.useful / JOULES_PER_KWH
    }

    /// Light on the array if nothing shaded it.
    pub fn incident_kwh(&self) -> f64 {
        self.tally.incident / JOULES_PER_KWH
    }
}
