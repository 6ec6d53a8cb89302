//! Columns of time that only the whole column, or its values, can explain.

use hottel_weather::{DateOrder, Duplicates, Stamps, Synthesis};

use super::*;

fn stamped(header: &str, format: &str) -> String {
    with_stamps(header, |hour| hour.at(0, format))
}

fn day(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

/// A table with 2.5 kWh/m² on each day.
pub(super) fn totals(header: &str, stamps: impl IntoIterator<Item = String>) -> String {
    let rows: String = stamps.into_iter().map(|stamp| format!("{stamp},2.5,10\n")).collect();
    format!("{header},ghi_kwh_m2_day,ambient_c\n{rows}")
}

pub(super) fn days(first: &str, count: usize, format: &str) -> Vec<String> {
    day(first).iter_days().take(count).map(|day| day.format(format).to_string()).collect()
}

fn months(first: &str, count: u32, format: &str) -> Vec<String> {
    let month = |later| (day(first) + chrono::Months::new(later)).format(format).to_string();
    (0..count).map(month).collect()
}

/// Reads at the equator, where any day can have the light of any other.
pub(super) fn at_equator(table: &str) -> Result<Weather, Error> {
    read_with(|reader| reader.place.latitude_deg = Some(0.0), table)
}

#[track_caller]
fn assert_spans(table: &str, first: &str, days: usize) {
    let weather = at_equator(table).unwrap_or_else(|error| panic!("{error}\n{table}"));
    assert_eq!(weather.local(weather.starts()[0]).date_naive(), day(first), "{table}");
    assert_eq!(weather.starts().len(), 24 * days, "{table}");
    assert_eq!(warnings(&weather).lines().count(), 1, "{}", warnings(&weather));
}

#[test]
fn days_in_any_form() {
    for format in ["%Y-%j", "%Y%j", "%d-%b-%y", "%y/%m/%d", "%y%m%d", "%d%m%y", "%d%m%Y", "%Y%m%d"]
    {
        for header in ["date", "Year-DOY", ""] {
            assert_spans(&totals(header, days("2013-01-01", 40, format)), "2013-01-01", 40);
        }
    }
    assert_spans(&totals("date", days("2013-01-01", 12, "%Y-%j")), "2013-01-01", 12);
    assert_spans(&totals("date", days("1980-01-01", 366, "%y%j")), "1980-01-01", 366);
    assert_spans(&totals("date", days("2023-12-01", 60, "%y%j")), "2023-12-01", 60);
    assert_spans(&totals("date", days("2013-01-01", 120, "%Y-%-j")), "2013-01-01", 120);
    assert_spans(&totals("date", days("1999-12-20", 30, "%y-%m-%d")), "1999-12-20", 30);
}

#[test]
fn a_date_is_found_by_its_values() {
    for header in ["station,DAY", "station,", "station,Päivä"] {
        assert_spans(&totals(header, days("2013-01-09", 5, "8443,%d-%b-%y")), "2013-01-09", 5);
    }
    assert_clean(read(stamped(",Time", "%F,%R")));
    assert_clean(read(stamped("Päivä,Klo", "%d.%m.%Y,%R")));
    assert_clean(read(stamped("id,recorded", "7,%F %R")));
}

#[test]
fn months_in_any_form() {
    assert_spans(&totals("Année,Mois", months("2012-07-01", 12, "%Y,%m")), "2012-07-01", 365);
    for format in ["%Y%m", "%b-%y", "%m/%y", "%YM%m", "%B %Y", "%m.%Y"] {
        for header in ["month", "date", ""] {
            assert_spans(&totals(header, months("2012-07-01", 12, format)), "2012-07-01", 365);
        }
    }
}

#[test]
fn months_by_name_in_other_languages() {
    for names in [
        "Ιανουάριος Φεβρουάριος Μάρτιος Απρίλιος Μάιος Ιούνιος Ιούλιος Αύγουστος Σεπτέμβριος Οκτώβριος Νοέμβριος Δεκέμβριος",
        "Enero Febrero Marzo Abril Mayo Junio Julio Agosto Septiembre Octubre Noviembre Diciembre",
        "gen feb mar apr mag giu lug ago set ott nov dic",
        "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
        "sty lut mar kwi maj cze lip sie wrz paź lis gru",
        "sij velj ožu tra svi lip srp kol ruj lis stu pro",
        "tam hel maa huh tou kes hei elo syy lok mar jou",
    ] {
        assert_spans(&totals("Mes", names.split(' ').map(String::from)), "1990-01-01", 365);

        let mut with_year: Vec<_> = names.split(' ').map(|name| format!(",{name}")).collect();
        with_year[0].insert_str(0, "2020");
        assert_spans(&totals("Vuosi,Kuukausi", with_year), "2020-01-01", 366);
    }
    assert_clean(read(stamped("time", "%-d de junio de %Y %R")));
}

#[test]
fn a_name_of_two_months_is_refused() {
    assert!(at_equator(&totals("month", ["listopad".to_owned()])).is_err());
}

#[test]
fn a_short_year_may_come_first() {
    assert_clean(read(stamped("time", "%y/%m/%d %R")));

    let hours = hours_from(6, 13, 24);
    let one_day = clean_of(&hours).replace("2023-", "23-");
    assert!(notes(&read(one_day.clone()).unwrap()).contains("year-first"));
    let weather =
        read_with(|reader| reader.settings.date_order = Some(DateOrder::YearFirst), one_day);
    assert_holds(&weather.unwrap(), &hours, &ALL, 0.0);
}

#[test]
fn hours_in_any_form() {
    for (header, format) in [
        ("YYYYMMDD_HH", "%Y%m%d_%H"),
        ("time", "%Y-%jT%R"),
        ("date,time", "%Y-%j,%H%M"),
        ("date,time", "%F,%-H%M%S"),
        ("date,time,half", "%F,%I:%M,%p"),
        ("date,hour", "%F,%-H.0"),
        ("Date,Heure", "%d/%m/%Y,%Hh%M"),
        ("Año,Mes,Día,Hora", "%Y,%m,%d,%H"),
        ("YYYY,MM,DD,HH,mm", "%Y,%m,%d,%H,%M"),
        ("time", "%Y年%m月%d日 %R"),
        ("time", "%a %b %d %Y %T GMT+0100 (CET)"),
    ] {
        assert_clean(read(stamped(header, format)));
    }
    let davis = stamped("Date,Time", "%m/%d/%y,%-I:%M%P").replace("am,", "a,").replace("pm,", "p,");
    assert_clean(read(davis));

    let scientific = |hour: &Hour| format!("{:+.1E}", f64::from(hour.ending())).replace('E', "E+0");
    assert_clean(read(with_stamps("date,hour", |hour| hour.at(0, "%F,") + &scientific(hour))));

    let as_fraction = |hour: &Hour| format!("{:.4}", f64::from(hour.ending() - 1) / 24.0);
    assert_clean(read(with_stamps("year,doy", |hour| {
        hour.at(0, "%Y,%j") + &as_fraction(hour)[1..]
    })));
}

#[test]
fn a_column_of_numbers_tells_what_it_counts() {
    let forms: [fn(u32) -> String; 7] = [
        |minutes| (f64::from(minutes) / 60.0).to_string(),
        |minutes| format!("{:.5}", f64::from(minutes) / 1440.0),
        |minutes| format!("{}.{:02}", minutes / 60, minutes % 60),
        |minutes| (minutes / 60 * 100 + minutes % 60).to_string(),
        |minutes| minutes.to_string(),
        |minutes| (60 * minutes).to_string(),
        |minutes| (minutes / 15).to_string(),
    ];
    for form in forms {
        let row =
            |step: u32| format!("2023-06-13,{},0,{}\n", form(15 * step), f64::from(step) / 4.0);
        let table =
            format!("date,time,incident_w_m2,ambient_c\n{}", (1..=96).map(row).collect::<String>());
        let weather = read(table.clone()).unwrap_or_else(|error| panic!("{error}\n{table}"));

        let midnight = day("2023-06-13").and_hms_opt(0, 0, 0).unwrap();
        let starts: Vec<_> =
            weather.starts().iter().map(|&start| weather.local(start).naive_local()).collect();
        let quarters: Vec<_> =
            (0..96).map(|step| midnight + TimeDelta::minutes(15 * step)).collect();
        assert_eq!(starts, quarters, "{table}");
    }
}

#[test]
fn hours_without_a_date_may_have_fractions_and_exponents() {
    for hours in [["0", "0.5", "1", "1.5"], ["+0.0E+00", "+5.0E-01", "+1.0E+00", "+1.5E+00"]] {
        let table = format!("hour,T_a,I_T\n{},2,0\n", hours.join(",2,0\n"));
        let weather = Reader::default().parse("a.csv", table.into()).unwrap();
        let steps: Vec<_> = weather.starts().windows(2).map(|pair| pair[1] - pair[0]).collect();
        assert_eq!(steps, [1800; 3]);
    }
}

#[test]
fn days_without_a_date_are_not_hours() {
    let rows = (0..48).map(|hour| format!("{:.4},2,0\n", f64::from(hour) / 24.0));
    let weather = read(format!("time,T_a,I_T\n{}", rows.collect::<String>())).unwrap();
    assert_eq!(weather.starts()[47] - weather.starts()[0], 47 * 3600);
}

#[test]
fn a_range_may_have_a_date_at_its_start_or_at_both_ends() {
    for end in ["%R", "%d.%m.%Y %R"] {
        assert_clean(read(with_stamps("time", |hour| {
            hour.at(0, "%d.%m.%Y %R - ") + &hour.at(60, end)
        })));
    }
}

#[test]
fn a_date_may_stand_on_its_days_first_row_alone() {
    let stamp = |hour: &Hour| hour.at(0, if hour.ending() == 1 { "%F,%R" } else { ",%R" });
    assert_clean(read(with_stamps("date,time", stamp)));
}

#[test]
fn a_steps_length_is_not_its_time() {
    for length in ["PT60M", "60"] {
        let stamp = |hour: &Hour| format!("{},{length}", hour.at(60, "%FT%T"));
        assert_clean(read(with_stamps("period_end,period", stamp)));
    }
}

#[test]
fn the_first_of_two_rows_to_a_stamp_is_kept_on_request() {
    let twice: Vec<_> =
        hours().into_iter().flat_map(|hour| [hour, Hour { ambient: 3.0, ..hour }]).collect();
    let keep_first = |reader: &mut Reader| {
        reader.settings.duplicates = Some(Duplicates::First);
        reader.settings.stamps = Some(Stamps::Start);
    };
    let weather = read_with(keep_first, clean_of(&twice)).unwrap();
    assert_holds(&weather, &hours(), &ALL, 0.0);
    assert!(warnings(&weather).contains("48 duplicate stamps of 96 rows, on lines 3, 5, 7"));
}

#[test]
fn the_step_is_doubted_before_the_unit() {
    let in_sums = |stamps| totals("date", stamps).replace("m2_day", "m2");
    let twelve_days = in_sums(days("2023-06-01", 12, "%d/%m/%Y"));
    let six_months = in_sums(months("2023-01-01", 6, "%d/%m/%Y")).replace(",2.5,", ",150,");

    for (table, synthesis) in [(twelve_days, Synthesis::Days), (six_months, Synthesis::Months)] {
        assert_refused(at_equator(&table), &["the dates allow both", "date_order = \"day-first\""]);

        let day_first = |reader: &mut Reader| {
            reader.place.latitude_deg = Some(0.0);
            reader.settings.date_order = Some(DateOrder::DayFirst);
        };
        assert_eq!(read_with(day_first, table).unwrap().origin().synthesis, Some(synthesis));
    }
}
