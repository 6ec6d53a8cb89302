//! Whole scenarios, built at random, against the laws that any of them must keep.

use std::sync::Arc;

use hottel_engine::weather::{Quantity, Weather};
use hottel_engine::{Scenario, Table, parse_day};
use proptest::prelude::*;
use proptest::sample::select;

use crate::properties::collectors;
use crate::support::*;

/// A collector of any kind in an array, with or without heat capacity and pipes.
fn arrays() -> impl Strategy<Value = String> {
    let capacity = prop::option::of(2.5..4.7_f64);
    let parts = (collectors(), capacity, 1..4, 0.0..30.0_f64);
    parts.prop_map(|((collector, _), log_capacity, series, pipe)| {
        let key = if collector.contains("iso9806") { "a5_j_m2k" } else { "heat_capacity_j_m2k" };
        let capacity = log_capacity
            .filter(|_| !collector.contains("surface"))
            .map(|power| format!("collector.{key}={}", 10_f64.powf(power)))
            .unwrap_or_default();
        format!(
            "{collector}; {capacity}
             array.parallel=2; array.series={series}
             loop.pipe={{length_m={pipe}, inner_diameter_m=0.02}}"
        )
    })
}

fn controllers() -> impl Strategy<Value = String> {
    prop_oneof![
        select(&["mode='ideal'", "mode='always-on'", "mode='differential'"][..])
            .prop_map(String::from),
        (0.0..8.0, 0.0..20.0).prop_map(|(off, band): (f64, f64)| format!(
            "mode='differential', off_k={off}, on_k={}",
            off + band
        )),
        (30.0..95.0).prop_map(|target: f64| format!("mode='variable-flow', target_c={target}")),
    ]
    .prop_map(|keys| format!("control={{{keys}}}"))
}

fn inlets() -> impl Strategy<Value = String> {
    (5.0..70.0).prop_map(|inlet: f64| format!("loop.inlet_c={inlet}"))
}

fn tanks() -> impl Strategy<Value = String> {
    let tank = |(log_volume, layers, log_litres, exchanger): (f64, i32, f64, f64)| {
        let volume = 10_f64.powf(log_volume);
        let litres = 10_f64.powf(log_litres);
        format!(
            "tank={{volume_m3={volume}, layers={layers}, exchanger_effectiveness={exchanger}}}
             load={{litres_per_day={litres}, mains_c=12}}"
        )
    };
    (-1.5..0.7, 1..12, 0.0..3.3, 0.2..1.0).prop_map(tank)
}

fn sinks() -> impl Strategy<Value = String> {
    prop_oneof![inlets(), Just("loop.inlet_c=ambient".to_owned()), tanks(), tanks()]
}

/// Five days of Greensboro from a day of the year on, in steps of so many minutes.
fn five_days(first_day: usize, minutes: usize, brightness: f64) -> Arc<Weather> {
    let columns = [Quantity::Dni, Quantity::Dhi, Quantity::Ambient, Quantity::Wind]
        .map(|quantity| GREENSBORO.column(quantity).unwrap());
    let row = |minute: usize| {
        let hour = 24 * first_day + (minute + minutes / 2) / 60;
        let start = GREENSBORO.local(GREENSBORO.starts()[24 * first_day] + 60 * minute as i64);
        let [direct, diffuse, air, wind] = columns.map(|column| column[hour]);
        format!(
            "{},{},{},{air},{wind}\n",
            start.to_rfc3339(),
            brightness * direct,
            brightness * diffuse
        )
    };
    let rows: String = (0..5 * 1440).step_by(minutes).map(row).collect();
    weather(&format!("# latitude = 36.1\n# longitude = -79.95\ntime,dni,dhi,ambient,wind\n{rows}"))
}

fn system(parts: &[&str], log_flow: f64) -> Scenario {
    with(
        Scenario::parse("array.tilt_deg = 35\nsite.sky_model = 'isotropic'").unwrap(),
        &format!("{}; loop.flow_kg_s_m2={}", parts.join(";"), 10_f64.powf(log_flow)),
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_guard_lets_a_valid_scenario_pass_and_a_day_equals_that_day_of_its_run(
        array in arrays(),
        control in controllers(),
        sink in sinks(),
        log_flow in -3.7..-0.5_f64,
        first_day in 0..360_usize,
        minutes in select(&[10, 60, 180][..]),
    ) {
        let system = system(&[&array, &control, &sink], log_flow);
        let weather = five_days(first_day, minutes, 1.0);
        let fourth = run_on(&system, &weather).periods(Table::Daily).nth(3).unwrap();

        let mut options = keeping(Table::Summary);
        options.from = Some(fourth.start.date_naive());
        options.to = options.from;
        let alone = system.run_on(weather, &options).unwrap().summary().totals;

        for column in ["useful_kwh", "operating_hours", "delivered_kwh"] {
            assert_near(alone.figure(column), fourth.totals.figure(column), 1e-8);
        }
    }

    #[test]
    fn more_light_never_gives_less_heat_at_a_fixed_inlet(
        array in arrays(),
        control in controllers(),
        inlet in inlets(),
        log_flow in -3.0..-0.5_f64,
        first_day in 0..360_usize,
        minutes in select(&[10, 60, 180][..]),
        dimmed in 0.3..0.95_f64,
    ) {
        let system = system(&[&array, &control, &inlet], log_flow);
        let heat = |brightness| {
            let weather = five_days(first_day, minutes, brightness);
            run_on(&system, &weather).summary().totals.useful_kwh()
        };
        let dull = heat(dimmed);
        let bright = heat(1.0);
        prop_assert!(bright >= dull - 1e-9, "{bright} against {dull}");
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn over_a_year_a_thermostat_comes_near_the_ideal_controller_and_a_day_is_its_own(
        array in arrays(),
        sink in sinks(),
        log_flow in -2.3..-1.0_f64,
    ) {
        let ideal = system(&[&array, &sink, "control.mode=ideal"], log_flow);
        let thermostat = system(&[&array, &sink, "control.mode=differential"], log_flow);
        let best = year(&ideal);
        let real = run_on(&thermostat, &GREENSBORO);
        // A bare absorber takes much of a fair yield from warm air, at differences below any
        // thermostat's.
        if best.figure("efficiency") > 0.2 && !array.contains("covers=0") {
            let share = real.summary().totals.useful_kwh() / best.useful_kwh();
            prop_assert!(share >= 0.85, "{share}");
        }

        let mut options = keeping(Table::Summary);
        options.from = parse_day("04-11");
        options.to = options.from;
        let alone = thermostat.run_on(GREENSBORO.clone(), &options).unwrap().summary().totals;
        let in_its_year = real.periods(Table::Daily).nth(100).unwrap().totals;
        assert_near(alone.useful_kwh(), in_its_year.useful_kwh(), 1e-8);
    }
}
