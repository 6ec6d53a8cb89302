//! Sensors that repeat one value for far longer than is their habit.
//!
//! The habit is learnt from the sensor's own column. So a coarse resolution, a pump with one speed
//! and a column of constants all raise the limit by themselves.

use std::ops::Range;

use super::pump::{AT_REST, Pump, quantile, unstuck_level};
use super::removal::Suspect;
use super::sensors::{is_screened, main_light};
use crate::record::rejection::Flaw;
use crate::record::weather::Weather;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::time::HOUR;

/// No shorter hold is a fault, in s and in samples.
const LEAST_SECONDS: i64 = 45 * 60;
const LEAST_SAMPLES: usize = 5;
/// A fault has so many times the repeats that one hold in a hundred has. The healthy sensors of
/// Graz and Condat, also rounded to 0.1 or 1 K, reach 20.
const TIMES_THE_HABIT: f64 = 25.0;
/// A column with fewer holds shows no habit.
const LEAST_HOLDS: usize = 20;
/// A value recurs if another hold of it is at least this share as long.
const RECURRING: f64 = 1.0 / 3.0;
/// A flow that makes up this share of a pump's other running is its one speed.
const USUAL_SPEED: f64 = 0.5;
/// Probes that have cooled to the same room are within so many K.
const SETTLED: f64 = 3.0;

/// Less light is twilight or a sensor's offset, in W/m².
const DAYLIGHT: f64 = 20.0;
/// In more light, a running plant gives heat.
const SUNSHINE: f64 = 300.0;
/// The sine of 6°.
const SUN_IS_UP: f64 = 0.105;
/// No outlet stands still while the pump comes and goes and the inlet moves by so many K.
const WIDE_SWING: f64 = 20.0;

/// Steps over which a sensor gave one value, or none.
struct Hold {
    value: f64,
    steps: Range<usize>,
    /// At how many of them it had cause to move.
    telling: usize,
}

/// The holds of a column that have a telling step.
#[derive(Default)]
struct Holds {
    /// How many have only one.
    brief: usize,
    longer: Vec<Hold>,
}

impl Holds {
    fn of(values: &[f64], is_telling: impl Fn(usize) -> bool) -> Self {
        let mut holds = Self::default();
        let mut hold = Hold { value: f64::NAN, steps: 0..0, telling: 0 };
        for (step, &value) in values.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
            if value != hold.value {
                holds.add(hold);
                hold = Hold { value, steps: step..step, telling: 0 };
            }
            hold.steps.end = step + 1;
            hold.telling += usize::from(is_telling(step));
        }
        holds.add(hold);
        holds
    }

    fn add(&mut self, hold: Hold) {
        match hold.telling {
            0 => {}
            1 => self.brief += 1,
            _ => self.longer.push(hold),
        }
    }

    /// The repeats that 99 in 100 of them do not exceed.
    fn habit(&self) -> Option<f64> {
        let count = self.brief + self.longer.len();
        if count < LEAST_HOLDS {
            return None;
        }
        let mut repeats: Vec<f64> =
            self.longer.iter().map(|hold| hold.telling as f64 - 1.0).collect();
        let share_of_longer = 1.0 - 0.01 * count as f64 / repeats.len() as f64;
        Some(if share_of_longer > 0.0 { quantile(&mut repeats, share_of_longer) } else { 0.0 })
    }

    fn recurs(&self, hold: &Hold) -> bool {
        self.longer.iter().any(|other| {
            other.value == hold.value
                && other.steps != hold.steps
                && other.telling as f64 >= RECURRING * hold.telling as f64
        })
    }

    /// Whether the other holds are mostly of this one's value.
    fn is_usual(&self, hold: &Hold) -> bool {
        let others = self.longer.iter().filter(|other| other.steps != hold.steps);
        let all = self.brief + others.clone().map(|other| other.telling).sum::<usize>();
        let alike = others.filter(|other| other.value == hold.value);
        alike.map(|other| other.telling).sum::<usize>() as f64 > USUAL_SPEED * all as f64
    }
}

struct Plant<'a> {
    weather: &'a Weather,
    pump: &'a Pump,
    light: &'a [f64],
    /// Whether the sun or the pump drives the temperatures, in each step.
    is_driven: Vec<bool>,
}

pub(super) fn find(weather: &Weather, pump: &Pump) -> Vec<Suspect> {
    let Some(light) = main_light(weather) else { return Vec::new() };
    // Under a lamp, or in a made-up table, everything may settle.
    if Holds::of(light, |step| light[step] > DAYLIGHT).habit().is_none() {
        return Vec::new();
    }

    let sun_is_up =
        |step: usize| weather.suns.get(step).is_some_and(|sun| sun.direction.up > SUN_IS_UP);
    let is_driven = |step: usize| light[step] > DAYLIGHT || pump.runs(step) || sun_is_up(step);
    let plant =
        Plant { weather, pump, light, is_driven: (0..light.len()).map(is_driven).collect() };

    let sensors = weather.columns.iter().filter(|(quantity, _)| is_screened(**quantity));
    sensors.flat_map(|(&quantity, values)| plant.frozen(quantity, values)).collect()
}

impl Plant<'_> {
    fn frozen(&self, quantity: Quantity, values: &[f64]) -> Vec<Suspect> {
        let holds = self.holds(quantity, values);
        let Some(habit) = holds.habit() else { return Vec::new() };
        let least = LEAST_SAMPLES.max((LEAST_SECONDS / self.weather.step) as usize);

        let is_frozen = |hold: &&Hold| {
            let is_unusual = hold.telling as f64 > TIMES_THE_HABIT * habit;
            hold.telling >= least
                && (is_unusual || quantity == Outlet && self.ignores_the_plant(hold))
                && !self.is_on_purpose(quantity, hold, &holds)
        };
        let frozen = holds.longer.iter().filter(is_frozen);
        frozen.map(|hold| Suspect::new(quantity, Flaw::Frozen, hold.steps.clone())).collect()
    }

    /// A meter at rest tells nothing: a flow that stays nil is an outage, and no fault of its sensor.
    fn holds(&self, quantity: Quantity, values: &[f64]) -> Holds {
        match quantity {
            Flow => Holds::of(values, |step| self.pump.runs(step)),
            Power => {
                let at_rest = AT_REST * unstuck_level(values, self.weather.step);
                let has_cause = |step: usize| self.pump.runs(step) && self.light[step] > SUNSHINE;
                Holds::of(values, |step| values[step] > at_rest || has_cause(step))
            }
            Ambient | Inlet | Outlet => Holds::of(values, |step| self.is_driven[step]),
            _ => Holds::of(values, |step| values[step] > DAYLIGHT),
        }
    }

    /// This finds a frozen outlet whose resolution is too coarse for its habit to.
    fn ignores_the_plant(&self, hold: &Hold) -> bool {
        let Some(inlet) = self.weather.column(Inlet) else { return false };
        let running = self.pump.steps_running(hold.steps.clone());
        let resting = hold.steps.len() - running;
        if (running.min(resting) as i64) * self.weather.step < HOUR {
            return false;
        }

        let inlet = inlet[hold.steps.clone()].iter().copied();
        inlet.clone().fold(f64::MIN, f64::max) - inlet.fold(f64::MAX, f64::min) > WIDE_SWING
    }

    /// A pipe indoors takes the room's temperature while the pump stands. A heat meter alone may
    /// read nothing because of a frozen probe, so then the two probes must agree.
    fn has_settled(&self, hold: &Hold) -> bool {
        let last = hold.steps.end - 1;
        let agrees = |probe| {
            self.weather.value(probe, last).is_none_or(|other| (other - hold.value).abs() < SETTLED)
        };
        self.pump.stands_throughout(hold.steps.clone())
            && (self.weather.value(Flow, last).is_some() || agrees(Inlet) && agrees(Outlet))
    }

    /// A controller comes back to its set point, which is often round. It holds a temperature only
    /// while the pump runs, and some loggers write a stand-in while it does not.
    fn is_on_purpose(&self, quantity: Quantity, hold: &Hold, holds: &Holds) -> bool {
        let running = self.pump.steps_running(hold.steps.clone()) as f64 / hold.steps.len() as f64;
        let is_round = (2.0 * hold.value - (2.0 * hold.value).round()).abs() < 1e-6;
        match quantity {
            Flow => holds.recurs(hold) || holds.is_usual(hold),
            Power => holds.recurs(hold),
            Inlet | Outlet if self.has_settled(hold) => true,
            Inlet | Outlet if running > 0.9 => hold.value > 0.0 && (is_round || holds.recurs(hold)),
            Inlet | Outlet if running < 0.02 => holds.recurs(hold),
            _ => false,
        }
    }
}
