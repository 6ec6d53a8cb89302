//! What a field would have given in the hours in which its pump stood.
//!
//! With no flow, inlet and outlet drift toward the room's or the stagnation temperature. So a
//! standing field is judged by how it usually runs, and never by what they read.

use super::hours::LoggedHour;
use crate::plant::Plant;
use crate::scenario::keys::Family;

/// An hour with flow and this much heat shows how the plant runs, in W/m².
const LEAST_WORKING: f64 = 50.0;
/// So many such hours before and after make its habit.
const NEIGHBOURS: usize = 40;
/// The share of the light that is relied on before a pump is blamed.
const SURE_LIGHT: f64 = 0.8;
/// Hours whose light differs by less than this hardly show how the fluid follows it, in W/m².
const LEAST_SPREAD: f64 = 50.0;
/// In W/m²·K.
const LEAST_LOSS_COEFFICIENT: f64 = 0.1;
/// For a collector that states none, in J/m²·K.
const USUAL_HEAT_CAPACITY: f64 = 8000.0;

/// How the plant runs at some time of its year.
#[derive(Clone, Copy)]
struct Habit {
    /// The fluid's mean temperature is a line over the absorbed light: where it starts, and its
    /// slope in K per W/m².
    in_the_dark: f64,
    rise_per_watt: f64,
    hottest: f64,
    /// The share of the light with which the scenario's collectors would give the measured heat.
    light_share: f64,
}

impl Habit {
    fn assumed(plant: &Plant) -> Self {
        let usual = if plant.circuit.collector().family == Family::Unglazed { 30.0 } else { 60.0 };
        Self { in_the_dark: usual, rise_per_watt: 0.0, hottest: usual + 20.0, light_share: 1.0 }
    }

    fn around(time: i64, working: &[&LoggedHour<'_>]) -> Option<Self> {
        let next = working.partition_point(|hour| hour.times.start < time);
        let near = &working[next.saturating_sub(NEIGHBOURS)..working.len().min(next + NEIGHBOURS)];
        let hottest = near.iter().filter_map(|hour| hour.fluid).reduce(f64::max)?;

        let mean = |of: &dyn Fn(&LoggedHour<'_>) -> f64| {
            near.iter().map(|hour| of(hour)).sum::<f64>() / near.len() as f64
        };
        let absorbed = mean(&|hour| hour.absorbed);
        let fluid = mean(&|hour| hour.fluid.unwrap_or_default());
        let variance = mean(&|hour| (hour.absorbed - absorbed).powi(2));
        let covariance = mean(&|hour| (hour.absorbed - absorbed) * hour.fluid.unwrap_or_default());
        let rise_per_watt = (covariance / variance.max(LEAST_SPREAD.powi(2))).max(0.0);

        let shortfall = mean(&|hour| hour.expected - hour.measured);
        Some(Self {
            in_the_dark: fluid - rise_per_watt * absorbed,
            rise_per_watt,
            hottest,
            light_share: (1.0 - shortfall / absorbed.max(1.0)).clamp(0.2, 1.1),
        })
    }

    /// The fluid's mean temperature in this hour's light.
    fn usual(self, hour: &LoggedHour<'_>) -> f64 {
        (self.in_the_dark + self.rise_per_watt * hour.absorbed).min(self.hottest)
    }
}

/// What a standing field would have given in an hour, in W/m².
#[derive(Clone, Copy, Default)]
pub(super) struct Prospect {
    /// As it usually runs.
    pub(super) likely: f64,
    /// At its hottest, and with less light.
    pub(super) sure: f64,
}

fn is_working(hour: &LoggedHour<'_>) -> bool {
    hour.has_flow() && !hour.is_part_time && hour.measured > LEAST_WORKING
}

/// The fluid's temperature, if the plant never ran to show its own.
pub(super) fn assumed_fluid(plant: &Plant, hours: &[LoggedHour<'_>]) -> Option<f64> {
    (!hours.iter().any(is_working)).then(|| Habit::assumed(plant).in_the_dark)
}

/// One for each hour. There is none with flow, in the dark, or for a tracker that has turned away.
pub(super) fn prospects(plant: &Plant, hours: &[LoggedHour<'_>]) -> Vec<Prospect> {
    let working: Vec<_> = hours.iter().filter(|hour| is_working(hour)).collect();
    let stated = plant.circuit.collector().heat_capacity;
    let heat_capacity = if stated > 0.0 { stated } else { USUAL_HEAT_CAPACITY };
    let cold = Collectors { heat_capacity, temperature: f64::NEG_INFINITY };

    let mut likely = cold;
    let mut sure = cold;
    let prospect = |hour: &LoggedHour<'_>| {
        if hour.has_flow() || hour.absorbed <= 0.0 || hour.is_turned_away {
            likely = cold.after(hour);
            sure = cold.after(hour);
            return Prospect::default();
        }

        let habit = Habit::around(hour.times.start, &working).unwrap_or(Habit::assumed(plant));
        let prospect = Prospect {
            likely: likely.give(hour, habit.usual(hour), habit.light_share),
            sure: sure.give(hour, habit.hottest, SURE_LIGHT * habit.light_share),
        };
        if !hour.stands() {
            likely = cold.after(hour);
            sure = cold.after(hour);
        }
        prospect
    };
    hours.iter().map(prospect).collect()
}

/// The collectors of a field whose pump is sound. They must warm up before they give anything.
#[derive(Clone, Copy)]
struct Collectors {
    /// In J/m²·K.
    heat_capacity: f64,
    temperature: f64,
}

impl Collectors {
    /// As warm as the fluid, if the pump ran in this hour.
    fn after(self, hour: &LoggedHour<'_>) -> Self {
        Self { temperature: hour.fluid.unwrap_or(self.temperature), ..self }
    }

    /// In W/m², if the pump holds them at a `running` temperature once they have reached it.
    fn give(&mut self, hour: &LoggedHour<'_>, running: f64, light_share: f64) -> f64 {
        let running = running.max(hour.air + 1.0);
        let gain = hour.steady_gain(running, light_share);
        let start = self.temperature.max(hour.air);

        // Until then they tend exponentially to the temperature at which they gain nothing.
        let lost = hour.steady_gain(hour.air, light_share) - gain;
        let loss_coefficient = (lost / (running - hour.air)).max(LEAST_LOSS_COEFFICIENT);
        let stagnation = running + gain / loss_coefficient;
        let time_constant = self.heat_capacity / loss_coefficient;
        let end = stagnation + (start - stagnation) * (-hour.seconds / time_constant).exp();
        self.temperature = end.min(running);
        if gain <= 0.0 || end <= running {
            return 0.0;
        }

        let shortfall = (running - start).max(0.0);
        let waiting = time_constant * (shortfall / (stagnation - running)).ln_1p();
        let released = self.heat_capacity * (start - running).max(0.0);
        (gain * (hour.seconds - waiting) + released) / hour.seconds
    }
}
