//! Measured collectors and fields, from the shared folder `measured`.

use crate::shared::shared;
use crate::support::*;

fn on(verb: &str, scenario: &str, file: &str, flags: &str) -> serde_json::Value {
    Desk::new()
        .hottel(&format!(
            "{verb} scenarios/{scenario}.toml --json --weather '{}' {flags}",
            shared(&format!("measured/{file}"))
        ))
        .json()
}

#[test]
#[ignore = "needs the shared files"]
fn an_unglazed_collectors_days_follow_from_its_certificate() {
    let desk = Desk::new();
    desk.write(
        "pvt.toml",
        "collector = { model = 'iso9806', edition = 2013, area_m2 = 1.66, \
                       eta0_b = 0.475, kd = 1, \
                       a1_w_m2k = 7.411, a3_j_m3k = 1.7, a4 = 0.437, \
                       a5_j_m2k = 42200, a6_s_m = 0.003, \
                       iam = { angles_deg = [10, 20, 30, 40, 50, 60, 70], \
                               values = [1, 1, 0.99, 0.99, 0.98, 0.96, 0.92] } }",
    );
    for (day, measured) in (1..).zip([4.33, 4.29, 2.02, 0.08]) {
        let run = desk
            .hottel(&format!(
                "run pvt.toml --json --weather '{}'",
                shared(&format!("measured/unglazed/day{day}.csv"))
            ))
            .json();
        assert_near(run.figure("useful_kwh"), measured, 0.4);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn condats_may_follows_from_its_datasheet() {
    let may = on("run", "condat-field", "condat/condat_2020_05.csv", "");
    assert_close(may.figure("measured_kwh"), 369_000.0, 0.001);
    assert_close(may.figure("useful_kwh"), 369_000.0, 0.03);
    assert!(may.figure("hourly_rmse_w_m2") < 25.0);
}

#[test]
#[ignore = "needs the shared files"]
fn the_check_of_graz_is_sunpeeks() {
    for (formula, hours, ratio) in [(1, 50.0, 0.939), (2, 47.0, 0.944)] {
        let check =
            on("check", "graz-field", "fhw_graz_2017_05.csv", &format!("--formula {formula}"));
        assert_close(check.figure("hours"), hours, 0.1);
        assert_near(check.figure("ratio"), ratio, 0.005);
    }
}

#[test]
#[ignore = "needs the shared files"]
fn a_fit_to_graz_holds_on_the_days_left_out() {
    let fit = on(
        "fit",
        "graz-field",
        "fhw_graz_2017_05.csv",
        "--free collector.eta0_b --free collector.a1_w_m2k --free collector.a5_j_m2k",
    );
    assert!(
        fit["left_out"].figure("rmse_w_m2") < 8.5 && fit["left_out"].figure("bias").abs() < 0.02,
        "{fit}"
    );
}
