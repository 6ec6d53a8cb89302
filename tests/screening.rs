//! A measured run on a damaged copy of the shipped days of Graz.

use crate::support::*;

pub(crate) const FLOW: usize = 1;
pub(crate) const OUTLET: usize = 3;

/// A log of Graz with one column changed in the rows whose stamps are within `times`.
pub(crate) fn damaged(
    log: &str,
    times: std::ops::Range<&str>,
    column: usize,
    mut change: impl FnMut(f64) -> f64,
) -> String {
    let row = |line: &str| {
        let mut cells: Vec<String> = line.split(';').map(str::to_owned).collect();
        if times.contains(&cells[0].as_str())
            && let Ok(value) = cells[column].parse()
        {
            cells[column] = change(value).to_string();
        }
        cells.join(";") + "\n"
    };
    log.lines().map(row).collect()
}

pub(crate) fn on_graz(verb: &str, log: &str, flags: &str) -> Ran {
    let desk = Desk::new();
    desk.write("log.csv", log);
    desk.hottel(&format!("{verb} scenarios/graz-field.toml --json --weather log.csv {flags}"))
}

fn shipped() -> String {
    std::fs::read_to_string(root().join("data/graz-field.csv")).unwrap()
}

/// The second of the two days, in the site's standard time.
const SECOND_DAY: std::ops::Range<&str> = "2017-05-01 23".."2017-05-03";

#[test]
fn a_day_of_more_heat_than_light_is_left_out_of_both_heats() {
    let first_day = on_graz("run", &shipped(), "--day 05-01").json();
    assert_eq!(first_day.figure("rejected_samples"), 0.0);

    let log = damaged(&shipped(), SECOND_DAY, FLOW, |flow| 3.6 * flow);
    let run = on_graz("run", &log, "").json();
    assert_eq!(run.figure("rejected_samples"), 1440.0);
    for heat in ["measured_kwh", "useful_kwh"] {
        assert_close(run.figure(heat), first_day.figure(heat), 0.001);
    }
    let said = run["warnings"].to_string();
    assert!(said.contains("`vf`: more heat than light from 2017-05-02"), "{said}");
}

#[test]
fn a_flow_in_the_wrong_unit_is_refused() {
    let log = damaged(&shipped(), "2017".."2018", FLOW, |flow| 60.0 * flow);
    on_graz("run", &log, "").refused(&["more heat than there was light", "`vf` in m³/s"]);
}

#[test]
fn a_probe_that_fails_and_stops_the_pump_hides_no_outage() {
    let stopped = damaged(&shipped(), SECOND_DAY, FLOW, |_| 0.0);
    let lost = on_graz("run", &stopped, "").json().figure("outage_kwh");
    assert!(lost > 1000.0, "{lost}");

    let broken = damaged(&stopped, "2017-05-02 01".."2017-05-03", OUTLET, |_| 1161.95);
    assert_close(on_graz("run", &broken, "").json().figure("outage_kwh"), lost, 1e-6);
}
