//! Columns chosen by the words in their names, and by their values.

use hottel_weather::{Light, Stamps};

use super::*;

fn named(header: &str, row: impl Fn(&Hour) -> String) -> String {
    table(&format!("time,{header}"), |h| format!("{},{}", h.at(0, "%F %R"), row(h)))
}

#[test]
fn a_column_is_found_by_its_words_and_its_neighbours_are_not() {
    let header = "\
        Global CM22 [W/m^2],Direct Normal (NIP) W/m2,Diffuse Horiz (shaded),\
        Temperature @ 2m [deg C],Avg Wind Speed @ 3m [m/s],Temperature @ 50m [deg C],\
        Global CM22 (Accumulated) [kWhr/m^2],Logger Temp,Peak Wind Speed @ 3m [m/s]";
    let weather = read(named(header, |h| h.values() + ",1,2,3,4"));
    assert_eq!(weather.as_ref().unwrap().origin().wind_height_m, Some(3.0));
    assert_clean(weather);
}

#[test]
fn closure_picks_between_two_diffuse_columns_and_without_it_the_user_is_asked() {
    assert_clean(read(named("dif,ghi,dni,difh,ambient,wind", |h| {
        format!("{},{}", 1.3 * h.dhi, h.values())
    })));
    let twice = |factor: f64| {
        read(named("Global A,Global B,ambient", |h| format!("{},{},9", h.ghi, factor * h.ghi)))
    };
    assert_refused(twice(0.9), &["`Global A`", "`Global B`", "weather.columns.ghi"]);
    assert!(notes(&twice(0.99).unwrap()).contains("nearly the same"));
}

#[test]
fn horizontal_light_is_preferred_and_a_name_that_leaves_the_plane_open_warns() {
    let light = |header| read(named(header, |h| format!("{0},{0},9", h.ghi))).unwrap();
    assert_eq!(
        light("Plane of Array Irradiance,Global Horiz,ambient").origin().light,
        Light::Horizontal
    );
    assert_eq!(light("poa,Radiation,ambient").origin().light, Light::Plane);
    assert!(warnings(&light("Radiation,other,ambient")).contains("leaves open which plane"));
}

#[test]
fn of_several_time_columns_the_surest_is_used_with_what_its_name_says() {
    type Cells = fn(&Hour) -> String;
    let forms: [(&str, Cells, Stamps); 5] = [
        (
            "PeriodEnd,PeriodStart,Period",
            |h| format!("{},{},PT60M", h.at(0, "%FT%TZ"), h.at(-60, "%FT%TZ")),
            Stamps::Start,
        ),
        ("period_end,period", |h| format!("{},PT60M", h.at(0, "%FT%TZ")), Stamps::End),
        (
            "UNIXTime,Data,Time",
            |h| format!("{},{}", h.start.and_utc().timestamp() - 3600, h.at(300, "%D,%T")),
            Stamps::Start,
        ),
        ("DATE (MM/DD/YYYY),MST", |h| h.at(-480, "%m/%d/%Y,%R"), Stamps::Start),
        ("Data,Hora UTC", |h| h.at(-60, "%Y/%m/%d,%H%M UTC"), Stamps::Start),
    ];
    for (header, cells, stamps) in forms {
        let weather =
            read_with(|reader| reader.settings.timezone = None, with_stamps(header, cells));
        assert_eq!(weather.as_ref().map(|weather| weather.origin().stamps), Ok(stamps), "{header}");
        assert_clean(weather);
    }
}

#[test]
fn a_long_list_of_columns_says_how_many_it_leaves_out() {
    let names: Vec<_> = (1..=30).map(|number| format!("x{number}")).collect();
    assert_refused(
        read(named(&names.join(","), |_| ["1"; 30].join(","))),
        &["no column holds the light", "`x23` and 7 more"],
    );
}

#[test]
fn a_table_of_bare_numbers_is_called_an_unknown_format() {
    for title in ["", "Albuquerque\n"] {
        let table = format!("{title}53131 20190101 1610 296 4.4\n53131 20190101 1615 183 3.3\n");
        let error =
            hottel_weather::Reader::default().parse("station.txt", table.into()).unwrap_err();
        assert!(error.cause.starts_with("this is not a format that is read"), "{error:?}");
    }
}
