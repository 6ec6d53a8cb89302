//! Warnings of how a pump runs: in the dark, or for only part of a row.

use chrono::NaiveDate;
use hottel_weather::Quantity;

use super::hours::LoggedHour;
use crate::assembly::Check;
use crate::plant::installation::Installation;
use crate::results::totals::JOULES_PER_KWH;

/// Less light on the plane is darkness, in W/m².
const DARK: f64 = 10.0;
/// A pump that runs on a little after dusk loses less in a day, in kWh/m².
const LEAST_WASTED: f64 = 0.1;
/// With a smaller share of the heat in hours of part-time running, the sum is hardly off.
const LEAST_PART_TIME: f64 = 0.25;
/// The same for hourly rows, which hold more still fluid.
const LEAST_PART_TIME_HOURLY: f64 = 0.1;
/// A warning names so many stretches of days.
const MOST_NAMED: usize = 5;

pub(crate) fn warn_of_habits(
    installation: &Installation<'_>,
    hours: &[LoggedHour<'_>],
    check: &mut Check,
) {
    warn_of_running_in_the_dark(installation, hours, check);
    if installation.site.weather.column(Quantity::Power).is_none() {
        warn_of_part_time(hours, check);
    }
}

fn warn_of_running_in_the_dark(
    installation: &Installation<'_>,
    hours: &[LoggedHour<'_>],
    check: &mut Check,
) {
    // With no sensor for the flow, the pump is only taken to run.
    if installation.plant.metered_flow.is_none() {
        return;
    }
    let date =
        |hour: &LoggedHour<'_>| installation.site.weather.local(hour.times.start).date_naive();

    let mut dates = Vec::new();
    let mut kwh = 0.0;
    for day in hours.chunk_by(|a, b| date(a) == date(b)) {
        let dark = day.iter().filter(|hour| hour.incident < DARK && hour.has_flow());
        let wasted: f64 = dark.map(|hour| -hour.measured * hour.seconds / JOULES_PER_KWH).sum();
        if wasted > LEAST_WASTED {
            dates.push(date(&day[0]));
            kwh += wasted * installation.plant.circuit.area;
        }
    }

    if !dates.is_empty() {
        check.warn_of_results(
            format!(
                "the pump ran in the dark, and the field gave off about {kwh:.0} kWh: {}",
                in_words(&dates)
            ),
            "unless that is meant, against frost or to cool the store, look at the controller, its sensors and the check valve",
        );
    }
}

fn warn_of_part_time(hours: &[LoggedHour<'_>], check: &mut Check) {
    let heat = |hour: &LoggedHour<'_>| hour.measured.max(0.0) * hour.seconds;
    let whole: f64 = hours.iter().map(heat).sum();
    let part_time: f64 = hours.iter().filter(|hour| hour.is_part_time).map(heat).sum();

    let is_hourly = hours.iter().all(|hour| hour.steps.len() == 1);
    let least = if is_hourly { LEAST_PART_TIME_HOURLY } else { LEAST_PART_TIME };
    if part_time > least * whole {
        check.warn_of_results(
            format!(
                "the measured heat is likely too low: {:.0} % of it is from hours in which the pump seems to have run for only part of a row, and mean flow times mean rise then reads low",
                100.0 * part_time / whole
            ),
            "log a heat meter, or shorter rows; the verdict, the daily ratio and fits leave those hours out",
        );
    }
}

/// Such as `2017-05-03, 2017-05-20 to 2017-05-22`. The `dates` are in order.
pub(crate) fn in_words(dates: &[NaiveDate]) -> String {
    let stretches: Vec<_> = dates.chunk_by(|a, b| a.succ_opt() == Some(*b)).collect();
    let named = stretches.iter().take(MOST_NAMED).map(|stretch| match stretch {
        [first, .., last] => format!("{first} to {last}"),
        _ => stretch[0].to_string(),
    });
    let named = named.collect::<Vec<_>>().join(", ");

    match (stretches.iter().skip(MOST_NAMED).map(|stretch| stretch.len()).sum(), dates.last()) {
        (1, Some(last)) => format!("{named}, {last}"),
        (more @ 2_usize.., Some(last)) => format!("{named}, and {more} more days up to {last}"),
        _ => named,
    }
}
