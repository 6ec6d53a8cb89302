//! NREL's TMY2: fixed columns, hours that end at 1 to 24 in standard time, and tenths.

use std::ops::Range;

use super::layout::{Layout, place, zone_in_hours};
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::table::separator::Separator;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Place, Stamps};

/// The characters of each cell, in the order of the headers below.
static CELLS: [Range<usize>; 11] =
    [1..3, 3..5, 5..7, 7..9, 17..21, 23..27, 29..33, 67..71, 73..77, 95..98, 63..65];

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let record = head.get(1)?.raw.trim_end();
    if record.len() < 140 || !record.get(1..21)?.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }

    // The city may be several words, so the station line is read from its end.
    let words: Vec<&str> = head[0].raw.split_whitespace().collect();
    let [
        _,
        name @ ..,
        zone,
        north,
        latitude,
        latitude_minutes,
        east,
        longitude,
        longitude_minutes,
        elevation,
    ] = &words[..]
    else {
        return None;
    };
    let angle = |positive: bool, degrees, minutes| {
        Some(
            (parse_loose(degrees)? + parse_loose(minutes)? / 60.0)
                * if positive { 1.0 } else { -1.0 },
        )
    };

    let tenths = |name, quantity: Quantity| {
        let unit = quantity.dimension().usual_unit().map(|unit| Stated::Unit(unit.tenths()));
        Header { unit: unit.unwrap_or_default(), ..Header::defined(name, quantity) }
    };
    let whole = [
        ("year", Year),
        ("month", Month),
        ("day", Day),
        ("hour", Hour),
        ("global horizontal", Ghi),
        ("direct normal", Dni),
        ("diffuse horizontal", Dhi),
    ];
    let scaled = [
        tenths("dry bulb", Ambient),
        tenths("dew point", DewPoint),
        tenths("wind speed", Wind),
        tenths("opaque sky cover", SkyCover),
    ];

    let zone = zone_in_hours(zone);
    let site = place(
        angle(*north == "N", latitude, latitude_minutes),
        angle(*east == "E", longitude, longitude_minutes),
        parse_loose(elevation),
    );
    Some(Layout {
        format: "TMY2",
        headers: whole
            .map(|(name, quantity)| Header::defined(name, quantity))
            .into_iter()
            .chain(scaled)
            .collect(),
        first_row: 1,
        separator: Some(Separator::Fixed(&CELLS)),
        name: Some(name.join(" ")),
        place: Place { timezone: zone, ..site },
        zone,
        stamps: Some(Stamps::End),
        ..Layout::default()
    })
}
