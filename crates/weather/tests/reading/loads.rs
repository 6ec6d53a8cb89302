//! Loads as meters, bills and profile generators give them, against the amounts that went in.

use std::sync::LazyLock;

use chrono::Datelike;
use hottel_weather::{Load, LoadReader, Measure, Settings, Stamps};

use super::*;

/// The hours of 2023.
static YEAR: LazyLock<Weather> =
    LazyLock::new(|| reader().parse("2023.csv", clean_of(&hours_from(1, 1, 8760)).into()).unwrap());

fn load_with(table: &str, settings: &Settings) -> Result<Load, Error> {
    LoadReader { column: None, expected: Measure::Water, settings, weather: &YEAR, clock: None }
        .parse(table.into())
}

fn load(table: &str) -> Load {
    load_with(table, &Settings::default()).unwrap()
}

/// In L or kWh, for each hour.
fn amounts(load: &Load) -> Vec<f64> {
    let unit = if load.measure == Measure::Heat { 3.6e6 } else { 1.0 };
    load.rates.iter().map(|rate| rate * 3600.0 / unit).collect()
}

#[track_caller]
fn assert_sum(amounts: &[f64], expected: f64) {
    let sum: f64 = amounts.iter().sum();
    assert!((sum - expected).abs() < 1e-6, "{sum} for {expected}");
}

#[track_caller]
fn assert_says(load: &Load, is_warning: bool, words: &str) {
    let mut found = load.findings.iter().filter(|finding| finding.is_warning == is_warning);
    assert!(found.any(|finding| finding.text.contains(words)), "{:?}", load.findings);
}

fn new_year(year: i32) -> NaiveDateTime {
    NaiveDate::from_yo_opt(year, 1).unwrap().and_hms_opt(0, 0, 0).unwrap()
}

/// A row for each of some hours from the start of 2023.
fn hourly(name: &str, hours: impl Iterator<Item = i64>, value: impl Fn(i64) -> f64) -> String {
    let row = |hour| format!("{},{}\n", new_year(2023) + TimeDelta::hours(hour), value(hour));
    format!("time,{name}\n{}", hours.map(row).collect::<String>())
}

/// 2 at 07:00 and 3 at 19:00.
fn drawn(hour: i64) -> f64 {
    match hour % 24 {
        7 => 2.0,
        19 => 3.0,
        _ => 0.0,
    }
}

fn drawn_today(hour: i64) -> f64 {
    (0..hour % 24).map(drawn).sum()
}

fn drawn_before(hour: i64) -> f64 {
    5.0 * (hour / 24) as f64 + drawn_today(hour)
}

#[track_caller]
fn assert_is_drawn(load: &Load) {
    for (hour, amount) in (0..).zip(amounts(load)) {
        assert!((amount - drawn(hour)).abs() < 1e-9, "{amount} in hour {hour}");
    }
}

#[test]
fn a_counter_gives_its_differences() {
    let meter = load(&hourly("Zähler [kWh]", 0..8760, |hour| 40_123.0 + drawn_before(hour)));
    assert_is_drawn(&meter);
    assert_says(&meter, false, "a meter's counter, which counts 1825 kWh");

    let sums: String = (1..=8760).map(|hour| format!("{}\n", drawn_before(hour))).collect();
    assert_is_drawn(&load(&format!("kwh\n{sums}")));
}

#[test]
fn a_counter_is_followed_through_resets_and_dropouts() {
    let nightly = load(&hourly("kwh", 0..=8760, drawn_today));
    assert_is_drawn(&nightly);
    assert_says(&nightly, true, "through 365 resets");

    let reading = |hour| if hour == 4010 { 0.0 } else { 40_123.0 + drawn_before(hour) };
    let dropped = load(&hourly("kwh", 0..=8760, reading));
    assert_is_drawn(&dropped);
    assert_says(&dropped, true, "left out 1 reading");
}

#[test]
fn readings_may_come_at_any_time() {
    let meter = load(
        "date,meter (m³)\n2023-01-01,100\n2023-01-11,102\n2023-03-02,103\n2023-03-03,104\n2024-01-01,110\n",
    );
    let litres = amounts(&meter);
    assert_sum(&litres[..10 * 24], 2000.0);
    assert_sum(&litres[10 * 24..60 * 24], 1000.0);
    assert_sum(&litres, 10_000.0);
    assert!(meter.has_totals());
}

#[test]
fn a_counter_that_stands_still_is_no_load() {
    let table = hourly("Wärme [ kWh]", 0..24, |_| 2_619_045.0);
    let error = load_with(&table, &Settings::default()).unwrap_err();
    assert!(error.cause.contains("counter, and stands still"), "{error}");

    assert_says(&load(&hourly("kwh", 0..24, |_| 4321.0)), true, "stands still");
    assert!(load(&hourly("kwh", 0..24, |_| 2.0)).findings.iter().all(|found| !found.is_warning));
}

#[test]
fn the_user_has_the_last_word_on_a_counter() {
    let ramp = hourly("kwh", 0..24, |hour| hour as f64);
    let mut settings = Settings::default();
    settings.counter = Some(false);
    assert_sum(&amounts(&load_with(&ramp, &settings).unwrap())[..24], 276.0);

    let in_kilowatts = load(&ramp.replace("kwh", "kw"));
    assert_sum(&amounts(&in_kilowatts)[..24], 276.0);
    assert_says(&in_kilowatts, true, "rises as a meter's counter does");
}

const BILLS: [u32; 12] = [930, 840, 620, 300, 93, 60, 62, 62, 90, 310, 600, 868];

#[test]
fn each_month_keeps_its_total_however_it_is_named() {
    let first_day = |month| NaiveDate::from_ymd_opt(2021, month, 1).unwrap();
    let last_day = |month| first_day(month).with_day(first_day(month).num_days_in_month().into());
    let forms: [(&str, &dyn Fn(u32) -> String); 6] = [
        ("month,", &|month| format!("{month},")),
        ("month,", &|month| first_day(month).format("%b,").to_string()),
        ("date,", &|month| first_day(month).format("%Y-%m,").to_string()),
        ("date,", &|month| format!("{},", first_day(month))),
        ("date,", &|month| format!("{},", last_day(month).unwrap())),
        ("", &|_| String::new()),
    ];
    for (header, stamp) in forms {
        let rows = (1..).zip(BILLS).map(|(month, kwh)| format!("{}{kwh}\n", stamp(month)));
        let kwh = amounts(&load(&format!("{header}heat_kwh\n{}", rows.collect::<String>())));
        assert_sum(&kwh[..31 * 24], 930.0);
        assert_sum(&kwh[31 * 24..59 * 24], 840.0);
        assert_sum(&kwh[334 * 24..], 868.0);
    }
}

#[test]
fn bills_last_from_one_date_to_the_next() {
    let bills = "date,therms\n2022-12-20,50\n2023-03-01,40\n2023-05-05,9\n2023-07-01,8\n\
                 2023-09-03,20\n2023-11-01,45\n2024-01-04,60\n";
    let march_and_april = 59 * 24..124 * 24;
    let therm = 105_505_585.0 / 3.6e6;
    let as_starts = load(bills);
    assert_sum(&amounts(&as_starts)[march_and_april.clone()], 40.0 * therm);
    assert_says(&as_starts, true, "`weather.stamps = \"end\"`");

    let mut settings = Settings::default();
    settings.stamps = Some(Stamps::End);
    assert_sum(&amounts(&load_with(bills, &settings).unwrap())[march_and_april], 9.0 * therm);
}

fn daily(days: impl Iterator<Item = i64>) -> String {
    let row = |day| {
        let date = (new_year(2023) + TimeDelta::days(day)).date();
        format!("{date}T00:00:00-06:00,{}\n", 100 + day % 2 * 20)
    };
    format!("start,litres\n{}", days.map(row).collect::<String>())
}

#[test]
fn a_days_total_is_shared_by_weights() {
    let days = load(&daily(0..365));
    let weights: Vec<f64> = (0..8760).map(drawn).collect();
    let rates = days.spread_by(&weights);
    assert_sum(&[3600.0 * rates[7]], 40.0);
    assert_sum(&[3600.0 * rates[24 + 19]], 72.0);
}

#[test]
fn a_short_gap_is_filled_and_a_long_one_asked_about() {
    let one_day_less = load(&daily((0..365).filter(|&day| day != 101)));
    assert_sum(&amounts(&one_day_less)[101 * 24..102 * 24], 100.0);
    assert_says(&one_day_less, false, "filled 1 gap");

    let no_fortnight = daily((0..365).filter(|day| !(100..114).contains(day)));
    let error = load_with(&no_fortnight, &Settings::default()).unwrap_err();
    assert!(error.cause.contains("2023-04-11 00:00 to 2023-04-25 00:00"), "{error}");
    assert!(error.remedy.contains("max_gap_h = 336"), "{error}");

    let mut settings = Settings::default();
    settings.max_gap_h = Some(336.0);
    let filled = load_with(&no_fortnight, &settings).unwrap();
    assert_sum(&amounts(&filled)[100 * 24..114 * 24], 14.0 * 110.0);
}

#[test]
fn rows_that_are_not_used_are_named() {
    let four_years_before = -1461 * 24;
    let hours = four_years_before..four_years_before + 486 * 24;
    let long = load(&hourly("kw", hours, |_| 1.0));
    assert_says(&long, true, "hold 11664 kWh; only the first twelve months");

    assert_says(
        &load(&daily(-40..365)),
        false,
        "from 2023-01-01 00:00 to 2024-01-01 00:00 are used",
    );
}

#[test]
fn a_lone_column_is_a_year_of_litres_an_hour_at_any_step() {
    for minutes in [1, 6, 15, 60] {
        let flow = |row: i64| format!("{:7}\r\n", 40.0 * drawn(row * minutes / 60));
        let column = load(&(0..525_600 / minutes).map(flow).collect::<String>());
        let litres = amounts(&column);
        assert_sum(&litres[7..8], 80.0);
        assert!((litres.iter().sum::<f64>() - 73_000.0).abs() < 1e-3);
        assert_says(&column, true, "L/h, as DHWcalc writes it");
    }
}

#[test]
fn a_column_of_units_gives_the_unit() {
    let row = |date| format!("Natural gas usage,{date},2.00,MJ,$3.10,\n");
    let rows: String = new_year(2023).date().iter_days().take(365).map(row).collect();
    let export = load(&format!("TYPE,DATE,USAGE,UNITS,COST,NOTES\n{rows}"));
    assert_sum(&amounts(&export), 730.0 / 3.6);
}

#[test]
fn a_blank_first_row_does_not_hide_the_column() {
    let days = load(&daily(0..365).replacen(",100\n", ",\n", 1));
    assert_sum(&amounts(&days)[..48], 240.0);
}

#[test]
fn a_bill_lasts_from_its_first_day_to_its_last() {
    for table in [
        "From,To,kWh\n2022-07-01,2022-12-31,500\n2023-01-01,2023-01-31,900\n2023-02-01,2023-06-30,700",
        "Du;Au;kWh\n01/07/2022;01/01/2023;500\n01/01/2023;01/02/2023;900\n01/02/2023;01/07/2023;700\n01/07/2023;31/07/2023;0",
        "Period,kWh\n02/01/2023 - 06/30/2023,700\n01/01/2023 - 01/31/2023,900\n07/01/2022 - 12/31/2022,500",
    ] {
        let kwh = amounts(&load(table));
        assert_sum(&kwh[..31 * 24], 900.0);
        assert_sum(&kwh[31 * 24..181 * 24], 700.0);
        assert_sum(&kwh[243 * 24..273 * 24], 500.0 * 30.0 / 184.0);
    }
}

#[test]
fn twelve_labels_that_are_not_read_are_not_taken_for_january_onward() {
    let rows: String = (1..=12).map(|bill| format!("bill {bill},7,{}\n", 100 + bill % 2)).collect();
    let mut settings = Settings::default();
    settings.columns.insert(Quantity::Draw, hottel_weather::Column::Number(3));
    let error = load_with(&format!("label,n,kwh\n{rows}"), &settings).unwrap_err();
    assert!(error.cause.contains("`bill 1` is not read as a month"), "{error}");
}

#[test]
fn a_few_readings_are_known_by_their_name() {
    let readings = "Date,Reading (m3)\n2023-01-01,100\n2023-07-01,129\n2024-01-01,158.4\n";
    assert_sum(&amounts(&load(readings)), 58_400.0);
    assert_says(&load(&readings.replace("Reading", "Water")), true, "`weather.counter` to true");

    let season = [10, 200, 500, 900, 1100, 1200, 1300, 1400, 0, 0, 0, 0];
    let rows: String = (1..).zip(season).map(|(month, kwh)| format!("{month},{kwh}\n")).collect();
    assert_sum(&amounts(&load(&format!("month,Usage (kWh)\n{rows}"))), 6610.0);
}

#[test]
fn readings_that_lack_a_few_days_of_a_year_are_filled_up() {
    let readings =
        "Date,Reading (L)\n2023-01-04,0\n2023-04-14,1000\n2023-07-23,2000\n2023-12-30,3600\n";
    let meter = load(readings);
    assert_sum(&amounts(&meter), 3650.0);
    assert_says(&meter, false, "filled 1 gap");
}

#[test]
fn an_amount_beside_a_month_is_no_year() {
    let names = "gen feb mar apr mag giu lug ago set ott nov dic".split(' ');
    let rows: String =
        names.zip(BILLS).map(|(month, kwh)| format!("{month};{}\n", kwh + 1000)).collect();
    assert_sum(&amounts(&load(&format!("Periodo;Consumo (kWh)\n{rows}")))[..31 * 24], 1930.0);
}

#[test]
fn a_counter_with_no_reading_is_refused() {
    let mut settings = Settings::default();
    settings.counter = Some(true);
    let error = load_with("date,kwh\n2023-01-01,\n2023-02-01,\n", &settings).unwrap_err();
    assert!(error.cause.contains("counter"), "{error}");
}
