//! Keys as a set: their order does not matter, and each of them counts or is reported.

use hottel_engine::{Scenario, Table};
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

    let loss = "collector.a1_w_m2k=6";
    let preset = "collector.preset=flat-plate";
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
    let table = "--set array={tilt_deg=10,parallel=4}";
    let key = "--set array.tilt_deg=50";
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

/// The sentence that names a run's idle keys.
fn idle_keys(name: &str, settings: &str) -> String {
    let run = scenario(name, settings).run(&keeping(Table::Summary)).unwrap();
    said(run.summary()).lines().filter(|line| line.contains("no effect")).collect()
}

#[test]
fn keys_with_no_effect_are_named_in_one_note() {
    assert_eq!(idle_keys("hot-water", ""), "");
    assert_eq!(
        idle_keys("hot-water", "control.mode=ideal; control.on_k=5; loop.pump_efficiency=0.5"),
        "`loop.pump_efficiency` and `control.on_k` have no effect on this system"
    );
    assert_eq!(idle_keys("built", ""), "`[conditions]` has no effect on this system");
}

#[test]
fn a_shared_key_that_every_field_overrides_has_no_effect() {
    let one_inherits = "array.field=[{tilt_deg=20}, {azimuth_deg=90}]";
    assert_eq!(idle_keys("greensboro", one_inherits), "");
    let none_inherits = "array.field=[{tilt_deg=20}, {tilt_deg=50}]";
    assert!(idle_keys("greensboro", none_inherits).starts_with("`array.tilt_deg` has"));
}

#[test]
fn a_steady_state_names_what_it_leaves_aside() {
    let point =
        scenario("hot-water", "conditions={incident_w_m2=800, ambient_c=20}; loop.inlet_c=40")
            .point()
            .unwrap();
    let idle = point.diagnostics.iter().find(|said| said.message.contains("no effect")).unwrap();
    assert!(idle.message.contains("`[tank]`") && !idle.message.contains("collector"), "{idle}");
}

#[test]
fn a_column_of_the_weather_that_is_not_used_is_named() {
    let rows: String =
        (0..24).map(|hour| format!("2023-06-01 {hour:02}:00,500,20,0.01,3\n")).collect();
    let logged = weather(&format!("time,incident,ambient,flow_kg_s,draw_kg\n{rows}"));
    let house =
        "collector.preset = 'flat-plate'\ntank.volume_l = 200\nload = { people = 2, mains_c = 10 }";
    let said = said(run_on(&Scenario::parse(house).unwrap(), &logged).summary());
    assert!(
        said.contains("the weather's `flow` column and the weather's `draw` column have no effect"),
        "{said}"
    );
    assert!(said.contains("give that pump's flow as `loop.flow_kg_s`"), "{said}");
}

#[test]
fn a_sweeps_rows_use_the_values_that_they_are_labelled_with() {
    let desk = Desk::new();
    let alone = |loss| {
        heat(&desk, &format!("--set collector.preset=flat-plate --set collector.a1_w_m2k={loss}"))
    };
    for flags in [
        "--vary collector.a1_w_m2k=2,6 --vary collector.preset=flat-plate",
        "--vary collector.preset=flat-plate --vary collector.a1_w_m2k=2,6",
        "--set collector.a1_w_m2k=2 --vary collector.preset=flat-plate",
    ] {
        let swept = desk.hottel(&format!("sweep scenarios/greensboro.toml --json {flags}")).json();
        for row in swept["best"].as_array().unwrap() {
            let loss = row["collector.a1_w_m2k"].as_f64().unwrap_or(2.0);
            assert_close(row.figure("useful_kwh"), alone(loss), 1e-12);
        }
    }
}

#[test]
fn varied_keys_may_exclude_neither_each_other_nor_one_that_is_set() {
    let desk = Desk::new();
    for people in ["--vary load.people=2,6", "--set load.people=2"] {
        desk.hottel(&format!(
            "sweep scenarios/hot-water.toml {people} --vary load.litres_per_day=100,300"
        ))
        .refused(&["`load.litres_per_day` and `load.people` cannot both be given"]);
    }
}

#[test]
fn a_design_warns_of_a_varied_key_that_it_does_not_use() {
    let desk = Desk::new();
    let grid = "--vary control.mode=ideal,differential --vary control.on_f=9";
    desk.hottel(&format!("sweep scenarios/hot-water.toml {grid} --out rows.csv")).ok();
    let warnings: Vec<_> = desk
        .rows("rows.csv")
        .iter()
        .map(|row| row["warnings"].contains("`control.on_k` has no effect"))
        .collect();
    assert_eq!(warnings, [true, false]);
}

#[test]
fn a_setting_that_the_file_has_no_use_for_is_named() {
    for (key, value) in [("sheet", "Data"), ("date", "2024-06-21"), ("timezone", "UTC")] {
        let said = idle_keys("greensboro", &format!("weather.{key}={value}"));
        assert!(said.starts_with(&format!("`weather.{key}` has no effect")), "{said}");
    }
}

#[test]
fn a_point_at_the_test_flow_uses_its_light() {
    let text = "
        collector.preset = 'flat-plate'
        loop.inlet_c = 50
        conditions = { incident_w_m2 = 800, ambient_c = 20 }";
    let point = Scenario::parse(text).unwrap().point().unwrap();
    assert!(point.diagnostics.iter().all(|said| !said.message.contains("no effect")));
}
