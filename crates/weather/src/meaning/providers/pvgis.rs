//! PVGIS: typical years and hourly series, sampled in UTC, with a legend under the table.

use super::layout::{Layout, number_after, place};
use crate::meaning::header::Header;
use crate::meaning::open_clock::Open;
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity::*;
use crate::terms::settings::Stamps;
use crate::terms::zone::Zone;

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let latitude = number_after(head, "Latitude (decimal degrees):")?;
    let header =
        head.iter().position(|row| row.position("time").or(row.position("timeutc")).is_some())?;
    let number = |label| number_after(&head[..header], label);

    // PVGIS counts azimuth from south, positive to the west.
    let plane = number("Slope:")
        .map(|tilt| (tilt, (number("Azimuth:").unwrap_or(0.0) + 180.0).rem_euclid(360.0)));
    // An angle that follows the sun is written as a dash.
    let is_tracked = ["Slope:", "Azimuth:"].iter().any(|label| {
        head[..header].iter().any(|row| row.raw.contains(label)) && number(label).is_none()
    });
    let is_series = is_tracked || plane.is_some();

    let mut layout =
        Layout::under(if is_series { "PVGIS hourly series" } else { "PVGIS TMY" }, head, header);
    // Light on a level plane is horizontal light, and serves any orientation.
    let level = !is_tracked && plane.is_some_and(|(tilt, _)| tilt == 0.0);
    for header in &mut layout.headers {
        let quantity = match header.quantity {
            Some(Incident) if level => Ghi,
            Some(IncidentBeam) if level => BeamHorizontal,
            Some(IncidentDiffuse) if level => Dhi,
            Some(quantity) => quantity,
            None => continue,
        };
        *header = Header::defined(&header.name, quantity);
    }

    Some(Layout {
        place: place(
            Some(latitude),
            number("Longitude (decimal degrees):"),
            number("Elevation (m):"),
        ),
        zone: Some(Zone::UTC),
        stamps: Some(Stamps::Instant),
        is_tracked,
        shift: time_offset(&head[..header]).unwrap_or(0),
        // A series has the delay in its stamps. An older typical year has it nowhere.
        open: Open {
            delay: !is_series && time_offset(&head[..header]).is_none(),
            ..Open::default()
        },
        plane: plane.filter(|_| !level),
        ..layout
    })
}

/// How long after its stamp the light was sampled, in s, if the header says.
pub(super) fn time_offset(header: &[HeadRow]) -> Option<i64> {
    let hours = number_after(header, "Irradiance Time Offset (h):")?;
    Some((hours.clamp(-24.0, 24.0) * 3600.0).round() as i64)
}
