//! Whether a reply answers its request: the place, the years, and every hour of them.

use std::ops::{Range, RangeInclusive};

use chrono::{NaiveDate, NaiveTime};
use hottel_engine::weather::Weather;

use super::service::Service;

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;
const EARTH_RADIUS_KM: f64 = 6371.0;
/// A service answers for a cell of its grid. Open-Meteo looks up to 50 km away for one that is
/// land, and as high as the site.
const FARTHEST_CELL_KM: f64 = 55.0;
/// A server may add a day at either end, to cover the years in any zone.
const MOST_SURPLUS: i64 = 2 * DAY;

/// ERA5 begins with this year, but its light only at 07:00 UTC on the first day.
const FIRST_YEAR: u16 = 1940;
const FIRST_LIGHT: i64 = 7 * HOUR;
/// The rows before that, in the easternmost zone.
const MOST_EMPTY_ROWS: usize = 7 + 14;

/// Takes out the rows of a reply that come before the service's data do, and counts them.
pub(super) fn drop_empty_start(service: &Service, reply: &mut Vec<u8>) -> usize {
    if !matches!(service, Service::OpenMeteo(years) if *years.start() == FIRST_YEAR) {
        return 0;
    }
    let Ok(text) = str::from_utf8(reply) else { return 0 };
    let Some(line_end) = text.find(&format!("\n{FIRST_YEAR}-01-01")) else { return 0 };
    let first_row = line_end + 1;

    let lacks_a_value = |row: &&str| row.split(',').any(|cell| matches!(cell.trim(), "NaN" | ""));
    let rows = text[first_row..].split_inclusive('\n').take(MOST_EMPTY_ROWS);
    let lengths: Vec<usize> = rows.take_while(lacks_a_value).map(str::len).collect();
    reply.drain(first_row..first_row + lengths.iter().sum::<usize>());
    lengths.len()
}

/// The error says how the weather differs from what was asked for.
pub(super) fn check(service: &Service, place: (f64, f64), weather: &Weather) -> Result<(), String> {
    check_place(place, weather)?;
    if weather.step_seconds() != HOUR || weather.origin().synthesis.is_some() {
        return Err("its reply does not have a row for each hour".into());
    }

    match service {
        Service::Pvgis => check_typical_year(weather),
        Service::OpenMeteo(years) => check_years(years, weather),
    }
}

fn check_place(asked: (f64, f64), weather: &Weather) -> Result<(), String> {
    let site = weather.location().ok_or("its reply does not say which place it is for")?;
    let distance = distance_km(asked, (site.latitude_deg, site.longitude_deg));
    if distance > FARTHEST_CELL_KM {
        return Err(format!(
            "its reply is for another place, {},{}, which is {distance:.0} km from {},{}",
            site.latitude_deg, site.longitude_deg, asked.0, asked.1
        ));
    }
    Ok(())
}

/// Along a great circle, between two places of latitude and longitude.
fn distance_km(from: (f64, f64), to: (f64, f64)) -> f64 {
    let (from_sine, from_cosine) = from.0.to_radians().sin_cos();
    let (to_sine, to_cosine) = to.0.to_radians().sin_cos();
    let cosine = from_sine * to_sine + from_cosine * to_cosine * (to.1 - from.1).to_radians().cos();
    EARTH_RADIUS_KM * cosine.clamp(-1.0, 1.0).acos()
}

fn check_typical_year(weather: &Weather) -> Result<(), String> {
    match weather.covered_seconds() / DAY {
        365 | 366 => Ok(()),
        days => Err(format!("its reply ends after {days} days, and a year was asked for")),
    }
}

fn check_years(years: &RangeInclusive<u16>, weather: &Weather) -> Result<(), String> {
    let wanted = hours_of(years, weather);
    let given = weather.span();
    let shown = |instant| weather.local(instant).format("%F %R");
    let contrast = format!(
        "it runs from {} to {}, and {}-01-01 to {}-12-31 was asked for",
        shown(given.start),
        shown(given.end),
        years.start(),
        years.end()
    );

    if given.start < wanted.start - MOST_SURPLUS || given.end > wanted.end + MOST_SURPLUS {
        return Err(format!("its reply is for other years: {contrast}"));
    }

    let lacking = ((given.start - wanted.start).max(0) + (wanted.end - given.end).max(0)) / HOUR;
    if lacking > 0 {
        return Err(format!("its reply lacks {lacking} h: {contrast}"));
    }
    Ok(())
}

/// The time that Open-Meteo's reply for some years must cover. Its days are those of the stamps'
/// zone, cut to a whole hour, and its last row is the hour that ends at 23:00.
fn hours_of(years: &RangeInclusive<u16>, weather: &Weather) -> Range<i64> {
    let offset = weather.origin().zone.and_then(|zone| zone.offset_at(weather.span().start));
    let offset = i64::from(offset.unwrap_or(0)) / HOUR * HOUR;

    let start = new_year(*years.start()) - offset;
    let end = new_year(years.end() + 1) - offset;
    start.max(new_year(FIRST_YEAR) + FIRST_LIGHT)..end - HOUR
}

/// The first instant of a year in UTC.
fn new_year(year: u16) -> i64 {
    let day = NaiveDate::from_yo_opt(year.into(), 1).unwrap_or_default();
    day.and_time(NaiveTime::MIN).and_utc().timestamp()
}

#[cfg(test)]
mod tests {
    use super::distance_km;

    #[test]
    fn a_minute_of_arc_is_a_nautical_mile_over_the_date_line_and_the_pole() {
        let half_minute = 1.0 / 120.0;
        let east = 180.0 - half_minute;
        let north = 90.0 - half_minute;
        for (from, to) in [((0.0, east), (0.0, -east)), ((north, 0.0), (north, 180.0))] {
            assert!((distance_km(from, to) - 1.852).abs() < 0.002);
        }
    }
}
