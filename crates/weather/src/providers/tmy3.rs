//! NREL's TMY3: a line about the station, then hours that end at 01:00 to 24:00, standard time.

use super::{Layout, place, zone_in_hours};
use crate::numbers::parse_loose;
use crate::sheet::HeadRow;
use crate::{Place, Stamps};

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let starts =
        |row: &HeadRow, index, name: &str| row.cell(index).to_lowercase().starts_with(name);
    let header = head
        .iter()
        .position(|row| starts(row, 0, "date (mm/dd/yyyy)") && starts(row, 1, "time"))?;
    let station = head[..header].iter().rfind(|row| row.cells.len() >= 7)?;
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
