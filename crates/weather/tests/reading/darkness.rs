//! Gaps that were logged as no light.

use std::ops::RangeInclusive;

use chrono::Datelike;

use super::*;

/// June, with the light of some days scaled.
fn june(header: &str, days: RangeInclusive<u32>, share: f64) -> String {
    table_of(&hours_from(6, 1, 30 * 24), &format!("time,{header},ambient_c"), |hour| {
        let share = if days.contains(&hour.start.day()) { share } else { 1.0 };
        format!("{},{},{}", hour.at(0, "%F %R"), share * hour.ghi, hour.ambient)
    })
}

#[track_caller]
fn assert_names_the_week(weather: Result<Weather, Error>) {
    let warnings = warnings(&weather.unwrap());
    let expected = "no light by day on 7 days, from 2023-06-10 to 2023-06-16";
    assert!(warnings.contains(expected) && warnings.contains("too low"), "{warnings}");
}

#[test]
fn a_week_without_light_is_named_whatever_its_source() {
    assert_names_the_week(read(june("ghi_w_m2", 10..=16, 0.0)));
    assert_names_the_week(read(june("ghi_w_m2", 10..=16, 0.001)));
    assert_names_the_week(read(june("incident_w_m2", 10..=16, 0.0)));

    let without_site = june("incident_w_m2", 10..=16, 0.0);
    assert_names_the_week(Reader::default().parse("test.csv", without_site.into()));

    let total = |day| {
        format!("2023-06-{day:02},{},15\n", if (10..=16).contains(&day) { 0.006 } else { 6.0 })
    };
    let totals: String = (1..=30).map(total).collect();
    assert_names_the_week(read(format!("date,ghi_kwh_m2_day,ambient_c\n{totals}")));
}

#[test]
fn dull_days_a_dark_pair_and_polar_night_are_no_gap() {
    assert!(!warnings(&read(june("ghi_w_m2", 10..=11, 0.0)).unwrap()).contains("no light"));
    assert!(!warnings(&read(june("ghi_w_m2", 10..=16, 0.02)).unwrap()).contains("no light"));

    let far_south = |reader: &mut Reader| reader.place.latitude_deg = Some(-70.0);
    let night = read_with(far_south, june("ghi_w_m2", 1..=30, 0.0)).unwrap();
    assert!(!warnings(&night).contains("no light"));
}
