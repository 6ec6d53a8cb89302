//! `fit` on the measured May of Graz.

use crate::shared::shared;
use crate::support::*;

fn graz(verb: &str, flags: &str) -> serde_json::Value {
    let file = shared("measured/fhw_graz_2017_05.csv");
    Desk::new()
        .hottel(&format!("{verb} scenarios/graz-field.toml --json --weather '{file}' {flags}"))
        .json()
}

#[test]
#[ignore = "needs the shared files"]
fn the_clock_of_graz_is_found_from_any_start() {
    let key = "weather.shift_min";
    for start in [0, -30, 20] {
        let fit = graz("fit", &format!("--free {key} --set {key}={start}"));
        assert_near(fit["values"].figure(key), -18.0, 3.0);
        assert!(fit["standard_errors"].figure(key) >= 1.0, "{fit}");
    }
}

#[test]
#[ignore = "needs the shared files"]
fn a_month_of_graz_tells_its_dirt_but_not_from_its_heat_loss() {
    let dirt = "--monthly --free array.soiling_factor";
    // A fit of the optics gives 0.731 for the datasheet's 0.745.
    let alone = graz("fit", dirt);
    assert_near(alone["monthly"]["2017-05"]["values"].figure("array.soiling_factor"), 0.98, 0.01);

    let both = graz("fit", &format!("{dirt} --free collector.a1_w_m2k"));
    assert!(both["monthly"]["2017-05"]["values"]["array.soiling_factor"].is_null(), "{both}");
}
