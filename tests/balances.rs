//! Energy is conserved in every kind of sink, under every kind of load.

use hottel_engine::{Run, Table};
use proptest::prelude::*;

use crate::properties::days;
use crate::support::*;

pub(crate) fn controls() -> impl Strategy<Value = String> {
    let modes = [
        "mode='ideal'",
        "mode='differential'",
        "mode='always-on'",
        "mode='variable-flow', target_c=60",
    ];
    prop::sample::select(modes.to_vec()).prop_map(|mode| format!("control={{{mode}}}"))
}

/// In each hour, what comes in goes out or stays.
fn assert_closes(run: &Run, gains: &[&str], losses: &[&str]) {
    for hour in run.periods(Table::Hourly) {
        let figures = |names: &[&str]| {
            names.iter().map(|name| hour.totals.get(name).unwrap_or(0.0)).collect::<Vec<_>>()
        };
        let gains = figures(gains);
        let losses = figures(losses);
        let passing: f64 = gains.iter().chain(&losses).map(|energy| energy.abs()).sum();
        assert_near(gains.iter().sum(), losses.iter().sum(), 1e-6 * passing + 1e-9);
    }
}

const TANK_EXTRAS: [&str; 4] = [
    "tank.heater.power_kw=2",
    "load.circulation.loss_w=150",
    "tank.room_c=ambient",
    "collector.heat_capacity_j_m2k=8000",
];

proptest! {
    #![proptest_config(seeded(96))]
    #[test]
    fn a_tanks_balance_closes_with_any_inlet_heater_and_load(
        weather in days(),
        control in controls(),
        log_volume in -1.5..0.7_f64,
        layers in 1..15,
        kilowatts in 0.0..20.0_f64,
        returning in 5.0..70.0_f64,
        inlet in prop::sample::select(&["own-level", "top", "coil", "0.4"][..]),
        extras in prop::sample::subsequence(TANK_EXTRAS.to_vec(), 0..=4),
    ) {
        let volume = 10_f64.powf(log_volume);
        let extras = extras.join("; ");
        let settings = format!(
            "tank.volume_m3={volume}; tank.layers={layers}
             tank.max_c=80; tank.solar_inlet={inlet}
             load.mains_c=12
             heating={{power_kw={kilowatts}, supply_c=75, return_c={returning}, hours=[5, 14]}}
             {control}
             {extras}"
        );
        let run = run_on(&scenario("hot-water", &settings), &weather);

        let losses = ["load_kwh", "circulation_loss_kwh", "tank_loss_kwh", "stored_kwh"];
        assert_closes(&run, &["useful_kwh", "auxiliary_kwh"], &losses);
        for hour in run.periods(Table::Hourly) {
            prop_assert!(hour.totals.figure("tank_top_c") <= 80.0 + 1e-9);
        }
    }

    #[test]
    fn a_pools_balance_closes(
        first_day in 1..=9,
        month in 1..=9,
        control in controls(),
        area in 1.0..500.0_f64,
        depth in 0.1..3.0_f64,
        heater in 0.0..50.0_f64,
        wind in 0.0..1.0_f64,
    ) {
        let settings = format!(
            "pool={{area_m2={area}, depth_m={depth}, \
                    heater_kw={heater}, wind_share={wind}, \
                    initial_c=20, renewal_litres_per_day=500, \
                    cover={{hours=[18, 9]}}}}
             period={{from='0{month}-0{first_day}', to='0{month}-12'}}
             {control}"
        );
        let run = run_on(&scenario("pool", &settings), &GREENSBORO);

        let losses = [
            "evaporation_loss_kwh",
            "convection_loss_kwh",
            "radiation_loss_kwh",
            "make_up_loss_kwh",
            "stored_kwh",
        ];
        assert_closes(&run, &["useful_kwh", "auxiliary_kwh", "pool_sun_kwh"], &losses);
    }
}
