//! Laws that hold for every collector, weather and layout.

use std::sync::Arc;

use hottel_engine::weather::Weather;
use hottel_engine::{Run, Scenario, Table, Totals};
use proptest::prelude::*;

use crate::support::*;

const TUBES: &str = "model='sheet-and-tube', width_m=1, length_m=2, \
    tube_spacing_m=0.12, tube_outer_diameter_m=0.01, tube_inner_diameter_m=0.009, \
    plate_material='copper', plate_thickness_m=0.0004";
const AIR: &str = "model='air', width_m=1, length_m=2, duct_depth_m=0.02";

fn rated_on_the_mean((eta, a1, a2): (f64, f64, f64)) -> String {
    format!(
        "model='iso9806', area_m2=2, \
         eta0_b={eta}, iam={{k50=0.93}}, \
         a1_w_m2k={a1}, a2_w_m2k2={a2}"
    )
}

fn rated_on_the_inlet((ta, ul): (f64, f64)) -> String {
    format!(
        "model='ashrae93', area_m2=2, \
         fr_ta={ta}, fr_ul_w_m2k={ul}, \
         test_flow_kg_s=0.04, iam={{b0=0.15}}"
    )
}

fn sheet_and_tube((covers, emissivity, layout): (i32, f64, &str)) -> String {
    format!("{TUBES}, covers={covers}, plate_emissivity={emissivity}, tube_layout='{layout}'")
}

fn surface(temperature: f64) -> String {
    format!(
        "model='surface', width_m=1, length_m=2, \
         absorptance=0.9, emissivity=0.5, \
         surface_c={temperature}"
    )
}

/// The `collector` and `loop.fluid` of every model, with the fluid's specific heat.
pub(crate) fn collectors() -> impl Strategy<Value = (String, f64)> {
    let layouts = prop::sample::select(&["harp", "serpentine"][..]);
    let liquid = prop_oneof![
        (0.4..0.85, 0.0..9.0, 0.0..0.03).prop_map(rated_on_the_mean),
        (0.4..0.8, 1.0..9.0).prop_map(rated_on_the_inlet),
        (0..3, 0.03..0.95, layouts).prop_map(sheet_and_tube),
        (10.0..50.0).prop_map(surface),
    ];
    let air = prop_oneof![
        (0..3).prop_map(|covers: i32| format!("{AIR}, duct='below-absorber', covers={covers}")),
        (1..3).prop_map(|covers: i32| format!("{AIR}, duct='above-absorber', covers={covers}")),
    ];
    let settings = |cp: f64| {
        move |keys: String| (format!("collector={{{keys}}}; loop.fluid={{cp_j_kgk={cp}}}"), cp)
    };
    prop_oneof![2 => liquid.prop_map(settings(4000.0)), 1 => air.prop_map(settings(1000.0))]
}

/// Three days, across the end of a month, of any light and air.
pub(crate) fn days() -> impl Strategy<Value = Arc<Weather>> {
    let hour = (0.0..900.0, 0.0..300.0, -20.0..40.0, 0.0..12.0);
    (-90.0..90.0, prop::collection::vec(hour, 72)).prop_map(
        |(latitude, hours): (f64, Vec<(f64, f64, f64, f64)>)| {
            let row = |(index, (direct, diffuse, air, wind)): (usize, &(f64, f64, f64, f64))| {
                let lit = f64::from((6..18).contains(&(index % 24)));
                format!(
                    "2023-{}T{:02}:00Z,{},{},{air},{wind}\n",
                    ["05-30", "05-31", "06-01"][index / 24],
                    index % 24,
                    lit * direct,
                    lit * diffuse
                )
            };
            weather(&format!(
                "# latitude = {latitude}\n# longitude = 0\ntime,dni,dhi,ambient,wind\n{}",
                hours.iter().enumerate().map(row).collect::<String>()
            ))
        },
    )
}

fn design(collector: &str, settings: &str) -> Scenario {
    scenario(
        "greensboro",
        &format!("{collector}; array.parallel=1; loop.flow_per_string_kg_s=0.03; {settings}"),
    )
}

fn sum(run: &Run, table: Table, column: &str) -> f64 {
    run.periods(table).map(|period| period.totals.figure(column)).sum()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn heat_is_flow_times_cp_times_rise_and_never_negative(
        (collector, cp) in collectors(),
        weather in days(),
        log_flow in -5.0..0.0_f64,
        inlet in 0.0..90.0_f64,
        series in 1..4,
        pipe in 0.0..40.0_f64,
    ) {
        let flow = 10_f64.powf(log_flow);
        let settings = format!(
            "loop.flow_kg_s={flow}; loop.inlet_c={inlet}
             array.series={series}
             loop.pipe={{length_m={pipe}, inner_diameter_m=0.02}}"
        );
        let run = run_on(&design(&collector, &settings), &weather);

        for hour in run.periods(Table::Hourly).map(|hour| hour.totals) {
            let rise = hour.get("outlet_c").map_or(0.0, |outlet| outlet - inlet);
            prop_assert!(hour.useful_kwh() >= 0.0);
            prop_assert_eq!(hour.get("outlet_c").is_some(), hour.useful_kwh() > 0.0);
            assert_near(hour.useful_kwh() * 1000.0, hour.figure("flow_kg_s") * cp * rise, 1e-7);
        }
    }

    #[test]
    fn strings_in_parallel_multiply_gain_and_loss(
        (collector, _) in collectors(),
        weather in days(),
        count in 2..500,
    ) {
        let totals_of = |strings: i32| {
            let array = design(&collector, &format!("array.parallel={strings}"));
            run_on(&array, &weather).summary().totals
        };
        let one = totals_of(1);
        let many = totals_of(count);

        let loss = |totals: Totals| totals.figure("absorbed_kwh") - totals.useful_kwh();
        assert_close(many.useful_kwh(), f64::from(count) * one.useful_kwh(), 1e-9);
        assert_close(loss(many), f64::from(count) * loss(one), 1e-9);
    }

    #[test]
    fn a_string_is_its_modules_one_after_another(
        (collector, _) in collectors(),
        series in 2..5,
        light in 0.0..1100.0_f64,
    ) {
        let point = |series, inlet: f64| {
            let settings = format!(
                "array.series={series}; loop.inlet_c={inlet}
                 control.mode=always-on
                 conditions={{incident_w_m2={light}, ambient_c=15}}"
            );
            design(&collector, &settings).point().unwrap()
        };

        let mut heat = 0.0;
        let mut temperature = 30.0;
        for _ in 0..series {
            let module = point(1, temperature);
            heat += module.figure("useful_w");
            temperature = module.figure("outlet_c");
        }

        let string = point(series, 30.0);
        assert_near(string.figure("useful_w"), heat, 1e-7);
        assert_near(string.figure("outlet_c"), temperature, 1e-9);
    }

    #[test]
    fn hours_sum_to_days_and_days_to_months(
        (collector, _) in collectors(),
        weather in days(),
        inlet in 0..60,
    ) {
        let scenario = design(&collector, &format!("loop.inlet_c={inlet}"));
        let run = run_on(&scenario, &weather);
        let quick = scenario.run_on(weather.clone(), &keeping(Table::Summary)).unwrap();
        let tables = [Table::Hourly, Table::Daily, Table::Monthly];
        prop_assert_eq!(tables.map(|table| run.periods(table).count()), [72, 3, 2]);

        let first_day = run.periods(Table::Daily).next().unwrap().totals;
        for column in ["useful_kwh", "incident_kwh", "operating_hours"] {
            let its_hours = run.periods(Table::Hourly).take(24);
            let summed: f64 = its_hours.map(|hour| hour.totals.figure(column)).sum();
            assert_close(summed, first_day.figure(column), 1e-12);

            let total = quick.summary().totals.figure(column);
            for table in tables {
                assert_close(sum(&run, table, column), total, 1e-11);
            }
        }
    }

    #[test]
    fn absorbed_light_is_useful_heat_and_losses(
        (collector, _) in collectors(),
        light in 0.0..1200.0_f64,
        air in -30.0..45.0_f64,
        below in 0.0..40.0_f64,
        wind in 0.0..15.0_f64,
        log_flow in -6.0..0.0_f64,
    ) {
        let sky = air - below;
        let flow = 10_f64.powf(log_flow);
        let settings = format!(
            "conditions={{incident_w_m2={light}, ambient_c={air}, sky_c={sky}, wind_m_s={wind}}}
             loop.flow_kg_s={flow}"
        );
        let point = design(&collector, &settings).point().unwrap();

        let absorbed = point.figure("useful_w_m2") + point.figure("heat_loss_w_m2");
        assert_near(absorbed + point.figure("optical_loss_w_m2"), light, 1e-6);
    }
}

#[test]
fn the_poles_a_level_plane_and_a_dark_noon_stay_finite_under_every_sky() {
    for (latitude, month, light) in
        [(90, 6, 200), (-90, 6, 0), (-90, 12, 300), (70, 6, 100), (70, 12, 5), (0, 3, 0)]
    {
        let rows: String =
            (0..24).map(|hour| format!("2023-{month:02}-21T{hour:02}:00Z,{light},-5\n")).collect();
        let weather =
            weather(&format!("# latitude = {latitude}\n# longitude = 0\ntime,ghi,ambient\n{rows}"));
        for sky in ["perez", "hdkr", "isotropic"] {
            for tilt in [0, 45, 90] {
                let settings =
                    format!("site.sky_model={sky}; array.tilt_deg={tilt}; loop.inlet_c=1");
                for name in ["greensboro", "built"] {
                    let run = run_on(&scenario(name, &settings), &weather);
                    for hour in run.periods(Table::Hourly).map(|hour| hour.totals) {
                        assert!((0.0..2000.0).contains(&hour.figure("incident_w_m2")));
                        assert!(hour.figure("useful_kwh") >= 0.0);
                        assert_eq!(hour.get("efficiency").is_none(), light == 0);
                    }
                }
            }
        }
    }
}

#[test]
fn a_level_plane_receives_the_global_light() {
    for sky in ["perez", "hdkr", "isotropic"] {
        let level = scenario("greensboro", &format!("array.tilt_deg=0; site.sky_model={sky}"));
        assert_close(year(&level).figure("incident_kwh_m2"), 1566.2, 0.002);
    }
}

#[test]
fn a_collector_colder_than_the_night_air_gains_from_it() {
    let night = weather("time,incident,ambient\n2023-06-01 00:00,0,25\n2023-06-01 01:00,0,5\n");
    let cold = scenario("greensboro", "loop.mean_c=15");
    for finest in [Table::Steps, Table::Summary] {
        let run = cold.run_on(night.clone(), &keeping(finest)).unwrap();
        assert_close(run.summary().totals.figure("useful_kwh_m2"), (35.1 - 1.7) / 1000.0, 1e-12);
    }
}
