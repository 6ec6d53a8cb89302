//! Open-Meteo: a table about the site, then one for each resolution that was asked for.
//!
//! Light is the mean of the step before the stamp, except in `_instant` columns. All stamps
//! have the one offset that the header states, even across a change of the clocks.

use super::layout::{Layout, place, value_under};
use crate::meaning::header::Header;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::table::stamp::Stamp;
use crate::terms::error::Error;
use crate::terms::quantity::Quantity::*;
use crate::terms::settings::{Place, Stamps};
use crate::terms::zone::Zone;

/// Blanks all tables of weather but the one most fit for a run, so that a long one hides no other.
pub(super) fn keep_one_table(text: String) -> String {
    if !text.lines().take(8).any(|line| line.contains("utc_offset_seconds")) {
        return text;
    }
    let lines: Vec<_> = text.lines().collect();
    let is_header = |line: &str| line.trim_start_matches('"').starts_with("time");
    let starts: Vec<_> =
        (0..lines.len()).filter(|&line| is_header(lines[line])).chain([lines.len()]).collect();

    // The current conditions are a table too, of one row, and the daily one has sums.
    let merit = |table: &&[usize]| {
        let has = |words: &[&str]| {
            lines[table[0]]
                .split([',', ';', '\t'])
                .any(|name| words.iter().any(|word| name.contains(word)) && !name.contains("_sum"))
        };
        let rows = table[1] - table[0];
        let has_light = has(&["radiation", "irradiance"]);
        let has_air = has(&["temperature_2m"]);
        (rows > 3, has_light, has_air, rows)
    };
    let Some(&[first, end]) = starts.windows(2).max_by_key(merit).filter(|_| starts.len() > 2)
    else {
        return text;
    };

    let kept = |(index, line): (usize, &&'_ str)| {
        if index < starts[0] || (first..end).contains(&index) {
            format!("{line}\n")
        } else {
            "\n".to_owned()
        }
    };
    lines.iter().enumerate().map(kept).collect()
}

pub(super) fn layout(head: &[HeadRow]) -> Option<Layout> {
    let top =
        head.iter().position(|row| !row.is_data && row.position("utcoffsetseconds").is_some())?;
    let sites = head[top + 1..].iter().take_while(|row| row.is_data).count();
    if sites > 1 {
        let refusal = Error::new(
            format!("the file holds {sites} locations, and a run takes one"),
            "download each location by itself",
        );
        return Some(Layout { refusal: Some(refusal), ..Layout::default() });
    }
    let header = (top + 1..head.len()).find(|&row| head[row].position("time").is_some())?;

    // Means and samples are half a step apart, so all of the light comes from one kind.
    let [means, samples] = [false, true].map(|is_sampled| with_light(head, header, is_sampled));
    let parts = |layout: &Layout| {
        // Global light counts for more than another part, and a third part adds nothing to it.
        let present = [Ghi, Dhi, Dni, BeamHorizontal].into_iter().filter(|&part| layout.has(part));
        let horizontal: usize = present.map(|part| if part == Ghi { 3 } else { 2 }).sum();
        (horizontal.min(5), layout.has(Incident))
    };
    let (layout, stamps) = if parts(&samples) > parts(&means) {
        (samples, Stamps::Instant)
    } else {
        (means, Stamps::End)
    };

    let value = |name| value_under(&head[top..], name);
    let number = |name| value(name).and_then(parse_loose);
    let local =
        value("timezone").and_then(|name| name.parse().ok()).filter(|&zone| zone != Zone::UTC);
    let offset = number("utcoffsetseconds").filter(|seconds| seconds.abs() <= 14.0 * 3600.0);
    Some(Layout {
        place: Place {
            timezone: local,
            ..place(number("latitude"), number("longitude"), number("elevation"))
        },
        zone: offset.and_then(|seconds| Zone::from_hours(seconds / 3600.0)),
        stamp_error: offset.and_then(|seconds| stamp_error(&head[header..], seconds as i32)),
        stamps: Some(stamps),
        ..layout
    })
}

/// How many seconds the stamps of a table are early, in a zone that is no whole hour from UTC.
///
/// Its hours are those of UTC, so in India they end at half past. It cuts the offset to a whole
/// hour to read them, and yet stamps them on the local hour. Finer tables are stamped rightly.
/// Source: `getTimerange2` in Open-Meteo's `ForecastapiQuery.swift`.
fn stamp_error(table: &[HeadRow], offset: i32) -> Option<i64> {
    let column = table[0].position("time")?;
    let local_time = |row: &HeadRow| {
        let stamp = Stamp::parse(row.cell(column))?;
        Some(stamp.seconds + stamp.offset.map_or(0, |own| offset - own))
    };
    let first = local_time(table.get(1)?)?;
    let second = local_time(table.get(2)?)?;

    let is_daily = first == second;
    let is_on_the_hour = first % 3600 == 0 && second % 3600 == 0;
    let cut_off = offset % 3600;
    (cut_off != 0 && is_on_the_hour && !is_daily).then_some(cut_off.into())
}

/// The table with only its sampled light, or only its means.
fn with_light(head: &[HeadRow], header: usize, is_sampled: bool) -> Layout {
    let mut layout = Layout::under("Open-Meteo", head, header);
    for header in &mut layout.headers {
        // Its `direct_radiation` is beam on the horizontal.
        let mut meant = Header::recognised(
            &header.name.replace("_instant", "").replace("direct_radiation", "beam_horizontal"),
        );
        meant.quantity = meant.quantity.filter(|quantity| {
            !quantity.is_light() || header.name.contains("_instant") == is_sampled
        });
        *header = Header { name: header.name.clone(), ..meant };
    }
    layout
}
