//! Runs on weather that nobody measured.

use std::collections::BTreeMap;

use hottel_engine::weather::{Quantity, Weather};

use crate::support::*;

const PLATE: &str = "collector.preset = 'flat-plate'\narray.tilt_deg = 0\nloop.mean_c = 40\n";

/// Duffie and Beckman's example 2.8.2: Madison on 22 August, 803 W/m² at 11:30 in solar time.
#[test]
fn a_latitude_and_a_day_give_hottels_clear_sky() {
    let desk = Desk::new();
    desk.write("day.toml", format!("{PLATE}site.latitude_deg = 43"));
    desk.hottel("run day.toml").refused(&["no weather", "--day"]);
    let ran = desk.hottel("run day.toml --day 08-22 --set site.elevation_m=270 --out day").ok();
    assert!(
        ran.out.contains("43.00° N · 1 day (22 Aug) · synthetic hours from a clear sky"),
        "{}",
        ran.out
    );
    assert!(ran.err.contains("weather.ambient_c") && ran.err.contains("midlatitude-summer"));
    let light: Vec<f64> =
        desk.rows("day/hourly.csv").iter().map(|hour| hour.figure("incident_w_m2")).collect();
    assert_close(light[11], 803.0, 0.01);
    assert_close(light[12], light[11], 0.002);
    assert_eq!((light.len(), light[4]), (24, 0.0));
    assert_eq!(desk.hottel("run day/resolved.toml").ok().out, ran.out);
}

#[test]
fn clear_days_may_cross_the_new_year_or_be_a_leap_day() {
    let desk = Desk::new();
    desk.write("day.toml", format!("{PLATE}site = {{ latitude_deg = -34, longitude_deg = 151 }}"));
    for (flags, period) in [
        ("--from 12-30 --to 01-02", "4 days"),
        ("--day 02-29", "1 day"),
        ("--from 2024-06-21", "1 day"),
    ] {
        assert_eq!(desk.hottel(&format!("run day.toml --json {flags}")).json()["period"], period);
    }
    desk.hottel("run day.toml --from 2020-01-01 --to 2024-01-01").refused(&["a year at most"]);
}

#[test]
fn results_from_monthly_means_say_that_their_hours_are_synthetic() {
    let desk = Desk::new();
    let rows: String = (1..=12).map(|month| format!("{month},5.2,26\n")).collect();
    desk.write(
        "months.csv",
        format!("# latitude_deg = -4\nmonth,ghi_kwh_m2_day,ambient_c\n{rows}"),
    );
    desk.write("plate.toml", PLATE);
    let ran = desk.hottel("run plate.toml --weather months.csv --report page.html --out out").ok();
    for text in [ran.out, ran.err, desk.read("page.html"), desk.read("out/summary.json")] {
        assert!(text.contains("synthetic"), "{text}");
    }
    let summary = desk.hottel("run plate.toml --weather months.csv --json").json();
    assert_close(summary.figure("incident_kwh_m2"), 5.2 * 365.0, 1e-3);
}

/// The site, and a row of means for each stretch of steps whose `format` is the same.
pub(crate) fn means(real: &Weather, header: &str, format: &str) -> String {
    let site = real.location().unwrap();
    let mut rows = BTreeMap::<String, Vec<usize>>::new();
    for (step, &start) in real.starts().iter().enumerate() {
        rows.entry(real.local(start).format(format).to_string()).or_default().push(step);
    }
    let mut text = format!(
        "# latitude_deg = {}\n# longitude_deg = {}\n{header},ambient_c,ghi_kwh_m2_day",
        site.latitude_deg, site.longitude_deg
    );
    for (name, steps) in rows {
        let mean = |part| {
            steps.iter().map(|&step| real.value(part, step).unwrap()).sum::<f64>()
                / steps.len() as f64
        };
        text +=
            &format!("\n{name},{:.1},{:.3}", mean(Quantity::Ambient), mean(Quantity::Ghi) * 0.024);
    }
    text
}

#[test]
fn monthly_means_give_a_building_the_load_of_the_real_hours() {
    let air = GREENSBORO.column(Quantity::Ambient).unwrap();
    let degree_hours: f64 = air.iter().map(|air| (15.0 - air).max(0.0)).sum();

    let house = scenario("hot-water", "heating={building_w_k=200, supply_c=40, return_c=30}");
    let run = run_on(&house, &weather(&means(&GREENSBORO, "month", "%m")));
    assert_close(run.summary().totals.figure("heating_load_kwh"), 0.2 * degree_hours, 0.05);
}

#[test]
fn weather_of_no_real_year_is_in_todays_standard_time() {
    let desk = Desk::new();
    // Turkey moved from UTC+2 to UTC+3 in 2016.
    let istanbul = "site = { latitude_deg = 41, longitude_deg = 29, timezone = 'Europe/Istanbul' }";
    desk.write("clear.toml", format!("{PLATE}{istanbul}"));
    let months: String = (1..=12).map(|month| format!("{month},3,15\n")).collect();
    desk.write("means.csv", format!("month,ghi_kwh_m2_day,ambient_c\n{months}"));
    for (flags, offset) in [
        ("--day 06-21", "+03:00"),
        ("--weather means.csv", "+03:00"),
        ("--day 2010-06-21", "+02:00"),
    ] {
        let summary = desk.hottel(&format!("run clear.toml --json {flags}")).json();
        assert!(summary["start"].as_str().unwrap().ends_with(offset), "{flags}");
    }
}
