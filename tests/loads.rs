//! Hot water in people's terms, and heat loads.

use chrono::{Datelike, Timelike};
use hottel_engine::Table;

use crate::support::*;

/// Heating a kilogram by a kelvin, in kWh.
const KWH: f64 = 4182.0 / 3.6e6;

#[test]
fn people_draw_by_the_kind_of_day() {
    let load = "
        load={people=5, mains_c=15, weekend={share=1.5}, holiday={share=0}}
        calendar.holidays=['12-24 to 01-02']";
    let run = run_on(&scenario("hot-water", load), &GREENSBORO);
    for day in run.periods(Table::Daily) {
        let is_holiday = !(3..=357).contains(&day.start.ordinal());
        let share = if is_holiday {
            0.0
        } else if day.start.weekday().number_from_monday() > 5 {
            1.5
        } else {
            1.0
        };
        assert_near(day.totals.figure("load_kwh"), share * 5.0 * 40.0 * 40.0 * KWH, 1e-9);
    }
}

#[test]
fn draws_follow_daylight_saving_only_when_asked() {
    let profile: Vec<_> = (0..24).map(|hour| if hour == 7 { 100 } else { 0 }).collect();
    let hours_of_draws = |clock: &str| {
        let run = run_on(
            &scenario("hot-water", &format!("load.profile_kg={profile:?}; {clock}")),
            &GREENSBORO,
        );
        let draws: Vec<_> = run
            .periods(Table::Hourly)
            .filter(|hour| hour.totals.figure("load_kwh") > 0.0)
            .collect();
        (draws.len(), draws[15].start.hour(), draws[195].start.hour())
    };
    assert_eq!(hours_of_draws(""), (365, 7, 7));
    assert_eq!(hours_of_draws("calendar.clock=America/New_York"), (365, 7, 6));
    let error =
        scenario("hot-water", "calendar.clock=Europe/Berlin").run(&Default::default()).unwrap_err();
    assert!(error.message.contains("not a clock near"), "{error}");
}

#[test]
fn each_month_has_its_own_mains_temperature() {
    let run =
        run_on(&scenario("hot-water", "load.mains_c=[1,2,3,4,5,6,7,8,9,10,11,12]"), &GREENSBORO);
    for day in run.periods(Table::Daily) {
        assert_near(
            day.totals.figure("load_kwh"),
            200.0 * (55.0 - f64::from(day.start.month())) * KWH,
            1e-9,
        );
    }
}

fn heated(heating: &str) -> hottel_engine::Scenario {
    let system = "
        weather.file='../data/greensboro.csv'
        collector.preset='flat-plate'
        array={tilt_deg=35, parallel=50}
        loop.flow_kg_s_m2=0.015
        tank.volume_m3=5";
    hottel_engine::Scenario::parse(&format!("{system}\n{heating}")).unwrap()
}

#[test]
fn a_heat_load_equals_the_same_load_as_a_draw() {
    let profile: Vec<_> = (0..24)
        .map(|hour| if (8..18).contains(&hour) { 20.0 / (30.0 * KWH) } else { 0.0 })
        .collect();
    let draw =
        year(&heated(&format!("load={{profile_kg={profile:?}, mains_c=40, set_point_c=70}}")));
    let heat = year(&heated("heating={power_kw=20, supply_c=70, return_c=40, hours=[8, 18]}"));
    assert_close(heat.figure("load_kwh"), 20.0 * 10.0 * 365.0, 1e-12);
    assert_near(heat.figure("solar_fraction"), draw.figure("solar_fraction"), 1e-6);
}

#[test]
fn a_schedule_keeps_its_days_hours_months_and_holidays() {
    let schedule = "hours=[22, 6], days=['mon', 'friday'], months_off=[2,3,4,5,6,7,8,9,10,11,12]";
    let year = year(&heated(&format!(
        "heating={{power_kw=10, supply_c=70, return_c=40, {schedule}}}\ncalendar.holidays=['01-01']"
    )));
    // January 1990 has five Mondays and four Fridays.
    assert_close(year.figure("load_kwh"), 10.0 * 8.0 * 8.0, 1e-12);
}

#[test]
fn a_building_needs_its_degree_hours_and_a_cooler_curve_gains_more() {
    let air = GREENSBORO.column(hottel_engine::weather::Quantity::Ambient).unwrap();
    let degree_hours: f64 = air.iter().map(|air| (16.0 - air).max(0.0)).sum();
    let with = |temperatures: &str| {
        year(&heated(&format!("heating={{building_w_k=2000, balance_c=16, {temperatures}}}")))
    };
    let fixed = with("supply_c=60, return_c=45");
    let curve = with("curve={outdoor_c=[-10, 16], supply_c=[60, 30], return_c=[45, 25]}");
    assert_close(fixed.figure("load_kwh"), 2.0 * degree_hours, 1e-9);
    assert_close(curve.figure("load_kwh"), 2.0 * degree_hours, 1e-9);
    assert!(curve.figure("solar_fraction") > fixed.figure("solar_fraction") + 0.02);
}

#[test]
fn a_file_gives_heat_at_its_stamps_and_must_be_in_heat() {
    let desk = Desk::new();
    desk.write(
        "shift.csv",
        (0..24).fold("time,steam_mj,steam\n".to_owned(), |text, hour| {
            format!("{text}{hour:02}:00,{},1\n", if hour == 9 { 36 } else { 0 })
        }),
    );
    let run = |column: &str| {
        desk.hottel(&format!(
            "run scenarios/hot-water.toml --json \
             --set 'heating={{supply_c=50, return_c=30}}' \
             --set heating.file=shift.csv --set heating.column={column}"
        ))
    };
    assert_close(run("steam_mj").json().figure("heating_load_kwh"), 3650.0, 1e-9);
    assert!(run("steam").err.contains("not in a unit of heat"));
}

#[test]
fn two_loads_on_one_tank_add_up() {
    let both = year(&scenario("hot-water", "heating={building_w_k=100, supply_c=40, return_c=30}"));
    for figure in ["load_kwh", "delivered_kwh"] {
        assert_close(
            both.figure(&format!("hot_water_{figure}")) + both.figure(&format!("heating_{figure}")),
            both.figure(figure),
            1e-12,
        );
    }
    assert_close(
        both.figure("hot_water_load_kwh"),
        year(&scenario("hot-water", "")).figure("load_kwh"),
        1e-9,
    );
    assert!(
        both.figure("heating_solar_fraction") > 0.05
            && both.figure("hot_water_solar_fraction") > 0.6
    );
}

#[test]
fn a_load_in_watts_is_doubted() {
    let run = run_on(&heated("heating={power_kw=50000, supply_c=70, return_c=40}"), &GREENSBORO);
    assert!(run.summary().diagnostics.iter().any(|said| said.message.contains("looks like W")));
}
