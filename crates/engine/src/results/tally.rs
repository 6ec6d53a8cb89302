//! Sums over time, from which every reported figure is derived.

use hottel_weather::{Weather, ensure_memory};

use crate::build::{Economics, FlowSource, Model, Supply};
use crate::diagnostic::Result;
use crate::plant::circuit::Field;
use crate::results::columns::{Column, Table};

/// Declares [`Tally`] with its sums, so that merging two can leave none out.
macro_rules! tally {
    ($($(#[$doc:meta])* $sum:ident,)*) => {
        /// Energies are in J for the whole array, and durations in s.
        #[derive(Debug, Clone, Copy, PartialEq)]
        pub(crate) struct Tally {
            $($(#[$doc])* pub(crate) $sum: f64,)*
            pub(crate) inlet_low: f64,
            pub(crate) outlet_peak: f64,
            pub(crate) stagnation_peak: f64,
        }

        impl Tally {
            pub(crate) const EMPTY: Self =
                Self { $($sum: 0.0,)* inlet_low: f64::INFINITY, outlet_peak: f64::NEG_INFINITY, stagnation_peak: f64::NEG_INFINITY };

            pub(crate) fn merge(&mut self, other: &Self) {
                $(self.$sum += other.$sum;)*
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
    frost,
    /// With the pump held off by the tank's limit.
    stagnating,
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
    tank_top,
    tank_bottom,
    load,
    delivered,
    tank_loss,
    /// The change in the tank's heat.
    stored,
    measured,
    measured_seconds,
    /// Of hourly heat per m², in (W/m²)².
    squared_error,
    compared_hours,
}

impl Tally {
    /// Whether every energy and every duration is a number.
    pub(crate) fn is_finite(&self) -> bool {
        let light = self.incident + self.shaded + self.absorbed;
        let heat = self.pipe_loss + self.pump + self.load + self.measured + self.balance_error();
        (light + heat + self.running + self.inlet + self.outlet + self.fluid).is_finite()
    }

    /// What entered the tank and neither left it nor stayed.
    pub(crate) fn balance_error(&self) -> f64 {
        self.useful - self.tank_loss - self.delivered - self.stored
    }

    /// Adds a field's incident, shaded and absorbed light, each in W/m².
    #[inline(always)]
    pub(crate) fn add_light(
        &mut self,
        field: &Field,
        seconds: f64,
        [incident, shaded, absorbed]: [f64; 3],
    ) {
        let scale = field.area() * seconds;
        self.incident += scale * incident;
        self.shaded += scale * shaded;
        self.soiled += scale * (incident - shaded) * (1.0 - field.mounting.soiling);
        self.absorbed += scale * absorbed;
    }
}

/// Where a simulation books its steps: one tally for all, or one for each period.
#[derive(Debug)]
pub(crate) struct Ledger {
    pub(crate) tallies: Vec<Tally>,
    /// The first step of each tally.
    pub(crate) first_steps: Vec<usize>,
    /// Empty if there is only the total.
    tally_of_step: Vec<u32>,
}

impl Ledger {
    pub(crate) fn of_total() -> Self {
        Self { tallies: vec![Tally::EMPTY], first_steps: vec![0], tally_of_step: Vec::new() }
    }

    pub(crate) fn new(table: Table, weather: &Weather) -> Result<Self> {
        if table == Table::Summary {
            return Ok(Self::of_total());
        }
        let steps = weather.starts().len();
        let rows = if table == Table::Steps {
            steps
        } else {
            steps.min(weather.covered_seconds() as usize / 3600)
        };
        ensure_memory(
            4 * steps + rows * (size_of::<Tally>() + 24),
            &format!("the `{}` table", table.name()),
        )?;
        let (mut first_steps, mut tally_of_step) = (vec![0], Vec::with_capacity(steps));
        let mut period = table.period_around(weather.starts()[0], weather);
        for (step, start) in weather.starts().iter().enumerate() {
            if !period.contains(start) {
                period = table.period_around(*start, weather);
                first_steps.push(step);
            }
            tally_of_step.push(first_steps.len() as u32 - 1);
        }
        Ok(Self { tallies: vec![Tally::EMPTY; first_steps.len()], first_steps, tally_of_step })
    }

    #[inline(always)]
    pub(crate) fn at(&mut self, step: usize) -> &mut Tally {
        &mut self.tallies[self.tally_of_step.get(step).map_or(0, |&tally| tally as usize)]
    }

    /// The one tally, if steps are not told apart.
    #[inline(always)]
    pub(crate) fn only_total(&mut self) -> Option<&mut Tally> {
        self.tallies.first_mut().filter(|_| self.tally_of_step.is_empty())
    }

    pub(crate) fn clear(&mut self) {
        self.tallies.fill(Tally::EMPTY);
    }

    pub(crate) fn total(&self) -> Tally {
        let mut total = Tally::EMPTY;
        self.tallies.iter().for_each(|tally| total.merge(tally));
        total
    }
}

/// What does not change with time. NaN is a figure that does not exist.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Basis {
    pub(crate) step_seconds: f64,
    pub(crate) years: f64,
    pub(crate) area: f64,
    pub(crate) ground_area: f64,
    pub(crate) pressure_drop: f64,
    pub(crate) has_flow: bool,
    /// Inlet and outlet temperatures exist.
    pub(crate) has_ends: bool,
    pub(crate) has_pump: bool,
    pub(crate) has_tank: bool,
    pub(crate) has_measurement: bool,
    pub(crate) economics: Option<Economics>,
}

impl Basis {
    pub(crate) fn new(model: &Model, weather: &Weather) -> Self {
        let (circuit, has_flow) = (&model.circuit, model.flow_source != FlowSource::Nominal);
        let ground_area: f64 = circuit
            .fields
            .iter()
            .map(|field| field.area() * field.ground_per_area.unwrap_or(f64::NAN))
            .sum();
        Self {
            step_seconds: weather.step_seconds() as f64,
            years: weather.whole_years().map_or(f64::NAN, f64::from),
            area: circuit.area,
            // A wall covers no ground, though the cosine of its tilt is not quite 0.
            ground_area: if ground_area < 1e-9 { 0.0 } else { ground_area },
            pressure_drop: circuit
                .pressure_drop(model.flow, model.typical_temperature())
                .filter(|_| has_flow)
                .unwrap_or(f64::NAN),
            has_flow,
            has_ends: has_flow,
            has_pump: model.pump_power(model.flow).is_some(),
            has_tank: matches!(model.supply, Supply::Tank(_)),
            has_measurement: model.has_measurement,
            economics: model.economics,
        }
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
    /// The figure in a column. `None` if it does not exist here, or if there is no such column.
    pub fn get(&self, column: &str) -> Option<f64> {
        Column::named(column)?.of(self)
    }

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
