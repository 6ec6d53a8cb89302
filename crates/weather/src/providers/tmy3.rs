//! NREL's TMY3: a line about the station, then hours that end at 01:00 to 24:00, standard time.

use super::layout::{Layout, place, zone_in_hours};
use crate::numbers::parse_loose;
use crate::sheet::HeadRow;
use crate::{Place, Stamps};

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let header = head
        .iter()
        .position(|row| row.position("datemmddyyyy").and(row.position("timehhmm")).is_some())?;
    let station = head[..header].iter().rfind(|row| row.is_data && row.cells.len() >= 7)?;
    let number = |index| parse_loose(station.cell(index));
    let zone = zone_in_hours(station.cell(3));
    Some(Layout {
        name: Some(format!("{}, {}", station.cell(1), station.cell(2))),
        place: Place { timezone: zone, ..place(number(4), number(5), number(6)) },
        zone,
        stamps: Some(Stamps::End),
        ..Layout::under("TMY3", head, header)
    })
}
