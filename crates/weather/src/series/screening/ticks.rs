//! A heat meter so coarse that a running plant may not move it from one row to the next.

use super::pump::{TRICKLE, quantile, unstuck_level};
use super::sensors::main_light;
use crate::record::weather::Weather;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::HOUR;

/// In a coarse meter, at least this share of the rows that count have just one tick.
const SINGLE_TICKS: f64 = 0.05;
/// And at least this share have a whole number of them.
const WHOLE_TICKS: f64 = 0.9;
/// Where no meter tells the flow, the pump is taken to stand in less light, in W/m².
const LEAST_LIGHT: f64 = 100.0;
/// A tick reaches back until the plant would usually have given so many. Before that, it stood.
const MOST_TICKS: f64 = 1.5;
const LONGEST_REACH: i64 = 2 * HOUR;

impl Weather {
    /// Spreads each tick over the steps since the last in which the plant ran. The sum stays.
    pub(super) fn spread_ticks(&mut self) {
        let Some(tick) = self.column(Power).and_then(tick).filter(|_| self.step < HOUR) else {
            return;
        };
        let weights = self.signs_of_heat();
        let reach = (LONGEST_REACH / self.step) as usize;
        let Some(power) = self.columns.get_mut(&Power) else { return };

        let ticks = power.iter().filter(|value| **value > 0.0).sum::<f64>() / tick;
        let most_weight = MOST_TICKS * weights.iter().sum::<f64>() / ticks;
        let counted = power.clone();
        for last in (0..counted.len()).filter(|&step| counted[step] > 0.0) {
            let mut first = last;
            let mut weight = weights[last];
            while first > last.saturating_sub(reach)
                && counted[first - 1] == 0.0
                && weight < most_weight
            {
                first -= 1;
                weight += weights[first];
            }

            // Any further ticks of a row were gathered within it.
            if first < last && weight > 0.0 {
                let spread = tick.min(counted[last]);
                power[last] -= spread;
                for step in first..=last {
                    power[step] += spread * weights[step] / weight;
                }
            }
        }
    }

    /// For each step, what its heat goes with: the fluid's rise, or else the light. It is 0 where
    /// the pump stood.
    fn signs_of_heat(&self) -> Vec<f64> {
        let lights = main_light(self).unwrap_or_default();
        let nothing = TRICKLE * unstuck_level(self.column(Flow).unwrap_or_default(), self.step);
        let sign = |step: usize| {
            let light = lights.get(step).copied().unwrap_or(0.0);
            let ran = self.value(Flow, step).map_or(light > LEAST_LIGHT, |flow| flow > nothing);
            let sign = match (self.column(Inlet), self.column(Outlet)) {
                (Some(inlet), Some(outlet)) => outlet[step] - inlet[step],
                _ => light,
            };
            if ran && sign > 0.0 { sign } else { 0.0 }
        };
        (0..self.starts.len()).map(sign).collect()
    }
}

/// The power of one tick in a step, if the meter is coarse.
fn tick(power: &[f64]) -> Option<f64> {
    let mut counts: Vec<f64> = power.iter().copied().filter(|value| *value > 0.0).collect();
    if counts.is_empty() {
        return None;
    }
    let tick = quantile(&mut counts, SINGLE_TICKS);
    let whole = counts.iter().filter(|&count| (count / tick - (count / tick).round()).abs() < 0.01);
    (whole.count() as f64 >= WHOLE_TICKS * counts.len() as f64).then_some(tick)
}
