//! Samples that leap away from their neighbours and back.
//!
//! As in Hampel's test, a leap is held against the unrest around it. It must also be larger than
//! any that the plant could make, so that a cloud or the hot slug at a pump's start is no spike.

use std::ops::Range;

use super::pump::{Pump, high_level};
use super::removal::Suspect;
use crate::record::rejection::Flaw;
use crate::record::weather::Weather;
use crate::series::runs::runs;
use crate::terms::quantity::Quantity::{self, *};

/// A spike lasts for one sample, or for up to so many within so many seconds.
const MOST_SAMPLES: i64 = 3;
const MOST_SECONDS: i64 = 15 * 60;
/// The unrest is judged from so many samples on either side.
const NEIGHBOURS: usize = 6;
const TIMES_THE_UNREST: f64 = 6.0;

/// The least spike of a temperature, in K, with samples up to two minutes apart. It is twice that
/// with slower ones.
const LEAST_LEAP: f64 = 10.0;
const BRISK_SECONDS: i64 = 120;
/// A pump's surge moves the fluid's temperatures so many times as far, and so does a valve the inlet.
const WITH_A_SURGE: f64 = 2.5;
/// The hot slug from a stagnant array lifts the outlet by no more, in K.
const HOTTEST_SLUG: f64 = 150.0;
/// An inlet may be switched to a store at any temperature between these, in °C.
const STORES: Range<f64> = 1.0..85.0;

/// The edge of a cloud gives up to 1,400 W/m² for a minute.
const BRIGHTEST: f64 = 1500.0;
const LEAST_FLASH: f64 = 200.0;
/// No cloud leaves less than this share of the light from one sample to the next.
const BLACKOUT: f64 = 0.02;

/// A meter's spike is so many times its high level.
const MOST_FLOW: f64 = 2.0;
const MOST_POWER: f64 = 3.0;
/// The same for the heat that a stagnant array gives up, within so many seconds of the pump's start.
const MOST_SLUG: f64 = 10.0;
const SLUG_SECONDS: i64 = 600;

/// Samples that lie all above, or all below, the one before and the one after them.
struct Excursion {
    steps: Range<usize>,
    /// The first sample.
    value: f64,
    /// The least by which they differ from those two.
    height: f64,
    /// The third largest change from sample to sample around them, which a second spike leaves alone.
    unrest: f64,
}

impl Excursion {
    fn of(values: &[f64], steps: Range<usize>) -> Option<Self> {
        let before = values[steps.start - 1];
        let after = *values.get(steps.end)?;
        let value = values[steps.start];
        let sign = (value - before).signum();
        let mut height = f64::MAX;
        for inside in &values[steps.clone()] {
            for outside in [before, after] {
                let leap = Some(sign * (inside - outside)).filter(|leap| *leap > 0.0)?;
                height = height.min(leap);
            }
        }

        let earlier = &values[steps.start.saturating_sub(NEIGHBOURS)..steps.start];
        let later = &values[steps.end..values.len().min(steps.end + NEIGHBOURS)];
        let around = [earlier, later].concat();
        let changes = around.windows(2).map(|pair| (pair[1] - pair[0]).abs());
        let mut changes: Vec<f64> = changes.filter(|change| !change.is_nan()).collect();
        changes.sort_by(|a, b| b.total_cmp(a));
        let unrest = *changes.get(2).filter(|_| changes.len() >= NEIGHBOURS)?;
        Some(Self { steps, value, height, unrest })
    }

    fn stands_out(&self) -> bool {
        self.height > TIMES_THE_UNREST * self.unrest
    }
}

struct Sensor<'a> {
    quantity: Quantity,
    values: &'a [f64],
    step: i64,
    pump: &'a Pump,
}

pub(super) fn find(weather: &Weather, pump: &Pump) -> Vec<Suspect> {
    let mut suspects = Vec::new();
    for (&quantity, values) in &weather.columns {
        let sensor = Sensor { quantity, values, step: weather.step, pump };
        suspects.extend(match quantity {
            Ambient | Inlet | Outlet => {
                sensor.at_leaps(sensor.least_leap(), |first| sensor.of_temperature(first))
            }
            Incident | Ghi => sensor.at_leaps(LEAST_FLASH, |first| sensor.of_light(first)),
            Flow | Power => sensor.beyond_the_plant(),
            _ => continue,
        });
    }
    suspects
}

impl Sensor<'_> {
    /// Has `judge` look at each sample that differs from the one before by more than `least`.
    fn at_leaps(&self, least: f64, judge: impl Fn(usize) -> Option<Suspect>) -> Vec<Suspect> {
        let mut suspects: Vec<Suspect> = Vec::new();
        for (first, pair) in (1..).zip(self.values.windows(2)) {
            if (pair[1] - pair[0]).abs() > least
                && suspects.last().is_none_or(|last| first > last.steps.end)
            {
                suspects.extend(judge(first));
            }
        }
        suspects
    }

    /// The shortest brief excursion from the sample `first` on that `is_spike`.
    fn spike(&self, first: usize, is_spike: impl Fn(&Excursion) -> bool) -> Option<Suspect> {
        let longest = (MOST_SECONDS / self.step).clamp(1, MOST_SAMPLES) as usize;
        let excursions =
            (1..=longest).map(|length| Excursion::of(self.values, first..first + length));
        let spike = excursions.flatten().find(is_spike)?;
        Some(Suspect::new(self.quantity, Flaw::Spike, spike.steps))
    }

    fn least_leap(&self) -> f64 {
        if self.step <= BRISK_SECONDS { LEAST_LEAP } else { 2.0 * LEAST_LEAP }
    }

    fn comes_with_a_surge(&self, Excursion { steps, .. }: &Excursion) -> bool {
        self.quantity != Ambient
            && (self.pump.surges_before(steps.start) || self.pump.surges_before(steps.end))
    }

    fn of_temperature(&self, first: usize) -> Option<Suspect> {
        let is_spike = |excursion: &Excursion| {
            let seconds = excursion.steps.len() as i64 * self.step;
            let may_be_a_valve = self.quantity == Inlet && seconds >= BRISK_SECONDS;
            let may_be_real = may_be_a_valve || self.comes_with_a_surge(excursion);
            let least = self.least_leap() * if may_be_real { WITH_A_SURGE } else { 1.0 };
            excursion.height > least && excursion.stands_out() && !self.is_hot_slug(excursion)
        };
        self.spike(first, is_spike).or_else(|| {
            let code = self.code(first).filter(is_spike)?;
            Some(Suspect::new(self.quantity, Flaw::Frozen, code.steps))
        })
    }

    fn is_hot_slug(&self, excursion: &Excursion) -> bool {
        let first = excursion.steps.start;
        self.quantity == Outlet
            && (0.0..HOTTEST_SLUG).contains(&(excursion.value - self.values[first - 1]))
            && self.pump.surges_before(first)
    }

    /// One value for any length of time in a lively column, as from a probe that has lost contact.
    fn code(&self, first: usize) -> Option<Excursion> {
        let value = self.values[first];
        let length = self.values[first..].iter().take_while(|other| **other == value).count();
        let may_be_a_store = self.quantity == Inlet && STORES.contains(&value);
        Excursion::of(self.values, first..first + length)
            .filter(|code| code.unrest > 0.0 && !may_be_a_store && !self.comes_with_a_surge(code))
    }

    /// Clouds make nearly any leap, but none to or from darkness, nor beyond the brightest.
    fn of_light(&self, first: usize) -> Option<Suspect> {
        self.spike(first, |excursion| {
            let Excursion { value, height, .. } = *excursion;
            let beside = self.values[first - 1].max(self.values[excursion.steps.end]);
            let is_dark_on_one_side = value.min(beside) < BLACKOUT * height;
            height > LEAST_FLASH
                && (value > BRIGHTEST || is_dark_on_one_side && excursion.stands_out())
        })
    }

    /// A pump may do anything up to its full flow, so a meter's spike is one far beyond that.
    fn beyond_the_plant(&self) -> Vec<Suspect> {
        let high = high_level(self.values, self.step);
        let readings_above_zero = self.values.iter().filter(|value| **value > 0.0).count();
        if readings_above_zero < 2 * NEIGHBOURS {
            return Vec::new();
        }

        let most = high * if self.quantity == Flow { MOST_FLOW } else { MOST_POWER };
        let is_slug = |step: usize| {
            self.quantity == Power
                && self.values[step].abs() < MOST_SLUG * high
                && self.has_just_started(step)
        };
        let is_spike = |step: usize| self.values[step].abs() > most && !is_slug(step);
        let spikes = runs(self.values.len(), is_spike);
        spikes.map(|steps| Suspect::new(self.quantity, Flaw::Spike, steps)).collect()
    }

    /// Whether the pump was at rest shortly before a step, and runs on after it.
    fn has_just_started(&self, step: usize) -> bool {
        let lately = step.saturating_sub(1.max(SLUG_SECONDS / self.step) as usize)..step;
        let runs_on = step + 1 < self.values.len() && self.pump.runs(step + 1);
        runs_on && self.pump.steps_running(lately.clone()) < lately.len()
    }
}
