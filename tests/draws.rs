//! Load files: their stamps, their units, their clock and their weekdays.

use chrono::{Datelike, NaiveDate, NaiveDateTime, TimeDelta, Timelike, Weekday};

use crate::support::*;

/// Hourly rows from a day on. Water is drawn at 07:00, in January alone.
fn stamped(header: &str, first: (i32, u32, u32), hours: i64, amount: f64) -> String {
    let first =
        NaiveDate::from_ymd_opt(first.0, first.1, first.2).unwrap().and_hms_opt(0, 0, 0).unwrap();
    (0..hours).map(|hour| first + TimeDelta::hours(hour)).fold(
        format!("{header}\n"),
        |text, time| {
            let is_drawn = time.hour() == 7 && time.month() == 1;
            format!("{text}{time},{}\n", if is_drawn { amount } else { 0.0 })
        },
    )
}

fn run(desk: &Desk, file: String, flags: &str) -> Ran {
    desk.write("draws.csv", file);
    desk.hottel(&format!(
        "run scenarios/hot-water.toml --json --out out \
         --set load.mains_c=15 --set load.draw_file=draws.csv {flags}"
    ))
}

/// Of 100 kg from 15 to 55 °C.
const KWH: f64 = 100.0 * 4182.0 * 40.0 / 3.6e6;

#[test]
fn a_draw_file_is_laid_on_the_weather_by_its_stamps() {
    let desk = Desk::new();
    run(&desk, stamped("time,draw_kg", (2023, 7, 1), 8784, 100.0), "").ok();
    let months = desk.rows("out/monthly.csv");
    assert_close(months[0].figure("load_kwh"), 31.0 * KWH, 1e-9);
    assert!(months[1..].iter().all(|month| month.figure("load_kwh") == 0.0));

    run(
        &desk,
        stamped("time,draw_kg", (2023, 1, 2), 24, 100.0),
        "--set load.draw_options.timezone=UTC",
    )
    .ok();
    assert_close(desk.rows("out/hourly.csv")[200 * 24 + 2].figure("load_kwh"), KWH, 1e-9);
    run(&desk, stamped("time,draw_kg", (2023, 1, 1), 1000, 100.0), "")
        .refused(&["draws.csv", "nothing for 1990-02-11 16:00"]);
}

#[test]
fn a_draw_is_converted_from_its_columns_unit() {
    let desk = Desk::new();
    for (column, amount) in
        [("load_kw", KWH), ("Heat (MJ)", 3.6 * KWH), ("flow_l_min", 100.0 / 60.0), ("m3", 0.1)]
    {
        let day = stamped(&format!("time,{column}"), (2023, 1, 2), 24, amount);
        assert_close(
            run(&desk, day, &format!("--set 'load.draw_column={column}'"))
                .json()
                .figure("load_kwh"),
            365.0 * KWH,
            1e-9,
        );
    }
    let day = |column| stamped(&format!("time,{column}"), (2023, 1, 2), 24, 1.0);
    run(&desk, day("use (ccf)"), "--set load.draw_column=use")
        .refused(&["`ccf` is not a known unit"]);
    assert!(
        run(&desk, day("use"), "--set load.draw_column=use").json()["warnings"][0]
            .as_str()
            .unwrap()
            .contains("does not say its unit")
    );
}

/// When each hour with a figure above 0 began, in standard time.
fn hours_with(desk: &Desk, figure: &str) -> Vec<NaiveDateTime> {
    let hours = desk.rows("out/hourly.csv").into_iter().filter(|hour| hour.figure(figure) > 0.0);
    let start = |hour: Row| hour["time"][..16].replace('T', " ");
    hours.map(|hour| NaiveDateTime::parse_from_str(&start(hour), "%F %R").unwrap()).collect()
}

/// On how many of the year's days a draw at 07:00 on the clock comes at 06:00 standard time.
fn days_of_summer_time(desk: &Desk, figure: &str) -> usize {
    let hours = hours_with(desk, figure);
    assert_eq!(hours.len(), 365);
    assert!(hours.iter().all(|time| [6, 7].contains(&time.hour())));
    hours.iter().filter(|time| time.hour() == 6).count()
}

fn day_of_rows(column: &str) -> String {
    let rows = (0..24).map(|hour| if hour == 7 { "10\n" } else { "0\n" });
    format!("{column}\n{}", rows.collect::<String>())
}

const NEW_YORK: &str = "--set calendar.clock=America/New_York";
/// From the second Sunday of March to the first of November are 34 weeks.
const NEW_YORK_SUMMER_DAYS: usize = 34 * 7;
const HEATING: &str = "--set 'heating={supply_c=50, return_c=30}' --set heating.file=heat.csv";

#[test]
fn a_repeated_day_or_week_follows_the_clock() {
    let desk = Desk::new();
    let day = stamped("time,draw_kg", (2023, 1, 2), 24, 10.0);
    let week = stamped("time,draw_kg", (2023, 1, 2), 7 * 24, 10.0);
    let times = day.replace("2023-01-02 ", "");
    for file in [day_of_rows("draw_kg"), times, day, week] {
        run(&desk, file.clone(), NEW_YORK).ok();
        assert_eq!(days_of_summer_time(&desk, "load_kwh"), NEW_YORK_SUMMER_DAYS);
        run(&desk, file, "").ok();
        assert_eq!(days_of_summer_time(&desk, "load_kwh"), 0);
    }

    desk.write("heat.csv", day_of_rows("power_kw"));
    run(&desk, day_of_rows("draw_kg"), &format!("{NEW_YORK} {HEATING}")).ok();
    assert_eq!(days_of_summer_time(&desk, "heating_load_kwh"), NEW_YORK_SUMMER_DAYS);
}

#[test]
fn a_day_with_a_zone_of_its_own_keeps_to_that() {
    let desk = Desk::new();
    let day = stamped("time,draw_kg", (2023, 1, 2), 24, 10.0);

    run(&desk, day.clone(), &format!("{NEW_YORK} --set load.draw_options.timezone=EST")).ok();
    assert_eq!(days_of_summer_time(&desk, "load_kwh"), 0);

    run(&desk, day, "--set load.draw_options.timezone=America/New_York").ok();
    assert_eq!(days_of_summer_time(&desk, "load_kwh"), NEW_YORK_SUMMER_DAYS);
}

/// Brisbane had summer time from 1989 to 1992, and has none today.
#[test]
fn a_typical_year_has_todays_clock_rules() {
    let desk = Desk::new();
    let months: String = (1..=12).map(|month| format!("{month},4.5,20\n")).collect();
    desk.write("means.csv", format!("month,ghi_kwh_m2_day,ambient_c\n{months}"));
    let profile: Vec<_> = (0..24).map(|hour| u8::from(hour == 7)).collect();

    desk.hottel(&format!(
        "run scenarios/hot-water.toml --out out --weather means.csv \
         --set 'load.profile_kg={profile:?}' \
         --set site.latitude_deg=-27.5 --set site.longitude_deg=153 \
         --set calendar.clock=Australia/Brisbane"
    ))
    .ok();
    assert_eq!(days_of_summer_time(&desk, "load_kwh"), 0);
}

fn is_workday(time: &NaiveDateTime) -> bool {
    ![Weekday::Sat, Weekday::Sun].contains(&time.weekday())
}

/// A year of 2 kW from 08:00 to 16:00, Monday to Friday, and how many days that is.
fn working_year(year: i32) -> (String, usize) {
    let first = NaiveDate::from_yo_opt(year, 1).unwrap().and_hms_opt(0, 0, 0).unwrap();
    let hours = (0..).map(|hour| first + TimeDelta::hours(hour));
    let hours = hours.take_while(|time| time.year() == year);
    let is_working = |time: &NaiveDateTime| is_workday(time) && (8..16).contains(&time.hour());
    let row = |time| format!("{time},{}\n", if is_working(&time) { 2 } else { 0 });
    let rows: String = hours.clone().map(row).collect();
    (format!("time,power_kw\n{rows}"), hours.filter(is_working).count() / 8)
}

const WORKDAYS: &str = r#"--set 'heating.days=["mon","tue","wed","thu","fri"]'"#;

#[test]
fn a_dated_year_keeps_its_weekdays_and_its_sum_on_a_typical_year() {
    let desk = Desk::new();
    // These years begin on each day of the week.
    for year in [2018, 2019, 2014, 2015, 2021, 2022, 2023] {
        let (file, workdays) = working_year(year);
        desk.write("heat.csv", file);
        let summary = run(&desk, day_of_rows("draw_kg"), &format!("{HEATING} {WORKDAYS}")).json();

        assert_close(summary.figure("heating_load_kwh"), 16.0 * workdays as f64, 1e-9);
        assert!(summary["notes"].to_string().contains("keeps its weekdays"));
    }
}

#[test]
fn a_dated_year_keeps_its_weekdays_in_other_years() {
    let desk = Desk::new();
    let months: String = (0..36)
        .map(|month| format!("{}-{:02}-01,3,15\n", 2019 + month / 12, 1 + month % 12))
        .collect();
    desk.write("means.csv", format!("date,ghi_kwh_m2_day,ambient_c\n{months}"));
    desk.write("heat.csv", working_year(2023).0);
    let site = "--weather means.csv --set site.latitude_deg=30 --set site.longitude_deg=0";
    run(&desk, day_of_rows("draw_kg"), &format!("{HEATING} {site}")).ok();

    let hours = hours_with(&desk, "heating_load_kwh");
    let workdays: usize = (2019..=2021).map(|year| working_year(year).1).sum();
    assert!(hours.iter().all(is_workday));
    assert_eq!(hours.len(), 8 * workdays);
}
