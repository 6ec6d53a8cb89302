//! The German Weather Service's test reference years of 2010 and 2015.
//!
//! Hours end at 1 to 24 in Central European Time, with no year. `B` is beam on the horizontal.
//! The light of the 2010 files does not keep that clock: it is centred on the stamp in some
//! regions, and in true solar time in others.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::layout::{Layout, number_after, numbers_in, place};
use crate::meaning::open_clock::Open;
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Place, Stamps};
use crate::terms::zone::Zone;

const COLUMNS: [(&str, Quantity, &str); 9] = [
    ("MM", Month, ""),
    ("DD", Day, ""),
    ("HH", Hour, ""),
    ("t", Ambient, "°C"),
    ("WG", Wind, "m/s"),
    ("B", BeamHorizontal, "W/m²"),
    ("D", Dhi, "W/m²"),
    ("A", Infrared, "W/m²"),
    ("RF", Humidity, "%"),
];

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let header = head.iter().position(|row| {
        COLUMNS[..7].iter().all(|(name, ..)| row.cells.iter().any(|cell| cell == name))
    })?;
    let site = in_degrees(head).or_else(|| in_lambert(head)).unwrap_or_default();
    let is_of_2010 = head[header].cell(0) == "RG";
    let station = head.iter().find_map(|row| row.raw.strip_prefix("Station:")?.split("  ").next());
    let zone = Some(Zone::fixed(3600));
    Some(Layout {
        name: station.map(|name| name.trim().to_owned()),
        place: Place { timezone: zone, ..site },
        zone,
        stamps: Some(Stamps::End),
        open: Open { stamps: is_of_2010, solar_time: is_of_2010, ..Open::default() },
        ..Layout::of_columns("DWD TRY", head, header, &COLUMNS)
    })
}

/// `Lage: 52°23'N <- B.  13°04'O <- L.    81 Meter über NN`
fn in_degrees(head: &[HeadRow]) -> Option<Place> {
    let numbers: Vec<f64> =
        numbers_in(head.iter().find_map(|row| row.raw.strip_prefix("Lage:"))?).collect();
    let [north, north_minutes, east, east_minutes, ..] = numbers[..] else { return None };
    Some(place(
        Some(north + north_minutes / 60.0),
        Some(east + east_minutes / 60.0),
        numbers.get(4).copied(),
    ))
}

/// Inverts the conformal conic projection EPSG:3034 on the GRS 80 ellipsoid (Snyder, 1987).
fn in_lambert(head: &[HeadRow]) -> Option<Place> {
    const RADIUS: f64 = 6_378_137.0;
    const ECCENTRICITY: f64 = 0.081_819_191_043;
    let flattened = |latitude: f64| {
        ((1.0 - ECCENTRICITY * latitude.sin()) / (1.0 + ECCENTRICITY * latitude.sin()))
            .powf(ECCENTRICITY / 2.0)
    };
    let t = |latitude: f64| (FRAC_PI_4 - latitude / 2.0).tan() / flattened(latitude);
    let m = |latitude: f64| latitude.cos() / (1.0 - (ECCENTRICITY * latitude.sin()).powi(2)).sqrt();
    let [south, north, origin] = [35.0, 65.0, 52.0].map(f64::to_radians);
    let cone = (m(south) / m(north)).ln() / (t(south) / t(north)).ln();
    let scale = RADIUS * m(south) / (cone * t(south).powf(cone));

    let x = number_after(head, "Rechtswert")? - 4_000_000.0;
    let y = scale * t(origin).powf(cone) - (number_after(head, "Hochwert")? - 2_800_000.0);
    let here = (x.hypot(y) / scale).powf(cone.recip());
    let latitude =
        (0..6).fold(origin, |latitude, _| FRAC_PI_2 - 2.0 * (here * flattened(latitude)).atan());
    Some(place(
        Some(latitude.to_degrees()),
        Some(10.0 + (x.atan2(y) / cone).to_degrees()),
        number_after(head, "Hoehenlage"),
    ))
}
