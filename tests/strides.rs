//! Long strides through collectors with heat capacity, against the same weather in short steps.

use std::sync::{Arc, LazyLock};

use hottel_engine::Table;
use hottel_engine::weather::{Quantity, Weather};

use crate::support::*;

/// Two days of each season, with Greensboro's global light on the plane,
/// in steps of so many seconds.
fn days(seconds: usize) -> Arc<Weather> {
    let [light, air] =
        [Quantity::Ghi, Quantity::Ambient].map(|part| GREENSBORO.column(part).unwrap());
    let hours: Vec<_> =
        [15, 100, 190, 290].into_iter().flat_map(|day| 24 * day..24 * (day + 2)).collect();
    let row = |time: usize| {
        let hour = hours[time / 3600];
        format!(
            "{},{},{}\n",
            GREENSBORO.local(GREENSBORO.starts()[0] + time as i64).to_rfc3339(),
            light[hour],
            air[hour]
        )
    };
    let rows: String = (0..3600 * hours.len()).step_by(seconds).map(row).collect();
    weather(&format!("time,incident,ambient\n{rows}"))
}

static HOURS_AND_TEN_SECONDS: LazyLock<[Arc<Weather>; 2]> = LazyLock::new(|| [3600, 10].map(days));

fn assert_strides_agree(name: &str, system: &str) {
    for control in ["mode='ideal'", "mode='differential'", "mode='variable-flow', target_c=65"] {
        for flow in [0.004, 0.02, 0.1] {
            let settings = format!("{system}; control={{{control}}}; loop.flow_kg_s_m2={flow}");
            let [long, short] = HOURS_AND_TEN_SECONDS.clone().map(|weather| {
                scenario(name, &settings)
                    .run_on(weather, &keeping(Table::Summary))
                    .unwrap()
                    .summary()
                    .totals
                    .useful_kwh()
            });
            println!("{name} {settings}: {:+.2} %", 100.0 * (long / short - 1.0));
            assert!((long / short - 1.0).abs() < 0.005, "{settings}: {long} against {short}");
        }
    }
}

const WITH_TANK: &str = "collector.heat_capacity_j_m2k=7000; load.mains_c=12";

#[test]
fn hours_agree_with_ten_second_steps_at_a_fixed_inlet() {
    assert_strides_agree("greensboro", "collector.a5_j_m2k=7000");
}

#[test]
fn hours_agree_with_ten_second_steps_for_a_built_collector() {
    assert_strides_agree("built", "collector.heat_capacity_j_m2k=7000");
}

#[test]
fn hours_agree_with_ten_second_steps_with_a_tank() {
    assert_strides_agree("hot-water", WITH_TANK);
}

#[test]
fn hours_agree_with_ten_second_steps_with_a_tank_at_its_limit() {
    assert_strides_agree("hot-water", &format!("{WITH_TANK}; tank.volume_m3=0.08; tank.max_c=70"));
}

#[test]
fn a_cycling_pump_lifts_the_fluid_by_between_its_thresholds() {
    for flow in [0.05, 0.1, 0.3] {
        let settings =
            format!("control={{mode='differential', on_k=9, off_k=4}}; loop.flow_kg_s_m2={flow}");
        let run = run_on(&scenario("greensboro", &settings), &GREENSBORO);
        for rise in
            run.periods(Table::Hourly).filter_map(|hour| Some(hour.totals.get("outlet_c")? - 40.0))
        {
            assert!((3.99..9.01).contains(&rise), "{flow}: {rise}");
        }
    }
}

#[test]
fn a_built_collector_with_next_to_no_capacity_is_in_its_steady_state() {
    let heat = |settings: &str| year(&scenario("built", settings)).useful_kwh();
    for system in ["", "array.series=4", "loop.pipe={length_m=10, inner_diameter_m=0.02}"] {
        assert_close(
            heat(&format!("collector.heat_capacity_j_m2k=1; {system}")),
            heat(system),
            0.002,
        );
    }
}

#[test]
fn a_thermostat_with_no_hysteresis_gives_what_a_little_gives() {
    let heat = |on: f64| {
        year(&scenario(
            "greensboro",
            &format!("control={{mode='differential', on_k={on}, off_k=3}}"),
        ))
    };
    assert_close(heat(3.0).useful_kwh(), heat(3.5).useful_kwh(), 0.005);
}
