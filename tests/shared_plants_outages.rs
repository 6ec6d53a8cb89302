//! Outages and lasting changes, put into the measured May of Graz.

use serde_json::{Value, json};

use crate::shared::shared;
use crate::support::*;

/// A desk with May as `may.csv`, whose flow is multiplied by a factor for each day of the month.
fn may_with_flow(factor: impl Fn(u32) -> f64) -> Desk {
    let text = std::fs::read_to_string(shared("measured/fhw_graz_2017_05.csv")).unwrap();
    let flow_column = text.split(';').position(|name| name == "vf").unwrap();

    let mut damaged = String::new();
    for line in text.lines() {
        let mut cells: Vec<_> = line.split(';').map(str::to_owned).collect();
        if let Some(stamp) = line.strip_prefix("2017-05-")
            && let Ok(flow) = cells[flow_column].parse::<f64>()
        {
            cells[flow_column] = (flow * factor(stamp[..2].parse().unwrap())).to_string();
        }
        damaged += &(cells.join(";") + "\n");
    }

    let desk = Desk::new();
    desk.write("may.csv", damaged);
    desk
}

fn on(desk: &Desk, verb: &str) -> Value {
    desk.hottel(&format!("{verb} scenarios/graz-field.toml --weather may.csv --json")).json()
}

fn outage_days(check: &Value) -> Vec<[&str; 2]> {
    let outages = check["outages"].as_array().unwrap().iter();
    outages.map(|outage| ["from", "to"].map(|end| &outage[end].as_str().unwrap()[..10])).collect()
}

#[test]
#[ignore = "needs the shared files"]
fn the_sound_mays_of_graz_and_condat_have_no_outage_and_no_change() {
    let condat = shared("measured/condat/condat_2020_05.csv");
    let condat = format!("check scenarios/condat-field.toml --weather '{condat}' --json");

    for check in [on(&may_with_flow(|_| 1.0), "check"), Desk::new().hottel(&condat).json()] {
        assert_eq!(check["outages"], json!([]));
        assert_eq!(check["changes"], json!([]));
        assert_eq!(check["trend"], Value::Null);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn two_days_without_flow_stand_beside_a_verdict_on_the_others() {
    let desk = may_with_flow(|day| if day == 19 || day == 28 { 0.0 } else { 1.0 });

    let check = on(&desk, "check");

    assert_near(check.figure("ratio"), 0.945, 0.003);
    assert_eq!(outage_days(&check), [["2017-05-19"; 2], ["2017-05-28"; 2]]);
}

#[test]
#[ignore = "needs the shared files"]
fn a_week_without_flow_costs_the_heat_that_vanishes() {
    let sound = on(&may_with_flow(|_| 1.0), "run");
    let desk = may_with_flow(|day| if (22..29).contains(&day) { 0.0 } else { 1.0 });

    let run = on(&desk, "run");

    let vanished = sound.figure("measured_kwh") - run.figure("measured_kwh");
    assert_close(run.figure("outage_kwh"), vanished, 0.05);
    assert_eq!(outage_days(&run), [["2017-05-22", "2017-05-28"]]);
    assert_close(on(&desk, "check").figure("outage_kwh"), run.figure("outage_kwh"), 1e-9);
}

#[test]
#[ignore = "needs the shared files"]
fn a_step_of_15_per_cent_is_dated_within_one_month() {
    let desk = may_with_flow(|day| if day < 22 { 1.0 } else { 0.85 });

    let check = on(&desk, "check");

    let [change] = &check["changes"].as_array().unwrap()[..] else { panic!("{check}") };
    assert_eq!(change["date"], "2017-05-22");
    assert_near(change.figure("after") / change.figure("before"), 0.85, 0.02);
}
