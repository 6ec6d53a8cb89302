//! Measured heat comes from the meters alone, and rows that are few are said to be.

use serde_json::Value;

use crate::support::*;

const WEEKS: &str = "scenarios/graz-field.toml --json --weather data/fhw-graz-weeks.csv";

const PLANT: &str = "weather = { file = 'logger.csv', stamps = 'start' }
collector = { model = 'iso9806', area_m2 = 10, eta0_b = 0.8, a1_w_m2k = 3 }
loop.fluid = { cp_j_kgk = 4000 }
";

/// Ten hours in steps of ten minutes, each with the `values` of its step under the `columns`.
fn logger(columns: &str, values: impl Fn(usize) -> String) -> Desk {
    let mut text = format!("time,incident,ambient,{columns}\n");
    for step in 0..60 {
        let (hour, minute) = (7 + step / 6, step % 6 * 10);
        let light = 700 + step;
        let air = 20.0 + step as f64 / 100.0;
        text += &format!("2023-06-01T{hour:02}:{minute:02}Z,{light},{air},{}\n", values(step));
    }
    let desk = Desk::new();
    desk.write("logger.csv", text);
    desk.write("plant.toml", PLANT);
    desk
}

/// An inlet and an outlet that is 10 K warmer.
fn ends(step: usize) -> String {
    let inlet = 40.0 + step as f64 / 10.0;
    format!("{inlet},{}", inlet + 10.0)
}

fn warnings(result: &Value) -> String {
    result["warnings"].to_string()
}

#[test]
fn a_key_for_the_loop_moves_the_prediction_and_no_measured_figure() {
    let desk = Desk::new();
    let measured_outlet = || desk.rows("out/hourly.csv")[12].figure("measured_outlet_c");
    let run = desk.hottel(&format!("run {WEEKS} --out out")).json();
    let outlet = measured_outlet();
    let check = desk.hottel(&format!("check {WEEKS}")).json();

    let variable_flow = "--set control.mode=variable-flow --set control.target_c=90";
    for (key, flags) in [
        ("loop.flow_kg_s", "--set loop.flow_kg_s=3".to_owned()),
        ("loop.flow_kg_s_m2", format!("--set loop.flow_kg_s_m2=0.01 {variable_flow}")),
        ("loop.inlet_c", "--set loop.inlet_c=40".to_owned()),
        ("loop.inlet_c", "--set loop.inlet_c=ambient".to_owned()),
    ] {
        let with_key = desk.hottel(&format!("run {WEEKS} --out out {flags}")).json();
        assert_close(with_key.figure("measured_kwh"), run.figure("measured_kwh"), 1e-9);
        assert_close(measured_outlet(), outlet, 1e-9);
        assert_ne!(with_key["useful_kwh"], run["useful_kwh"]);
        assert!(warnings(&with_key).contains(&format!("the prediction runs on `{key}`")));

        let with_key = desk.hottel(&format!("check {WEEKS} {flags}")).json();
        assert_close(with_key.figure("ratio"), check.figure("ratio"), 1e-9);
    }
}

#[test]
fn a_mean_temperature_sets_the_meters_aside_and_says_so() {
    let desk = Desk::new();
    let run = desk.hottel(&format!("run {WEEKS} --set loop.mean_c=60")).json();
    assert!(run["measured_kwh"].is_null());
    assert!(warnings(&run).contains("is not compared with the plant's meters"));
    desk.hottel(&format!("check {WEEKS} --set loop.mean_c=60")).refused(&["mean_c"]);
}

#[test]
fn a_stated_flow_stands_in_for_a_missing_meter_with_a_warning() {
    let desk = logger("inlet_c,outlet_c", ends);
    let run = desk.hottel("run plant.toml --json --set loop.flow_kg_s=0.1").json();

    // 0.1 kg/s × 4 kJ/kg·K × 10 K for ten hours.
    assert_close(run.figure("measured_kwh"), 40.0, 1e-9);
    assert!(warnings(&run).contains("heat rests on `loop.flow_kg_s`"), "{run}");
}

#[test]
fn a_heat_meter_and_two_temperatures_outrank_a_stated_flow() {
    let power = |step| 4000.0 + step as f64 - 29.5;
    let desk =
        logger("inlet_c,outlet_c,power (W)", |step| format!("{},{}", ends(step), power(step)));
    let run = desk.hottel("run plant.toml --json --set loop.flow_kg_s=0.5").json();

    assert_close(run.figure("measured_kwh"), 40.0, 1e-9);
    assert!(warnings(&run).contains("in place of the measured flow"), "{run}");
}

#[test]
fn one_high_flow_does_not_make_the_others_a_trickle() {
    let flow = |step| if step == 30 { 0.9 } else { 0.005 + step as f64 * 1e-6 };
    let desk =
        logger("inlet_c,outlet_c,flow_kg_s", |step| format!("{},{}", ends(step), flow(step)));
    let run = desk.hottel("run plant.toml --json --set loop.boiling_c=300").json();
    assert_near(run.figure("operating_hours"), 10.0, 0.2);
}

#[test]
fn the_noise_of_a_pump_that_never_ran_is_no_flow() {
    let noise = |step| 1e-5 + (step % 7) as f64 * 1e-6;
    let desk =
        logger("inlet_c,outlet_c,flow_kg_s", |step| format!("{},{}", ends(step), noise(step)));
    assert_eq!(desk.hottel("run plant.toml --json").json().figure("operating_hours"), 0.0);
}

#[test]
fn heat_from_a_fluid_that_is_not_given_warns_unless_a_heat_meter_tells_it() {
    let warns = |column: &str, value: f64, flags: &str| {
        let desk = logger(&format!("inlet_c,outlet_c,{column}"), |step| {
            format!("{},{}", ends(step), value * (1.0 + step as f64 / 1000.0))
        });
        desk.write("plant.toml", PLANT.replace("loop.fluid", "# loop.fluid"));
        let run = desk.hottel(&format!("run plant.toml --json {flags}")).json();
        warnings(&run).contains("`loop.fluid` is not given")
    };
    assert!(warns("flow_kg_s", 0.1, ""));
    assert!(!warns("flow_kg_s", 0.1, "--set loop.fluid=water"));
    assert!(!warns("power (W)", 4000.0, ""));
}

/// A file in the layout of Graz, with the means of so many `rows` under the first one's stamp.
pub(crate) fn averaged(text: &str, rows: usize) -> String {
    let lines: Vec<&str> = text.lines().collect();
    let mean_row = |lines: &[&str]| {
        let cells: Vec<Vec<&str>> = lines.iter().map(|line| line.split(';').collect()).collect();
        let mean = |column: usize| {
            let values = cells.iter().map(|row| row[column].parse::<f64>().ok());
            values.sum::<Option<f64>>().map_or(String::new(), |sum| (sum / rows as f64).to_string())
        };
        let means: Vec<_> = (1..cells[0].len()).map(mean).collect();
        format!("{};{}\n", cells[0][0], means.join(";"))
    };
    format!("{}\n{}", lines[0], lines[1..].chunks_exact(rows).map(mean_row).collect::<String>())
}

#[test]
fn a_verdict_on_few_samples_says_how_it_departs_from_the_rules() {
    let desk = Desk::new();
    let by_the_rules = desk.hottel(&format!("check {WEEKS}")).json();
    assert_eq!(warnings(&by_the_rules), "[]");

    let means = "check scenarios/graz-field.toml --json --weather means.csv \
        --set weather.stamps=start --set weather.shift_min=-1";
    for (rows, departure) in [(4, "rows of 12 min give 5 samples"), (20, "neighbouring hours")] {
        desk.write("means.csv", averaged(&desk.read("data/fhw-graz-weeks.csv"), rows));
        let check = desk.hottel(means).json();
        assert!(warnings(&check).contains(departure), "{check}");
        assert_near(check.figure("ratio"), by_the_rules.figure("ratio"), 0.01);
    }
}
