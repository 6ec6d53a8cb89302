//! Finding the table: its block of data, the names above that, and what stands around them.

use hottel_weather::{Column, LoadReader, Measure, Settings};

use super::*;

/// The clean rows, without their header.
fn rows() -> String {
    clean().split_once('\n').unwrap().1.to_owned()
}

fn number_the_columns(reader: &mut Reader) {
    for (quantity, number) in [Quantity::Time].into_iter().chain(ALL).zip(1..) {
        reader.settings.columns.insert(quantity, Column::Number(number));
    }
}

fn read_at(header_row: usize, file: String) -> Result<Weather, Error> {
    read_with(|reader| reader.settings.header_row = Some(header_row), file)
}

fn channels(line: impl Fn(usize, &str) -> String) -> String {
    let names = ["GHI", "Temperature", "Wind speed", "Battery"].into_iter().cycle();
    (1..=20).zip(names).map(|(number, name)| line(number, name) + "\n").collect()
}

#[test]
fn nothing_above_the_table_is_taken_for_its_header() {
    for above in [
        "Solar\n".to_owned(),
        "Munich roof, Bavaria\n".to_owned(),
        "Lat,Lon\n48,11.5\n".to_owned(),
        channels(|number, name| format!("{number},{name},sensor on the mast")),
        channels(|number, name| format!("Channel {number},{name}")),
        channels(|number, name| format!("CH{number},{name},W/m2,roof,mast,new")),
    ] {
        assert_clean(read(format!("{above}{}", clean())));
        assert_clean(read_with(number_the_columns, format!("{above}{}", rows())));
        assert_clean(read_with(number_the_columns, format!("{above}t,a,b,c,d,e\n{}", rows())));
        assert_refused(read(format!("{above}{}", rows())), &["no header", "weather.header_row"]);
    }
}

#[test]
fn a_table_that_is_interrupted_begins_at_its_first_row() {
    let header = format!("time,{VALUES}\n");
    let third = "2023-06-13 02:00";
    assert_clean(read(clean().replace(third, &format!("{header}{third}"))));
    assert_clean(read(clean().replace(third, &format!("# restart\n{third}"))));

    let unnamed = rows().replace(third, &format!("# restart\n{third}"));
    assert_clean(read_with(number_the_columns, unnamed));
}

#[test]
fn names_on_two_rows_are_joined() {
    let names = ",Global,Direct,Diffuse,Air,Wind\nTime,Radiation,Normal,Radiation,Temp,Speed";
    assert_clean(read(format!("{names}\n{}", rows())));

    // A row of groups adds nothing to names that are clear.
    assert_clean(read(format!(",Mast 1,,,Hut,Mast 2\n{}", clean())));
}

#[test]
fn names_between_spaces_belong_to_the_column_that_they_stand_over() {
    let names = [
        "                   Global  Direct Diffuse Hi Air     Air   Wind",
        "      Date   Time    Rad.  Normal    Rad.   Temp    Temp  Speed  Dir",
        "--------------------------------------------------------------------",
    ];
    let file = table(&names.join("\n"), |h| {
        let light = format!("{:8}{:8}{:8}", h.ghi, h.dni, h.dhi);
        format!("{}{light}{:7}{:8}{:7}  NNE", h.at(0, "%F  %R"), 40, h.ambient, h.wind)
    })
    .replace("Hi Air", "Max T.");
    assert_clean(read(file.clone()));
    assert_clean(read_at(1, file.clone()));
    assert_clean(read_at(2, file));
}

#[test]
fn an_archive_interval_ends_at_its_stamp() {
    let names = format!("time,{VALUES},Arc. Int.");
    assert_clean(read(table(&names, |h| format!("{},{},60", h.at(60, "%F %R"), h.values()))));
}

#[test]
fn the_first_column_needs_no_name() {
    assert_clean(read(clean().replacen("time", "", 1)));
    assert_clean(read(clean().replacen("time,", "", 1)));
}

#[test]
fn notes_beside_the_table_are_hints() {
    let notes = [
        (0, ",,Temperature is from the airport"),
        (1, ",,Latitude,48"),
        (2, ",,Longitude,11.5"),
        (40, ",sensor cleaned"),
    ];
    let mut lines: Vec<_> = clean().lines().map(String::from).collect();
    for (line, note) in notes {
        lines[line] += note;
    }
    assert_clean(read_with(|reader| reader.place = Default::default(), lines.join("\n")));

    // A number next to the last column may have pushed the others out of line.
    lines[30] += ",7";
    assert_refused(read(lines.join("\n")), &["line 31", "cells"]);
}

#[test]
fn a_flag_that_a_stray_comma_pushes_out_is_no_note() {
    let file = table("time,ghi_w_m2,ambient_c,flag", |h| {
        format!("{},{},{},OK", h.at(0, "%F %R"), h.ghi, h.ambient)
    });
    assert_refused(read(file.replacen("12.5", "12,5", 1)), &["line 2", "cells"]);
    assert_refused(read(file.replace('.', ",")), &["line 2", "cells"]);
}

#[test]
fn a_value_may_stand_before_its_label() {
    let above = " 520.0 Weather station elevation (z) (m)\n  \
        48.000 Weather station latitude (decimal degrees)\n  \
        11.500 Weather station longitude (decimal degrees)\n\n\
        Hourly weather data:\n";
    let file = format!("{above}{}", clean().replace(',', "  "));
    let weather = read_with(|reader| reader.place = Default::default(), file);
    let site = weather.as_ref().unwrap().location().unwrap();
    assert_eq!(site.latitude_deg, LATITUDE);
    assert_eq!(site.elevation_m, Some(520.0));
    assert_clean(weather);
}

#[test]
fn a_site_needs_no_marks() {
    let site = |line: &str| {
        let file = format!("{line}\n{}", clean());
        let weather = read_with(|reader| reader.place = Default::default(), file).unwrap();
        let site = weather.location().unwrap();
        (site.latitude_deg, site.longitude_deg, site.elevation_m)
    };
    assert_eq!(site("Latitude 48 N  Longitude 11.5 E  Elevation 520 m"), (48.0, 11.5, Some(520.0)));
    assert_eq!(site("Lat 48.0 deg S, Lon 11.5W, Elevation 520 ft"), (-48.0, -11.5, None));
}

#[test]
fn names_may_stand_in_a_comment() {
    assert_clean(read(format!("# {}", clean().replace(',', " "))));
}

#[test]
fn a_legend_above_or_below_gives_meanings_and_units() {
    let legend = "X1: Irradiation on horizontal plane (kWh/m2)\n\
        X2 = Air temperature (in 0.1 degrees Celsius) at 1.50 m\n";
    let rows = table("time,X1,X2", |h| {
        format!("{},{},{}", h.at(0, "%F %R"), h.ghi / 1000.0, (h.ambient * 10.0).round())
    });
    for file in [format!("{legend}{rows}"), format!("{rows}\n{legend}")] {
        let weather = read(file).unwrap();
        assert_holds(&weather, &hours(), &[Quantity::Ghi, Quantity::Ambient], 1e-9);
    }
}

#[test]
fn a_stated_code_is_a_missing_value() {
    let file = "# No data value: -9\n\
        time,incident_w_m2,ambient_c\n\
        2023-06-13 11:00,600,20\n\
        2023-06-13 12:00,-9,-9\n\
        2023-06-13 13:00,700,22\n";
    let weather = read(file).unwrap();
    assert_eq!(weather.column(Quantity::Incident).unwrap(), [600.0, 650.0, 700.0]);
    assert_eq!(weather.column(Quantity::Ambient).unwrap(), [20.0, 21.0, 22.0]);
}

#[test]
fn the_line_of_the_names_gets_past_any_preamble() {
    let calibration = "Channel;Gain\n".to_owned() + &"101;1.0000\n".repeat(600);
    let file = format!("{calibration}\n{}", clean());
    assert_refused(read(file.clone()), &["weather.header_row"]);
    assert_clean(read_at(603, file.clone()));
    assert_refused(read_at(602, file.clone()), &["`weather.header_row` is 602"]);
    assert_refused(read_at(651, file), &["below line 651", "weather.header_row"]);
}

#[test]
fn numbered_columns_get_past_any_names() {
    let misleading = format!("time,wind,ambient,ghi,dni,dhi\n{}", rows());
    let without_names = |reader: &mut Reader| {
        number_the_columns(reader);
        reader.settings.header_row = Some(0);
    };
    assert_clean(read_with(without_names, misleading));
    assert_clean(read_with(number_the_columns, format!("time,ambient,ghi\n{}", rows())));
}

#[test]
fn a_load_takes_the_line_of_its_names_and_a_numbered_column() {
    let file = table("Meter,Flat\nA,B,C\nserial,1001,1002", |h| {
        format!("{},0,{}", h.at(0, "%F %R"), h.ending())
    });
    let mut settings = Settings::default();
    settings.header_row = Some(2);
    let third = Column::Described { name: Some("3".into()), unit: Some("kg/s".into()) };
    settings.columns.insert(Quantity::Draw, third);

    let weather = &read(clean()).unwrap();
    let expected = Measure::Water;
    let reader = LoadReader { column: None, expected, settings: &settings, weather, clock: None };
    let rates: Vec<_> = hours().iter().map(|hour| f64::from(hour.ending())).collect();
    assert_eq!(reader.parse(file.into()).unwrap().rates, rates);
}

const LIGHT: [f64; 12] = [1.0, 1.8, 2.9, 4.2, 5.1, 5.5, 5.4, 4.7, 3.3, 2.1, 1.1, 0.8];
const AIR: [f64; 12] = [-1.0, 0.5, 4.5, 9.0, 13.5, 17.0, 19.0, 18.5, 14.0, 9.5, 4.0, 0.5];

fn across(values: [f64; 12]) -> String {
    values.map(|value| value.to_string()).join(",")
}

/// The table that has a row for each month of some `years`, whose cell comes first.
fn upright(header: &str, years: &[&str]) -> Weather {
    let mut file = format!("{header}month,ghi_kwh_m2_day,ambient_c\n");
    for year in years {
        for month in 0..12 {
            file += &format!("{year}{},{},{}\n", month + 1, LIGHT[month], AIR[month]);
        }
    }
    read(file).unwrap()
}

#[track_caller]
fn assert_same(file: String, twin: &Weather) {
    let weather = read(file).unwrap();
    assert_eq!(weather.starts(), twin.starts());
    assert_eq!(weather.column(Quantity::Ghi), twin.column(Quantity::Ghi));
    assert_eq!(weather.column(Quantity::Ambient), twin.column(Quantity::Ambient));
    assert!(notes(&weather).contains("turned"));
}

#[test]
fn months_across_the_top_are_turned() {
    let twin = upright("", &[""]);
    for months in [
        "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec",
        "janv.,févr.,mars,avr.,mai,juin,juil.,août,sept.,oct.,nov.,déc.",
        "1,2,3,4,5,6,7,8,9,10,11,12",
    ] {
        let file = format!(
            "Climate of the site\n\
             Quantity,Unit,{months},Year\n\
             Global radiation,kWh/m²/day,{},3.2\n\
             Air temperature at 2 m,°C,{},9.1\n",
            across(LIGHT),
            across(AIR)
        );
        assert_same(file.replace(',', ";").replace('.', ",").replace(",;", ".;"), &twin);
        assert_same(file.replace(',', "  "), &twin);
        assert_same(file, &twin);
    }
}

#[test]
fn a_row_for_each_quantity_and_year_is_turned() {
    let light = across(LIGHT);
    let air = across(AIR);
    let file = format!(
        "-BEGIN HEADER-\n\
         ALLSKY_SFC_SW_DWN  All Sky Surface Shortwave Downward Irradiance (kW-hr/m^2/day)\n\
         T2M                Temperature at 2 Meters (C)\n\
         -END HEADER-\n\
         PARAMETER,YEAR,JAN,FEB,MAR,APR,MAY,JUN,JUL,AUG,SEP,OCT,NOV,DEC,ANN\n\
         ALLSKY_SFC_SW_DWN,2021,{light},3.2\n\
         ALLSKY_SFC_SW_DWN,2022,{light},3.2\n\
         T2M,2021,{air},9.1\n\
         T2M,2022,{air},9.1\n"
    );
    assert_same(file, &upright("year,", &["2021,", "2022,"]));
}

#[test]
fn a_summary_by_months_above_a_table_is_not_turned() {
    let months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";
    assert_clean(read(format!(",{months}\nGHI,{}\n\n{}", across(LIGHT), clean())));
}

/// Ten days of June, each with 25 MJ/m² and air from 10 to 20 °C.
fn ten_days(above: &str, row: impl Fn(u32) -> String) -> Weather {
    let table = format!("{above}\n{}", (11..=20).map(|day| row(day) + "\n").collect::<String>());
    let weather = Reader::default().parse("days.txt", table.into()).unwrap();

    let mean = |quantity| weather.column(quantity).unwrap().iter().sum::<f64>() / 240.0;
    assert!((mean(Quantity::Ghi) - 25e6 / 86_400.0).abs() < 0.1);
    assert!((mean(Quantity::Ambient) - 15.0).abs() < 0.1);
    assert_eq!(weather.location().unwrap().latitude_deg, 48.0);
    weather
}

#[test]
fn a_mark_before_a_row_of_names_is_none_of_them() {
    for mark in ["@", "#"] {
        let above = format!(
            "{mark} SITE   LAT   LONG  ELEV\n  MUC   48.0   11.5   520\n@DATE  SRAD  TMAX  TMIN"
        );
        ten_days(&above, |day| format!("2023-06-{day}  25.0  20.0  10.0"));
    }
}

#[test]
fn a_legend_names_the_lows_and_the_highs() {
    let above = "Latitude:48.0  ,Longitude: 11.5\n\
                 hx: -  Maximum Air Temperature (C)\n\
                 lx: -  Minimum  Air Temperature (C)\n\
                 gx: -  Global Radiation (J/cm sq.)\n\
                 date,hx,lx,gx";
    ten_days(above, |day| format!("{day}-jun-2023,20,10,2500"));
}

#[test]
fn rows_that_are_mostly_dashes_are_data() {
    let above = "# latitude = 48\nstation;date;snow;cloud;rain;ghi_mj_m2;ambient_c";
    ten_days(above, |day| format!("MUC;202306{day};-;-;-;25;15"));
}

#[test]
fn a_copyright_below_the_table_is_no_row() {
    let months: String = (1..=12).map(|month| format!("2020,{month},130,26\n")).collect();
    let table = format!(
        "# latitude = 0\nyear,month,ghi_kwh_m2,ambient_c\n{months}\n(c) The provider, 2001-2023\n"
    );
    let weather = Reader::default().parse("months.csv", table.into()).unwrap();
    assert!(weather.origin().findings.iter().all(|finding| !finding.text.contains("left out")));
}

#[test]
fn a_stated_header_has_its_own_table_and_not_a_larger_one_below() {
    let months =
        |cells: &str| (1..=12).map(|month| format!("{month} {cells}\n")).collect::<String>();
    let tables = format!(
        "month ghi_kwh_m2 ambient_c\n{}\nmth a b c d e\n{}",
        months("130 26"),
        months("1 2 3 4 5")
            + &(0..24).map(|hour| format!("{hour} 1 2 3 4 5\n")).collect::<String>()
    );
    let mut reader = Reader::default();
    reader.place.latitude_deg = Some(0.0);
    reader.settings.header_row = Some(1);

    let weather = reader.parse("normals.txt", tables.into()).unwrap();
    let light: f64 = weather.column(Quantity::Ghi).unwrap().iter().sum();
    assert!((light / 1000.0 - 12.0 * 130.0).abs() < 0.1);
}
