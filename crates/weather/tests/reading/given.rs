//! Each step knows the row that it came from, whatever was done to the rows.

use hottel_weather::Gaps;

use super::*;

/// Rows whose wind tells their place in the file, in cm/s, after `before` others.
fn numbered(hours: &[Hour], before: usize) -> String {
    let place = |(row, hour): (usize, &Hour)| Hour { wind: (before + row) as f64 / 100.0, ..*hour };
    clean_of(&hours.iter().enumerate().map(place).collect::<Vec<_>>())
}

/// Holds each step's row against its wind, and gives how many steps have a row.
#[track_caller]
fn traced(weather: &Weather) -> usize {
    let winds = weather.column(Quantity::Wind).unwrap().iter().enumerate();
    let rows: Vec<_> =
        winds.filter_map(|(step, wind)| Some((weather.given_row(step)?, wind))).collect();
    for (row, wind) in &rows {
        assert_eq!(*row, (*wind * 100.0).round() as usize);
    }
    rows.len()
}

#[test]
fn rows_are_traced_through_turning_round_and_sorting() {
    let mut hours = hours();
    hours.reverse();
    assert_eq!(traced(&read(numbered(&hours, 0)).unwrap()), 48);

    hours.swap(3, 30);
    let weather = read(numbered(&hours, 0)).unwrap();
    assert_eq!(traced(&weather), 48);
    assert_eq!(weather.given_lines(), Vec::from_iter(2..50));
}

#[test]
fn a_filled_step_has_no_row_and_a_dropped_row_no_step() {
    let mut hours = hours();
    hours.drain(30..36);
    hours.remove(12);
    hours.insert(5, hours[4]);
    let lenient = |reader: &mut Reader| {
        reader.settings.gaps = Some(Gaps::Skip);
        reader.settings.duplicates = Some(hottel_weather::Duplicates::First);
    };
    let weather = read_with(lenient, numbered(&hours, 0)).unwrap();

    assert_eq!(weather.given_lines().len(), 42);
    assert_eq!(traced(&weather), 41);
    assert_eq!(weather.given_row(5), Some(6));
    assert_eq!(weather.given_row(12), None);

    let second_day = NaiveDate::from_ymd_opt(2023, 6, 14);
    assert_eq!(traced(&weather.between(second_day, None).unwrap()), 18);
}

#[test]
fn every_hour_of_a_month_comes_from_that_months_row() {
    let months: String = (1..=12).rev().map(|month| format!("{month},1.0,10\n")).collect();
    let weather = read(format!("month,ghi_kwh_m2_day,ambient_c\n{months}")).unwrap();

    for (step, &start) in weather.starts().iter().enumerate() {
        let month = chrono::Datelike::month(&weather.local(start)) as usize;
        assert_eq!(weather.given_row(step), Some(12 - month));
    }
}
