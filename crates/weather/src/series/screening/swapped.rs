//! Days on which the inlet's column holds the outlet, and the outlet's the inlet.
//!
//! A field that truly loses heat loses less as the light grows. With swapped probes it seems to
//! lose more.

use std::ops::Range;

use super::pump::Pump;
use super::removal::Suspect;
use super::sensors::main_light;
use crate::record::rejection::Flaw;
use crate::record::weather::Weather;
use crate::series::correlation::correlation;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::HOUR;

/// In more light, a running plant gives heat, in W/m².
const SUNSHINE: f64 = 400.0;
/// A smaller drop from inlet to outlet may be the probes' error, in K.
const CLEAR_DROP: f64 = 1.0;
/// The share of a day's sunny running that must agree.
const NEARLY_ALL: f64 = 0.9;
const LEAST_SECONDS: i64 = 2 * HOUR;
const LEAST_SAMPLES: usize = 4;
/// Of the drop with the light.
const LEAST_CORRELATION: f64 = 0.5;

#[derive(Clone, Copy, PartialEq)]
enum Probes {
    Right,
    Swapped,
    Untold,
}

struct Day {
    steps: Range<usize>,
    probes: Probes,
}

/// A step in which the pump ran.
struct Sample {
    light: f64,
    drop: f64,
}

/// Each stretch with a swapped day, from one day that is right to the next.
pub(super) fn find(weather: &Weather, pump: &Pump) -> Vec<Suspect> {
    let Some(light) = main_light(weather) else { return Vec::new() };
    let sample = |step: usize| {
        let drop = weather.value(Inlet, step)? - weather.value(Outlet, step)?;
        (pump.runs(step) && !light[step].is_nan()).then_some(Sample { light: light[step], drop })
    };
    let least = LEAST_SAMPLES.max((LEAST_SECONDS / weather.step) as usize);
    let day = |steps: Range<usize>| {
        let samples: Vec<Sample> = steps.clone().filter_map(sample).collect();
        Day { steps, probes: judge(&samples, least) }
    };
    let days: Vec<Day> = weather.local_days().into_iter().map(day).collect();

    days.split(|day| day.probes == Probes::Right)
        .filter(|days| days.iter().any(|day| day.probes == Probes::Swapped))
        .map(|days| days[0].steps.start..days[days.len() - 1].steps.end)
        .flat_map(|steps| {
            [Inlet, Outlet].map(|probe| Suspect::new(probe, Flaw::Swapped, steps.clone()))
        })
        .collect()
}

/// It takes at `least` so many sunny samples to find a swap.
fn judge(samples: &[Sample], least: usize) -> Probes {
    let sunny = samples.iter().filter(|sample| sample.light > SUNSHINE);
    let count = sunny.clone().count();
    let dropping = sunny.filter(|sample| sample.drop > CLEAR_DROP).count();
    let are_nearly_all = |some: usize| some as f64 > NEARLY_ALL * count as f64;

    if are_nearly_all(count - dropping) {
        Probes::Right
    } else if count >= least && are_nearly_all(dropping) && follows_the_light(samples) {
        Probes::Swapped
    } else {
        Probes::Untold
    }
}

fn follows_the_light(samples: &[Sample]) -> bool {
    correlation(samples, |sample| sample.light, |sample| sample.drop) > LEAST_CORRELATION
}
