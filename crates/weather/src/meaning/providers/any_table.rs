//! Any other table: Hottel's plain one, a spreadsheet's or a logger's.

use super::layout::{Layout, header_row, is_recognised};
use super::preamble;
use crate::meaning::header::Header;
use crate::meaning::open_clock::OpenZone;
use crate::table::cells::HeadRow;
use crate::terms::error::{Error, Result};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Settings, Stamps};
use crate::terms::spelling::squash;
use crate::terms::units::{Dimension, Unit};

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

    let mut layout = described(head, header)?;
    // These are tables like any other, but for a name and a habit or two.
    let mentions =
        |word: &str| head[..=header].iter().any(|row| row.raw.to_lowercase().contains(word));
    if mentions("pvwatts") {
        layout.format = "PVWatts";
        layout.fall_back("beam irradiance", Quantity::Dni);
        layout.stamps = Some(Stamps::Start);
        layout.open.zone = OpenZone::StandardTime;
        layout.is_tracked = mentions("-axis");
    } else if mentions("solargis") {
        layout.format = "Solargis";
        layout.open.stamps = layout.stamps.is_none();
        layout.stamps.get_or_insert(Stamps::Centre);
    } else if mentions("cams radiation") || mentions("cams mcclear") {
        layout.format = "CAMS";
    } else if mentions("renewables.ninja") {
        layout.format = "renewables.ninja";
        layout.stamps = Some(Stamps::Start);
    }
    Ok(layout)
}

/// The table under a header, with all that the rows around that header say.
fn described(head: &[HeadRow], header: usize) -> Result<Layout> {
    let mut layout = Layout::under("table", head, header);
    for row in head[header + 1..].iter().take_while(|row| !row.is_data).filter(|row| is_units(row))
    {
        for (header, cell) in layout.headers.iter_mut().zip(&row.cells) {
            header.below.push(cell.clone());
        }
    }
    preamble::read(&head[..header], &mut layout)?;
    preamble::read_constants(&head[header..], &mut layout);
    Ok(layout)
}

fn no_rows() -> Error {
    Error::new(
        "the file has no rows of numbers, and is not a weather format that Hottel knows",
        "give a table with `time`, `ambient_c` and `ghi_w_m2`, or a provider's file: docs/weather.md lists them",
    )
}

fn is_units(row: &HeadRow) -> bool {
    let dimensions =
        [Dimension::Irradiance, Dimension::Temperature, Dimension::Speed, Dimension::Flow];
    row.cells
        .iter()
        .any(|cell| dimensions.iter().any(|&dimension| Unit::parse(dimension, cell).is_some()))
}
