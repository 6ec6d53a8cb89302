//! NASA POWER: hours that begin at the stamp, with each parameter's unit in the header block.
//!
//! "LST" is not the civil zone but the whole-hour zone of the longitude.

use super::layout::{Layout, number_after, numbers_in, place};
use crate::meaning::names::Stated;
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity;
use crate::terms::settings::Stamps;
use crate::terms::spelling::squash;
use crate::terms::zone::Zone;

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let end = head.iter().position(|row| row.raw.contains("-END HEADER-"))?;
    let block = &head[..end];
    let first_data = (end + 1..head.len()).find(|&row| head[row].is_data).unwrap_or(head.len());
    let header = Some(first_data - 1).filter(|&row| row > end)?;
    let mut layout = Layout::under("NASA POWER", head, header);
    layout.fall_back("ws2m", Quantity::Wind);
    for header in &mut layout.headers {
        let line = block.iter().find(|row| {
            row.cell(0).split_whitespace().next().map(squash) == Some(squash(&header.name))
        });
        let unit = line.and_then(|row| row.raw.rsplit_once('(')?.1.split_once(')'));
        if let (Some(quantity), Some((unit, _))) = (header.quantity, unit) {
            header.unit = Stated::parse(quantity.dimension(), unit);
        }
    }

    let either_case = |label: &str| {
        number_after(block, label).or_else(|| number_after(block, &label.to_lowercase()))
    };
    let longitude = either_case("Longitude");
    let elevation =
        block.iter().find_map(|row| numbers_in(row.raw.split_once("region =")?.1).next());
    let in_utc = block.iter().any(|row| row.raw.contains("in UTC"));
    Some(Layout {
        place: place(either_case("Latitude"), longitude, elevation),
        zone: if in_utc {
            Some(Zone::UTC)
        } else {
            longitude.filter(|east| east.abs() <= 180.0).map(Zone::at_longitude)
        },
        stamps: Some(Stamps::Start),
        ..layout
    })
}
