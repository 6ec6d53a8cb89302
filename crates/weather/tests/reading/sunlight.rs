//! Light held against the sun, and the air's unit, whatever a header says.

use std::f64::consts::TAU;

use chrono::{Datelike, Days, Timelike};
use hottel_weather::Gaps;

use super::*;

/// The two clear days, with a row's cells after its stamp.
pub(super) fn hourly(header: &str, row: impl Fn(&Hour) -> String) -> String {
    table(&format!("time,{header}"), |hour| format!("{},{}", hour.at(0, "%F %R"), row(hour)))
}

/// A day's light in kWh/m²: 20 to 72 % of that above the atmosphere, by equation 21 of FAO 56.
fn light_of_day(day: u64) -> f64 {
    let season = TAU * (day + 1) as f64 / 365.0;
    let declination = 0.409 * (season - 1.39).sin();
    let latitude = LATITUDE.to_radians();
    let sunset = (-latitude.tan() * declination.tan()).acos();
    let height = sunset * latitude.sin() * declination.sin()
        + latitude.cos() * declination.cos() * sunset.sin();
    let above = 48.0 / TAU * 1.367 * (1.0 + 0.033 * season.cos()) * height;
    above * [0.72, 0.2, 0.5, 0.65, 0.35][day as usize % 5]
}

/// A year of days. `row` gives the cells after the date, from the day's number and its light.
pub(super) fn days(header: &str, row: impl Fn(u64, f64) -> String) -> String {
    let first = NaiveDate::from_ymd_opt(2023, 1, 1).unwrap();
    let line = |day| format!("{},{}\n", first + Days::new(day), row(day, light_of_day(day)));
    format!("date,{header}\n") + &(0..365).map(line).collect::<String>()
}

fn mean(weather: &Weather, quantity: Quantity) -> f64 {
    weather.column(quantity).unwrap().iter().sum::<f64>() / weather.starts().len() as f64
}

#[test]
fn the_unit_of_daily_light_is_found_from_the_sun() {
    let yearly: f64 = (0..365).map(light_of_day).sum();
    for (unit, per_kwh_m2) in [
        ("MJ/m²/day", 3.6),
        ("kJ/m²/day", 3600.0),
        ("langley/day", 3.6e6 / 41_840.0),
        ("W/m²", 1000.0 / 24.0),
    ] {
        let file = days("Srad,Tmean", |_, kwh_m2| format!("{},10", per_kwh_m2 * kwh_m2));
        let weather = read(file).unwrap();
        assert!(warnings(&weather).contains(&format!("is read in {unit}")), "{unit}");
        assert!((mean(&weather, Quantity::Ghi) * 8.76 / yearly - 1.0).abs() < 1e-6, "{unit}");
    }
}

#[test]
fn units_that_the_sun_cannot_tell_apart_are_asked_for() {
    let file = days("Srad,Tmean", |_, kwh_m2| format!("{},10", 360.0 * kwh_m2));
    assert_refused(read(file), &["\"J/cm²/day\"", "\"Btu/ft²/day\""]);
}

#[test]
fn a_stated_unit_that_makes_a_year_too_dull_warns() {
    let file = days("ghi_mj_m2,Tmean", |_, kwh_m2| format!("{kwh_m2},10"));
    assert!(warnings(&read(file).unwrap()).contains("\"kWh/m²/day\" would fit"));
}

#[test]
fn two_days_of_joules_per_square_centimetre_do_not_pass_for_watts() {
    let file = hourly("ghi,ambient", |hour| format!("{},9", 0.3 * hour.ghi));
    assert!(warnings(&read(file).unwrap()).contains("looks like J/cm²"));
}

#[test]
fn more_light_than_any_sky_lets_through_warns() {
    let file = hourly("ghi_w_m2,ambient", |hour| format!("{},9", hour.dni * 1.1));
    assert!(warnings(&read(file).unwrap()).contains("of the light above the atmosphere"));
}

#[test]
fn a_dead_diffuse_sensor_does_not_turn_all_light_into_beam() {
    let alone = read(hourly("ghi,ambient", |hour| format!("{},9", hour.ghi))).unwrap();
    let dead = read(hourly("ghi,dhi,ambient", |hour| format!("{},0,9", hour.ghi))).unwrap();
    assert!(warnings(&dead).contains("diffuse light is 0 by day on 2 days"));
    assert!((mean(&dead, Quantity::Dni) - mean(&alone, Quantity::Dni)).abs() < 1e-6);

    let file = hourly("ghi,dni,dhi,ambient", |hour| format!("{},{},0,9", hour.ghi, hour.dni));
    assert_holds(&read(file).unwrap(), &hours(), &[Quantity::Dhi], 15.0);
}

#[test]
fn daily_diffuse_light_of_0_is_estimated() {
    let alone = read(days("ghi_kwh_m2,ambient", |_, light| format!("{light},9"))).unwrap();
    let file = days("ghi_kwh_m2,dhi_kwh_m2,ambient", |_, light| format!("{light},0,9"));
    let dead = read(file).unwrap();
    assert!(warnings(&dead).contains("diffuse light is 0"));
    assert_eq!(dead.column(Quantity::Dni), alone.column(Quantity::Dni));
}

#[test]
fn sunshine_without_a_beam_and_parts_that_do_not_add_up_warn() {
    let stopped = table_of(&hours_from(6, 1, 96), "time,ghi,dni,dhi,ambient", |hour| {
        format!("{},{1},0,{1},9", hour.at(0, "%F %R"), hour.ghi)
    });
    assert!(warnings(&read(stopped).unwrap()).contains("no beam on 4 days"));

    let file = hourly("ghi,dni,dhi,ambient", |hour| {
        format!("{},{},{},9", hour.ghi, 0.36 * hour.dni, hour.dhi)
    });
    assert!(warnings(&read(file).unwrap()).contains("% of the global light"));
}

#[test]
fn minus_nine_is_a_gap_unless_the_sensor_drifts_there() {
    let coded = hourly("ghi,ambient", |hour| {
        let is_missing = (10..14).contains(&hour.start.hour());
        format!("{},9", if is_missing { -9.0 } else { hour.ghi })
    });
    assert_refused(read(coded.clone()), &["`ghi` has a gap of 4 steps"]);
    let skipped = read_with(|reader| reader.settings.gaps = Some(Gaps::Skip), coded).unwrap();
    assert_eq!(skipped.starts().len(), 40);

    let drifting = hourly("incident,ambient", |hour| {
        let offset = -7.0 - f64::from(hour.start.hour() % 3);
        format!("{},9", if hour.ghi > 0.0 { hour.ghi } else { offset })
    });
    let weather = Reader::default().parse("no_site.csv", drifting.into()).unwrap();
    assert_eq!(warnings(&weather), "");
}

#[test]
fn the_dew_point_follows_the_air_into_tenths_or_fahrenheit() {
    let in_tenths: fn(f64) -> f64 = |celsius| (10.0 * celsius).round();
    let in_fahrenheit: fn(f64) -> f64 = |celsius| 1.8 * celsius + 32.0;
    for written in [in_tenths, in_fahrenheit] {
        let file = hourly("ghi,T,TD", |hour| {
            format!("{},{},{}", hour.ghi, written(hour.ambient), written(5.0))
        });
        let weather = read(file).unwrap();
        assert!(warnings(&weather).contains("so it is read in"));
        assert_holds(&weather, &hours(), &[Quantity::Ambient], 1e-9);
        assert!((mean(&weather, Quantity::DewPoint) - 5.0).abs() < 1e-9);
    }
}

#[test]
fn many_single_days_without_light_are_named() {
    let file = table_of(&hours_from(6, 1, 30 * 24), "time,ghi_w_m2,ambient_c", |hour| {
        let light = if hour.start.day() % 4 == 0 { 0.0 } else { hour.ghi };
        format!("{},{light},9", hour.at(0, "%F %R"))
    });
    assert!(warnings(&read(file).unwrap()).contains("no light by day on 7 days"));
}

#[test]
fn in_place_of_an_unknown_unit_only_one_that_fits_is_offered() {
    let file = hourly("GHI (x/y),ambient", |hour| format!("{},9", 3.6 * hour.ghi));
    let error = read(file).unwrap_err();
    assert!(error.cause.contains("`x/y` is not a known unit"), "{error}");
    assert!(error.remedy.contains("kJ/m²") && !error.remedy.contains("W/m²"), "{error}");
}
