//! A plant's clock and its trackers' angle, held against the light.

use std::f64::consts::TAU;

use chrono::{Datelike, NaiveDate, TimeDelta, Timelike};

use crate::support::*;

const GRAZ: &str = "scenarios/graz-field.toml --weather data/fhw-graz-weeks.csv";
const CONDAT: &str = "scenarios/condat-field.toml";

fn warnings(desk: &Desk, command: &str) -> String {
    let result = desk.hottel(&format!("{command} --json")).json();
    result["warnings"].to_string().replace("\\\"", "\"")
}

#[track_caller]
fn assert_warns(desk: &Desk, command: &str, words: &str) {
    let warnings = warnings(desk, command);
    assert!(warnings.contains(words), "{command}: {warnings}");
}

#[test]
fn the_shipped_days_contradict_nothing() {
    let desk = Desk::new();
    for plant in ["scenarios/graz-field.toml", GRAZ, CONDAT] {
        let warnings = warnings(&desk, &format!("run {plant}"));
        assert!(!warnings.contains("clock") && !warnings.contains("face away"), "{warnings}");
    }
}

#[test]
fn a_fixed_plane_shows_a_zone_that_is_wrong() {
    let desk = Desk::new();
    for zone in ["-01:00", "+01:00", "Europe/Vienna"] {
        for beam in ["", "--set weather.columns.incident_beam=false"] {
            let run = format!("run {GRAZ} --set weather.timezone={zone} {beam}");
            assert_warns(&desk, &run, "set `weather.timezone = \"UTC\"`");
        }
    }
}

#[test]
fn the_planes_word_on_the_clock_is_the_only_one() {
    let warnings = warnings(&Desk::new(), &format!("run {CONDAT} --set weather.shift_min=120"));
    assert!(!warnings.contains("the light fits") && !warnings.contains("no shift"), "{warnings}");
    assert!(warnings.contains("add -120 to `weather.shift_min`"), "{warnings}");
}

#[test]
fn check_and_fit_warn_as_a_run_does() {
    let desk = Desk::new();
    for verb in ["check", "fit --free array.soiling_factor"] {
        let command = format!("{verb} {GRAZ} --set weather.timezone=-01:00");
        assert_warns(&desk, &command, "the clock looks wrong");
    }
}

#[test]
fn a_tracked_plane_shows_a_clock_that_is_an_hour_off() {
    let desk = Desk::new();
    for shift in [-60, 60] {
        for horizontal in ["", "--set weather.columns.ghi=false"] {
            let run = format!("run {CONDAT} --set weather.shift_min={shift} {horizontal}");
            assert_warns(&desk, &run, &format!("add {} to `weather.shift_min`", -shift));
        }
    }
}

#[test]
fn angles_of_the_other_sign_are_shown_by_either_light() {
    let desk = Desk::new();
    for light in ["", "--set weather.columns.ghi=false", "--set weather.light=horizontal"] {
        let run = format!("run {CONDAT} --set array.tracking.axis_azimuth_deg=0 {light}");
        assert_warns(&desk, &run, "set `array.tracking.axis_azimuth_deg = 180`");
    }
}

/// A cloudless year of hours on a plane of 45° that faces south from 48° N, 15° E, with stamps in
/// Central European time and its summer time. The sun is Cooper's, and the beam Meinel's.
fn year_on_summer_time() -> String {
    let at = |month, day| NaiveDate::from_ymd_opt(2023, month, day).unwrap().and_hms_opt(1, 0, 0);
    let summer = at(3, 26).unwrap()..at(10, 29).unwrap();

    let mut text = "time,incident,ambient,inlet_c,flow_kg_s\n".to_owned();
    for hour in 0..8750 {
        let utc = at(1, 1).unwrap() + TimeDelta::hours(hour);
        let day = f64::from(utc.ordinal());
        let declination = 23.45_f64.to_radians() * (TAU * (284.0 + day) / 365.0).sin();
        let season = TAU * (day - 81.0) / 364.0;
        let fast_min = 9.87 * (2.0 * season).sin() - 7.53 * season.cos() - 1.5 * season.sin();
        let hour_angle = TAU * (f64::from(utc.hour()) + 1.0 + fast_min / 60.0 - 12.0) / 24.0;
        let height_at = |latitude_deg: f64| {
            let (sine, cosine) = latitude_deg.to_radians().sin_cos();
            (sine * declination.sin() + cosine * declination.cos() * hour_angle.cos()).max(0.0)
        };

        let beam = 1353.0 * 0.7_f64.powf(height_at(48.0).powf(-0.678));
        let light = beam * (height_at(48.0 - 45.0) + 0.1);
        let stamp = utc + TimeDelta::hours(if summer.contains(&utc) { 2 } else { 1 });
        let air = 15.0 + 5.0 * hour_angle.cos();
        let flow = 0.1 + light / 1e4;
        text += &format!("{stamp},{light:.1},{air:.2},{:.2},{flow:.4}\n", air + 20.0);
    }
    text
}

#[test]
fn a_logger_on_summer_time_is_dated_and_given_a_zone_that_mends_it() {
    let desk = Desk::new();
    desk.write("logger.csv", year_on_summer_time());
    desk.write(
        "plant.toml",
        "site = { latitude_deg = 48, longitude_deg = 15 }
        collector = { model = 'iso9806', area_m2 = 10, eta0_b = 0.8, a1_w_m2k = 3 }

        [weather]
        file = 'logger.csv'
        stamps = 'instant'
        duplicates = 'first'
        plane = { tilt_deg = 45, azimuth_deg = 180 }",
    );

    let on_standard_time = "run plant.toml --set weather.timezone=+01:00";
    assert_warns(&desk, on_standard_time, "1 h earlier from 2023-03-26 to 2023-10-28");
    assert_warns(&desk, on_standard_time, "set `weather.timezone = \"Europe/Berlin\"`");

    let mended = warnings(&desk, "run plant.toml --set weather.timezone=Europe/Berlin");
    assert!(!mended.contains("clock"), "{mended}");
}
