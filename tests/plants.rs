//! Measured plants: `check` and `fit`, on a logger that an independent model fills.

use std::f64::consts::PI;

use crate::support::*;

const PLANT: &str = "weather.file = 'logger.csv'
collector = { model = 'iso9806', area_m2 = 10, \
              eta0_b = 0.8, kd = 1, iam = { b0 = 0 }, \
              a1_w_m2k = 3, a5_j_m2k = 6000 }
loop.fluid = { cp_j_kgk = 4000 }
";

/// Thirty days in steps of five minutes, of a level collector with 20 mixed nodes,
/// by Euler's method.
fn logger(efficiency: f64, loss: f64, capacity: f64, noise: f64) -> Desk {
    const NODES: usize = 20;
    let mut text = "# latitude = 10\n# longitude = 0\n# tilt_deg = 0\n# stamps = start\n\
        time,incident,incident_beam,ambient,inlet,flow_kg_s,outlet\n"
        .to_owned();
    let mut nodes = [30.0; NODES];
    let mut seed = 1942_u64;
    let mut random = move || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
    };
    for step in 0..30 * 288 {
        let day = step / 288;
        let hour = f64::from(step % 288) / 12.0;
        let light =
            (1000.0 - 90.0 * f64::from(day % 4)) * (PI * (hour + 0.04 - 6.0) / 12.0).sin().max(0.0);
        let inlet = 30.0 + 9.0 * f64::from(day % 7) + 4.0 * (hour * 0.3 * f64::from(day % 3)).sin();
        let rate = 0.2 * 4000.0 / 10.0 * NODES as f64;
        let mut outlet = 0.0;
        for _ in 0..300 {
            nodes.iter_mut().fold(inlet, |entering, node| {
                let before = *node;
                *node += (efficiency * light - loss * ((entering + before) / 2.0 - 20.0)
                    + rate * (entering - before))
                    / capacity;
                before
            });
            outlet += nodes[NODES - 1] / 300.0;
        }
        text += &format!(
            "2023-04-{:02}T{:02}:{:02}Z,{light},{},20,{inlet},0.2,{}\n",
            day + 1,
            hour as u32,
            step % 12 * 5,
            0.85 * light,
            outlet + noise * random()
        );
    }
    let desk = Desk::new();
    desk.write("logger.csv", text);
    desk.write("plant.toml", PLANT);
    desk
}

#[test]
fn a_plant_that_keeps_its_datasheet_passes_with_a_ratio_of_one() {
    let desk = logger(0.8, 3.0, 6000.0, 0.0);
    for formula in [1, 2] {
        let check = desk.hottel(&format!("check plant.toml --json --formula {formula}")).json();
        assert_near(check.figure("ratio"), 1.0, 0.003);
        let left_out: f64 = check["left_out"]
            .as_object()
            .unwrap()
            .values()
            .filter_map(|hours| hours.as_f64())
            .sum();
        assert_eq!(
            (check["passed"].as_bool(), check.figure("hours") + left_out),
            (Some(true), 720.0)
        );
    }
}

#[test]
fn a_dirty_plant_fails_and_a_short_record_gets_no_verdict() {
    let desk = logger(0.68, 3.0, 6000.0, 0.0);
    assert!(desk.hottel("check plant.toml").ok().out.contains("Failed"));
    let short = desk.hottel("check plant.toml --json --to 04-02").json();
    assert!(short["passed"].is_null() && short["ratio"].is_null() && short.figure("hours") > 0.0);
    assert!(
        desk.hottel("check scenarios/greensboro.toml")
            .err
            .contains("does not tell the plant's heat")
    );
}

const THREE_KEYS: &str =
    "--free collector.eta0_b --free collector.a1_w_m2k --free collector.a5_j_m2k";

#[test]
fn a_fit_recovers_what_made_the_data_within_its_standard_errors() {
    let fit = logger(0.72, 3.8, 9000.0, 0.3)
        .hottel(&format!("fit plant.toml --json --monthly {THREE_KEYS}"))
        .json();
    for (key, truth, tolerance) in
        [("eta0_b", 0.72, 0.005), ("a1_w_m2k", 3.8, 0.02), ("a5_j_m2k", 9000.0, 0.1)]
    {
        let key = format!("collector.{key}");
        let value = fit["values"].figure(&key);
        let error = fit["standard_errors"].figure(&key);
        println!("{key}: {value} ± {error}");
        assert_close(value, truth, tolerance);
        assert!((value - truth).abs() < 4.0 * error, "{key}: {value} ± {error}");
        assert_close(fit["monthly"]["2023-04"]["values"].figure(&key), value, 1e-3);
    }
    // The noise is uniform within 0.3 K, at 80 W/m²·K and over twelve samples an hour.
    assert_close(
        fit["left_out"].figure("rmse_w_m2"),
        0.3 / 3_f64.sqrt() * 80.0 / 12_f64.sqrt(),
        0.2,
    );
}

#[test]
fn keys_that_do_the_same_are_said_to_and_others_are_refused() {
    let desk = logger(0.72, 3.0, 6000.0, 0.3);
    let both = "fit plant.toml --free collector.eta0_b --free array.soiling_factor \
        --set array.soiling_factor=0.95";
    let same = desk.hottel(both).ok();
    assert!(same.err.contains("the data cannot tell"), "{}", same.err);
    let dirt = desk.hottel("fit plant.toml --free array.soiling_factor").ok().out;
    let pasted: f64 =
        dirt.rsplit_once("[array]\nsoiling_factor = ").unwrap().1.trim().parse().unwrap();
    assert_near(pasted, 0.9, 0.003);
    assert!(desk.hottel("fit plant.toml --free collector.eta").err.contains("no such number"));
}
