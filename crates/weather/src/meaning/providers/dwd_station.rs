//! The German Weather Service's station files, `produkt_*.txt`: sums in J/cm² that end at their
//! stamps.
//!
//! Ten-minute files are in UTC from 2000 on, and in Central European Time before. The hourly
//! solar files keep true solar time, in a column of its own. None has the site.

use super::layout::Layout;
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Stamps;
use crate::terms::zone::Zone;

const COLUMNS: [(&str, Quantity, &str); 14] = [
    ("GS_10", Ghi, "J/cm²"),
    ("DS_10", Dhi, "J/cm²"),
    ("LS_10", Infrared, "J/cm²"),
    ("TT_10", Ambient, "°C"),
    ("TD_10", DewPoint, "°C"),
    ("FF_10", Wind, "m/s"),
    ("FG_LBERG", Ghi, "J/cm²"),
    ("FD_LBERG", Dhi, "J/cm²"),
    ("ATMO_LBERG", Infrared, "J/cm²"),
    ("FG_STRAHL", Ghi, "J/cm²"),
    ("TT_TU", Ambient, "°C"),
    ("RF_10", Humidity, "%"),
    ("RF_TU", Humidity, "%"),
    ("F", Wind, "m/s"),
];

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let header =
        head.iter().position(|row| !row.is_data && row.position("stationsid").is_some())?;
    let clock = head[header].position("messdatum")?;
    let solar = head[header].position("messdatumwoz");
    let first_stamp = head.get(header + 1)?.cell(clock);
    let mut layout = Layout::of_columns("DWD station", head, header, &COLUMNS);
    layout.headers[solar.unwrap_or(clock)].quantity = Some(Time);
    let zone = match solar {
        Some(_) => Zone::SOLAR,
        None if first_stamp.len() == 12 && first_stamp.starts_with("19") => Zone::fixed(3600),
        None => Zone::UTC,
    };
    Some(Layout { zone: Some(zone), stamps: Some(Stamps::End), ..layout })
}
