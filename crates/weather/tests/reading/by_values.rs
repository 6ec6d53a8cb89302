//! Columns whose names tell nothing, judged by how they follow the sun.

use super::sunlight::{days, hourly};
use super::*;

#[test]
fn light_among_many_unknown_columns_is_asked_for_in_the_unit_that_fits() {
    let names: Vec<_> = (1..=30).map(|number| format!("x{number}")).collect();
    let file = hourly(&format!("{},Q,ambient", names.join(",")), |hour| {
        let others = vec![hour.wind.to_string(); 30].join(",");
        format!("{others},{},{}", hour.ghi * 0.0036, hour.ambient)
    });
    let key = r#"`weather.columns.ghi = { name = "Q", unit = "MJ/m²" }`"#;
    assert_refused(read(file.clone()), &["no column holds the light", key]);
    assert_refused(Reader::default().parse("no_site.csv", file.into()), &[key]);
}

#[test]
fn of_three_unknown_parts_the_global_light_is_asked_for() {
    let file = hourly("a,b,c,ambient", |hour| {
        format!("{},{},{},{}", hour.dni, hour.dhi, hour.ghi, hour.ambient)
    });
    assert_refused(read(file), &[r#"ghi = { name = "c", unit = "W/m²" }"#, "`a`", "`b`"]);
}

#[test]
fn daily_light_is_told_from_rain_by_the_seasons() {
    let file = days("x,y,ambient_c", |day, kwh_m2| format!("{},{},10", day % 7, 3600.0 * kwh_m2));
    let error = read(file).unwrap_err();
    assert!(error.remedy.contains(r#"{ name = "y", unit = "kJ/m²/day" }"#), "{error}");
    assert!(!error.remedy.contains("`x`") && !error.remedy.contains("W/m²"), "{error}");
}

#[test]
fn a_likely_temperature_is_not_cut_off_a_long_list() {
    let names: Vec<_> = (1..=30).map(|number| format!("x{number}")).collect();
    let file = hourly(&format!("ghi,{},Temp_Hut", names.join(",")), |hour| {
        format!("{},{},{}", hour.ghi, ["1"; 30].join(","), hour.ambient)
    });
    assert_refused(read(file), &["no column holds the air", "`Temp_Hut`"]);
}

#[test]
fn closure_confirms_a_beam_under_any_name() {
    for name in ["Direct_Wm2_Avg", "Ibn", "Beam Irradiance"] {
        let file = hourly(&format!("ghi,{name},dhi,ambient,wind"), Hour::values);
        let said = warnings(&read(file).unwrap());
        let key = format!("`weather.columns.dni = \"{name}\"`");
        assert!(said.contains("adds up") && said.contains(&key), "{said}");
    }

    let file = hourly("ghi,Ib,dhi,ambient", |hour| {
        format!("{},{},{},9", hour.ghi, hour.ghi - hour.dhi, hour.dhi)
    });
    assert!(warnings(&read(file).unwrap()).contains("weather.columns.beam_horizontal = \"Ib\""));
}

#[test]
fn beside_global_light_alone_a_beam_or_a_pair_of_parts_is_named() {
    let said = warnings(&read(hourly("ghi,Ibn,Id,ambient,wind", Hour::values)).unwrap());
    assert!(said.contains("dni = \"Ibn\"") && said.contains("dhi = \"Id\""), "{said}");

    let file = hourly("ghi,Ibn,ambient", |hour| format!("{},{},9", hour.ghi, hour.dni));
    let said = warnings(&read(file).unwrap());
    assert!(said.contains("looks like direct normal") && said.contains("dni = \"Ibn\""), "{said}");
}

#[test]
fn other_light_is_noted_and_what_only_resembles_it_is_not() {
    let file = hourly("ghi,ambient,CM11,Clearsky DNI,Sunshine,Yield (W),x", |hour| {
        format!("{0},9,{0},{1},{1},{1},{2}", hour.ghi, hour.dni, 30.0 * hour.ambient)
    });
    let weather = read(file).unwrap();
    assert_eq!(warnings(&weather), "");
    assert!(notes(&weather).contains("light in `CM11` is not read"), "{}", notes(&weather));
}

#[test]
fn temp_out_is_the_air_at_a_station_and_the_outlet_at_a_plant() {
    let station = "Solar Rad.,dni,dhi,Temp Out,Wndsp";
    assert_clean(read(hourly(station, Hour::values)));

    let plant = hourly("ghi,Temp In,Temp Out", |hour| format!("{},30,40", hour.ghi));
    assert_refused(read(plant), &["no column holds the air"]);
}

#[test]
fn a_daily_figure_is_light_among_days_and_not_among_hours() {
    let name = "Daily global solar exposure (MJ/m*m)";
    let file = days(&format!("{name},tavg"), |_, kwh_m2| format!("{},10", 3.6 * kwh_m2));
    assert_eq!(read(file).unwrap().origin().sources[0].unit, "MJ/m²");

    let file = hourly(&format!("{name},tavg"), |hour| format!("{},10", hour.ending()));
    assert_refused(read(file), &["no column holds the light"]);
}
