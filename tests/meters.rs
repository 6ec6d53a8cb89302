//! Totals of days and months, spread over a load's own hours.

use crate::support::*;

/// 100 in each day of a year.
fn daily(column: &str) -> String {
    let days = chrono::NaiveDate::from_yo_opt(2018, 1).unwrap().iter_days().take(365);
    format!("date,{column}\n{}", days.map(|day| format!("{day},100\n")).collect::<String>())
}

const HOT_WATER: &str = "run scenarios/hot-water.toml --json --out out --set load.mains_c=15";
const HEATING: &str = "--set 'heating={supply_c=50, return_c=30, file=\"gas.csv\"}'";

#[test]
fn daily_litres_are_drawn_as_the_profile_is() {
    let desk = Desk::new();
    desk.write("meter.csv", daily("litres"));
    let profile: Vec<_> = (0..24).map(|hour| u8::from(hour == 7 || hour == 20)).collect();
    let flags = format!("--set load.draw_file=meter.csv --set 'load.profile_kg={profile:?}'");
    let metered = desk.hottel(&format!("{HOT_WATER} {flags}")).json();

    let fifty_litres = 50.0 * 4182.0 * 40.0 / 3.6e6;
    assert_close(metered.figure("load_kwh"), 730.0 * fifty_litres, 1e-9);
    assert_close(desk.rows("out/hourly.csv")[24 + 20].figure("load_kwh"), fifty_litres, 1e-9);
    assert!(metered["notes"].to_string().contains("is spread as `load.profile_kg` is"));
}

#[test]
fn a_profile_that_is_set_later_replaces_the_file() {
    let desk = Desk::new();
    let shipped = desk.read("scenarios/hot-water.toml");
    desk.write(
        "scenarios/file.toml",
        shipped.replace("profile_kg = ", "draw_file = \"none.csv\" # "),
    );

    let ones = format!("--set 'load.profile_kg={:?}' --set load.mains_c=15", [1; 24]);
    let summary = desk.hottel(&format!("run scenarios/file.toml --json {ones}")).json();
    assert_close(summary.figure("load_kwh"), 8760.0 * 4182.0 * 40.0 / 3.6e6, 1e-9);
}

#[test]
fn daily_heat_is_all_drawn_in_the_heatings_hours() {
    let desk = Desk::new();
    desk.write("gas.csv", daily("kwh"));
    let summary =
        desk.hottel(&format!("{HOT_WATER} {HEATING} --set 'heating.hours=[6,16]'")).json();

    assert_close(summary.figure("heating_load_kwh"), 36_500.0, 1e-9);
    let hours = desk.rows("out/hourly.csv");
    assert_close(hours[6].figure("heating_load_kwh"), 10.0, 1e-9);
    assert_eq!(hours[16].figure("heating_load_kwh"), 0.0);
}

#[test]
fn totals_of_days_that_are_off_are_left_out_with_a_warning() {
    let desk = Desk::new();
    desk.write("gas.csv", daily("kwh"));
    let summary =
        desk.hottel(&format!("{HOT_WATER} {HEATING} --set 'heating.months_off=[7]'")).json();

    assert_close(summary.figure("heating_load_kwh"), 33_400.0, 1e-9);
    assert!(summary["warnings"].to_string().contains("3100 kWh fall on days when the load is off"));
}

#[test]
fn heat_with_no_unit_is_asked_about() {
    let desk = Desk::new();
    desk.write("gas.csv", daily("value"));
    desk.hottel(&format!("{HOT_WATER} {HEATING}"))
        .refused(&["`value` does not say its unit", "heating.options.columns.draw.unit"]);
}

#[test]
fn a_column_is_also_given_by_its_number() {
    let desk = Desk::new();
    desk.write("gas.csv", daily("kwh").replace('\n', ",7\n").replacen(",7", ",price", 1));
    desk.hottel(&format!("{HOT_WATER} {HEATING}")).refused(&["heating.options.columns.draw"]);

    let summary = desk.hottel(&format!("{HOT_WATER} {HEATING} --set heating.column=2")).json();
    assert_close(summary.figure("heating_load_kwh"), 36_500.0, 1e-9);
}
