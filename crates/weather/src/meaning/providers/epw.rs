//! EnergyPlus weather: eight lines of header, then hours that end at 1 to 24 in standard time.

use super::layout::{Layout, place, zone_in_hours};
use super::pvgis;
use crate::meaning::header::Header;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Place, Stamps};
use crate::terms::zone::Zone;

const FIELDS: [(usize, &str, Quantity); 12] = [
    (0, "year", Year),
    (1, "month", Month),
    (2, "day", Day),
    (3, "hour", Hour),
    (6, "dry bulb temperature", Ambient),
    (7, "dew point temperature", DewPoint),
    (12, "horizontal infrared radiation", Infrared),
    (13, "global horizontal radiation", Ghi),
    (14, "direct normal radiation", Dni),
    (15, "diffuse horizontal radiation", Dhi),
    (21, "wind speed", Wind),
    (32, "albedo", Albedo),
];
const MINUTE_FIELD: usize = 4;
const SKY_COVER_FIELD: usize = 23;

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let opens = |word: &'static str| move |row: &HeadRow| row.cell(0).eq_ignore_ascii_case(word);
    let periods = head.iter().position(opens("DATA PERIODS"))?;
    let location = &head[head.iter().position(opens("LOCATION"))?];

    let mut headers = vec![Header::default(); 35];
    for (index, name, quantity) in FIELDS {
        headers[index] = Header::defined(name, quantity);
    }
    headers[SKY_COVER_FIELD] = Header::recognised("opaque sky cover (tenths)");

    let number = |index| parse_loose(location.cell(index));
    let zone = zone_in_hours(location.cell(8));
    let mut layout = Layout {
        format: "EPW",
        first_row: periods + 1,
        has_unnamed_cells: true,
        name: Some(location.cell(1).to_owned()).filter(|name| name != "unknown"),
        place: Place { timezone: zone, ..place(number(6), number(7), number(9)) },
        zone,
        stamps: Some(Stamps::End),
        ..Layout::default()
    };

    // The minute is 0 or 60 to no purpose in an hourly file. In a finer one it counts from the
    // start of the hour.
    if parse_loose(head[periods].cell(2)).is_some_and(|records_per_hour| records_per_hour > 1.0) {
        headers[MINUTE_FIELD] = Header::defined("minute", Minute);
        layout.hours_from_one = true;
        // Some writers count the minutes from 0, and so give each step's start.
        if head.get(periods + 1).and_then(|first| parse_loose(first.cell(MINUTE_FIELD)))
            == Some(0.0)
        {
            layout.stamps = Some(Stamps::Start);
        }
    }

    // PVGIS writes its UTC samples into an EPW unchanged, whatever zone the header names.
    let offset = pvgis::time_offset(&head[..periods]);
    if offset.is_some() || location.cell(4) == "ECMWF/ERA" {
        layout.format = "PVGIS EPW";
        layout.zone = Some(Zone::UTC);
        layout.place.timezone = None;
        layout.stamps = Some(Stamps::Instant);
        layout.shift = offset.unwrap_or(-3600);
        layout.open.delay = offset.is_none();
    }
    Some(Layout { headers, ..layout })
}
