//! Sensors that read nothing while another shows that there is something to read.

use std::ops::Range;

use super::pump::{TRICKLE, high_level, unstuck_level};
use super::removal::Suspect;
use crate::record::rejection::Flaw;
use crate::record::weather::Weather;
use crate::series::runs::runs;
use crate::terms::quantity::Quantity::*;
use crate::terms::time::HOUR;

/// A heat meter above this share of its high level counts more than its noise.
const COUNTING: f64 = 0.25;
/// A few snapshots of the flow may all fall between the runs of a pump.
const LEAST_COUNTS: usize = 12;

/// A beam sensor's offset, in W/m².
const NO_BEAM: f64 = 5.0;
/// No sky gives so much without a beam, in W/m².
const FULL_SUN: f64 = 700.0;
const LEAST_SUNNY_SAMPLES: usize = 3;

pub(super) fn find(weather: &Weather) -> Vec<Suspect> {
    let flow = flow_meter(weather).into_iter().flatten().map(|steps| (Flow, steps));
    let beam = beam_sensor(weather).into_iter().flatten().map(|steps| (IncidentBeam, steps));
    flow.chain(beam).map(|(quantity, steps)| Suspect::new(quantity, Flaw::Dead, steps)).collect()
}

fn flow_meter(weather: &Weather) -> Option<Vec<Range<usize>>> {
    let flow = weather.column(Flow)?;
    let power = weather.column(Power)?;
    let nothing = TRICKLE * unstuck_level(flow, weather.step);
    let counting = COUNTING * high_level(power, weather.step);

    let least = LEAST_COUNTS.max((HOUR / weather.step) as usize);
    Some(belied(flow, nothing, least, |step| power[step] > counting))
}

fn beam_sensor(weather: &Weather) -> Option<Vec<Range<usize>>> {
    // A table that has no beam at all may be meant so.
    let beam = weather.column(IncidentBeam).filter(|beam| beam.iter().any(|&one| one > NO_BEAM))?;
    let total = weather.column(Incident)?;

    let least = LEAST_SUNNY_SAMPLES.max((HOUR / weather.step) as usize);
    Some(belied(beam, NO_BEAM, least, |step| total[step] > FULL_SUN))
}

/// The stretches with no reading above `nothing`, of whose readings at `least` so many are belied.
fn belied(
    readings: &[f64],
    nothing: f64,
    least: usize,
    is_belied: impl Fn(usize) -> bool,
) -> Vec<Range<usize>> {
    let is_nil = |step: &usize| readings[*step] <= nothing;
    runs(readings.len(), |step| is_nil(&step) || readings[step].is_nan())
        .filter(|steps| {
            steps.clone().filter(|step| is_nil(step) && is_belied(*step)).count() >= least
        })
        .filter_map(|mut steps| Some(steps.clone().find(is_nil)?..steps.rfind(is_nil)? + 1))
        .collect()
}
