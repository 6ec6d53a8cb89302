//! Each day's heat, and a ratio that is quiet enough to show a change.

use super::findings::{CheckedDay, CheckedHour};
use crate::plant::installation::Installation;
use crate::results::totals::JOULES_PER_KWH;
use crate::site::sunlight::Sunlight;
use crate::study::history::{LoggedHour, Outages};

/// With less expected heat, in W/m², the ratio says more of the losses' error than of the field.
const LEAST_EXPECTED: f64 = 250.0;
/// In K/s.
const MOST_WARMING: f64 = 10.0 / 3600.0;
/// The share of the beam that may be shaded.
const MOST_SHADE: f64 = 0.05;
/// A bright hour with a smaller share of beam is most likely a dead sensor's.
const LEAST_BEAM_SHARE: f64 = 0.05;
/// A day's ratio needs so many telling hours.
const LEAST_HOURS: usize = 2;

pub(super) fn days(
    installation: &Installation<'_>,
    hours: &[LoggedHour<'_>],
    outages: &Outages,
) -> Vec<CheckedDay> {
    let weather = &installation.site.weather;
    let area = installation.plant.circuit.area;
    let date = |hour: &LoggedHour<'_>| weather.local(hour.times.start).date_naive();
    let measured: Vec<_> =
        hours.iter().zip(&outages.losses).filter(|(hour, _)| hour.seconds > 0.0).collect();

    let mut days = Vec::new();
    for own in measured.chunk_by(|(a, _), (b, _)| date(a) == date(b)) {
        let mut day = CheckedDay {
            date: date(own[0].0),
            measured_kwh: 0.0,
            expected_kwh: 0.0,
            outage_kwh: 0.0,
            ratio: ratio(own.iter().map(|&(hour, _)| hour)),
            fitted_ratio: None,
            shortfall_kwh: 0.0,
            hours: Vec::new(),
        };
        for (hour, loss) in own {
            let measured = area * hour.measured;
            let expected = area * hour.expected + loss.heat / hour.seconds;
            day.measured_kwh += measured * hour.seconds / JOULES_PER_KWH;
            day.expected_kwh += expected * hour.seconds / JOULES_PER_KWH;
            day.outage_kwh += loss.heat / JOULES_PER_KWH;
            day.hours.push(CheckedHour {
                start: weather.local(hour.times.start),
                measured_kw: measured / 1000.0,
                expected_kw: expected / 1000.0,
                is_outage: loss.seconds > 0.0,
            });
        }
        days.push(day);
    }
    days
}

fn ratio<'a>(hours: impl Iterator<Item = &'a LoggedHour<'a>>) -> Option<f64> {
    let telling: Vec<_> = hours.filter(|hour| is_telling(hour)).collect();
    let measured: f64 = telling.iter().map(|hour| hour.measured).sum();
    let expected: f64 = telling.iter().map(|hour| hour.expected).sum();
    (telling.len() >= LEAST_HOURS).then(|| measured / expected)
}

/// Whether the model is good enough in this hour that a miss is the plant's.
fn is_telling(hour: &LoggedHour<'_>) -> bool {
    hour.is_covered()
        && hour.expected > LEAST_EXPECTED
        && hour.warming.is_some_and(|warming| warming.abs() < MOST_WARMING)
        && !hour.is_turned_away
        && !is_shaded(hour)
        && !lacks_beam(hour)
}

/// On each field, in each of the hour's samples.
fn lights(hour: &LoggedHour<'_>) -> Vec<Sunlight> {
    let mut lights = Vec::new();
    for moment in hour.samples {
        let fields = &moment.plant().circuit.fields;
        lights.extend(fields.iter().filter_map(|field| moment.sunlight(field)));
    }
    lights
}

/// Shade moves with the season, and would pass for a change.
fn is_shaded(hour: &LoggedHour<'_>) -> bool {
    lights(hour).iter().any(|light| light.unshaded.beam < (1.0 - MOST_SHADE) * light.arriving.beam)
}

fn lacks_beam(hour: &LoggedHour<'_>) -> bool {
    let lights = lights(hour);
    let beam: f64 = lights.iter().map(|light| light.arriving.beam).sum();
    let total: f64 = lights.iter().map(|light| light.arriving.total()).sum();
    beam <= LEAST_BEAM_SHARE * total
}
