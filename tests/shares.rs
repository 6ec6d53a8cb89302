//! The sun's share: the backup heat that the collectors replace.

use hottel_engine::{Table, Totals};

use crate::support::*;

/// A block of flats, in which the losses are nearly as large as the load.
const FLATS: &str = "
    array.parallel=6; loop.pipe.length_m=50; tank.volume_l=1500;
    tank.heater={power_kw=30, height_share=0.67, set_point_c=60};
    load={people=28, litres_per_person=30, set_point_c=60, circulation={loss_w=1500}}";

fn months(name: &str, settings: &str) -> Vec<Totals> {
    let run = run_on(&scenario(name, settings), &GREENSBORO);
    run.periods(Table::Monthly).map(|month| month.totals).collect()
}

#[test]
fn with_a_heater_in_the_tank_it_is_counted_against_the_same_tank_in_the_dark() {
    let lit = months("hot-water", FLATS);
    let dark = months(
        "hot-water",
        &format!("{FLATS}; array.soiling_factor=0; control.mode=differential; control.on_k=100"),
    );
    // A thermostat that never starts still cuts an hour into strides, which moves the sixth digit.
    for (lit, dark) in lit.iter().zip(dark) {
        let needed = dark.figure("auxiliary_kwh");
        let replaced = needed - lit.figure("auxiliary_kwh");
        assert!(replaced > 0.0);
        assert_close(lit.figure("delivered_kwh"), replaced, 1e-5);
        assert_close(lit.figure("solar_fraction"), replaced / needed, 1e-5);
        assert_eq!(lit.figure("saved_fraction"), lit.figure("solar_fraction"));
        assert_near(dark.figure("delivered_kwh"), 0.0, 1e-5 * needed);
    }
}

#[test]
fn with_the_heater_after_the_tank_it_is_counted_against_the_load_and_the_line() {
    let year = year(&scenario("hot-water", "load.circulation={loss_w=100, hours=[6, 22]}"));
    let needed = year.figure("load_kwh") + 0.1 * 16.0 * 365.0;
    assert_close(year.figure("auxiliary_without_solar_kwh"), needed, 1e-9);
    assert_close(year.figure("delivered_kwh"), needed - year.figure("auxiliary_kwh"), 1e-9);
    assert_close(year.figure("solar_fraction"), year.figure("delivered_kwh") / needed, 1e-9);
}

#[test]
fn a_line_that_loses_nothing_changes_nothing() {
    let without = year(&scenario("hot-water", ""));
    let with = year(&scenario("hot-water", "load.circulation.loss_w=0"));
    for column in Table::Summary.columns(&without) {
        assert_eq!(column.of(&with), column.of(&without), "{}", column.name());
    }
}

#[test]
fn each_loads_part_is_the_same_in_every_table_and_hot_water_gets_the_larger_share() {
    for heater in ["", "tank.heater.power_kw=9", "tank.heater.power_kw=1.5"] {
        let run = run_on(&scenario("space-heating", heater), &GREENSBORO);
        let year = run.summary().totals;
        for part in ["hot_water_delivered_kwh", "heating_delivered_kwh"] {
            for table in [Table::Hourly, Table::Monthly] {
                let rows: f64 = run.periods(table).map(|row| row.totals.figure(part)).sum();
                assert_close(rows, year.figure(part), 1e-9);
            }
        }
        let parts = year.figure("hot_water_delivered_kwh") + year.figure("heating_delivered_kwh");
        assert_close(parts, year.figure("delivered_kwh"), 1e-9);
        // Hot water is needed in summer too, and comes in cold.
        let lead = year.figure("hot_water_solar_fraction") - year.figure("heating_solar_fraction");
        assert!(lead > 0.2, "{heater}: {lead}");
    }
}

#[test]
fn the_heating_is_charged_with_the_heat_that_it_draws_from_the_heaters_water() {
    // A mixed tank that is held above the supply: each load costs just its own heat.
    let held = "
        array.soiling_factor=0
        control.mode=differential; control.on_k=100
        tank.layers=1; tank.heater={power_kw=100, set_point_c=60}";
    let year = year(&scenario("space-heating", held));
    assert_close(year.figure("heating_auxiliary_kwh"), year.figure("heating_load_kwh"), 1e-9);
    let for_the_taps = year.figure("hot_water_load_kwh") + year.figure("tank_loss_kwh");
    assert_close(year.figure("hot_water_auxiliary_kwh"), for_the_taps, 1e-6);
}

#[test]
fn collectors_that_cost_backup_heat_are_a_warning() {
    let cooling = "array.soiling_factor=0; control.mode=always-on; tank.heater.power_kw=3";
    let run = run_on(&scenario("hot-water", cooling), &GREENSBORO);
    assert!(run.summary().totals.figure("delivered_kwh") < 0.0);
    assert!(said(run.summary()).contains("more with the collectors than without"));
}
