//! Tables of months and days as they are written in other languages than English.

use super::*;

/// In kWh/m² a day.
const LIGHT: [f64; 12] = [1.0, 1.8, 2.8, 4.1, 5.0, 5.4, 5.4, 4.7, 3.3, 2.0, 1.1, 0.8];

/// `row` gives what follows a month's number, from its light.
fn months(header: &str, row: impl Fn(f64) -> String) -> String {
    let rows = (1..).zip(LIGHT).map(|(month, light)| format!("{month};{}\n", row(light)));
    format!("{header}\n{}", rows.collect::<String>())
}

fn at_site(site: &str) -> String {
    months(&format!("{site}\nmonth;ghi_kwh_m2_day;ambient_c"), |_| "5.5;20".into())
}

#[test]
fn a_hemisphere_is_read_from_its_word() {
    for (site, north, east) in [
        ("Latitud: 12,0 Sur\nLongitud: 77,0 Oeste", -12.0, -77.0),
        ("Latitude: 12° 30' Sud\nLongitude: 77º 15' Ouest", -12.5, -77.25),
        ("Latitudine: 12,0 Nord\nLongitudine: 77,0 Est", 12.0, 77.0),
        ("Breitengrad;12,0;Süd\nLängengrad;77,0;Ost", -12.0, 77.0),
        ("Latitud Sur: 12\nLongitud (Oeste): 77 W", -12.0, -77.0),
        ("Latitude 12 Longitude 77 Elevation 5 m", 12.0, 77.0),
        ("Latitude: 12 (south negative)\nLongitude: -77 degrees", 12.0, -77.0),
    ] {
        let weather = Reader::default().parse("test.csv", at_site(site).into()).unwrap();
        let read = weather.location().unwrap();
        assert_eq!((read.latitude_deg, read.longitude_deg), (north, east), "{site}");
    }
}

#[test]
fn an_unclear_hemisphere_is_asked_for_unless_the_site_is_given() {
    for (site, sides) in [
        ("Latitud: 12 S\nLongitud: 77,0 O", "east or west"),
        ("Latitud: 12 S\nLongitud (°O): 77", "east or west"),
        ("Latitude: 12 etelä\nLongitude: 77", "north or south"),
        ("Latitude: 12 ю.ш.\nLongitude: 77", "north or south"),
    ] {
        let mut reader = Reader::default();
        assert_refused(reader.parse("test.csv", at_site(site).into()), &["not clear", sides]);

        reader.place.latitude_deg = Some(-12.0);
        reader.place.longitude_deg = Some(-77.0);
        let weather = reader.parse("test.csv", at_site(site).into()).unwrap();
        assert_eq!(weather.location().unwrap().longitude_deg, -77.0);
    }
}

#[test]
fn months_of_light_on_a_plane_are_refused() {
    for name in ["Irradiation plan incliné", "Radiación global 35°", "Einstrahlung geneigte Fläche"]
    {
        let file =
            months(&format!("month;{name} (kWh/m²/day);temp"), |light| format!("{light};9"));
        assert_refused(read(file), &["is light on a tilted plane"]);
    }
}

#[test]
fn no_help_offers_a_plane_for_months() {
    for header in
        ["month;xyz;temp", "month;rain;temp", "month;Radiation;temp", "month;ghi;temp;poa"]
    {
        let further = if header.ends_with("poa") { ";4" } else { "" };
        let told = match read(months(header, |light| format!("{light};9{further}"))) {
            Ok(weather) => warnings(&weather) + &notes(&weather),
            Err(error) => error.to_string(),
        };
        assert!(told.contains("ghi"), "{told}");
        assert!(!told.contains("incident") && !told.contains("weather.light"), "{told}");
    }
}

/// The mean of January's hours.
fn in_january(weather: &Weather, quantity: Quantity) -> f64 {
    weather.column(quantity).unwrap()[..31 * 24].iter().sum::<f64>() / (31.0 * 24.0)
}

#[track_caller]
fn assert_has_januarys_light(weather: &Weather) {
    let daily_kwh = in_january(weather, Quantity::Ghi) * 0.024;
    assert!((daily_kwh - LIGHT[0]).abs() < 1e-4, "{daily_kwh}");
}

#[test]
fn beam_and_diffuse_light_on_the_horizontal_are_added() {
    let row = |light: f64| format!("9;{:.4};{:.4}", 0.6 * 3.6 * light, 0.4 * 3.6 * light);
    let weather = read(months("Mese;Te [°C];Hdh [MJ/m²];Hbh [MJ/m²]", row)).unwrap();
    assert_has_januarys_light(&weather);
    assert!((in_january(&weather, Quantity::Ambient) - 9.0).abs() < 1e-6);

    let open = "Mese;Te [°C];Irradiazione diffusa [MJ/m²];Irradiazione diretta [MJ/m²]";
    assert_refused(read(months(open, row)), &["`weather.columns.beam_horizontal = "]);
}

#[test]
fn a_measurement_is_no_part_of_a_stamp() {
    for (name, is_humidity) in
        [("HR (%)", true), ("HR media (%)", true), ("HR", true), ("Min (°C)", false)]
    {
        let header = format!("Mois;ghi_kwh_m2_day;temp;{name}");
        let weather = read(months(&header, |light| format!("{light};9;57"))).unwrap();
        assert_has_januarys_light(&weather);
        assert_eq!(weather.column(Quantity::DewPoint).is_some(), is_humidity, "{name}");
    }
}

#[test]
fn spanish_units_and_wind_are_read() {
    let header = "Mes;GHI (kWh/m² día);temp;Vel Viento (m/s);Vel Viento Max (m/s)";
    let weather = read(months(header, |light| format!("{light};9;3;8"))).unwrap();
    assert_has_januarys_light(&weather);
    assert!((in_january(&weather, Quantity::Wind) - 3.0).abs() < 1e-9);
}

#[test]
fn days_of_a_french_station_are_read() {
    let rows: String =
        (1..=31).map(|day| format!("7;48.0;11.5;202301{day:02};1.0;7.0;3.5;360\n")).collect();
    for header in
        ["NUM_POSTE;LAT;LON;AAAAMMJJ;TN;TX;TM;GLOT", "Poste;LAT;LON;Quand;TN;TX;TM;GHI (J/cm²)"]
    {
        let weather =
            Reader::default().parse("test.csv", format!("{header}\n{rows}").into()).unwrap();
        assert_eq!(weather.location().unwrap().latitude_deg, LATITUDE);
        assert_has_januarys_light(&weather);
        assert!((in_january(&weather, Quantity::Ambient) - 3.5).abs() < 0.05);
    }
}

#[test]
fn the_months_tell_the_code_page() {
    for (page, header, names) in [
        (
            encoding_rs::WINDOWS_1253,
            "Μήνας;Ολική ακτινοβολία (kWh/m2/day);Μέση θερμοκρασία (°C)",
            "ΙΑΝ ΦΕΒ ΜΑΡ ΑΠΡ ΜΑΙ ΙΟΥΝ ΙΟΥΛ ΑΥΓ ΣΕΠ ΟΚΤ ΝΟΕ ΔΕΚ",
        ),
        (
            encoding_rs::WINDOWS_1250,
            "month;ghi_kwh_m2_day;temp",
            "leden únor březen duben květen červen červenec srpen září říjen listopad prosinec",
        ),
    ] {
        let rows = names.split(' ').zip(LIGHT).map(|(name, light)| format!("{name};{light};9\n"));
        let text = format!("{header}\n{}", rows.collect::<String>());
        assert_has_januarys_light(&read(page.encode(&text).0.into_owned()).unwrap());
    }
}
