//! The Dutch KNMI's station files: hours that end at 1 to 24 in UTC, tenths, and light in J/cm².

use super::layout::Layout;
use super::preamble;
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Stamps;
use crate::terms::zone::Zone;

const COLUMNS: [(&str, Quantity, &str); 12] = [
    ("YYYYMMDD", Date, ""),
    ("H", Hour, ""),
    ("HH", Hour, ""),
    ("T", Ambient, "0.1 °C"),
    ("TG", Ambient, "0.1 °C"),
    ("TD", DewPoint, "0.1 °C"),
    ("TN", AmbientMin, "0.1 °C"),
    ("TX", AmbientMax, "0.1 °C"),
    ("U", Humidity, "%"),
    ("UG", Humidity, "%"),
    ("FH", Wind, "0.1 m/s"),
    ("Q", Ghi, "J/cm²"),
];

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let header = head.iter().position(|row| {
        !row.is_data && row.position("stn").and(row.position("yyyymmdd")).is_some()
    })?;
    let mut about = Layout::default();
    preamble::read(&head[..header], &mut about).ok()?;
    Some(Layout {
        place: about.place,
        zone: Some(Zone::UTC),
        stamps: Some(Stamps::End),
        ..Layout::of_columns("KNMI", head, header, &COLUMNS)
    })
}
