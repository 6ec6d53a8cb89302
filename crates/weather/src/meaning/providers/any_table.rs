//! Any other table: Hottel's plain one, a spreadsheet's or a logger's.

use super::heading::{CONVINCING, Heading, Search};
use super::layout::Layout;
use super::legend::is_unit;
use super::preamble;
use crate::meaning::header::Header;
use crate::meaning::open_clock::OpenZone;
use crate::meaning::words::Fit;
use crate::table::block::Block;
use crate::table::cells::{Cells, HeadRow};
use crate::table::kind::Kind;
use crate::table::separator::Separator;
use crate::terms::error::{Error, Result};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Settings, Stamps};

/// Finds the block of data, then the names above it, and then reads what stands around them.
pub(super) fn layout(cells: &Cells, settings: &Settings) -> Result<Layout> {
    let head = &cells.head[..];
    let stated = settings.header_row.filter(|&line| line > 0).map(|line| row_on(head, line));
    let stated = stated.transpose()?;
    let block = stated.map_or_else(|| Block::find(head, 0), |row| Block::under(head, row));
    let block = block.ok_or_else(|| no_rows(settings))?;

    let search = Search::new(cells, &block, settings);
    let heading = match settings.header_row {
        Some(_) => stated.map(|row| search.heading_on(row)),
        None => search.heading(),
    };
    let mut layout = match &heading {
        Some(heading) => named(cells, &block, heading, &search, settings),
        None => unnamed(head, &block),
    };
    layout.format = "table";

    let above = &head[..heading.as_ref().map_or(layout.first_row, |heading| heading.top)];
    preamble::read(above, &mut layout)?;
    preamble::read_constants(&head[block.rows.clone()], &mut layout);
    let top = heading.as_ref().map_or(block.rows.start, |heading| heading.top);
    let beside = notes_beside(&head[top..], layout.headers.len());
    preamble::read_remarks(beside.iter().map(String::as_str).chain(cells.foot()), &mut layout);

    take_habits(&head[..layout.first_row], &mut layout);
    Ok(layout)
}

/// Where among the first rows the line is that the user gives for the names.
fn row_on(head: &[HeadRow], line: usize) -> Result<usize> {
    head.iter().position(|row| row.line == line).ok_or_else(|| {
        Error::new(
            format!("`weather.header_row` is {line}, but the file has nothing on that line"),
            "give the line that has the columns' names, counted from 1, or 0 if none has",
        )
    })
}

fn no_rows(settings: &Settings) -> Error {
    match settings.header_row {
        Some(line @ 1..) => Error::new(
            format!("the file has no rows of numbers below line {line}"),
            "set `weather.header_row` to the line that has the columns' names, or to 0 if none has",
        ),
        _ => Error::new(
            "the file has no rows of numbers, and is not a weather format that Hottel knows",
            "give a table with a row for each time step; weather needs `time`, `ambient_c` and `ghi_w_m2`, or a provider's file: docs/weather.md lists them; if the table is far down, give the line of its names as `weather.header_row`",
        ),
    }
}

/// A table without a header, which begins at the first row that is like its block's.
fn unnamed(head: &[HeadRow], block: &Block) -> Layout {
    let rows = &head[block.rows.clone()];
    let width = rows.iter().map(|row| row.cells.len()).min().unwrap_or(0).max(block.width());
    let is_of_the_table = |row: &HeadRow| {
        let opens_alike = Kind::of(row.cell(0)) == Kind::of(rows[0].cell(0));
        block.is_like(row) && opens_alike && row.cells.len() == rows[0].cells.len()
    };
    Layout {
        headers: vec![Header::default(); width],
        first_row: head.iter().position(is_of_the_table).unwrap_or(block.rows.start),
        has_unnamed_cells: true,
        is_header_in_doubt: true,
        ..Layout::default()
    }
}

fn named(
    cells: &Cells,
    block: &Block,
    heading: &Heading,
    search: &Search<'_>,
    settings: &Settings,
) -> Layout {
    let mut headers: Vec<_> = heading.names.iter().map(|name| Header::recognised(name)).collect();
    drop_notes(&mut headers, block);

    let mut first_row = heading.bottom + 1;
    for row in (first_row..block.rows.start).take_while(|&row| !block.is_like(&cells.head[row])) {
        let below = search.cells_of(row);
        let is_of_units = below.iter().any(|cell| is_unit(cell));
        if is_of_units {
            headers.iter_mut().zip(below).for_each(|(header, cell)| header.below.push(cell));
        }

        // Any other row may be damaged data, so only the user's word passes it over.
        let opening = block.filled_columns().next().map(|column| cells.head[row].cell(column));
        let is_label = opening.is_some_and(|cell| !Kind::of(cell).is_value());
        if first_row == row && is_label && (is_of_units || settings.header_row.is_some()) {
            first_row += 1;
        }
    }

    let first_length = cells.head[block.rows.start].cells.len();
    let is_spaced = matches!(cells.separator, Separator::Spaces { .. });
    let is_out_of_line = headers.len() < block.width() || is_spaced && headers.len() > first_length;
    if is_out_of_line && numbers_a_column(settings) {
        // Names that do not match the columns cannot be trusted, and numbers do without them.
        return Layout { first_row, ..unnamed(&cells.head, block) };
    }

    let is_odd = |row: &HeadRow| row.is_data && !block.is_like(row);
    let has_odd_rows = cells.head[first_row..block.rows.start].iter().any(is_odd);
    let is_header_in_doubt =
        is_out_of_line || has_odd_rows || search.known(&heading.names) < CONVINCING;
    Layout { headers, first_row, is_header_in_doubt, ..Layout::default() }
}

pub(super) fn numbers_a_column(settings: &Settings) -> bool {
    let mut names = settings.columns.values().filter_map(|column| column.name());
    names.any(|name| name.parse::<usize>().is_ok())
}

/// What stands in the row of names, but beyond an empty column at the table's right, is a note.
fn drop_notes(headers: &mut Vec<Header>, block: &Block) {
    let is_sure = |header: &Header| header.quantity.is_some() && header.fit == Fit::Exact;
    let gap = (block.width()..headers.len()).find(|&column| headers[column].name.is_empty());
    if let Some(gap) = gap.filter(|&gap| !headers[gap..].iter().any(is_sure)) {
        headers.truncate(gap);
    }
}

/// What each row has to the right of so many `columns`, as a line of its own.
fn notes_beside(rows: &[HeadRow], columns: usize) -> Vec<String> {
    let notes = rows.iter().filter_map(|row| row.cells.get(columns..));
    notes.map(|cells| cells.join("\t")).collect()
}

/// These are tables like any other, but for a name and a habit or two.
fn take_habits(above: &[HeadRow], layout: &mut Layout) {
    let mentions = |word: &str| above.iter().any(|row| row.raw.to_lowercase().contains(word));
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
    } else if layout.headers.iter().any(|header| header.name == "Arc. Int.") {
        // A Davis station stamps each record when its archive interval is over.
        layout.stamps.get_or_insert(Stamps::End);
    }
}
