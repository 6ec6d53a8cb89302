//! The clock, settled from the light where the file leaves it open, and else checked against it.

mod clear_days;
mod complaint;
mod evidence;
mod facing;
mod misfit;
mod plane;

use self::complaint::complaint;
pub(crate) use self::evidence::stride;
use self::evidence::{Estimate, MINUTE, Month};
pub use self::facing::Facing;
pub use self::plane::Contradiction;
use crate::meaning::open_clock::{Open, OpenZone};
use crate::record::origin::ClockOffset;
use crate::record::weather::{Location, Weather};
use crate::terms::error::{Error, Findings, Result};
use crate::terms::settings::Stamps;
use crate::terms::zone::Zone;

/// One way to read the stamps, against the way that they were first read.
#[derive(Debug, Clone, Copy, PartialEq)]
struct Reading {
    stamps: Stamps,
    zone: Option<Zone>,
    /// Added to every start, in s.
    shift: i64,
}

impl Reading {
    fn turns_solar(self, weather: &Weather) -> bool {
        self.zone == Some(Zone::SOLAR) && !weather.is_solar
    }

    /// The need that it would leave.
    fn misfit(self, estimate: &Estimate, weather: &Weather) -> f64 {
        let is_solar = self.turns_solar(weather);
        estimate.left_after(|month: &Month| {
            self.shift as f64 - if is_solar { month.equation_of_time } else { 0.0 }
        })
    }
}

/// Adopts the open reading of the stamps that fits the light best, and says how well it fits.
pub(crate) fn settle(weather: &mut Weather, open: Open, findings: &mut Findings) -> Result<()> {
    let Some(site) = weather.location.filter(|_| weather.is_dated) else {
        findings.0.extend(open.stamps.then(|| weather.origin.stamps.assumed()));
        return Ok(());
    };

    let mut estimates = evidence::gather(weather, site);
    match choose(weather, site, open, &estimates) {
        Some(reading) => {
            findings.note(explain(reading, weather, open));
            adopt(reading, weather, open);
            estimates = evidence::gather(weather, site);
        }
        None => findings.0.extend(open.stamps.then(|| weather.origin.stamps.assumed())),
    }
    weather.origin.clock = estimates
        .first()
        .map(|estimate| ClockOffset { minutes: estimate.need_in_minutes(), test: estimate.test });

    report(weather, site, open, &estimates, findings)
}

/// Says what still looks wrong. Where the zone is a guess, a fault that has a remedy is an error.
fn report(
    weather: &mut Weather,
    site: Location,
    open: Open,
    estimates: &[Estimate],
    findings: &mut Findings,
) -> Result<()> {
    let zone = weather.origin.zone.filter(|&zone| open.zone != OpenZone::No && zone != Zone::SOLAR);
    match (zone, complaint(weather, site, estimates)) {
        (Some(zone), Some(complaint)) if complaint.has_remedy => {
            let cause = format!(
                "the stamps have no time zone, and {zone}, which the longitude suggests, does not fit"
            );
            return Err(Error::new(
                cause,
                format!("state it with `weather.timezone`. In {zone}, {}", complaint.finding.text),
            ));
        }
        (_, complaint) => {
            weather.origin.clock_complaint = complaint.map(|complaint| complaint.finding);
            findings.0.extend(weather.origin.clock_complaint.clone());
        }
    }

    match zone {
        Some(zone) if open.zone == OpenZone::StandardTime && !estimates.is_empty() => {
            findings.note(format!(
                "the stamps are in local standard time, which the light shows to be {zone}"
            ));
        }
        Some(zone) => findings.warn(format!(
            "the stamps have no time zone; they are taken to be in {zone}, from the \
             longitude. State it with `weather.timezone`"
        )),
        None => {}
    }
    Ok(())
}

/// The ways to read the stamps that are still open.
fn readings(weather: &Weather, site: Location, open: Open, sharpest: &Estimate) -> Vec<Reading> {
    let stamps = weather.origin.stamps;
    let zone = weather.origin.zone;
    let offset = |zone: Option<Zone>| {
        zone.map_or(0, |zone| {
            i64::from(zone.placed_at(Some(site.longitude_deg)).standard_offset(weather.starts[0]))
        })
    };

    let mut zones = vec![zone];
    // Only the seasons tell solar time from a clock that is some minutes off.
    zones.extend((open.solar_time && sharpest.months.len() >= 6).then_some(Some(Zone::SOLAR)));
    if open.zone == OpenZone::StandardTime {
        zones.extend(
            (-5..=5).map(|half_hours| Some(Zone::fixed(offset(zone) as i32 + 1800 * half_hours))),
        );
    }

    let meanings =
        if open.stamps { &[Stamps::Start, Stamps::Centre, Stamps::End][..] } else { &[stamps][..] };
    let mut readings = Vec::new();
    for &other in &zones {
        readings.extend(meanings.iter().map(|&meaning| Reading {
            stamps: meaning,
            zone: other,
            shift: meaning.to_middle(weather.step) - stamps.to_middle(weather.step) + offset(zone)
                - offset(other),
        }));
    }

    let delay = 60 * (sharpest.need() / MINUTE).round() as i64;
    readings.extend((open.delay && delay.abs() <= 3600).then_some(Reading {
        stamps,
        zone,
        shift: delay,
    }));
    readings
}

/// The open reading that fits the light clearly better than the first did, by every test.
fn choose(
    weather: &Weather,
    site: Location,
    open: Open,
    estimates: &[Estimate],
) -> Option<Reading> {
    let sharpest = estimates.first().filter(|estimate| !estimate.shows_daylight_saving())?;
    // Solar time is the rarer, so it has to be the better by a minute.
    let score = |reading: &Reading| {
        reading.misfit(sharpest, weather) + if reading.turns_solar(weather) { MINUTE } else { 0.0 }
    };
    let best = readings(weather, site, open, sharpest)
        .into_iter()
        .min_by(|a, b| score(a).total_cmp(&score(b)))?;

    let gain = sharpest.left_after(|_| 0.0) - best.misfit(sharpest, weather);
    let fits = |estimate: &Estimate| {
        best.misfit(estimate, weather) <= (2.0 * estimate.doubt).max(10.0 * MINUTE)
    };
    (gain >= 1.25 * sharpest.doubt && estimates.iter().all(fits)).then_some(best)
}

fn explain(reading: Reading, weather: &Weather, open: Open) -> String {
    if open.delay {
        let minutes = reading.shift.abs() / 60;
        let when = if reading.shift > 0 { "after" } else { "before" };
        return format!(
            "the file does not state its time offset; its light fits the sun {minutes} min {when} each stamp, which is used unless `weather.shift_min` says otherwise"
        );
    }
    let zone = match reading.zone.filter(|&zone| Some(zone) != weather.origin.zone) {
        Some(Zone::SOLAR) => ", in true solar time".to_owned(),
        Some(zone) => format!(", in {zone}"),
        None => String::new(),
    };
    format!(
        "the light fits the sun if each stamp is the {} of its step{zone}, so it is read that way; `weather.stamps` and `weather.timezone` say otherwise",
        reading.stamps.word()
    )
}

fn adopt(reading: Reading, weather: &mut Weather, open: Open) {
    let mut shift = reading.shift;
    if let Some(delay) = &mut weather.sampled_at {
        // A sample stays in the step of the file's own clock that holds it.
        let moved = (*delay + shift).rem_euclid(weather.step);
        shift += *delay - moved;
        *delay = moved;
    }
    weather.starts.iter_mut().for_each(|start| *start += shift);

    let was_the_sites_zone = weather.origin.zone == Some(Zone::fixed(weather.site_offset));
    if open.zone == OpenZone::StandardTime
        && was_the_sites_zone
        && let Some(zone) = reading.zone
    {
        weather.site_offset = zone.standard_offset(weather.starts[0]);
    }
    weather.is_solar |= reading.turns_solar(weather);
    weather.origin.stamps = reading.stamps;
    weather.origin.zone = reading.zone;
}
