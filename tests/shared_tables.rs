//! Real daily, monthly, logger and load files, from the shared folder `cases/tables`.
//!
//! Each is given only a site or an air temperature that it lacks, and a unit that nothing states.

use serde_json::Value;

use crate::shared::shared;
use crate::support::*;

fn table(file: &str) -> String {
    shared(&format!("cases/tables/{file}"))
}

fn site(latitude: f64, longitude: f64) -> String {
    format!("--set site.latitude_deg={latitude} --set site.longitude_deg={longitude}")
}

fn unit(quantity: &str, unit: &str) -> String {
    format!("--set 'weather.columns.{quantity}.unit={unit}'")
}

/// What `hottel weather` makes of a file.
struct Read {
    summary: Value,
    /// In kWh/m².
    light: f64,
    /// The mean, in °C.
    air: f64,
}

fn attempt(desk: &Desk, file: &str, flags: &str) -> Ran {
    desk.hottel(&format!("weather '{}' --json --out plain.csv {flags}", table(file)))
}

fn read(file: &str, flags: &str) -> Read {
    let desk = Desk::new();
    let summary = attempt(&desk, file, flags).json();
    let plain = desk.read("plain.csv");
    let rows = plain.lines().filter(|line| !line.starts_with('#'));
    desk.write("rows.csv", rows.collect::<Vec<_>>().join("\n"));

    let rows = desk.rows("rows.csv");
    let sum = |column| rows.iter().map(|row| row.figure(column)).sum::<f64>();
    let light = sum("ghi_w_m2") * summary.figure("step_s") / 3.6e6;
    Read { light, air: sum("ambient_c") / rows.len() as f64, summary }
}

const MEASURED_DAYS_ONLY: &str = "--set weather.gaps=skip --set weather.max_gap_h=0";

#[test]
#[ignore = "needs the shared files"]
fn missing_days_are_left_out_or_filled_as_days() {
    let melbourne = format!("{} --set weather.ambient_c=15", site(-37.83, 144.98));
    let measured = read("bom_daily.csv", &format!("{melbourne} {MEASURED_DAYS_ONLY}"));
    assert_close(measured.light, 1458.6, 0.001);
    assert_near(measured.summary.figure("coverage"), 337.0 / 365.0, 0.003);

    let filled = read("bom_daily.csv", &format!("{melbourne} --set weather.max_gap_h=1000"));
    assert_close(filled.light, 1565.0, 0.02);
}

#[test]
#[ignore = "needs the shared files"]
fn days_of_the_year_with_lows_and_highs_are_read() {
    let maricopa = read("azmet.wth", "");
    assert_close(maricopa.light, 2048.8, 0.001);
    assert_near(maricopa.air, 21.4, 0.1);
    assert_near(maricopa.summary.figure("latitude_deg"), 33.069, 1e-9);

    let flags =
        format!("--set site.latitude_deg=36.75 {} {MEASURED_DAYS_ONLY}", unit("ghi", "kJ/m2"));
    let ronda = read("ronda.csv", &flags);
    assert_close(ronda.light, 1892.5, 0.001);
    assert_near(ronda.air, 15.7, 0.1);
}

#[test]
#[ignore = "needs the shared files"]
fn one_impossible_day_does_not_stop_years() {
    let units = format!("{} {}", unit("ghi", "langley"), unit("ambient", "F"));
    let cimis = read("cimis_daily.csv", &format!("--set site.latitude_deg=36 {units}"));
    assert_close(cimis.light, 12_926.0, 0.002);
    assert_near(cimis.air, 15.8, 0.1);
}

#[test]
#[ignore = "needs the shared files"]
fn monthly_tables_are_read_with_the_units_of_their_legends() {
    let bontang = read("power_monthly.csv", "");
    let years = bontang.summary.figure("steps") / 8766.0;
    assert_close(bontang.light / years, 1768.0, 0.002);
    assert_near(bontang.air, 27.1, 0.1);

    let trento = read("pvgis_monthly.csv", "--set weather.ambient_c=12");
    assert_close(trento.light, 25_119.0, 0.001);
}

#[test]
#[ignore = "needs the shared files"]
fn joules_do_not_pass_for_watts() {
    let de_bilt = format!("{} --set weather.timezone=UTC", site(52.10, 5.18));
    let named = format!("{de_bilt} --set weather.columns.ghi=Q");
    let air = "--set 'weather.columns.ambient={name=\"T\", unit=\"C\", scale=0.1}'";

    attempt(&Desk::new(), "knmi_no_units.csv", &de_bilt).refused(&["`Q`", "J/cm²"]);
    let warnings =
        read("knmi_no_units.csv", &format!("{named} {air}")).summary["warnings"].to_string();
    assert!(warnings.contains("J/cm²"), "{warnings}");

    let told = read("knmi_no_units.csv", &format!("{named} {air} {}", unit("ghi", "J/cm2")));
    assert_close(told.light, 9.39, 0.002);
}

#[test]
#[ignore = "needs the shared files"]
fn names_on_two_rows_are_joined() {
    let salta =
        read("davis.txt", &format!("{} --set weather.timezone=-03:00", site(-24.9, -65.48)));
    assert_eq!(salta.summary["stamps"], "end");
    assert_close(salta.light, 2.45, 0.005);
    assert_eq!(salta.summary["columns"]["ghi"]["name"], "Solar Rad.");
}

fn heating(file: &str, flags: &str) -> Ran {
    let desk = Desk::new();
    let months: String = (1..=12).map(|month| format!("2016-{month:02},3,15\n")).collect();
    desk.write("2016.csv", format!("month,ghi_kwh_m2_day,ambient_c\n{months}"));
    desk.hottel(&format!(
        "run scenarios/hot-water.toml --json --weather 2016.csv {} \
         --set 'heating={{supply_c=50, return_c=30}}' --set 'heating.file={}' {flags}",
        site(30.0, -90.0),
        table(file)
    ))
}

const IN_KWH: &str = "--set heating.options.columns.draw.unit=kWh";

#[test]
#[ignore = "needs the shared files"]
fn a_meters_counter_is_no_load() {
    heating("resol_counter.csv", "--set 'heating.column=Wärme [ Wh]'")
        .refused(&["a meter's counter, and stands still"]);
}

#[test]
#[ignore = "needs the shared files"]
fn gas_meters_give_their_heat_and_say_what_is_used() {
    let days = heating("gas_daily.csv", IN_KWH).json();
    assert_near(days.figure("heating_load_kwh"), 1058.2, 0.05);

    let warnings = heating("gas_16_months.csv", IN_KWH).json()["warnings"].to_string();
    assert!(warnings.contains("hold 9005 kWh; only the first twelve months"), "{warnings}");
}

#[test]
#[ignore = "needs the shared files"]
fn a_year_from_dhwcalc_is_read_as_it_is() {
    let summary = Desk::new().hottel(&format!(
        "run scenarios/hot-water.toml --json --set load.mains_c=15 --set 'load.draw_file={}'",
        table("dhwcalc_6min.txt")
    ));
    assert_close(summary.json().figure("load_kwh"), 73_000.0 * 4182.0 * 40.0 / 3.6e6, 1e-4);
}
