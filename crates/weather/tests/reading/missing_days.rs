//! Days and months that are missing or impossible.

use std::f64::consts::TAU;
use std::ops::Range;

use hottel_weather::Gaps;

use super::*;

/// Half of a day's light above the atmosphere in MJ/m² (Duffie and Beckman, equation 1.10.3).
fn light_of(day: usize) -> f64 {
    let angle = TAU * (day + 1) as f64 / 365.0;
    let declination = 23.45_f64.to_radians() * (angle + TAU * 284.0 / 365.0).sin();
    let latitude = LATITUDE.to_radians();
    let sunset = (-latitude.tan() * declination.tan()).acos();
    let height = latitude.cos() * declination.cos() * sunset.sin()
        + sunset * latitude.sin() * declination.sin();
    0.5 * 37.6 * (1.0 + 0.033 * angle.cos()) * height
}

/// The first 200 days of a year. Those in `gap` have the light `cell`, or else no row.
fn days(gap: Range<usize>, cell: Option<&str>) -> String {
    let dates = NaiveDate::from_ymd_opt(2023, 1, 1).unwrap().iter_days().take(200);
    let rows = dates.enumerate().filter_map(|(day, date)| {
        let light = if gap.contains(&day) { cell?.to_owned() } else { light_of(day).to_string() };
        Some(format!("{date},{light},12\n"))
    });
    format!("date,ghi_mj_m2,ambient_c\n{}", rows.collect::<String>())
}

fn light_mj(weather: &Weather, days: Range<usize>) -> f64 {
    let hours = &weather.column(Quantity::Ghi).unwrap()[24 * days.start..24 * days.end];
    0.0036 * hours.iter().sum::<f64>()
}

#[track_caller]
fn assert_filled(weather: &Weather, gap: Range<usize>) {
    let expected: f64 = gap.clone().map(light_of).sum();
    assert!((light_mj(weather, gap) / expected - 1.0).abs() < 0.01);
    assert_eq!(weather.coverage(), 1.0);
}

#[test]
fn missing_days_of_any_kind_are_as_clear_as_those_around() {
    for cell in [None, Some(""), Some("-999"), Some("99.9"), Some("0")] {
        let weather = read(days(151..154, cell)).unwrap();
        assert_filled(&weather, 151..154);
        let said = warnings(&weather);
        assert!(said.contains("1.5 % of the table, on 3 days: 2023-06-01 to 2023-06-03"), "{said}");

        let air = &weather.column(Quantity::Ambient).unwrap()[152 * 24..];
        assert!(air[14] > 15.0 && air[4] < 9.0);
    }
}

#[test]
fn a_code_is_a_gap_however_often_it_stands() {
    let weather =
        read_with(|reader| reader.settings.max_gap_h = Some(999.0), days(50..80, Some("99.9")));
    assert_filled(&weather.unwrap(), 50..80);
}

#[test]
fn skipped_days_lower_the_coverage_and_are_not_made_up() {
    let skip = |reader: &mut Reader| reader.settings.gaps = Some(Gaps::Skip);
    let weather = read_with(skip, days(10..11, Some("35"))).unwrap();
    assert_eq!(weather.coverage(), 0.995);
    assert!(warnings(&weather).contains("on 1 day: 2023-01-11; on line 12"));
}

#[test]
fn a_long_gap_stops_with_the_key_that_gets_through() {
    assert_refused(
        read(days(59..69, None)),
        &["10 days", "2023-03-01", "`weather.max_gap_h` to 240"],
    );
    let weather = read_with(|reader| reader.settings.max_gap_h = Some(240.0), days(59..69, None));
    assert_filled(&weather.unwrap(), 59..69);
}

#[test]
fn a_month_that_is_missing_among_years_is_filled() {
    let first_days = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let mut table = "year,month,ghi_mj_m2,ambient_c\n".to_owned();
    for year in [2022, 2023] {
        for month in (1..=12).filter(|&month| (year, month) != (2022, 6)) {
            let light: f64 = (first_days[month - 1]..first_days[month]).map(light_of).sum();
            table += &format!("{year},{month},{light},12\n");
        }
    }
    let weather = read(table).unwrap();
    assert_filled(&weather, 151..181);
    assert!(warnings(&weather).contains("1 month: 2022-06"));
}

#[test]
fn days_that_are_missing_among_hours_are_not_filled_with_darkness() {
    let hours = hours_from(6, 13, 4 * 24);
    let blanks = table_of(&hours, "time,ghi_w_m2,ambient_c", |hour| {
        let is_blank = ["14", "15"].contains(&hour.at(0, "%d").as_str());
        let light = if is_blank { String::new() } else { hour.ghi.to_string() };
        format!("{},{light},12", hour.at(0, "%F %R"))
    });
    let up_to = |hours| read_with(|reader| reader.settings.max_gap_h = Some(hours), blanks.clone());

    let expected: f64 = hours[24..72].iter().map(|hour| 0.0036 * hour.ghi).sum();
    assert!((light_mj(&up_to(48.0).unwrap(), 1..3) / expected - 1.0).abs() < 0.01);
    assert_refused(up_to(24.0), &["has a gap", "2023-06-14"]);
}
