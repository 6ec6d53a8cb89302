//! Lows and highs of the air, and humidity in place of a dew point.

use hottel_weather::Column;

use super::*;

/// Psychrometric tables give this for 20 °C and 50 %.
const DEW_POINT: f64 = 9.3;

/// Three days of June that are alike.
fn days(header: &str, cells: &str) -> String {
    let rows: String = (13..16).map(|day| format!("2023-06-{day},20,{cells}\n")).collect();
    format!("date,ghi_mj_m2,{header}\n{rows}")
}

fn months(header: &str, cells: &str) -> String {
    let rows: String = (5..8).map(|month| format!("{month},5,{cells}\n")).collect();
    format!("month,ghi_kwh_m2_day,{header}\n{rows}")
}

fn in_hours(header: &str, cells: &str) -> String {
    table(&format!("time,ghi_w_m2,{header}"), |hour| {
        format!("{},{},{cells}", hour.at(0, "%F %R"), hour.ghi)
    })
}

fn mean(weather: &Weather, quantity: Quantity) -> f64 {
    let column = weather.column(quantity).unwrap();
    column.iter().sum::<f64>() / column.len() as f64
}

fn first_swing(weather: &Weather) -> f64 {
    let day = weather.column(Quantity::Ambient).unwrap()[..24].iter().copied();
    day.clone().fold(f64::MIN, f64::max) - day.fold(f64::MAX, f64::min)
}

#[test]
fn lows_and_highs_give_the_swing_and_a_mean_that_is_lacking() {
    for rows in [days, months] {
        for (header, cells, air) in [
            ("Tmin,Tmax", "10,24", 17.0),
            ("TEMPERATURE_MIN,TEMPERATURE_MAX,ambient_c", "10,24,16", 16.0),
            ("tmin,tmax,ambient_c", "10,24,", 17.0),
        ] {
            let weather = read(rows(header, cells)).unwrap();
            assert!((mean(&weather, Quantity::Ambient) - air).abs() < 1e-6, "{header}");
            assert!((first_swing(&weather) - 14.0).abs() < 0.2, "{header}");
        }
    }
}

#[test]
fn lows_and_dew_points_are_in_fahrenheit_if_the_highs_are() {
    for header in ["tmin,tmax,tdew", "tmin,tmax (°F),tdew"] {
        let weather = read(days(header, "50,77,41")).unwrap();
        assert!((mean(&weather, Quantity::Ambient) - 17.5).abs() < 1e-6);
        assert!((mean(&weather, Quantity::DewPoint) - 5.0).abs() < 1e-6);
    }
}

#[test]
fn extremes_that_no_day_has_do_not_set_its_swing() {
    assert_refused(read(days("tmin,tmax", "24,10")), &["do not enclose", "3 days"]);

    for (rows, header, cells, words) in [
        (days as fn(&str, &str) -> String, "ambient_c,tmin,tmax", "16,30,40", "are not used"),
        (months, "ambient_c,T2M_MIN,T2M_MAX", "16,2,32", "each month's records"),
    ] {
        let weather = read(rows(header, cells)).unwrap();
        let without = read(rows("ambient_c", "16")).unwrap();
        assert_eq!(weather.column(Quantity::Ambient), without.column(Quantity::Ambient));
        assert!(warnings(&weather).contains(words));
    }
}

#[test]
fn the_lows_and_highs_of_hours_are_never_the_air() {
    let weather = read(in_hours("Hi Temp,Low Temp,Air Temp", "25,15,19")).unwrap();
    assert_eq!(mean(&weather, Quantity::Ambient), 19.0);
    assert_eq!(weather.column(Quantity::AmbientMax), None);
    assert_eq!(warnings(&weather), "");

    assert_refused(read(in_hours("Hi Temp,Low Temp", "25,15")), &["weather.columns.ambient"]);
}

#[test]
fn humidity_gives_the_dew_point_in_rows_of_any_length() {
    for rows in [in_hours, days, months] {
        for (header, cells) in [
            ("relative_humidity", "50"),
            ("RH", "0.5"),
            ("Rel. Feuchte (%)", "50"),
            ("In Hum,Out Hum", "30,50"),
        ] {
            let weather =
                read(rows(&format!("ambient_c,{header}"), &format!("20,{cells}"))).unwrap();
            assert!((mean(&weather, Quantity::DewPoint) - DEW_POINT).abs() < 0.1, "{header}");
            assert!(warnings(&weather).lines().all(|line| line.contains("synthetic")));
        }
    }
}

/// FAO-56's example 5 has 1.70 kPa, which saturates air of 15 °C.
#[test]
fn a_days_extremes_of_humidity_give_its_dew_point() {
    let weather = read(days("Tmin,Tmax,RHmin,RHmax", "18,25,54,82")).unwrap();
    assert!((mean(&weather, Quantity::DewPoint) - 15.0).abs() < 0.1);
}

#[test]
fn a_dew_point_comes_before_humidity_unless_that_is_asked_for() {
    let both = in_hours("ambient_c,dew_point_c,RH", "20,3,50");
    let with = |quantity, column| {
        read_with(|reader| _ = reader.settings.columns.insert(quantity, column), both.clone())
            .unwrap()
    };
    assert_eq!(mean(&read(both.clone()).unwrap(), Quantity::DewPoint), 3.0);
    assert_eq!(with(Quantity::DewPoint, Column::Used(false)).column(Quantity::DewPoint), None);
    let asked = with(Quantity::Humidity, Column::Name("RH".into()));
    assert!((mean(&asked, Quantity::DewPoint) - DEW_POINT).abs() < 0.1);
}

#[test]
fn a_rooms_humidity_or_a_dead_sensors_gives_no_dew_point() {
    for (header, cells) in [("ambient_c,Indoor Humidity", "20,50"), ("ambient_c,RH", "20,0")] {
        assert_eq!(read(in_hours(header, cells)).unwrap().column(Quantity::DewPoint), None);
    }
}

#[test]
fn a_derived_dew_point_is_the_last_column_of_the_plain_table() {
    let plain = |weather: Weather| {
        let mut text = Vec::new();
        weather.write_plain(&mut text).unwrap();
        String::from_utf8(text).unwrap()
    };
    let first = plain(read(in_hours("ambient_c,RH,wind_m_s", "20,50,2")).unwrap());
    assert!(first.contains("ambient_c,wind_m_s,dew_point_c\n"));
    assert_eq!(plain(read(first.clone()).unwrap()), first);
}
