//! NREL's TMY3: a line about the station, then hours that end at 01:00 to 24:00, standard time.
//!
//! SolarAnywhere writes the same first line, and says in it what its stamps mark.

use super::layout::{Layout, place, zone_in_hours};
use super::preamble;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::terms::settings::{Place, Stamps};

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let is_header = |row: &HeadRow| {
        row.position("datemmddyyyy")
            .and(row.position("timehhmm"))
            .or(row.position("observationtimelst"))
            .is_some()
    };
    let header = head.iter().position(|row| !row.is_data && is_header(row))?;
    let station = head[..header].iter().rfind(|row| row.is_data && row.cells.len() >= 7)?;
    let number = |index| parse_loose(station.cell(index));
    let zone = zone_in_hours(station.cell(3));

    let mut layout = Layout::under(
        if station.raw.contains("Clean Power") { "SolarAnywhere" } else { "TMY3" },
        head,
        header,
    );
    // A typical year's months are joined in local time.
    layout
        .headers
        .iter_mut()
        .filter(|header| header.name.ends_with("(GMT)"))
        .for_each(|header| header.quantity = None);

    Some(Layout {
        name: Some(format!("{}, {}", station.cell(1), station.cell(2))),
        place: Place { timezone: zone, ..place(number(4), number(5), number(6)) },
        zone,
        stamps: preamble::stamps_in(&head[..header]).or(Some(Stamps::End)),
        ..layout
    })
}
