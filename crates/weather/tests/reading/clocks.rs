//! Ways of writing the time.

use chrono::TimeZone;
use hottel_weather::{DateOrder, Stamps};

use super::*;

fn stamped(header: &str, format: &str) -> String {
    with_stamps(header, |hour| hour.at(0, format))
}

#[test]
fn one_column() {
    for format in [
        "%FT%T",
        "%FT%T+01:00",
        "%d.%m.%Y %R",
        "%m/%d/%Y %-I:%M %p",
        "%d/%m/%y %T",
        "%d %b %Y %R",
        "\"%B %-d, %Y %-I %p\"",
        "%Y%m%d%H",
        "%Y/%m/%d %R",
    ] {
        assert_clean(read(stamped("time", format)));
    }
}

#[test]
fn several_columns() {
    assert_clean(read(stamped("Datum,Uhrzeit", "%d.%m.%Y,%R")));
    assert_clean(read(stamped("Date,Time", "%m/%d/%Y,%I:%M:%S %p")));
    assert_clean(read(stamped("date,hour", "%F,%-H")));
    assert_clean(read(stamped("year,month,day,hour", "%Y,%-m,%-d,%-H")));
    assert_clean(read(stamped("Year,Month,Day,Hour,Minute", "%Y,%b,%d,%H,%M")));
    assert_clean(read(stamped("Date,Time", "%F,%R").replace(',', " ")));
}

#[test]
fn spreadsheet_serials_and_unix_time() {
    let seconds = |hour: &Hour| hour.start.and_utc().timestamp() as f64;
    assert_clean(read(table(&format!("time,{VALUES}"), |h| {
        format!("{:.4},{}", seconds(h) / 86_400.0 + 25_569.0, h.values())
    })));
    assert_clean(read(with_stamps("time", |h| (seconds(h) - 3600.0).to_string())));
}

#[test]
fn hours_that_end_at_24() {
    assert_clean(read(table(&format!("time,{VALUES}"), |h| {
        format!("{} {}:00,{}", h.at(0, "%F"), h.ending(), h.values())
    })));
    let ending = with_stamps("time", |h| h.at(60, "%F %R"));
    assert_clean(read_with(|reader| reader.settings.stamps = Some(Stamps::End), ending));
}

#[test]
fn utc_stamps_give_local_days() {
    let file = with_stamps("Time (UTC)", |h| h.at(-60, "%F %R"));
    assert_clean(read_with(|reader| reader.settings.timezone = None, file));
    assert_clean(read(with_stamps("time", |h| h.at(270, "%FT%R+05:30"))));
}

#[test]
fn day_and_month_are_settled_from_the_whole_column() {
    let written = |hours: &[Hour], format| {
        table_of(hours, &format!("time,{VALUES}"), |h| {
            format!("{},{}", h.at(0, format), h.values())
        })
    };
    let two_days = hours_from(6, 3, 48);
    let one_day = hours_from(6, 3, 24);
    for format in ["%d/%m/%Y %R", "%m.%d.%Y %R"] {
        assert_holds(&read(written(&two_days, format)).unwrap(), &two_days, &ALL, 0.0);
    }
    let ambiguous = written(&one_day, "%d/%m/%Y %R");
    assert_refused(read(ambiguous.clone()), &["03/06", "weather.date_order"]);
    assert_holds(
        &read_with(|reader| reader.settings.date_order = Some(DateOrder::DayFirst), ambiguous)
            .unwrap(),
        &one_day,
        &ALL,
        0.0,
    );
}

#[test]
fn clock_time_across_both_changes() {
    for (month, day) in [(3, 25), (10, 28)] {
        let hours = hours_from(month, day, 72);
        let clock = |h: &Hour| {
            chrono_tz::Europe::Berlin
                .from_utc_datetime(&(h.start - TimeDelta::hours(1)))
                .format("%F %R")
        };
        let file =
            table_of(&hours, &format!("time,{VALUES}"), |h| format!("{},{}", clock(h), h.values()));
        let weather =
            read_with(|reader| reader.settings.timezone = "Europe/Berlin".parse().ok(), file)
                .unwrap();
        assert_holds(&weather, &hours, &ALL, 0.0);
        assert_eq!(warnings(&weather), "");
    }
    let standard_time = clean_of(&hours_from(3, 25, 72));
    assert_refused(
        read_with(|reader| reader.settings.timezone = "Europe/Berlin".parse().ok(), standard_time),
        &["does not exist", "+01:00"],
    );
}

#[test]
fn hours_without_dates_run_through_noon() {
    for rows in [
        ["11-12", "12-1", "1-2"],
        ["11:00-12:00", "12:00-13:00", "13:00-14:00"],
        ["11:00", "12:00", "13:00"],
    ] {
        let weather = Reader::default()
            .parse("a.csv", format!("hour,T_a,I_T\n{},2,500\n", rows.join(",2,500\n")).into())
            .unwrap();
        let times: Vec<_> = weather
            .starts()
            .iter()
            .map(|&start| weather.local(start).format("%R").to_string())
            .collect();
        assert_eq!(times, ["11:00", "12:00", "13:00"]);
        assert!(!weather.is_dated());
    }
}

#[test]
fn a_typical_year_keeps_its_order_and_has_365_days() {
    let year = |h: &Hour| [2004, 1988, 2011, 1999][chrono::Datelike::month0(&h.start) as usize % 4];
    let file = table_of(&hours_from(1, 1, 8760), &format!("time,{VALUES}"), |h| {
        format!("{}-{},{}", year(h), h.at(0, "%m-%d %R"), h.values())
    });
    let weather = read(file).unwrap();
    assert!(
        weather.is_typical() && weather.starts().windows(2).all(|pair| pair[1] - pair[0] == 3600)
    );
    assert_eq!(weather.whole_years(), Some(1));
    let day = NaiveDate::from_ymd_opt(2026, 6, 21);
    assert_eq!(weather.between(day, day).unwrap().starts().len(), 24);
}

#[test]
fn only_whole_years_are_years() {
    for (days, years) in [(364, None), (365, Some(1)), (367, None), (731, Some(2))] {
        assert_eq!(read(clean_of(&hours_from(1, 1, days * 24))).unwrap().whole_years(), years);
    }
}

#[test]
fn jitter_is_forgiven_and_irregular_rows_are_averaged_onto_their_step() {
    assert_clean(read(
        clean().replace("13 00:00", "13 00:00:02").replace("13 05:00", "13 04:59:58"),
    ));
    let rows = [
        "00:02,100",
        "05:01,200",
        "11:50,300",
        "14:10,400",
        "15:40,600",
        "20:03,700",
        "25:01,800",
        "30:02,900",
        "35:03,900",
    ];
    let file = rows.iter().fold("time,incident,ambient\n".to_owned(), |file, row| {
        format!("{file}2023-06-13 12:{row},20\n")
    });
    let weather = read(file).unwrap();
    assert_eq!(
        weather.column(Quantity::Incident).unwrap(),
        [100.0, 200.0, 300.0, 500.0, 700.0, 800.0, 900.0, 900.0]
    );
    assert!(
        warnings(&weather)
            .contains("line 4: 3 rows moved to the nearest step of 300 s, and 1 step averaged"),
        "{}",
        warnings(&weather)
    );
}

#[test]
fn a_shift_is_added_to_every_stamp_and_a_stamp_may_be_the_middle() {
    let stamped = |minutes| with_stamps("time", |h| h.at(minutes, "%F %R"));
    assert_clean(read_with(|reader| reader.settings.shift_min = Some(20.0), stamped(-20)));
    assert_clean(read_with(|reader| reader.settings.stamps = Some(Stamps::Centre), stamped(30)));
}

#[test]
fn in_solar_time_the_sun_is_due_south_at_noon_and_stays_so_in_the_plain_table() {
    // The equation of time is at its extremes on these days.
    for day in ["2023-02-11", "2023-11-03"] {
        let file = format!("time,ghi,ambient\n{day} 12:00,400,5\n{day} 13:00,380,5\n");
        let solar = |reader: &mut Reader| {
            reader.settings.timezone = "solar".parse().ok();
            reader.settings.stamps = Some(Stamps::Instant);
        };
        let weather = read_with(solar, file).unwrap();
        let mut plain = Vec::new();
        assert!(weather.suns().unwrap()[0].direction.east.abs() < 1e-4);
        assert_eq!(weather.local(weather.starts()[0]).format("%R%:z").to_string(), "12:14+01:00");
        weather.write_plain(&mut plain).unwrap();
        assert_eq!(Reader::default().parse("plain.csv", plain).unwrap().suns(), weather.suns());
    }
}

#[test]
fn days_of_the_year_military_times_and_intervals() {
    assert_clean(read(stamped("Year,DOY,HHMM", "%Y,%-j,%-H00").replace(",000,", ",0,")));
    assert_clean(read(with_stamps("date,time", |h| h.at(-60, "%Y/%m/%d,%H%M UTC"))));
    for interval in
        [|h: &Hour| h.at(0, "%FT%T.0/") + &h.at(60, "%FT%T.0"), |h: &Hour| h.at(-60, "%FT%RZ/PT1H")]
    {
        assert_clean(read(with_stamps("period", interval)));
    }
    let minutes: String = (0..90)
        .map(|minute| format!("2023,164,{},0,9\n", minute / 60 * 100 + minute % 60))
        .collect();
    let weather = read(format!("year,doy,time,ghi,ambient\n{minutes}")).unwrap();
    assert_eq!(weather.step_seconds(), 60);
    assert_eq!(weather.starts().len(), 90);
}

#[test]
fn hours_from_1_to_24_with_minutes_count_from_midnight() {
    let header = "\
        Source,Latitude,Longitude,Time Zone,Site Elevation\n\
        x,48,11.5,1,500\n\
        yr,mo,day,hr,min,gh,beam,df,dry bulb temp,wspd";
    let weather = Reader::default().parse(
        "sam.csv",
        table(header, |h| format!("{},{},30,{}", h.at(0, "%Y,%-m,%-d"), h.ending(), h.values()))
            .into(),
    );
    assert_eq!(weather.as_ref().unwrap().location().unwrap().elevation_m, Some(500.0));
    assert_clean(weather);
}

#[test]
fn any_regular_step_is_read() {
    for step in [250, 400, 1000] {
        let rows: String =
            (0..50).map(|row| format!("{},500,20\n", 1_686_650_000 + row * step)).collect();
        assert_eq!(read(format!("time,incident,ambient\n{rows}")).unwrap().step_seconds(), step);
    }
}

#[test]
fn a_half_hourly_epw_begins_at_midnight_however_it_counts_its_minutes() {
    for minutes in [[0, 30], [30, 60]] {
        let rows: String = (0..48)
            .map(|row| {
                format!("2023,6,13,{},{},?,15,9,,,,,9999,0,0,0\n", row / 2 + 1, minutes[row % 2])
            })
            .collect();
        let weather = read(format!(
            "LOCATION,A,-,XX,S,1,48,11.5,1,500\n\
             DATA PERIODS,1,2,Data,Tuesday,6/13,6/13\n\
             {rows}"
        ))
        .unwrap();
        assert_eq!(weather.local(weather.starts()[0]).to_rfc3339(), "2023-06-13T00:00:00+01:00");
    }
}
