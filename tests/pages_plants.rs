//! What the pages of a measured plant tell its owner, on a log whose faults are known.

use std::f64::consts::PI;

use chrono::{NaiveDate, TimeDelta};

use crate::pages::{assert_in_order, words};
use crate::support::*;

const PLANT: &str = "name = 'Dairy'
weather.file = 'logger.csv'
collector = { model = 'iso9806', area_m2 = 100, eta0_b = 0.8, kd = 1, iam = { b0 = 0 }, \
              a1_w_m2k = 3 }
loop.fluid = { cp_j_kgk = 4000 }
";

const HEAD: &str = "# latitude = 10\n# longitude = 0\n# tilt_deg = 0\n# stamps = start\n\
    time,incident,ambient,inlet,flow_kg_s,outlet\n";

/// Ninety days from 1 April 2023 in steps of five minutes, of a level field in steady state.
/// `health` gives the share of the datasheet's heat on each day from 0. With none, nothing flows.
fn plant(health: impl Fn(i64) -> f64) -> Desk {
    let first = NaiveDate::from_ymd_opt(2023, 4, 1).unwrap().and_hms_opt(0, 0, 0).unwrap();
    let mut text = HEAD.to_owned();
    for step in 0..90 * 288 {
        let day = step / 288;
        let hour = (step % 288) as f64 / 12.0 + 1.0 / 24.0;
        let sun = (PI * (hour - 6.0) / 12.0).sin();
        let light = (1000.0 - 30.0 * (day % 4) as f64) * sun.max(0.0);
        let air = 20.0 + 3.0 * sun;
        let inlet = 40.0 + 2.0 * sun;

        // The outlet at which 8000 W/K carry off the gain of 100 m² at their mean temperature.
        let area = 100.0 * health(day);
        let rise = area * (0.8 * light - 3.0 * (inlet - air)) / (8000.0 + 1.5 * area);
        let (flow, outlet) = if rise > 0.0 { (2.0, inlet + rise) } else { (0.0, inlet - sun) };

        let time = (first + TimeDelta::minutes(5 * step)).format("%FT%RZ");
        text += &format!("{time},{light:.2},{air:.3},{inlet:.3},{flow},{outlet:.3}\n");
    }

    let desk = Desk::new();
    desk.write("logger.csv", text);
    desk.write("plant.toml", PLANT);
    desk
}

/// The pump is dead from 11 to 13 April, and a fifth of the heat is missing from 21 May on.
fn damaged() -> Desk {
    plant(|day| match day {
        10..=12 => 0.0,
        50.. => 0.8,
        _ => 1.0,
    })
}

/// With plain spaces, where a page keeps a unit with its number.
fn page(desk: &Desk, command: &str) -> String {
    words(desk, command).replace('\u{a0}', " ")
}

#[test]
fn an_owner_reads_the_verdict_then_the_losses_then_the_evidence() {
    assert_in_order(
        &page(&damaged(), "check plant.toml --safety-factor 0.75"),
        &[
            "1 Apr to 29 Jun 2023",
            "Passed: the collectors deliver when they run",
            "they need 75 %",
            "1 outage cost",
            "The output fell by 20 % around 21 May 2023",
            "What was lost, and when",
            "A full store looks the same",
            "11 Apr 2023",
            "13 Apr 2023",
            "fell from 100 % to 80 %",
            "Day by day",
            "Outage, 11 Apr 2023",
            "A lasting change around 21 May 2023",
            "A typical day",
            "The worst day, 13 Apr 2023: 0 kWh of",
            "Can the sensors be believed?",
            "Month by month",
            "Left out of the test",
            "Assumptions",
        ],
    );
}

#[test]
fn a_pass_that_the_last_month_would_not_earn_is_said_to_be_one() {
    let doubt = ["Passed over the whole period, but not of late", "In June 2023", "only 80.0 %"];
    assert_in_order(&page(&damaged(), "check plant.toml --safety-factor 0.85"), &doubt);
}

#[test]
fn a_weak_field_fails_and_two_days_get_no_verdict() {
    let desk = plant(|_| 0.85);
    let failed = ["Failed", "gave 85.0 %", "No outage was found", "weak from the start"];
    assert_in_order(&page(&desk, "check plant.toml"), &failed);

    let short = page(&desk, "check plant.toml --to 04-02");
    assert_in_order(&short, &["1 to 2 Apr 2023", "No verdict", "A typical day", "The worst day"]);
    assert!(!short.contains("Passed") && !short.contains("Failed"), "{short}");
}

#[test]
fn the_loss_is_the_jsons_in_the_owners_units_and_money() {
    let desk = damaged();
    let check = "check plant.toml --set economics.fuel_price_per_kwh=0.1 \
        --set economics.currency=USD --units us";
    let outage = &desk.hottel(&format!("{check} --json")).json()["outages"][0];

    let text = page(&desk, check);
    let said = |before: &str, after: &str| -> f64 {
        let rest = text.split_once(before).unwrap().1;
        rest.split_once(after).unwrap().0.replace(',', "").parse().unwrap()
    };
    assert_near(said("1 outage cost ", " kBtu"), outage.figure("kwh") * 3.412_142, 0.6);
    assert_near(said("worth ", " USD"), outage.figure("money"), 0.6);
    let (findings, _warnings) = text.split_once("Warnings").unwrap();
    assert!(!findings.contains("kWh"), "{findings}");
}

#[test]
fn both_pages_name_a_sensor_that_was_not_believed_and_keep_text_as_text() {
    let desk = damaged();
    let log = desk.read("logger.csv").replace(",outlet\n", ",<i>out\n");
    let sound = log.lines().find(|line| line.starts_with("2023-04-05T11:00Z")).unwrap();
    let spiked = format!("{},850", sound.rsplit_once(',').unwrap().0);
    desk.write("logger.csv", log.replace(sound, &spiked));

    for command in ["check", "run"] {
        let settings = "--set 'name=<i>Dairy' --set 'weather.columns.outlet=<i>out'";
        let text = page(&desk, &format!("{command} plant.toml {settings}"));
        let sensor = "5 Apr 2023, 11:00 to 11:05Outlet temperature (&lt;i&gt;out)";
        assert_in_order(&text, &["&lt;i&gt;Dairy", "1 outage cost", "did not believe", sensor]);
        assert!(!desk.read("page.html").contains("<i>"));
    }
}

#[test]
fn a_measured_run_shows_a_typical_day_and_the_worst_beside_the_best() {
    let days = ["on a typical day", "on the worst day, 13 Apr 2023, with an outage", "best day"];
    assert_in_order(&page(&damaged(), "run plant.toml"), &days);
}

#[test]
fn a_report_replaces_no_input_and_shows_no_folder() {
    let desk = plant(|_| 1.0);
    std::fs::create_dir(desk.path("private")).unwrap();
    let log = desk.read("logger.csv").replace("2023-04-05T11:00Z", "unknown");
    desk.write("private/log", &log);

    for study in ["check plant.toml", "fit plant.toml --free collector.eta0_b"] {
        let command = format!("{study} --to 04-07 --weather private/log");
        desk.hottel(&format!("{command} --report private/log")).refused(&["private/log"]);
        desk.hottel(&format!("{command} --report page.pdf")).refused(&["an HTML page"]);
        assert!(!page(&desk, &command).contains("private"), "{command}");
    }
    assert_eq!(desk.read("private/log"), log);
}
