//! Faults of sensors, put into a copy of the May of Graz.

use crate::screening::{FLOW, OUTLET, damaged, on_graz};
use crate::shared::shared;
use crate::support::*;

fn may() -> String {
    std::fs::read_to_string(shared("measured/fhw_graz_2017_05.csv")).unwrap()
}

#[test]
#[ignore = "needs the shared files"]
fn one_wild_flow_is_named_and_changes_nothing() {
    let log = damaged(&may(), "2017-05-28 10:30".."2017-05-28 10:31", FLOW, |_| 0.65535);
    let run = on_graz("run", &log, "").json();
    assert_close(run.figure("measured_kwh"), 35_100.0, 0.001);
    assert_close(
        run.figure("operating_hours"),
        on_graz("run", &may(), "").json().figure("operating_hours"),
        1e-4,
    );
    assert_eq!(run.figure("rejected_samples"), 1.0);

    let check = on_graz("check", &log, "").json();
    assert_near(check.figure("ratio"), 0.944, 0.005);
    assert!(check["warnings"].to_string().contains("`vf`: spike at 2017-05-28 11:30"), "{check}");
}

#[test]
#[ignore = "needs the shared files"]
fn the_days_of_a_frozen_outlet_count_as_if_they_were_blank() {
    let days = "2017-05-28 11".."2017-05-31 11";
    let mut last = None;
    let log = damaged(&may(), days.clone(), OUTLET, |outlet| *last.get_or_insert(outlet));
    let run = on_graz("run", &log, "").json();
    assert_eq!(run.figure("rejected_samples"), 3.0 * 1440.0);
    let named = "`te_out`: frozen from 2017-05-28 12:00 to 2017-05-31 12:00";
    assert!(run["warnings"].to_string().contains(named), "{run}");

    let others: Vec<_> = log.lines().filter(|line| !days.contains(line)).collect();
    let without = on_graz("run", &others.join("\n"), "").json();
    for figure in ["measured_kwh", "useful_kwh"] {
        assert_close(run.figure(figure), without.figure(figure), 1e-6);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn a_heat_meter_that_resets_each_night_gives_its_differences() {
    let mut log = String::new();
    let mut counted = 0.0;
    for line in may().lines() {
        let cells: Vec<Option<f64>> = line.split(';').map(|cell| cell.parse().ok()).collect();
        if line.contains(" 23:00:00") {
            counted = 0.0;
        }
        let reading = if log.is_empty() { "heat".to_owned() } else { format!("{counted:.3}") };
        log += &format!("{line};{reading}\n");
        if let [_, Some(flow), Some(inlet), Some(outlet), ..] = cells[..] {
            // Pekasolar holds 3,950 kJ/m³·K at the field's temperatures.
            counted += flow * 3950.0 * (outlet - inlet) / 60.0;
        }
    }

    let meter =
        |unit| format!("--set 'weather.columns.power={{ name = \"heat\", unit = \"{unit}\" }}'");
    let run = on_graz("run", &log, &meter("kWh")).json();
    assert_close(run.figure("measured_kwh"), 35_100.0, 0.01);
    on_graz("run", &log, &meter("kW")).refused(&["more heat than there was light", "counts up"]);
}
