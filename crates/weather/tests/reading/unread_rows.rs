//! No row of numbers is dropped without a word.

use super::time_columns::{at_equator, days, totals};
use super::*;

#[test]
fn a_damaged_stamp_is_a_gap_that_is_named() {
    let weather = read(clean().replace("2023-06-13 02:00", "2023-06-1# 02:00")).unwrap();
    let said = warnings(&weather);

    assert_eq!(weather.starts().len(), 48);
    assert!(
        said.contains("line 4 (between 2023-06-13 01:00:00 and 2023-06-13 03:00:00)"),
        "{said}"
    );
}

#[test]
fn most_rows_unread_stop_the_read() {
    let mut stamps = days("2023-06-01", 30, "%F");
    stamps[10..].iter_mut().for_each(|stamp| stamp.push('?'));
    assert_refused(
        at_equator(&totals("date", stamps)),
        &["line 12", "10 of 30 rows", "lines 12 to 31"],
    );
}

#[test]
fn a_table_under_other_names_is_not_joined_to_the_first() {
    let other = |count| {
        let rows = clean_of(&hours_from(6, 15, count));
        clean() + &rows.replace("ghi_w_m2,dni_w_m2", "dni_w_m2,ghi_w_m2")
    };

    let weather = read(other(24)).unwrap();
    let said = warnings(&weather);
    assert_holds(&weather, &hours(), &ALL, 0.0);
    assert!(said.contains("another table begins on line 50: lines 51 to 74"), "{said}");

    assert_refused(read(other(72)), &["another table", "48 of 120 rows"]);
}

#[test]
fn a_loggers_remark_is_passed_over() {
    assert_clean(read(clean().replace("2023-06-14 00:00", "Logger restarted\n2023-06-14 00:00")));
}

#[test]
fn a_years_sum_is_a_note_and_an_unknown_month_a_warning() {
    let year = |year| (1..=12).map(move |month| format!("{year}-{month:02}")).chain(["Sum".into()]);
    let table = totals("month", year(2021).chain(year(2022)));
    let weather = at_equator(&table).unwrap();
    assert_eq!(weather.starts().len(), 2 * 8760);
    assert!(notes(&weather).contains("lines 14 and 27"), "{}", notes(&weather));

    let said = warnings(&at_equator(&table.replace("2022-12", "Yule")).unwrap());
    assert!(said.contains("`Yule` is not a month"), "{said}");
}
