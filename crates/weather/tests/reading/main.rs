//! Every way of writing a file is read against its clean twin.

mod air;
mod by_values;
mod clocks;
mod columns;
mod containers;
mod damage;
mod darkness;
mod days;
mod evidence;
mod findings;
mod forms;
mod given;
mod languages;
mod loads;
mod missing_days;
mod plain;
mod preambles;
mod providers;
mod screening;
mod sunlight;
mod tables;
mod time_columns;
mod totals;
mod unread_rows;

use chrono::{NaiveDate, NaiveDateTime, TimeDelta};
use hottel_physics::sun::SunPath;
use hottel_weather::{Error, Quantity, Reader, Weather};

const LATITUDE: f64 = 48.0;
const LONGITUDE: f64 = 11.5;

/// One hour of made-up clear weather, in whole numbers and tenths.
#[derive(Clone, Copy)]
struct Hour {
    /// In the site's standard time, +01:00.
    start: NaiveDateTime,
    ghi: f64,
    dni: f64,
    dhi: f64,
    ambient: f64,
    wind: f64,
}

impl Hour {
    fn at(&self, shift_minutes: i64, format: &str) -> String {
        (self.start + TimeDelta::minutes(shift_minutes)).format(format).to_string()
    }

    /// The hour counted 1 to 24.
    fn ending(&self) -> u32 {
        chrono::Timelike::hour(&self.start) + 1
    }

    fn values(&self) -> String {
        format!("{},{},{},{},{}", self.ghi, self.dni, self.dhi, self.ambient, self.wind)
    }
}

fn hours_from(month: u32, day: u32, count: i64) -> Vec<Hour> {
    let first = NaiveDate::from_ymd_opt(2023, month, day).unwrap().and_hms_opt(0, 0, 0).unwrap();
    let mut path = SunPath::new(LATITUDE.to_radians(), LONGITUDE.to_radians());
    let hour = |count: i64| {
        let start = first + TimeDelta::hours(count);
        let height = path.at((start.and_utc().timestamp() - 1800) as f64).direction.up.max(0.0);
        let dni = (1100.0 * height.sqrt()).round();
        let dhi = (100.0 * height).round();
        let tenths = |value: f64| (value * 10.0).round() / 10.0;
        Hour {
            start,
            ghi: (dhi + dni * height).round(),
            dni,
            dhi,
            ambient: tenths(12.5 + 10.0 * height),
            wind: tenths(1.5 + height),
        }
    };
    (0..count).map(hour).collect()
}

/// 13 and 14 June.
fn hours() -> Vec<Hour> {
    hours_from(6, 13, 48)
}

const VALUES: &str = "ghi_w_m2,dni_w_m2,dhi_w_m2,ambient_c,wind_m_s";

fn table_of(hours: &[Hour], header: &str, row: impl Fn(&Hour) -> String) -> String {
    hours.iter().fold(format!("{header}\n"), |text, hour| text + &row(hour) + "\n")
}

fn table(header: &str, row: impl Fn(&Hour) -> String) -> String {
    table_of(&hours(), header, row)
}

/// The clean values, each row after the cells that `stamp` writes under `header`.
fn with_stamps(header: &str, stamp: impl Fn(&Hour) -> String) -> String {
    table(&format!("{header},{VALUES}"), |hour| format!("{},{}", stamp(hour), hour.values()))
}

fn clean_of(hours: &[Hour]) -> String {
    table_of(hours, &format!("time,{VALUES}"), |hour| {
        format!("{},{}", hour.at(0, "%F %R"), hour.values())
    })
}

fn clean() -> String {
    clean_of(&hours())
}

/// A reader that knows the site and the zone.
fn reader() -> Reader {
    let mut reader = Reader::default();
    reader.place.latitude_deg = Some(LATITUDE);
    reader.place.longitude_deg = Some(LONGITUDE);
    reader.settings.timezone = Some("+01:00".parse().unwrap());
    reader
}

fn read_with(change: impl FnOnce(&mut Reader), file: impl Into<Vec<u8>>) -> Result<Weather, Error> {
    let mut reader = reader();
    change(&mut reader);
    reader.parse("test.csv", file.into())
}

fn read(file: impl Into<Vec<u8>>) -> Result<Weather, Error> {
    read_with(|_| {}, file)
}

fn findings(weather: &Weather, are_warnings: bool) -> String {
    let findings =
        weather.origin().findings.iter().filter(|finding| finding.is_warning == are_warnings);
    findings.map(|finding| format!("{}\n", finding.text)).collect()
}

fn warnings(weather: &Weather) -> String {
    findings(weather, true)
}

fn notes(weather: &Weather) -> String {
    findings(weather, false)
}

#[track_caller]
fn assert_holds(weather: &Weather, hours: &[Hour], quantities: &[Quantity], tolerance: f64) {
    let starts: Vec<_> =
        weather.starts().iter().map(|&start| weather.local(start).to_rfc3339()).collect();
    assert_eq!(starts, hours.iter().map(|hour| hour.at(0, "%FT%T+01:00")).collect::<Vec<_>>());
    for &quantity in quantities {
        for (hour, value) in hours.iter().zip(weather.column(quantity).unwrap()) {
            let expected = match quantity {
                Quantity::Ghi => hour.ghi,
                Quantity::Dni => hour.dni,
                Quantity::Dhi => hour.dhi,
                Quantity::Ambient => hour.ambient,
                _ => hour.wind,
            };
            assert!(
                (value - expected).abs() <= tolerance,
                "{quantity:?} at {} is {value}, not {expected}",
                hour.start
            );
        }
    }
}

const ALL: [Quantity; 5] =
    [Quantity::Ghi, Quantity::Dni, Quantity::Dhi, Quantity::Ambient, Quantity::Wind];

#[track_caller]
fn assert_clean(weather: Result<Weather, Error>) {
    let weather = weather.unwrap();
    assert_holds(&weather, &hours(), &ALL, 1e-3);
    assert_eq!(warnings(&weather), "");
}

#[track_caller]
fn assert_refused(weather: Result<Weather, Error>, words: &[&str]) {
    let message = weather.map(|_| ()).unwrap_err().to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}
