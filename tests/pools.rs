//! Outdoor pools.

use hottel_engine::{Run, Table};

use crate::support::*;

/// Ten dark days in air of 20 °C, with a pool of 50 m² and 1.5 m.
fn in_steady_weather(pool: &str, dew_point: f64, wind: f64, infrared: f64) -> Run {
    let row = |hour: i64| {
        let time = GREENSBORO.local(GREENSBORO.starts()[0] + 3600 * hour).to_rfc3339();
        format!("{time},0,20,{dew_point},{wind},{infrared}\n")
    };
    let rows: String = (0..240).map(row).collect();
    let weather = weather(&format!(
        "# latitude = 36\n# longitude = -80\ntime,ghi,ambient,dew_point,wind,infrared\n{rows}"
    ));
    run_on(
        &scenario("pool", &format!("pool={{area_m2=50, depth_m=1.5, mains_c=16, {pool}}}")),
        &weather,
    )
}

#[test]
fn a_heated_pool_needs_the_sum_of_its_published_losses() {
    let heated = "set_point_c=26, initial_c=26, heater_kw=100, renewal_litres_per_day=864";
    let per_m2 =
        |run: &Run, name: &str| run.summary().totals.figure(name) * 1000.0 / (240.0 * 50.0);
    let open = in_steady_weather(heated, 10.0, 5.0, 350.0);
    // Steam tables give 3363.9 Pa at 26 °C and 1228.2 at 10 °C. The wind over the water is 1.5 m/s.
    let evaporation = 0.74 * (0.089 + 0.0782 * 1.5) * (3363.9 - 1228.2);
    let losses = [
        ("evaporation_loss_kwh", evaporation),
        ("convection_loss_kwh", (2.8 + 3.0 * 1.5) * 6.0),
        ("radiation_loss_kwh", 0.95 * (5.670_374e-8 * 299.15_f64.powi(4) - 350.0)),
        ("make_up_loss_kwh", (evaporation / 2.44e6 + 0.01 / 50.0) * 4182.0 * 10.0),
    ];
    losses.iter().for_each(|(name, loss)| assert_close(per_m2(&open, name), *loss, 0.001));
    assert_close(per_m2(&open, "auxiliary_kwh"), losses.iter().map(|(_, loss)| loss).sum(), 0.001);
    assert_eq!(open.summary().totals.figure("warm_days"), 10.0);

    let covered = in_steady_weather(
        &format!("{heated}, cover={{hours=[20, 8], evaporation_share=0.1}}"),
        10.0,
        5.0,
        350.0,
    );
    assert_close(per_m2(&covered, "evaporation_loss_kwh"), 0.55 * evaporation, 0.001);
}

#[test]
fn a_small_excess_decays_with_the_pools_time_constant() {
    let black_body = 5.670_374_419e-8 * 293.15_f64.powi(4);
    let run = in_steady_weather("initial_c=20.1, activity=0", 10.0, 0.0, black_body);
    let time_constant = 1.5 * 4.182e6 / (2.8 + 4.0 * 0.95 * black_body / 293.15);
    for (hours, hour) in (1..).zip(run.periods(Table::Hourly)) {
        assert_close(
            hour.totals.figure("pool_without_solar_c") - 20.0,
            0.1 * (-3600.0 * f64::from(hours) / time_constant).exp(),
            0.001,
        );
    }
}

#[test]
fn collectors_add_warm_days_or_save_fuel_and_keep_to_the_season() {
    let unheated = year(&scenario("pool", ""));
    assert!(unheated.figure("warm_days") > unheated.figure("warm_days_without_solar") + 20.0);
    let bare = year(&scenario("pool", "pool.set_point_c=5; pool.max_c=5"));
    assert_near(unheated.figure("season_pool_without_solar_c"), bare.figure("season_pool_c"), 1e-9);

    let run =
        run_on(&scenario("pool", "pool.heater_kw=500; pool.season=11-01 to 02-28"), &GREENSBORO);
    let winter = run.summary().totals;
    assert_eq!([winter.figure("season_days"), winter.figure("warm_days")], [120.0; 2]);
    assert!((0.9..=1.0).contains(&(winter.figure("fuel_saved_kwh") / winter.useful_kwh())));
    assert!(
        run.periods(Table::Monthly)
            .skip(2)
            .take(8)
            .all(|month| month.totals.figure("load_kwh") == 0.0)
    );
}

#[test]
fn a_pool_has_no_tanks_figures_and_a_tank_no_pools() {
    assert_eq!(year(&scenario("pool", "")).get("tank_loss_kwh"), None);
    let tank = year(&scenario("hot-water", ""));
    assert_eq!(
        ["warm_days", "evaporation_loss_kwh", "fuel_saved_kwh"].map(|name| tank.get(name)),
        [None; 3]
    );
}

#[test]
fn pools_are_ranked_by_what_their_owner_gets() {
    let by = |flags: &str| {
        Desk::new()
            .hottel(&format!("sweep scenarios/pool.toml --vary pool.max_c=28,34 --json {flags}"))
            .json()["by"]
            .clone()
    };
    assert_eq!([by(""), by("--set pool.heater_kw=30")], ["warm_days", "fuel_saved_kwh"]);
}

#[test]
fn a_pool_that_freezes_warns_and_still_ends_its_year_as_it_began() {
    let run = run_on(&scenario("pool", "pool={area_m2=200, depth_m=0.5}"), &GREENSBORO);
    assert!(run.summary().diagnostics.iter().any(|said| said.message.contains("below 0 °C")));
    assert_near(run.summary().totals.figure("stored_kwh"), 0.0, 1.0);
}

#[test]
fn a_huge_array_does_not_throw_a_small_pool_about() {
    let plant = "pool={area_m2=18.9, depth_m=0.1}; array.parallel=100; control.mode='always-on'";
    let run = run_on(&scenario("pool", plant), &GREENSBORO);
    let figure = |name: &str| run.summary().totals.figure(name);
    let losses = ["evaporation", "convection", "radiation", "make_up"];
    let lost: f64 = losses.iter().map(|loss| figure(&format!("{loss}_loss_kwh"))).sum();
    assert_near(figure("useful_kwh") + figure("pool_sun_kwh"), lost + figure("stored_kwh"), 1.0);
}
