//! What the light says against a plant's clock or its trackers' angle, once it is known how the
//! collectors stand.

use std::f64::consts::FRAC_PI_2;

use hottel_physics::sun::Direction;
use hottel_physics::tracking::Tracker;

use super::clear_days::{ClearDay, clear_days};
use super::complaint::{in_words, remedies};
use super::facing::{Facing, clear_light, sampled_steps, turned};
use crate::record::weather::{Location, Weather};
use crate::terms::error::Finding;
use crate::terms::quantity::{Light, Quantity};
use crate::terms::zone::Zone;

/// A step tells the sign of an angle if a clear sky gives the two signs light this far apart,
/// in W/m², and if it has this share of the brighter one's.
const LEAST_CONTRAST: f64 = 200.0;
const SUNNY: f64 = 0.7;
/// The other sign must be the sunny one for so long, in s, and so many times as long as the given.
const LEAST_EVIDENCE: i64 = 2 * 3600;
const LEAST_MAJORITY: i64 = 3;

/// One zone for each common rule of daylight saving.
const SUMMER_TIMES: [&str; 9] = [
    "Europe/London",
    "Europe/Berlin",
    "Europe/Athens",
    "America/New_York",
    "America/Chicago",
    "America/Denver",
    "America/Los_Angeles",
    "America/Santiago",
    "Australia/Sydney",
];

/// Stretches of days that differ by less than this, in s, differ by their haze and not their clock.
const LEAST_JUMP: f64 = 2400.0;

/// What the light says against a plant's clock or its trackers' angle.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Contradiction {
    /// It names the setting that mends it.
    pub warning: Finding,
    /// What was said of the clock as the file was read, without knowing the plane.
    pub replaces: Option<Finding>,
}

impl Weather {
    /// Whether the light contradicts the clock or the sign of the `rotation` column, for
    /// collectors that are `facing` so.
    pub fn contradiction(&self, facing: Facing) -> Option<Contradiction> {
        let site = self.location.filter(|site| self.is_dated && !site.is_latitude_only)?;
        if let Facing::Tracking(tracker) = facing
            && faces_away(self, tracker)
        {
            let warning = Finding::warning(other_sign(tracker));
            return Some(Contradiction { warning, replaces: None });
        }
        // Horizontal light has had its clock checked as it was read.
        if self.origin.light != Light::Plane {
            return None;
        }
        let warning = Finding::warning(wrong_clock(self, site, facing)?);
        Some(Contradiction { warning, replaces: self.origin.clock_complaint.clone() })
    }
}

/// Whether the rows, in strong light, mostly stand as the mirror image of rows that face the sun.
fn faces_away(weather: &Weather, tracker: Tracker) -> bool {
    let is_on_plane = weather.origin.light == Light::Plane;
    let sensor = if is_on_plane { Quantity::Incident } else { Quantity::Ghi };
    let speaks_against = |step: usize| {
        let sun = *weather.suns.get(step)?;
        let rotation = weather.value(Quantity::Rotation, step)?.to_radians();
        let as_read = clear_light(sun, turned(tracker, rotation));
        let mirrored = clear_light(sun, turned(tracker, -rotation));

        let clear = if is_on_plane {
            as_read.max(mirrored)
        } else {
            clear_light(sun, Direction::new(0.0, 0.0))
        };
        let is_sunny = weather.value(sensor, step)? > SUNNY * clear;
        (is_sunny && (mirrored - as_read).abs() > LEAST_CONTRAST).then_some(mirrored > as_read)
    };

    let (steps, seconds) = sampled_steps(weather);
    let votes: Vec<bool> = steps.into_iter().filter_map(speaks_against).collect();
    let against = votes.iter().filter(|&&is_against| is_against).count() as i64;
    let in_favour = votes.len() as i64 - against;
    against * seconds >= LEAST_EVIDENCE && against > LEAST_MAJORITY * in_favour
}

fn other_sign(tracker: Tracker) -> String {
    // A positive rotation faces a quarter turn clockwise from the axis.
    let (_, facing) = tracker.plane(1.0);
    let opposite_axis = (facing + FRAC_PI_2).to_degrees();
    let to_a_tenth = (10.0 * opposite_axis).round().rem_euclid(3600.0) / 10.0;
    format!(
        "by the `rotation` column, the rows face away from the sun for most of the sunny hours, so \
         its angles seem to have the other sign; set `array.tracking.axis_azimuth_deg = {to_a_tenth}`"
    )
}

/// Clear days in a row that agree on the clock.
struct Stretch {
    first: i64,
    last: i64,
    days: usize,
    /// What their stamps lack on average, in s.
    need: f64,
    /// The same as a clock would err, or 0 if none of the days speaks against the clock.
    shift: i64,
}

fn stretches(days: &[ClearDay]) -> Vec<Stretch> {
    let agree = |one: &ClearDay, next: &ClearDay| one.hours == next.hours;
    let sure: Vec<ClearDay> = days.iter().copied().filter(|day| day.hours.is_some()).collect();
    // One day on its own counts only if there are no others.
    let is_backed = |run: &&[ClearDay]| run.len() > 1 || days.len() == 1;
    let backed: Vec<ClearDay> = sure.chunk_by(agree).filter(is_backed).flatten().copied().collect();

    let stretch = |run: &[ClearDay]| {
        let first = run[0].time;
        let last = run[run.len() - 1].time;
        let within = days.iter().filter(|day| (first..=last).contains(&day.time));
        let needs: Vec<i64> = within.map(|day| day.need).collect();
        let need = needs.iter().sum::<i64>() as f64 / needs.len() as f64;
        let is_right = run.iter().all(|day| day.hours == Some(0));
        let shift = if is_right { 0 } else { as_a_clock_errs(need) };
        Stretch { first, last, days: needs.len(), need, shift }
    };
    let apart: Vec<Stretch> = backed.chunk_by(agree).map(stretch).collect();

    let has_jump =
        apart.iter().any(|one| apart.iter().any(|other| one.need - other.need >= LEAST_JUMP));
    if has_jump || apart.is_empty() { apart } else { vec![stretch(&backed)] }
}

/// A `need` as whole hours if it is within twenty minutes of them, or else as half hours.
fn as_a_clock_errs(need: f64) -> i64 {
    let to = |unit: f64| (need / unit).round() * unit;
    (if (to(3600.0) - need).abs() <= 1200.0 { to(3600.0) } else { to(1800.0) }) as i64
}

fn wrong_clock(weather: &Weather, site: Location, facing: Facing) -> Option<String> {
    let stretches = stretches(&clear_days(weather, site, facing));
    let shift = stretches.iter().find(|stretch| stretch.shift != 0)?.shift;
    if stretches.iter().any(|stretch| stretch.shift != shift) {
        return Some(changing_clock(weather, &stretches));
    }

    let days = match stretches.iter().map(|stretch| stretch.days).sum() {
        1 => "its one clear day".to_owned(),
        count => format!("{count} clear days"),
    };
    Some(format!(
        "the clock looks wrong: on {days}, the light on the plane fits the sun if the stamps \
             shift {}; {}. If the clock is right, check which way the light's sensor faces",
        in_words(shift),
        remedies(weather, site, shift, None).join(", or ")
    ))
}

fn changing_clock(weather: &Weather, stretches: &[Stretch]) -> String {
    let date = |time: i64| weather.local(time).format("%F");
    let in_words = |stretch: &Stretch| {
        let Stretch { first, last, shift, .. } = *stretch;
        format!("{} from {} to {}", in_words(shift), date(first), date(last))
    };
    let wrong: Vec<_> =
        stretches.iter().filter(|stretch| stretch.shift != 0).map(in_words).collect();

    let remedy = match zone_that_fits(weather, stretches) {
        Some(zone) => format!("set `weather.timezone = \"{zone}\"`, which fits all of them"),
        None => "if the logger follows daylight saving, name its IANA zone in `weather.timezone`; \
                 if its clock was reset, take each period on its own with `weather.shift_min`"
            .to_owned(),
    };
    format!(
        "the clock looks wrong for part of the time: on clear days, the light on the plane fits \
         the sun if the stamps shift {}; {remedy}",
        wrong.join(", and ")
    )
}

/// A fixed offset, or else a zone with daylight saving, in which no stretch needs a shift.
fn zone_that_fits(weather: &Weather, stretches: &[Stretch]) -> Option<Zone> {
    let as_read = weather.origin.zone?;
    let true_offset = |time: i64, shift: i64| Some(as_read.offset_at(time)? - shift as i32);
    let fits = |zone: &Zone| {
        stretches.iter().all(|&Stretch { first, last, shift, .. }| {
            [first, last].iter().all(|&time| zone.offset_at(time) == true_offset(time, shift))
        })
    };

    let fixed = Zone::fixed(true_offset(stretches[0].first, stretches[0].shift)?);
    let changing = SUMMER_TIMES.iter().filter_map(|name| name.parse().ok());
    std::iter::once(fixed).chain(changing).find(fits)
}
