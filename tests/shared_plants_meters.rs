//! Keys, clocks and rows that do not suit the meters, on the May of Graz and of Condat.

use serde_json::Value;

use crate::metering::averaged;
use crate::shared::shared;
use crate::support::*;

const GRAZ: &str = "measured/fhw_graz_2017_05.csv";
const VERBS: [&str; 3] = ["run", "check", "fit --free array.soiling_factor"];

fn graz(verb: &str, flags: &str) -> Value {
    let file = shared(GRAZ);
    Desk::new()
        .hottel(&format!("{verb} scenarios/graz-field.toml --json --weather '{file}' {flags}"))
        .json()
}

fn condat(verb: &str, flags: &str) -> Value {
    let file = shared("measured/condat/condat_2020_05.csv");
    Desk::new()
        .hottel(&format!("{verb} scenarios/condat-field.toml --json --weather '{file}' {flags}"))
        .json()
}

fn warns(result: &Value, words: &str) -> bool {
    result["warnings"].to_string().replace("\\\"", "\"").contains(words)
}

#[test]
#[ignore = "needs the shared files"]
fn a_key_for_the_loop_leaves_the_measured_heat_and_the_verdict() {
    for key in ["loop.flow_kg_s=3", "loop.inlet_c=60"] {
        let run = graz("run", &format!("--set {key}"));
        assert_close(run.figure("measured_kwh"), 35_100.0, 0.001);
        assert!(warns(&run, "the prediction runs on"));
        assert_near(graz("check", &format!("--set {key}")).figure("ratio"), 0.944, 0.005);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn a_plant_with_no_fluid_warns() {
    let desk = Desk::new();
    let scenario = desk.read("scenarios/graz-field.toml");
    desk.write("scenarios/water.toml", scenario.split("[loop.fluid]").next().unwrap());
    for verb in VERBS {
        let command = format!("{verb} scenarios/water.toml --json --weather '{}'", shared(GRAZ));
        assert!(warns(&desk.hottel(&command).json(), "`loop.fluid` is not given"), "{verb}");
    }
}

#[test]
#[ignore = "needs the shared files"]
fn a_clock_that_is_an_hour_off_warns_and_a_right_one_does_not() {
    for verb in VERBS {
        let result = graz(verb, "--set weather.timezone=-01:00");
        assert!(warns(&result, "set `weather.timezone = \"UTC\"`"), "{result}");
    }
    let result = condat("check", "--set weather.shift_min=60");
    assert!(warns(&result, "add -60 to `weather.shift_min`"), "{result}");
    assert!(!warns(&graz("run", ""), "clock") && !warns(&condat("run", ""), "clock"));
}

#[test]
#[ignore = "needs the shared files"]
fn trackers_that_face_away_warn() {
    for verb in VERBS {
        let result = condat(verb, "--set array.tracking.axis_azimuth_deg=0");
        assert!(warns(&result, "face away from the sun"), "{result}");
        assert!(warns(&result, "`array.tracking.axis_azimuth_deg = 180`"), "{result}");
    }
    assert!(!warns(&condat("run", ""), "face away"));
}

#[test]
#[ignore = "needs the shared files"]
fn means_of_ten_minutes_or_of_hours_give_a_verdict_that_says_so() {
    let minutes = std::fs::read_to_string(shared(GRAZ)).unwrap();
    let desk = Desk::new();
    for (rows, departure) in [(10, "6 samples in an hour"), (60, "1 sample in an hour")] {
        desk.write("means.csv", averaged(&minutes, rows));
        let check = desk
            .hottel(
                "check scenarios/graz-field.toml --json --weather means.csv \
                 --set weather.stamps=start",
            )
            .json();
        assert!(warns(&check, departure), "{check}");
        assert_near(check.figure("ratio"), 0.944, 0.01);
    }
}
