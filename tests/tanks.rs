//! Inlets, coils, heaters and circulation lines.

use hottel_engine::Table;

use crate::support::*;

const DARK: &str = "array.soiling_factor=0";

#[test]
fn each_plainer_inlet_gives_less_and_none_less_than_a_mixed_tank() {
    let fraction = |tank: &str| year(&scenario("hot-water", tank)).figure("solar_fraction");
    let own = fraction("");
    let third = fraction("tank.solar_inlet=0.33");
    let top = fraction("tank.solar_inlet=top");
    let mixed = fraction("tank.layers=1");
    assert!(own > third && third > top && top > mixed, "{own} {third} {top} {mixed}");
    assert_eq!(own, fraction("tank.solar_inlet=own-level"));
    assert!((mixed..own).contains(&fraction("tank.solar_inlet=coil")));
}

#[test]
fn a_coil_in_a_mixed_tank_is_an_exchanger_of_its_effectiveness() {
    // ε = 1 − exp(−UA / ṁcp), with 0.091 kg/s of 3400 J/kg·K.
    let coil = format!("tank.layers=1; tank.coil_w_k={}", 0.091 * 3400.0 * 4_f64.ln());
    assert_close(
        year(&scenario("hot-water", &coil)).useful_kwh(),
        year(&scenario("hot-water", "tank.layers=1")).useful_kwh(),
        0.002,
    );
}

#[test]
fn a_heater_warms_what_is_above_it_at_its_power_and_then_holds_it() {
    let settings = format!(
        "{DARK}
         tank={{volume_m3=0.3, loss_w_m2k=0, initial_c=10, \
                heater={{power_kw=2, height_share=0.5, set_point_c=60}}}}
         load={{litres_per_day=0, mains_c=10}}
         loop.pipe.length_m=0
         period={{from='01-05', to='01-05'}}"
    );
    let run = run_on(&scenario("hot-water", &settings), &GREENSBORO);
    for (hours, hour) in (1..).zip(run.periods(Table::Hourly)) {
        let top = 10.0 + 2000.0 * 3600.0 * f64::from(hours) / (150.0 * 4182.0);
        assert_near(hour.totals.figure("tank_top_c"), top.min(60.0), 1e-9);
    }
    assert_close(run.summary().totals.figure("auxiliary_kwh"), 150.0 * 4182.0 * 50.0 / 3.6e6, 1e-9);
}

#[test]
fn a_tank_outdoors_follows_the_air_and_warns_of_ice() {
    let settings = format!(
        "{DARK}; tank.room_c=ambient; tank.loss_w_m2k=1000; load={{litres_per_day=0, mains_c=10}}"
    );
    let run = run_on(&scenario("hot-water", &settings), &GREENSBORO);
    run.periods(Table::Hourly).for_each(|hour| {
        assert_near(hour.totals.figure("tank_top_c"), hour.totals.figure("ambient_c"), 0.02)
    });
    assert!(run.summary().diagnostics.iter().any(|said| said.message.contains("below 0 °C")));
}

#[test]
fn without_collectors_a_heated_tank_costs_its_load_its_loss_and_its_circulation() {
    let tank = "
        tank.layers=1; tank.heater={power_kw=30, set_point_c=55}
        load.circulation={loss_w=80, hours=[6, 22]}";
    let year = year(&scenario("hot-water", tank));
    // A cylinder twice as high as it is wide has 10πr² of surface, here at 1 W/m²·K and 35 K.
    let pi = std::f64::consts::PI;
    let standing = 10.0 * pi * (0.3 / (4.0 * pi)).powf(2.0 / 3.0) * 35.0 * 8.76;
    let circulation = 0.08 * 16.0 * 365.0;
    assert_close(year.figure("circulation_loss_kwh"), circulation, 1e-9);
    assert_close(
        year.figure("auxiliary_without_solar_kwh"),
        year.figure("load_kwh") + standing + circulation,
        0.001,
    );

    let saved = (year.figure("auxiliary_without_solar_kwh") - year.figure("auxiliary_kwh")) / 0.95;
    assert_close(year.figure("fuel_saved_kwh"), saved, 1e-9);
    assert_close(year.figure("savings_per_year"), 0.15 * (saved - year.figure("pump_kwh")), 1e-9);
}
