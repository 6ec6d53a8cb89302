//! Gaps, duplicates and implausible values.

use hottel_weather::{Duplicates, Gaps, Stamps};

use super::*;

fn with_ambient(missing: std::ops::Range<usize>, cell: &str) -> String {
    let mut hours = hours();
    hours[missing].iter_mut().for_each(|hour| hour.ambient = 1234.5);
    clean_of(&hours).replace("1234.5", cell)
}

#[test]
fn a_short_gap_is_filled_by_a_line_and_counted() {
    for code in ["", "NaN", "-999", "99.9", "9999", "#N/A", "#DIV/0!"] {
        let weather = read(with_ambient(9..11, code)).unwrap();
        let ambient = weather.column(Quantity::Ambient).unwrap();
        assert!(
            (ambient[9] - (2.0 * hours()[8].ambient + hours()[11].ambient) / 3.0).abs() < 1e-12
        );
        assert!(warnings(&weather).contains("2 of `ambient`"), "{}", warnings(&weather));
    }
}

#[test]
fn a_missing_code_in_one_column_is_a_reading_in_another() {
    let weather = read(
        "time,incident,ambient,wind\n\
         2023-06-13 11:00,999,20,999\n\
         2023-06-13 12:00,900,20,2\n",
    )
    .unwrap();
    assert_eq!(weather.column(Quantity::Incident).unwrap()[0], 999.0);
    assert_eq!(weather.column(Quantity::Wind).unwrap()[0], 2.0);
}

#[test]
fn a_long_gap_stops_the_read_unless_it_is_skipped() {
    let mut without_rows = hours();
    without_rows.drain(6..18);
    for file in [with_ambient(6..18, ""), clean_of(&without_rows)] {
        assert_refused(read(file.clone()), &["12 steps", "2023-06-13 06:00", "weather.gaps"]);
        let weather = read_with(|reader| reader.settings.gaps = Some(Gaps::Skip), file).unwrap();
        assert_holds(&weather, &without_rows, &ALL, 0.0);
        assert_eq!(weather.coverage(), 0.75);
    }
}

#[test]
fn duplicates_are_reported() {
    let mut hours = hours();
    hours.insert(12, hours[12]);
    assert!(warnings(&read(clean_of(&hours)).unwrap()).contains("1 duplicate stamp"));
    hours[13].ambient += 1.0;
    assert_refused(read(clean_of(&hours)), &["line 15", "line 14", "weather.duplicates"]);
    assert_holds(
        &read_with(|reader| reader.settings.duplicates = Some(Duplicates::First), clean_of(&hours))
            .unwrap(),
        &super::hours(),
        &ALL,
        0.0,
    );
}

#[test]
fn negative_or_blank_nights_are_dark() {
    assert_clean(read(clean().replace(":00,0,0,0,", ":00,-2.4,-0.1,-1,")));
    assert_clean(read(clean().replace(":00,0,0,0,", ":00,,,,")));
}

#[test]
fn a_wrong_zone_is_named_with_its_remedy() {
    let global_only =
        table("time,ghi,ambient", |h| format!("{},{},{}", h.at(0, "%F %R"), h.ghi, h.ambient));
    for file in [clean(), global_only] {
        for (zone, shift) in
            [("UTC", "1 h earlier"), ("+02:00", "1 h later"), ("-05:00", "6 h earlier")]
        {
            let said = warnings(
                &read_with(
                    |reader| {
                        reader.settings.timezone = zone.parse().ok();
                        reader.settings.stamps = Some(Stamps::Start);
                    },
                    file.clone(),
                )
                .unwrap(),
            );
            assert!(
                said.contains(shift) && said.contains("weather.timezone = \"+01:00\""),
                "{zone}: {said}"
            );
        }
    }
}

#[test]
fn a_wrong_sign_is_named() {
    let said = warnings(
        &read_with(|reader| reader.place.longitude_deg = Some(-LONGITUDE), clean()).unwrap(),
    );
    assert!(said.contains("longitude_deg = 11.5"), "{said}");
    let said = warnings(
        &read_with(|reader| reader.place.latitude_deg = Some(-LATITUDE), clean()).unwrap(),
    );
    assert!(said.contains("latitude 48"), "{said}");
}

#[test]
fn a_zone_from_the_longitude_stands_only_if_the_light_agrees() {
    let unzoned = |file| read_with(|reader| reader.settings.timezone = None, file);
    assert!(warnings(&unzoned(clean()).unwrap()).contains("weather.timezone"));
    assert_refused(
        unzoned(with_stamps("time", |h| h.at(-60, "%F %R"))),
        &["weather.timezone = \"UTC\""],
    );
}

#[test]
fn values_that_look_like_another_unit_warn() {
    let written = |row: fn(&Hour) -> [f64; 2]| {
        read(table("time,ghi,ambient", |h| {
            format!("{},{},{}", h.at(0, "%F %R"), row(h)[0], row(h)[1])
        }))
        .unwrap()
    };
    assert!(warnings(&written(|h| [h.ghi * 0.0036, h.ambient])).contains("MJ/m²"));
    assert!(warnings(&written(|h| [h.ghi * 3.6, h.ambient])).contains("kJ/m²"));
    assert!(warnings(&written(|h| [h.ghi, h.ambient + 273.15])).contains("looks like K"));
    assert!(warnings(&written(|h| [h.ghi, h.ambient * 1.8 + 32.0])).contains("looks like °F"));
}

#[test]
fn a_bad_optional_column_is_left_out_with_a_warning_and_a_needed_one_is_an_error() {
    let with = |name: &str, cell: fn(&Hour) -> String| {
        table(&format!("time,{VALUES},{name}"), |h| {
            format!("{},{},{}", h.at(0, "%F %R"), h.values(), cell(h))
        })
    };
    for (file, quantity, words) in [
        (
            with("infrared", |h| (h.ambient - 15.0).to_string()),
            Quantity::Infrared,
            "`infrared` is left out",
        ),
        (with("flow", |_| "3".into()), Quantity::Flow, "does not say its unit"),
        (with("albedo", |_| "grass".into()), Quantity::Albedo, "48 cells of text"),
    ] {
        let weather = read(file.clone()).unwrap();
        assert!(
            weather.column(quantity).is_none() && warnings(&weather).contains(words),
            "{}",
            warnings(&weather)
        );
        assert!(read_with(|reader| reader.needed = vec![quantity], file).is_err());
    }
}

#[test]
fn a_key_that_would_discard_most_rows_is_never_advised() {
    let two_sites: Vec<_> =
        hours().into_iter().flat_map(|hour| [hour, Hour { ambient: 3.0, ..hour }]).collect();
    let unnamed_time = with_stamps("date,Klok", |h| h.at(0, "%F,%H"));
    for (file, words) in [
        (clean_of(&two_sites), "several stations"),
        (unnamed_time, "no column with the time of day"),
        (with_ambient(4..44, ""), "83 % of the steps"),
    ] {
        let said = read(file).unwrap_err().to_string();
        assert!(
            said.contains(words)
                && !said.contains("weather.duplicates")
                && !said.contains("weather.gaps"),
            "{said}"
        );
    }
}

#[test]
fn the_light_above_the_atmosphere_exposes_a_wrong_unit_in_two_days() {
    let rows = hours().into_iter().flat_map(|h| {
        (0..6).map(move |part| format!("{},{:.1},9\n", h.at(10 * part, "%F %R"), 0.06 * h.ghi))
    });
    let said = warnings(&read(format!("time,ghi,ambient\n{}", rows.collect::<String>())).unwrap());
    assert!(said.contains("looks like J/cm²"), "{said}");
}

#[test]
fn a_sky_cover_of_up_to_ten_is_in_tenths_and_not_in_per_cent() {
    let rows = (0..=10).map(|hour| format!("2024-06-21 {hour:02}:00,20,0,{hour}\n"));
    let table = "time,ambient_c,incident_w_m2,sky_cover\n".to_owned() + &rows.collect::<String>();
    let weather = hottel_weather::Reader::default().parse("test.csv", table.into()).unwrap();
    assert_eq!(weather.value(hottel_weather::Quantity::SkyCover, 5), Some(0.5));
    let warns =
        |finding: &hottel_weather::Finding| finding.is_warning && finding.text.contains("tenths");
    assert!(weather.origin().findings.iter().any(warns));
}
