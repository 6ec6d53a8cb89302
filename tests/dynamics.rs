//! Heat capacity, controllers, tanks and measured plants.

use std::sync::{Arc, LazyLock};

use hottel_engine::weather::{Quantity, Weather};
use hottel_engine::{Run, Table, Totals};
use proptest::prelude::*;

use crate::balances::controls;
use crate::properties::{collectors, days};
use crate::support::*;

fn hours(run: &Run) -> Vec<Totals> {
    run.periods(Table::Hourly).map(|hour| hour.totals).collect()
}

/// Hours of light on the plane, in air of 20 °C.
fn lit(light: &[f64]) -> Arc<Weather> {
    weather(
        &light
            .iter()
            .enumerate()
            .fold("time,incident,ambient\n".to_owned(), |text, (hour, light)| {
                format!("{text}2023-06-01 {hour:02}:00,{light},20\n")
            }),
    )
}

/// The Greensboro year with each hour's values in all twelve of its five-minute steps.
static FIVE_MINUTES: LazyLock<Arc<Weather>> = LazyLock::new(|| {
    let parts = [
        Quantity::Ghi,
        Quantity::Dni,
        Quantity::Dhi,
        Quantity::Ambient,
        Quantity::DewPoint,
        Quantity::Wind,
    ];
    let row = |step: usize| {
        let values = parts.map(|part| GREENSBORO.column(part).unwrap()[step / 12].to_string());
        format!(
            "{},{},0.45\n",
            GREENSBORO.local(GREENSBORO.starts()[0] + 300 * step as i64).to_rfc3339(),
            values.join(",")
        )
    };
    let rows: String = (0..8760 * 12).map(row).collect();
    weather(&format!(
        "# latitude = 36.1\n# longitude = -79.95\n# stamps = start\n\
         time,ghi,dni,dhi,ambient,dew_point,wind,sky_cover\n{rows}"
    ))
});

#[test]
fn hourly_and_five_minute_steps_agree() {
    for (name, settings) in [
        ("greensboro", "collector.a5_j_m2k=9000"),
        ("greensboro", "collector.a5_j_m2k=9000; control.mode=differential"),
        ("hot-water", ""),
        ("hot-water", "tank.layers=1"),
        ("hot-water", "tank.solar_inlet=top"),
        ("hot-water", "tank.solar_inlet=0.33; tank.heater.power_kw=2"),
        ("real-tank", ""),
        ("space-heating", ""),
        ("process-heat", ""),
        ("pool", ""),
        ("pool", "pool.heater_kw=40"),
        ("hot-water", "loop.flow_per_string_kg_s=0.012; load.litres_per_day=400"),
        ("hot-water", "tank.volume_m3=0.08; tank.max_c=70"),
        ("hot-water", "control.mode=differential"),
        ("hot-water", "collector.heat_capacity_j_m2k=8000; control.mode=differential"),
    ] {
        let fine = scenario(name, settings)
            .run_on(FIVE_MINUTES.clone(), &keeping(Table::Summary))
            .unwrap()
            .summary()
            .totals;
        let hourly =
            scenario(name, settings).run(&keeping(Table::Summary)).unwrap().summary().totals;
        let difference = |figure| Some(hourly.get(figure)? - fine.get(figure)?);
        println!(
            "{name} {settings}: {:+.2} %",
            100.0 * (hourly.useful_kwh() / fine.useful_kwh() - 1.0)
        );
        for figure in ["useful_kwh", "delivered_kwh"] {
            assert!(
                difference(figure).is_none_or(|by| by.abs() <= 0.01 * fine.figure(figure)),
                "{name} {settings}: {figure}"
            );
        }
    }
}

#[test]
fn heat_capacity_costs_heat_and_vanishes_into_the_steady_state() {
    let heat = |capacity: f64| {
        year(&scenario("greensboro", &format!("collector.a5_j_m2k={capacity}"))).useful_kwh()
    };
    assert_close(heat(0.5), heat(0.0), 1e-4);
    assert!(heat(20_000.0) < heat(7000.0) && heat(7000.0) < heat(0.5));
}

#[test]
fn a_collector_warms_up_before_it_delivers() {
    // With no flow, 20 kJ/m²·K under 0.739 × 400 W/m² and 3.51 W/m²·K takes this long
    // to warm by 40 K.
    let warming = -20_000.0 / 3.51 * (1.0 - 40.0 * 3.51 / (0.739 * 400.0_f64)).ln();
    let run = run_on(
        &scenario("greensboro", "collector.a2_w_m2k2=0; collector.a5_j_m2k=20000; loop.inlet_c=60"),
        &lit(&[400.0; 3]),
    );
    assert_near(3600.0 * (3.0 - run.summary().totals.figure("operating_hours")), warming, 300.0);
}

#[test]
fn a_thermostat_has_hysteresis() {
    // At an inlet of 40 °C: too weak to start, strong, too weak to start but enough to go on, dark.
    // It stagnates 47 K above the air at 280 W/m², and a running pump then lifts the fluid by 2 K.
    let weather = lit(&[280.0, 280.0, 800.0, 280.0, 0.0]);
    let running = |settings| {
        hours(&run_on(&scenario("greensboro", settings), &weather))[1..]
            .iter()
            .map(|hour| hour.figure("operating_hours").round())
            .collect::<Vec<_>>()
    };
    assert_eq!(running(""), [1.0, 1.0, 1.0, 0.0]);
    assert_eq!(running("control={mode='differential', on_k=30, off_k=0.2}"), [0.0, 1.0, 1.0, 0.0]);
    assert_eq!(running("control={mode='differential', on_k=30, off_k=4}"), [0.0, 1.0, 0.0, 0.0]);
    assert_eq!(running("control.mode=always-on"), [1.0; 4]);
}

#[test]
fn a_thermostat_gets_a_typical_heat_capacity_and_cycles_at_a_high_flow() {
    let heat = |settings: &str| {
        year(&scenario("greensboro", &format!("loop.flow_kg_s_m2=0.1; {settings}"))).useful_kwh()
    };
    let assumed = run_on(
        &scenario("greensboro", "loop.flow_kg_s_m2=0.1; control.mode=differential"),
        &GREENSBORO,
    );
    assert!(
        assumed
            .summary()
            .diagnostics
            .iter()
            .any(|note| note.message.contains("7000 J/m²·K is assumed"))
    );
    assert_close(
        assumed.summary().totals.useful_kwh(),
        heat("control.mode=differential; collector.a5_j_m2k=7000"),
        1e-12,
    );
    assert!((0.85..1.0).contains(&(assumed.summary().totals.useful_kwh() / heat(""))));
}

#[test]
fn variable_flow_holds_its_target_within_the_pumps_range() {
    let hours = hours(&run_on(
        &scenario("greensboro", "control={mode='variable-flow', target_c=60, min_flow_share=0.1}"),
        &lit(&[1000.0, 600.0, 200.0]),
    ));
    assert_near(hours[0].figure("outlet_c"), 60.0, 1e-4);
    assert_near(hours[1].figure("outlet_c"), 60.0, 1e-4);
    assert_close(hours[2].figure("flow_kg_s"), 0.03, 1e-12);
}

#[test]
fn a_throttled_pump_keeps_to_its_stated_law() {
    let settings =
        "control={mode='variable-flow', target_c=70, min_flow_share=0.1}; loop.pump_w=100";
    let run = run_on(&scenario("greensboro", settings), &lit(&[200.0]));
    assert_close(run.summary().totals.figure("pump_kwh"), 0.1 * (0.2 + 0.8 * 0.001), 1e-9);
    assert!(run.summary().diagnostics.iter().any(|note| note.message.contains("pump_floor_share")));
}

#[test]
fn antifreeze_takes_away_the_risk_of_freezing() {
    let frost =
        GREENSBORO.column(Quantity::Ambient).unwrap().iter().filter(|&&air| air < 0.0).count()
            as f64;
    assert_eq!(year(&scenario("greensboro", "loop.inlet_c=240")).figure("freeze_hours"), frost);
    assert_eq!(
        year(&scenario("greensboro", "loop.fluid={glycol='propylene', concentration_pct=40}"))
            .figure("freeze_hours"),
        0.0
    );
}

#[test]
fn a_hot_tank_covers_a_draw_through_the_mixing_valve() {
    let settings = "tank.initial_c=80; tank.loss_w_m2k=0; load.mains_c=15; load.profile_kg.0=100";
    let hour = run_on(&scenario("hot-water", settings), &lit(&[0.0])).summary().totals;
    assert_eq!(hour.figure("auxiliary_kwh"), 0.0);
    assert_close(hour.figure("stored_kwh"), -100.0 * 4182.0 * 40.0 / 3.6e6, 1e-9);
}

#[test]
fn a_mixed_tank_with_a_wall_cools_exponentially() {
    let settings = "
        tank={volume_m3=0.5235987755982989, shape='sphere', layers=1, \
              wall_thickness_m=0.1, wall_density_kg_m3=8055, wall_cp_j_kgk=510, \
              loss_w_m2k=50, initial_c=80}
        load={litres_per_day=0, mains_c=10}";
    let hours = hours(&run_on(&scenario("hot-water", settings), &lit(&[0.0; 5])));

    let pi = std::f64::consts::PI;
    let capacity = 4.0 / 3.0 * pi * (0.125 * 1000.0 * 4182.0 + (0.216 - 0.125) * 8055.0 * 510.0);
    assert_close(
        hours[4].figure("tank_top_c"),
        20.0 + 60.0 * (-50.0 * 4.0 * pi * 0.36 * 5.0 * 3600.0 / capacity).exp(),
        1e-9,
    );
}

#[test]
fn heat_refused_at_the_limit_is_stagnation_and_not_collected() {
    let settings = "
        tank={volume_m3=0.05, layers=1, loss_w_m2k=0, initial_c=50, max_c=60}
        load={litres_per_day=0, mains_c=10}";
    let day = run_on(&scenario("hot-water", settings), &lit(&[900.0; 4])).summary().totals;
    assert_close(day.useful_kwh(), 50.0 * 4182.0 * 10.0 / 3.6e6, 1e-9);
    assert_close(day.figure("stagnation_hours") + day.figure("operating_hours"), 4.0, 1e-9);
}

#[test]
fn every_way_to_give_a_draw_gives_the_same() {
    let desk = Desk::new();
    let profile = [0, 0, 0, 0, 0, 0, 10, 60, 20, 0, 0, 0, 30, 0, 0, 0, 0, 10, 20, 30, 20, 0, 0, 0];
    desk.write(
        "year.csv",
        (0..8760).fold("hour;litres\n".to_owned(), |text, hour| {
            format!("{text}{hour};{}\n", profile[hour % 24])
        }),
    );
    let run = |load: &str| {
        desk.hottel(&format!("run scenarios/hot-water.toml --json {load}"))
            .json()
            .figure("auxiliary_kwh")
    };
    let doubled = format!(
        "--set 'load.profile_kg={:?}' --set load.litres_per_day=200",
        profile.map(|kg| 2 * kg)
    );
    for load in [&doubled, "--set load.draw_file=year.csv --set load.draw_column=litres"] {
        assert_close(run(load), run(&format!("--set 'load.profile_kg={profile:?}'")), 1e-9);
    }
}

#[test]
fn savings_are_the_fuel_avoided_less_the_pump() {
    let year = year(&scenario("hot-water", ""));
    let savings = 0.15
        * ((year.figure("load_kwh") - year.figure("auxiliary_kwh")) / 0.95
            - 0.045 * year.figure("operating_hours"));
    assert_close(year.figure("savings_per_year"), savings, 1e-9);
    assert_close(
        year.figure("payback_years"),
        (2000.0 + 350.0 * 5.96 + 2500.0 * 0.3) / savings,
        1e-9,
    );
}

proptest! {
    #![proptest_config(seeded(64))]
    #[test]
    fn the_systems_energy_balance_closes(
        (collector, _) in collectors(),
        weather in days(),
        log_volume in -2.0..0.5_f64,
        layers in 1..15,
        litres in 1.0..3000.0_f64,
        control in controls(),
        has_capacity: bool,
    ) {
        let capacity = if !has_capacity || collector.contains("surface") {
            ""
        } else if collector.contains("iso9806") {
            "collector.a5_j_m2k=8000"
        } else {
            "collector.heat_capacity_j_m2k=8000"
        };
        let volume = 10_f64.powf(log_volume);
        let settings = format!(
            "{collector}; {capacity}
             tank.volume_m3={volume}; tank.layers={layers}; tank.max_c=70
             load.litres_per_day={litres}; load.mains_c=12
             {control}"
        );
        let run = run_on(&scenario("hot-water", &settings), &weather);

        let total = |name| run.summary().totals.figure(name);
        let load = total("load_kwh");
        let supplied = total("collected_kwh") + total("auxiliary_kwh");
        let spent = load + total("pipe_loss_kwh") + total("tank_loss_kwh") + total("stored_kwh");
        assert_near(supplied, spent, 1e-6 * load);
        assert_close(load, 3.0 * litres * 4182.0 * 43.0 / 3.6e6, 1e-9);
        prop_assert!((0.0..=1.0).contains(&total("solar_fraction")));
        prop_assert!(hours(&run).iter().all(|hour| hour.figure("tank_top_c") <= 70.0 + 1e-9));
    }
}

#[test]
fn a_measured_flow_is_obeyed_and_a_measured_outlet_only_compared() {
    let desk = Desk::new();
    let plant = "
        weather.file = 'plant.csv'
        collector.preset = 'flat-plate'
        loop.fluid = { cp_j_kgk = 4000, density_kg_m3 = 1000 }";
    desk.write("plant.toml", plant);
    let run = |outlet: f64| {
        let logged = format!(
            "time,incident,ambient,inlet_c,flow (L/min),outlet_c\n\
             2023-06-01 12:00,800,20,50,3,{outlet}\n\
             2023-06-01 13:00,0,20,50,3,49\n"
        );
        desk.write("plant.csv", logged);
        desk.hottel("run plant.toml --json --out out").json()
    };
    let summary = run(55.0);
    let hours = desk.rows("out/hourly.csv");
    let other = run(57.0);

    assert_eq!(summary["useful_kwh"], other["useful_kwh"]);
    assert_close(summary.figure("measured_kwh"), 0.05 * 4000.0 * (5.0 - 1.0) / 1000.0, 1e-12);
    assert_close(
        summary.figure("hourly_rmse_w_m2"),
        (hours[0].figure("useful_w_m2") - 500.0).abs(),
        1e-9,
    );
    assert!(hours[1].figure("useful_kwh") < 0.0 && hours[1].figure("flow_kg_s") == 0.05);
}

#[test]
fn a_heat_meter_stands_in_for_the_flow_or_the_outlet() {
    let desk = Desk::new();
    let plant = "
        weather.file = 'plant.csv'
        collector.preset = 'flat-plate'
        loop.fluid = { cp_j_kgk = 4000 }";
    desk.write("plant.toml", plant);
    let run = |names: &str, first: &str, second: &str| {
        let logged = format!(
            "time,incident,ambient,inlet_c,{names}\n\
             2023-06-01 12:00,800,20,50,{first}\n\
             2023-06-01 13:00,600,20,50,{second}\n"
        );
        desk.write("plant.csv", logged);
        let summary = desk.hottel("run plant.toml --json").json();
        ["useful_kwh", "measured_kwh", "measured_ratio"].map(|name| summary.figure(name))
    };
    let [predicted, measured, ratio] = run("flow_kg_s,outlet_c", "0.05,55", "0.04,54");
    assert_close(ratio, 1.64 / predicted, 1e-12);
    for metered in [
        run("flow_kg_s,power_kw", "0.05,1", "0.04,0.64"),
        run("outlet_c,power_w", "55,1000", "54,640"),
    ] {
        assert_close(metered[0], predicted, 1e-12);
        assert_close(metered[1], measured, 1e-12);
    }
}

#[test]
fn under_a_thermostat_a_capacity_of_nothing_is_the_limit_of_a_small_one() {
    let heat = |capacity: f64| {
        let settings = format!("control.mode=differential; collector.a5_j_m2k={capacity}");
        year(&scenario("real-tank", &settings)).useful_kwh()
    };
    for capacity in [0.0, 1e-12] {
        assert_close(heat(capacity), heat(100.0), 0.001);
    }
}
