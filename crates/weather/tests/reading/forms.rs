//! Separators, encodings, numbers, names and units.

use hottel_weather::{Column, DecimalMark, SideTable};
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook};

use super::*;

#[test]
fn separators() {
    for separator in [",", ";", "\t", "|", " ", "    ", ", "] {
        assert_clean(read(clean().replace(',', separator)));
    }
}

#[test]
fn quoted_cells() {
    assert_clean(read(
        clean()
            .lines()
            .map(|line| format!("\"{}\"\r\n", line.replace(',', "\",\"")))
            .collect::<String>(),
    ));
    assert_clean(read(clean().replace("ghi_w_m2", "\"GHI\n(W/m²)\"")));
}

#[test]
fn decimal_commas_and_thousands_marks() {
    for separator in [";", "\t", " "] {
        assert_clean(read(clean().replace(',', separator).replace('.', ",")));
    }
    assert!(hours().iter().any(|hour| hour.dni >= 1000.0));
    for (group, decimal) in [(".", ","), (",", "."), ("\u{a0}", ","), ("'", ".")] {
        let grouped = |value: f64| {
            if value < 1000.0 {
                value.to_string()
            } else {
                format!("1{group}{:03}", value - 1000.0)
            }
        };
        let row = |h: &Hour| {
            format!(
                "{};{};{};{};{}",
                h.at(0, "%F %R"),
                grouped(h.ghi),
                grouped(h.dni),
                h.dhi,
                format!("{};{}", h.ambient, h.wind).replace('.', decimal)
            )
        };
        assert_clean(read(table("time;ghi;dni;dhi;ambient;wind", row)));
    }
}

#[test]
fn a_number_that_nothing_settles_is_a_question() {
    let file = "\
        time;incident;ambient\n\
        2023-06-13 12:00;1,034;20\n\
        2023-06-13 13:00;980;21\n";
    assert_refused(read(file), &["line 2", "1,034", "weather.decimal"]);
    let weather =
        read_with(|reader| reader.settings.decimal = Some(DecimalMark::Point), file).unwrap();
    assert_eq!(weather.column(Quantity::Incident).unwrap(), [1034.0, 980.0]);
}

#[test]
fn encodings_and_line_endings() {
    let text =
        clean().replace("ambient_c", "Außentemperatur (°C)").replace("ghi_w_m2", "GHI (W/m²)");
    assert_clean(read(format!("\u{feff}{text}")));
    assert_clean(read(text.replace('\n', "\r\n")));
    assert_clean(read(text.replace('\n', "\r")));
    assert_clean(read(text.chars().map(|c| c as u8).collect::<Vec<_>>()));
    for mark in ["\u{feff}", ""] {
        let units: Vec<u16> = format!("{mark}{text}").encode_utf16().collect();
        assert_clean(read(units.iter().flat_map(|unit| unit.to_le_bytes()).collect::<Vec<_>>()));
        assert_clean(read(units.iter().flat_map(|unit| unit.to_be_bytes()).collect::<Vec<_>>()));
    }
}

#[test]
fn titles_units_blank_rows_and_footers() {
    let rows = table(
        "Time,GHI,DNI,DHI,Temp,Wind\n\
         ,kW/m²,W/m²,W/m²,K,km/h\n\
         ,Avg,Avg,Avg,Avg,Avg",
        |h| {
            format!(
                "{},{},{},{},{},{}\n,,,,,\n",
                h.at(0, "%F %R"),
                h.ghi / 1000.0,
                h.dni,
                h.dhi,
                h.ambient + 273.15,
                h.wind * 3.6
            )
        },
    );
    assert_clean(read(format!(
        "Roof station, 12\" mast\n\
         2023 export,,\n\n\
         {rows}Total,1,2,3,4,5\n\
         Exported by the logger\n"
    )));
}

#[test]
fn rows_newest_first() {
    let backward: Vec<_> = hours().into_iter().rev().collect();
    assert_clean(read(clean_of(&backward)));
}

#[test]
fn workbooks() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Read me first").unwrap();
    let sheet = workbook.add_worksheet();
    sheet.write_row(1, 1, format!("time,{VALUES}").split(',')).unwrap();
    for (row, h) in (2..).zip(hours()) {
        let time = ExcelDateTime::parse_from_str(&h.at(0, "%FT%T")).unwrap();
        sheet
            .write_with_format(row, 1, time, &Format::new().set_num_format("dd.mm.yyyy hh:mm"))
            .unwrap();
        sheet.write_row(row, 2, [h.ghi, h.dni, h.dhi, h.ambient, h.wind]).unwrap();
    }
    assert_clean(read(workbook.save_to_buffer().unwrap()));
}

#[test]
fn units_come_from_the_header() {
    for (unit, per_watt) in [
        ("Wh/m²", 1.0),
        ("kWh/m2", 1e-3),
        ("MJ/m^2", 0.0036),
        ("J/cm²", 0.36),
        ("Btu/h·ft²", 0.316_998_3),
    ] {
        let header = format!(
            "ZEIT,Globalstrahlung [{unit}],Direct Normal ({unit}),DHI {unit},temp_air (°F),\
             Windgeschwindigkeit (mph)"
        );
        let row = |h: &Hour| {
            format!(
                "{},{},{},{},{},{}",
                h.at(0, "%F %R"),
                h.ghi * per_watt,
                h.dni * per_watt,
                h.dhi * per_watt,
                h.ambient * 1.8 + 32.0,
                h.wind / 0.44704
            )
        };
        assert_clean(read(table(&header, row)));
    }
}

#[test]
fn energy_per_step_depends_on_the_step() {
    let weather = read(
        "\
            time,incident_wh_m2,ambient_c\n\
            2023-06-13 12:00,200,20\n\
            2023-06-13 12:15,150,20\n",
    )
    .unwrap();
    assert_eq!(weather.column(Quantity::Incident).unwrap(), [800.0, 600.0]);
}

#[test]
fn two_candidates_are_a_question_that_the_scenario_answers() {
    let file = table(&format!("time,{VALUES},Temperature"), |h| {
        format!(
            "{},{},{}",
            h.at(0, "%F %R"),
            Hour { ambient: 30.0, ..*h }.values(),
            h.ambient + 273.15
        )
    });
    assert_refused(read(file.clone()), &["ambient_c", "Temperature", "weather.columns.ambient"]);
    let kelvin = Column::Described { name: Some("temperature".into()), unit: Some("K".into()) };
    assert_clean(read_with(
        |reader| drop(reader.settings.columns.insert(Quantity::Ambient, kelvin)),
        file,
    ));
}

#[test]
fn pvlibs_light_on_a_plane() {
    let file = ",poa_global,poa_direct,poa_diffuse,poa_sky_diffuse,poa_ground_diffuse,temp_air\n\
                2023-06-13 12:00:00+01:00,900,700,200,180,20,21\n";
    let weather = read(file).unwrap();
    let parts = [Quantity::Incident, Quantity::IncidentBeam, Quantity::IncidentGround];
    assert_eq!(parts.map(|part| weather.column(part).unwrap()[0]), [900.0, 700.0, 20.0]);
}

#[test]
fn what_cannot_be_read_is_named() {
    assert_refused(
        read(clean().replace("ghi_w_m2", "GHI (lux)")),
        &["lux", "weather.columns.ghi.unit"],
    );
    assert_refused(
        read(clean().replacen("12.5", "warm", 1)),
        &["test.csv, line 2", "warm", "ambient_c"],
    );
    assert_refused(read(clean().replace('.', ",")), &["line 2", "cells"]);
    assert_refused(read(clean().replace("2023-06-13 1", "later")), &["lines 12 to 21", "later"]);
    assert_refused(
        read(clean().replace("ambient_c", "x")),
        &["air temperature", "weather.ambient_c"],
    );
    assert_refused(read(""), &["empty"]);
    assert_refused(read(clean() + &"9".repeat(70_000)), &["line 50", "64 KiB"]);
}

#[test]
fn the_plain_table_reads_back_with_no_settings() {
    let mut text = Vec::new();
    read(clean()).unwrap().write_plain(&mut text).unwrap();
    assert_clean(Reader::default().parse("plain.csv", text));
}

#[test]
fn a_side_table_skips_rows_without_numbers() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("side.csv");
    std::fs::write(&path, "Name;Area\nUnits;m2\n\"Alpha; large\";2,5\n").unwrap();
    let table = SideTable::read(&path, &["area", "name"]).unwrap();
    assert_eq!(
        (table.rows(), table.number(0, 0), table.text(0, 1)),
        (0..1, Ok(2.5), "Alpha; large")
    );
}
