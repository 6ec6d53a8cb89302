//! Keys as a set: their order does not matter, and each of them counts or is reported.

use serde_json::Value;

use crate::support::*;

const GREENSBORO_RUN: &str = "run scenarios/greensboro.toml --json";

fn heat(desk: &Desk, flags: &str) -> f64 {
    desk.hottel(&format!("{GREENSBORO_RUN} {flags}")).json().figure("useful_kwh")
}

#[test]
fn a_key_lies_over_a_preset_whichever_comes_first() {
    let desk = Desk::new();
    let written = desk.read("scenarios/greensboro.toml");
    let (before, rest) = written.split_once("[collector]").unwrap();
    let after = &rest[rest.find("[array]").unwrap()..];
    let in_the_file = format!("{before}[collector]\npreset = 'flat-plate'\na1_w_m2k = 6\n{after}");
    desk.write("scenarios/written.toml", in_the_file);
    let expected = desk.hottel("run scenarios/written.toml --json").json().figure("useful_kwh");

    let (loss, preset) = ("collector.a1_w_m2k=6", "collector.preset=flat-plate");
    for (first, second) in [(loss, preset), (preset, loss)] {
        assert_eq!(heat(&desk, &format!("--set {first} --set {second}")), expected);
        let one_by_one = year(&scenario("greensboro", &format!("{first}; {second}")));
        assert_close(one_by_one.useful_kwh(), expected, 1e-12);
    }
}

#[test]
fn a_layouts_key_lies_over_a_preset_that_is_set() {
    let desk = Desk::new();
    let layout = "[[layout]]\ncollector.a1_w_m2k = 6\n";
    desk.write("scenarios/two.toml", desk.read("scenarios/greensboro.toml") + layout);
    let compared: Value =
        desk.hottel("compare scenarios/two.toml --json --set collector.preset=flat-plate").json();
    let expected = heat(&desk, "--set collector.preset=flat-plate --set collector.a1_w_m2k=6");
    assert_eq!(compared[0].figure("useful_kwh"), expected);
}

#[test]
fn a_key_lies_over_its_table_whichever_comes_first() {
    let desk = Desk::new();
    let (table, key) = ("--set array={tilt_deg=10,parallel=4}", "--set array.tilt_deg=50");
    let expected = heat(&desk, "--set array={tilt_deg=50,parallel=4}");
    assert_eq!(heat(&desk, &format!("{table} {key}")), expected);
    assert_eq!(heat(&desk, &format!("{key} {table}")), expected);
}

#[test]
fn keys_that_exclude_each_other_are_an_error_in_either_order() {
    let desk = Desk::new();
    for (one, other) in [
        ("load.people=2", "load.litres_per_day=100"),
        ("tank.volume_l=200", "tank.volume_gal=80"),
        ("loop.flow_kg_s=0.1", "loop.flow_l_h_m2=40"),
        ("loop.fluid=water", "loop.fluid.freezing_c=-20"),
        ("collector.iam={b0=0.1}", "collector.iam.k50=0.9"),
        ("collector.preset=tubes", "collector.library=list.csv"),
    ] {
        let names = [one, other].map(|setting| setting.split('=').next().unwrap());
        for (first, second) in [(one, other), (other, one)] {
            desk.hottel(&format!("run scenarios/hot-water.toml --set {first} --set {second}"))
                .refused(&[names[0], names[1], "cannot both be given"]);
        }
    }
}

#[test]
fn a_program_that_sets_one_way_after_another_gets_the_last() {
    let changed = year(&scenario("greensboro", "loop.inlet_c=20; loop.mean_c=60"));
    assert_eq!(changed.useful_kwh(), year(&scenario("greensboro", "loop.mean_c=60")).useful_kwh());
}

#[test]
fn an_overall_loss_takes_the_place_of_a_presets_parts() {
    let overall = "collector.preset=pool; collector.loss_coefficient_w_m2k=15; loop.inlet_c=20";
    let point = scenario("built", overall).point().unwrap();
    assert_near(point.figure("loss_coefficient_w_m2k"), 15.0, 1e-12);
}
