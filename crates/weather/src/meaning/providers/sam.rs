//! SAM CSV, which the NSRDB also writes: a row of site names over a row of values, then the table.
//!
//! With a minute column the rows are samples at that minute. Without one they are averages of
//! the hour that begins at the stamp.

use super::layout::{Layout, place, value_under, zone_in_hours};
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Place, Stamps};
use crate::terms::spelling::squash;
use crate::terms::zone::Zone;

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let has = |row: &HeadRow, names: &[&str]| {
        !row.is_data && names.iter().any(|name| row.position(name).is_some())
    };
    let top = head
        .iter()
        .position(|row| has(row, &["latitude", "lat"]) && has(row, &["timezone", "tz"]))?;
    let site = &head[top..];
    let header = (top + 2..head.len()).find(|&row| has(&head[row], &["month", "mo"]))?;
    let value = |names: &[&str]| names.iter().find_map(|name| value_under(site, name));
    let number = |names: &[&str]| value(names).and_then(parse_loose);

    let format = if value(&["source"]) == Some("NSRDB") { "NSRDB" } else { "SAM CSV" };
    let mut layout = Layout::under(format, head, header);
    for header in &mut layout.headers {
        let own = [
            ("beam", Quantity::Dni),
            ("pa", Quantity::Incident),
            ("windvel", Quantity::Wind),
            ("drybulbtemp", Quantity::Ambient),
        ];
        if let Some(&(_, quantity)) = own.iter().find(|(name, _)| squash(&header.name) == *name) {
            *header = Header::defined(&header.name, quantity);
        }
        if let Some(quantity) = header.quantity.filter(|_| header.unit == Stated::Nothing) {
            let stated = value(&[&squash(&format!("{} units", header.name))])
                .map(|unit| Stated::parse(quantity.dimension(), unit));
            let defined = Header::defined(&header.name, quantity).unit;
            header.unit = stated.filter(|unit| matches!(unit, Stated::Unit(_))).unwrap_or(defined);
        }
    }

    let zone = value(&["timezone", "tz"]).and_then(zone_in_hours);
    let local = value(&["localtimezone"])
        .and_then(zone_in_hours)
        .or(zone.filter(|&zone| zone != Zone::UTC));
    let position = place(
        number(&["latitude", "lat"]),
        number(&["longitude", "lon", "long", "lng"]),
        number(&["elevation", "elev", "el", "siteelevation"]),
    );
    Some(Layout {
        name: value(&["city"]).filter(|city| *city != "-").map(String::from),
        // The NSRDB's wind is a reanalysis at 2 m.
        wind_height: (format == "NSRDB").then_some(2.0),
        place: Place { timezone: local, ..position },
        zone,
        stamps: Some(if layout.has(Quantity::Minute) { Stamps::Instant } else { Stamps::Start }),
        ..layout
    })
}
