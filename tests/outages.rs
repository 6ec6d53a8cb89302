//! Outages and lasting changes, in a made-up log of hours whose truth is known.

use std::f64::consts::PI;
use std::ops::Range;

use chrono::{Days, NaiveDate};
use serde_json::{Value, json};

use crate::support::*;

const AREA: f64 = 100.0;
const FLOW: f64 = 1.0;
const SPECIFIC_HEAT: f64 = 4185.0;

const PLANT: &str = r#"
    [weather]
    file = "log.csv"
    timezone = "UTC"
    stamps = "start"
    gaps = "skip"
    plane = { tilt_deg = 30, azimuth_deg = 180 }

    [site]
    latitude_deg = 35
    longitude_deg = 0
    timezone = "UTC"

    [collector]
    model = "iso9806"
    area_m2 = 10
    eta0_b = 0.75
    kd = 1
    a1_w_m2k = 3
    a2_w_m2k2 = 0
    a5_j_m2k = 5000
    iam = { angles_deg = [10, 80, 90], values = [1, 1, 0] }

    [array]
    tilt_deg = 30
    azimuth_deg = 180
    parallel = 10

    [loop]
    fluid = "water"
"#;

/// An hour of a plant that keeps its fluid's mean at about 60 °C.
#[derive(Clone, Copy)]
struct Hour {
    /// From 1 April 2021.
    day: u64,
    hour: u32,
    light: f64,
    air: f64,
    inlet: f64,
    outlet: f64,
    flow: f64,
    /// In kW.
    heat: f64,
}

fn date(day: u64) -> String {
    (NaiveDate::from_ymd_opt(2021, 4, 1).unwrap() + Days::new(day)).to_string()
}

/// Between −1 and 1, with no pattern from one `number` to the next.
fn scatter(number: u64) -> f64 {
    ((number * number % 1009) as f64 * 12.9898).sin()
}

impl Hour {
    /// The plant gives a `share` of the heat that its datasheet promises, within 2 % a day.
    fn new(day: u64, hour: u32, share: f64) -> Self {
        let sun = (PI * (f64::from(hour) - 5.5) / 12.0).sin().max(0.0);
        let peak = if day % 6 == 5 { 150.0 } else { 900.0 + 80.0 * scatter(day + 500) };
        let light = peak * sun;
        let jitter = 0.2 * scatter(24 * day + u64::from(hour));
        let air = 15.0 + 8.0 * sun + jitter;
        let mean = 60.0 + jitter;

        let promised = AREA * (0.75 * light - 3.0 * (mean - air));
        let heat = promised * share * (1.0 + 0.02 * scatter(day));
        let half_rise = heat / (2.0 * FLOW * SPECIFIC_HEAT);
        let (inlet, outlet) = (mean - half_rise, mean + half_rise);
        let running = Self { day, hour, light, air, inlet, outlet, flow: FLOW, heat: heat / 1e3 };
        if promised > 10.0 * AREA { running } else { running.stopped() }
    }

    /// The inlet sensor cools to the room, and the outlet sensor follows the collectors.
    fn stopped(self) -> Self {
        let inlet = 10.0 + self.air / 2.0;
        Self { flow: 0.0, heat: 0.0, inlet, outlet: self.air + 0.1 * self.light, ..self }
    }
}

fn log(days: u64, share: impl Fn(u64) -> f64) -> Vec<Hour> {
    let hours = (0..days).flat_map(|day| (0..24).map(move |hour| (day, hour)));
    hours.map(|(day, hour)| Hour::new(day, hour, share(day))).collect()
}

/// Stops the pump on some `days`, and gives the heat that this takes, in kWh.
fn stop(log: &mut [Hour], days: Range<u64>) -> f64 {
    let mut lost = 0.0;
    for hour in log.iter_mut().filter(|hour| days.contains(&hour.day)) {
        lost += hour.heat;
        *hour = hour.stopped();
    }
    lost
}

/// The logger has a flow meter, or else a heat meter.
fn desk(log: &[Hour], has_flow_meter: bool) -> Desk {
    let meter = if has_flow_meter { "flow_kg_s" } else { "power_kw" };
    let mut text =
        format!("time,incident_w_m2,incident_beam_w_m2,ambient_c,inlet_c,outlet_c,{meter}\n");
    for &Hour { day, hour, light, air, inlet, outlet, flow, heat } in log {
        let time = format!("{} {hour:02}:00", date(day));
        let beam = 0.7 * light;
        let reading = if has_flow_meter { flow } else { heat };
        text += &format!("{time},{light},{beam},{air},{inlet},{outlet},{reading}\n");
    }

    let desk = Desk::new();
    desk.write("plant.toml", PLANT);
    desk.write("log.csv", text);
    desk
}

fn check(log: &[Hour]) -> Value {
    desk(log, true).hottel("check plant.toml --json").json()
}

#[test]
fn nights_dull_days_gaps_and_a_weak_collector_are_no_outage() {
    let mut log = log(40, |_| 0.6);
    log.retain(|hour| hour.day != 20);

    let check = check(&log);

    assert_eq!(check["outages"], json!([]));
    assert_eq!(check["passed"], false);
}

#[test]
fn a_dead_pump_is_dated_and_costs_the_heat_that_the_field_would_have_given() {
    for has_flow_meter in [true, false] {
        let mut log = log(40, |_| 0.95);
        let lost = stop(&mut log, 14..21);
        let desk = desk(&log, has_flow_meter);

        let check = desk.hottel("check plant.toml --json").json();
        let [outage] = &check["outages"].as_array().unwrap()[..] else { panic!("{check}") };
        assert!(outage["from"].as_str().unwrap().starts_with(&date(14)), "{outage}");
        assert!(outage["to"].as_str().unwrap().starts_with(&date(20)), "{outage}");
        assert_close(outage.figure("kwh"), lost, 0.05);
        assert_near(check.figure("ratio"), 0.95, 0.01);
        assert_eq!(check["changes"], json!([]));

        let run = desk.hottel("run plant.toml --json").json();
        for name in ["outage_hours", "outage_kwh"] {
            assert_close(run.figure(name), check.figure(name), 1e-9);
        }
        let warnings = run["warnings"].to_string();
        assert!(warnings.contains(&date(14)) && warnings.contains("full store"), "{warnings}");
    }
}

#[test]
fn a_pump_that_never_ran_is_an_outage_at_an_assumed_temperature() {
    let mut log = log(5, |_| 1.0);
    let lost = stop(&mut log, 0..5);

    let check = check(&log);

    assert_close(check.figure("outage_kwh"), lost, 0.05);
    assert!(check["warnings"].to_string().contains("assumed 60 °C"), "{check}");
    assert_eq!(check["passed"], Value::Null);
}

#[test]
fn a_tracker_that_has_turned_away_is_no_outage() {
    let mut log = log(5, |_| 1.0);
    stop(&mut log, 2..3);
    let desk = desk(&log, true);
    let tracking = "tracking = { axis_azimuth_deg = 180, max_angle_deg = 60 }";
    let plant = PLANT.replace("plane = { tilt_deg = 30, azimuth_deg = 180 }", "");
    desk.write("plant.toml", plant.replace("tilt_deg = 30\n    azimuth_deg = 180", tracking));
    let text = desk.read("log.csv");

    let outage_hours = |angle: fn(u32) -> f64| {
        let mut lines = text.lines();
        let mut with_angles = format!("{},rotation_deg\n", lines.next().unwrap());
        for (line, hour) in lines.zip(&log) {
            let following = (15.0 * (f64::from(hour.hour) - 11.5)).clamp(-60.0, 60.0);
            let rotation = if hour.day == 2 { angle(hour.hour) } else { following };
            with_angles += &format!("{line},{rotation}\n");
        }
        desk.write("log.csv", with_angles);
        desk.hottel("run plant.toml --json").json().figure("outage_hours")
    };

    assert!(outage_hours(|hour| (15.0 * (f64::from(hour) - 11.5)).clamp(-60.0, 60.0)) > 5.0);
    assert_eq!(outage_hours(|hour| if hour < 12 { 30.0 } else { -30.0 }), 0.0);
}

#[test]
fn lost_heat_is_worth_the_fuel_that_replaces_it() {
    let mut log = log(40, |day| if day < 24 { 1.0 } else { 0.8 });
    stop(&mut log, 8..10);
    let desk = desk(&log, true);
    let prices = "--set economics.fuel_price_per_kwh=0.08 --set economics.heater_efficiency=0.8 \
                  --set economics.currency=EUR";

    let check = desk.hottel(&format!("check plant.toml --json {prices}")).json();
    assert_close(check.figure("outage_money"), 0.1 * check.figure("outage_kwh"), 1e-9);
    let change = &check["changes"][0];
    assert_close(change.figure("money"), 0.1 * change.figure("kwh"), 1e-9);

    let told = desk.hottel(&format!("check plant.toml {prices}")).ok().out;
    for words in ["while it ran", "Outage", "EUR", &date(8), "Change", &date(24)] {
        assert!(told.contains(words), "{words}: {told}");
    }
}

/// The one warning that has these words.
fn warning(result: &Value, words: &str) -> String {
    let all = result["warnings"].as_array().unwrap().iter().map(Value::to_string);
    let found: Vec<_> = all.filter(|warning| warning.contains(words)).collect();
    assert_eq!(found.len(), 1, "{words}: {}", result["warnings"]);
    found[0].clone()
}

#[test]
fn hours_in_which_the_pump_ran_part_of_the_time_are_in_no_verdict_and_no_fit() {
    let mut log = log(40, |_| 0.95);
    // It runs for half of the hour, and the sensors show no rise in the other half.
    for hour in log.iter_mut().filter(|hour| hour.hour == 13 && hour.flow > 0.0) {
        hour.flow /= 2.0;
        hour.outlet = (hour.inlet + hour.outlet) / 2.0;
    }
    let desk = desk(&log, true);

    let check = desk.hottel("check plant.toml --json").json();
    assert_near(check.figure("ratio"), 0.95, 0.01);
    assert_near(check["daily"][2].figure("ratio"), 0.95, 0.03);
    assert!(check["left_out"].figure("the pump ran for only part of a row") > 0.0, "{check}");

    let fit = desk.hottel("fit plant.toml --free collector.eta0_b --json").json();
    assert_near(fit["values"].figure("collector.eta0_b"), 0.72, 0.02);
}

#[test]
fn a_cycling_pump_warns_that_the_heat_reads_low_and_a_variable_one_does_not() {
    let slowed_in_weak_sun = |rise: f64| {
        let mut log = log(20, |_| 1.0);
        for hour in log.iter_mut().filter(|hour| hour.flow > 0.0 && hour.light < 700.0) {
            hour.flow /= 2.0;
            hour.outlet = hour.inlet + rise * (hour.outlet - hour.inlet);
        }
        check(&log)
    };

    warning(&slowed_in_weak_sun(1.0), "mean flow times mean rise");
    assert!(!slowed_in_weak_sun(2.0).to_string().contains("part of a row"));
}

#[test]
fn stops_at_the_highest_inlet_are_a_full_store_and_the_reason_for_no_verdict() {
    let mut log = log(20, |_| 1.0);
    for hour in log.iter_mut().filter(|hour| hour.flow > 0.0) {
        let warming = 8.0 * (f64::from(hour.hour) - 11.0);
        hour.inlet += warming;
        hour.outlet += warming;
        if hour.hour > 11 || hour.day == 8 {
            *hour = hour.stopped();
        }
    }
    let desk = desk(&log, true);

    let check = desk.hottel("check plant.toml --json").json();
    let outages = check["outages"].as_array().unwrap();
    assert!(outages.len() > 10, "{check}");
    for outage in outages {
        let has_dead_pump = outage["to"].as_str().unwrap().starts_with(&date(8));
        assert_eq!(outage["likely_full_store"], !has_dead_pump, "{outage}");
    }

    let told = desk.hottel("check plant.toml --report page.html").ok().out;
    let told = told.split_whitespace().collect::<Vec<_>>().join(" ");
    for words in ["likely a full store", "because the pump stood still", "UTC+00:00"] {
        assert!(told.contains(words), "{words}: {told}");
    }
    assert!(desk.read("page.html").contains("most of it likely for a full store"));
}

#[test]
fn outages_do_not_overlap_and_one_snapshot_makes_none() {
    let mut log = log(10, |_| 1.0);
    for hour in log.iter_mut().filter(|hour| hour.day == 3 && [10, 12].contains(&hour.hour)) {
        *hour = hour.stopped();
    }
    let desk = desk(&log, true);
    let snapshots = desk.hottel("check plant.toml --json --set weather.stamps=instant").json();
    assert_eq!(snapshots["outages"], json!([]));

    // In rows of half an hour, the pump runs from 11:00 to 11:30 between the two stops.
    let hourly = desk.read("log.csv");
    let mut lines = hourly.lines();
    let mut halves = format!("{}\n", lines.next().unwrap());
    for line in lines {
        let mut second = line.replacen(":00,", ":30,", 1);
        if line.starts_with(&format!("{} 11:", date(3))) {
            second = format!("{},0", second.rsplit_once(',').unwrap().0);
        }
        halves += &format!("{line}\n{second}\n");
    }
    desk.write("log.csv", halves);

    let check = desk.hottel("check plant.toml --json").json();
    let [first, second] = &check["outages"].as_array().unwrap()[..] else { panic!("{check}") };
    assert_eq!(first["to"], second["from"]);
}

#[test]
fn a_ratio_well_above_one_warns_of_a_sensor() {
    warning(&check(&log(20, |_| 1.2)), "a sensor or the area");
    assert!(!check(&log(20, |_| 1.04)).to_string().contains("a sensor or the area"));
}

#[test]
fn a_pump_that_runs_in_the_dark_is_dated_with_the_heat_that_it_throws_away() {
    let mut log = log(20, |_| 1.0);
    for hour in log.iter_mut().filter(|hour| (7..10).contains(&hour.day) && hour.hour < 4) {
        hour.flow = FLOW;
        hour.inlet = 50.0 - f64::from(hour.hour);
        hour.outlet = hour.inlet - 10_000.0 / (FLOW * SPECIFIC_HEAT);
    }

    let told = warning(&check(&log), "in the dark");

    // Three nights of four hours at 10 kW.
    assert!(told.contains(&format!("120 kWh: {} to {}", date(7), date(9))), "{told}");
}

#[test]
fn a_few_weak_days_are_named_with_the_heat_that_they_lack() {
    let damaged = log(30, |day| if (13..16).contains(&day) { 0.5 } else { 1.0 });
    let heat = |log: &[Hour]| log.iter().map(|hour| hour.heat).sum::<f64>();

    let check = check(&damaged);

    let days = check["daily"].as_array().unwrap();
    let lacking: f64 = days.iter().map(|day| day.figure("shortfall_kwh")).sum();
    assert_close(lacking, heat(&log(30, |_| 1.0)) - heat(&damaged), 0.05);
    assert!(warning(&check, "far below").contains(&format!("{} to {}", date(13), date(15))));
}

#[test]
fn a_flow_that_falls_for_good_is_dated() {
    let mut log = log(30, |_| 1.0);
    for hour in log.iter_mut().filter(|hour| hour.day >= 20 && hour.flow > 0.0) {
        let rise = hour.outlet - hour.inlet;
        hour.flow /= 4.0;
        hour.inlet -= 1.5 * rise;
        hour.outlet += 1.5 * rise;
    }

    let told = warning(&check(&log), "had fallen to 25 %");

    assert!(told.contains(&date(20)), "{told}");
}

#[test]
fn a_few_unsettled_days_are_no_lasting_change() {
    let unsettled = |day| match day {
        30 | 32 => 0.96,
        31 | 33 => 0.92,
        _ => 1.0,
    };

    assert_eq!(check(&log(60, unsettled))["changes"], json!([]));
}

#[test]
fn a_sound_summer_has_no_change_and_no_trend() {
    let passing_dip = |day| if (60..62).contains(&day) { 0.7 } else { 0.97 };

    let check = check(&log(150, passing_dip));

    assert_eq!(check["changes"], json!([]));
    assert_eq!(check["trend"], Value::Null);
}

#[test]
fn a_fall_and_its_repair_are_both_dated_and_the_cost_ends_with_the_repair() {
    let share = |day| if (50..100).contains(&day) { 0.85 } else { 1.0 };
    let heat = |log: &[Hour]| log.iter().map(|hour| hour.heat).sum::<f64>();
    let damaged = log(150, share);

    let check = check(&damaged);

    let [fall, repair] = &check["changes"].as_array().unwrap()[..] else { panic!("{check}") };
    assert_eq!(fall["date"], date(50));
    assert_near(fall.figure("before"), 1.0, 0.02);
    assert_near(fall.figure("after"), 0.85, 0.02);
    assert_close(fall.figure("kwh"), heat(&log(150, |_| 1.0)) - heat(&damaged), 0.15);
    assert_eq!(repair["date"], date(100));
    assert_eq!(repair.figure("kwh"), 0.0);
    assert_eq!(check["trend"], Value::Null);
}

#[test]
fn soiling_is_a_trend_and_a_step_within_it_is_still_found() {
    let soiled = |day: u64| 1.0 - 0.0015 * day as f64;

    let slow = check(&log(150, soiled));
    assert_eq!(slow["changes"], json!([]));
    assert_near(slow["trend"].figure("per_month"), -0.045, 0.005);

    let broken = check(&log(150, |day| soiled(day) - if day < 80 { 0.0 } else { 0.12 }));
    let [step] = &broken["changes"].as_array().unwrap()[..] else { panic!("{broken}") };
    assert_eq!(step["date"], date(80));
    assert_near(broken["trend"].figure("per_month"), -0.045, 0.005);
}
