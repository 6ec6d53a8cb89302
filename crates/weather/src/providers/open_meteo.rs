//! Open-Meteo: a table about the site, then one for each resolution that was asked for.
//!
//! Light is the mean of the step before the stamp, except in `_instant` columns. All stamps
//! have the one offset that the header states, even across a change of the clocks.

use super::layout::{Layout, place, value_under};
use crate::Quantity::*;
use crate::header::Header;
use crate::numbers::parse_loose;
use crate::sheet::HeadRow;
use crate::{Place, Stamps, Zone};

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let top =
        head.iter().position(|row| !row.is_data && row.position("utcoffsetseconds").is_some())?;
    let tables = || (top + 1..head.len()).filter(|&row| head[row].position("time").is_some());
    // The block of current conditions is a table too, of one row.
    let header = tables()
        .find(|&row| head.get(row + 2).is_some_and(|second| second.is_data))
        .or(tables().next())?;
    let mut layout = Layout::under("Open-Meteo", head, header);
    let sampled = ![Ghi, Dni, Dhi, Incident].into_iter().any(|light| layout.has(light));
    if sampled {
        for header in &mut layout.headers {
            *header = Header {
                name: header.name.clone(),
                ..Header::recognised(&header.name.replace("_instant", ""))
            };
        }
    }
    layout
        .fall_back(if sampled { "direct_radiation" } else { "direct_radiation " }, BeamHorizontal);
    let sampled = sampled && layout.headers.iter().any(|header| header.name.contains("_instant"));
    let value = |name| value_under(&head[top..], name);
    let number = |name| value(name).and_then(parse_loose);
    let local =
        value("timezone").and_then(|name| name.parse().ok()).filter(|&zone| zone != Zone::UTC);
    Some(Layout {
        ends_at_text: true,
        place: Place {
            timezone: local,
            ..place(number("latitude"), number("longitude"), number("elevation"))
        },
        zone: number("utcoffsetseconds").and_then(|seconds| Zone::from_hours(seconds / 3600.0)),
        stamps: Some(if sampled { Stamps::Instant } else { Stamps::End }),
        ..layout
    })
}
