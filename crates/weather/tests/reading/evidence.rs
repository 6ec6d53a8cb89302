//! The clock, as the light shows it.

use hottel_weather::{ClockTest, Stamps};

use super::*;

/// A year with a cloudy afternoon on two days of three, stamped by `stamp`. `header` may state the
/// clock.
fn year(header: &str, has_parts: bool, stamp: impl Fn(&Hour) -> String) -> String {
    let names = if has_parts { "time,ghi,dni,dhi,ambient" } else { "time,ghi,ambient" };
    table_of(&hours_from(1, 1, 8760), &format!("{header}{names}"), |h| {
        let is_cloudy = h.ending() > 13 && chrono::Datelike::ordinal(&h.start) % 3 != 0;
        let (ghi, dni) = if is_cloudy { (h.dhi, 0.0) } else { (h.ghi, h.dni) };
        if has_parts {
            format!("{},{ghi},{dni},{},10", stamp(h), h.dhi)
        } else {
            format!("{},{ghi},10", stamp(h))
        }
    })
}

fn shifted(header: &str, has_parts: bool, minutes: i64) -> Weather {
    read(year(header, has_parts, |h| h.at(minutes, "%F %R"))).unwrap()
}

#[test]
fn an_open_clock_is_chosen_by_the_light() {
    for has_parts in [true, false] {
        for (minutes, stamps) in [(0, Stamps::Start), (30, Stamps::Centre), (60, Stamps::End)] {
            let weather = shifted("", has_parts, minutes);
            assert_eq!(weather.origin().stamps, stamps);
            assert_eq!(warnings(&weather).as_str(), "");
            assert_eq!(
                weather.local(weather.starts()[0]).to_rfc3339(),
                "2023-01-01T00:00:00+01:00"
            );
            assert!(notes(&weather).contains(if minutes == 0 {
                "is taken for the start"
            } else {
                "the light fits the sun if"
            }));
        }
    }
}

#[test]
fn a_stated_clock_is_measured_and_warns_from_a_quarter_of_an_hour() {
    for (has_parts, test) in [(true, ClockTest::Closure), (false, ClockTest::Symmetry)] {
        for minutes in [0, 9, -15, 21] {
            let weather = shifted("# stamps = start\n", has_parts, minutes);
            let clock = weather.origin().clock.unwrap();
            assert!(
                clock.test == test
                    && (clock.minutes + minutes as f64).abs() <= if has_parts { 1.0 } else { 3.0 },
                "{minutes}: {clock:?}"
            );
            assert_eq!(
                warnings(&weather).contains("weather.shift_min"),
                minutes.abs() >= 15,
                "{minutes}"
            );
        }
    }
}

#[test]
fn solar_time_shows_as_light_without_an_equation_of_time() {
    let mut path = SunPath::new(LATITUDE.to_radians(), 0.0);
    let mut file = "time,ghi,ambient\n".to_owned();
    for hour in hours_from(1, 1, 8760) {
        let middle = (hour.start.and_utc().timestamp() + 1800) as f64;
        let true_middle = middle - path.equation_of_time(middle);
        file += &format!(
            "{},{:.0},10\n",
            hour.at(0, "%F %R"),
            950.0 * path.at(true_middle).direction.up.max(0.0)
        );
    }
    let weather = read_with(|reader| reader.settings.timezone = None, file).unwrap();
    assert_eq!(weather.origin().zone, "solar".parse().ok());
    assert_eq!(warnings(&weather).as_str(), "");
    assert!(notes(&weather).contains("true solar time"));
}

#[test]
fn daylight_saving_in_stamps_that_claim_none_is_named() {
    let summer = |h: &Hour| (85..302).contains(&chrono::Datelike::ordinal(&h.start));
    let file = year("", false, |h| h.at(if summer(h) { 60 } else { 0 }, "%F %R"));
    assert!(warnings(&read(file).unwrap()).contains("daylight saving"));
}

#[test]
fn no_change_is_advised_where_the_tests_disagree() {
    // Global and diffuse light are on time, but the beam was derived for the sun of half an hour
    // later.
    let mut path = SunPath::new(LATITUDE.to_radians(), LONGITUDE.to_radians());
    let mut hours = hours_from(1, 1, 8760);
    for hour in &mut hours {
        let height = path.at(hour.start.and_utc().timestamp() as f64).direction.up;
        hour.dni = if height > 0.25 { ((hour.ghi - hour.dhi) / height).round() } else { 0.0 };
    }
    let weather = read(clean_of(&hours)).unwrap();
    let said = warnings(&weather);
    assert!(
        said.contains("no shift of the clock mends both")
            && !said.contains("set `")
            && !said.contains("longitude"),
        "{said}"
    );
    assert_eq!(weather.origin().stamps, Stamps::Start);
}

#[test]
fn pvgis_without_its_offset_line_takes_the_offset_from_its_closure() {
    let file = super::providers::pvgis().replace("Irradiance Time Offset (h): 0.5\n", "");
    let weather = Reader::default().parse("tmy.csv", file.into()).unwrap();
    assert_holds(&weather, &hours(), &ALL, 0.0);
    assert!(notes(&weather).contains("30 min after each stamp") && warnings(&weather).is_empty());
}
