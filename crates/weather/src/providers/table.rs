//! Any other table: Hottel's plain one, a spreadsheet's or a logger's.
//!
//! Lines above the header may state the site, as `# latitude_deg = 36.1` or `Latitude;36,1`.

use super::{Layout, header_row, is_recognised};
use crate::error::{Error, Result, quoted};
use crate::header::Header;
use crate::names::squash;
use crate::numbers::parse_loose;
use crate::sheet::HeadRow;
use crate::units::{Dimension, Unit};
use crate::{Settings, Stamps, Zone};

pub(super) fn layout(head: &[HeadRow], settings: &Settings) -> Result<Layout> {
    let mapped: Vec<String> =
        settings.columns.values().filter_map(|column| Some(squash(&column.name()?))).collect();
    let header = header_row(head, 0, |name| is_recognised(name) || mapped.contains(&squash(name)));
    let header = header.filter(|&row| head[row..].iter().any(|below| below.is_data));
    let Some(header) = header else {
        let width = head.iter().find(|row| row.is_data).ok_or_else(no_rows)?.cells.len();
        return Ok(Layout {
            format: "table",
            headers: vec![Header::default(); width],
            has_unnamed_cells: true,
            ..Layout::default()
        });
    };
    let mut layout = Layout::under("table", head, header);
    for row in head[header + 1..].iter().take_while(|row| !row.is_data).filter(|row| is_units(row))
    {
        for (header, cell) in layout.headers.iter_mut().zip(&row.cells) {
            header.below.push(cell.clone());
        }
    }
    for row in &head[..header] {
        read_site_line(&mut layout, row)?;
    }
    Ok(layout)
}

fn no_rows() -> Error {
    Error::new(
        "the file has no rows of numbers, and is not a weather format that Hottel knows",
        "give a table with `time`, `ambient_c` and `ghi_w_m2`, or a TMY, EPW, NSRDB, PVGIS, Open-Meteo, NASA POWER or DWD file as CSV",
    )
}

fn is_units(row: &HeadRow) -> bool {
    let dimensions =
        [Dimension::Irradiance, Dimension::Temperature, Dimension::Speed, Dimension::Flow];
    row.cells
        .iter()
        .any(|cell| dimensions.iter().any(|&dimension| Unit::parse(dimension, cell).is_some()))
}

fn read_site_line(layout: &mut Layout, row: &HeadRow) -> Result<()> {
    let Some((key, value)) = row.raw.split_once(['=', ':', ';', ',', '\t']) else { return Ok(()) };
    let value =
        value.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | ';' | ',' | '='));
    let invalid = |expected: &str| {
        Error::new(format!("{} is not {expected}", quoted(value)), "correct the line, or remove it")
            .at(row.line)
    };
    let zone = || {
        value
            .parse::<Zone>()
            .map_err(|_| invalid("a time zone such as UTC, -05:00 or Europe/Berlin"))
    };
    let number = || signed_number(value).ok_or_else(|| invalid("a number"));
    match squash(key).as_str() {
        "latitude" | "latitudedeg" | "lat" | "breitengrad" => {
            layout.place.latitude_deg = Some(number()?)
        }
        "longitude" | "longitudedeg" | "lon" => layout.place.longitude_deg = Some(number()?),
        "elevation" | "elevationm" | "altitude" => layout.place.elevation_m = signed_number(value),
        "timezone" | "zeitzone" => layout.zone = Some(zone()?),
        "sitetimezone" => layout.place.timezone = Some(zone()?),
        "name" | "site" | "station" => layout.name = Some(value.to_owned()),
        "windheightm" => layout.wind_height = Some(number()?),
        "typicalyear" => layout.is_typical = value == "true",
        "tiltdeg" => layout.plane.get_or_insert((0.0, 180.0)).0 = number()?,
        "azimuthdeg" => layout.plane.get_or_insert((0.0, 180.0)).1 = number()?,
        "stamps" => {
            let known = Stamps::ALL.into_iter().find(|stamps| stamps.word() == value);
            layout.stamps = Some(known.ok_or_else(|| invalid("start, centre, end or instant"))?);
        }
        _ => {}
    }
    Ok(())
}

/// `-79.95`, `79.95° W` or `273 m`.
fn signed_number(text: &str) -> Option<f64> {
    let number = parse_loose(text.trim_end_matches(['N', 'S', 'E', 'W', 'O', 'm', '°', ' ']))?;
    Some(if text.ends_with(['S', 'W']) { -number.abs() } else { number })
}
