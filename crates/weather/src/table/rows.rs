//! The one table reader: rows of cells become stamps and numbers, still as the file has them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow, Row};
use super::numbers::{self, Evidence};
use super::splitter::Separator;
use super::stamp::Stamp;
use super::stamp_columns::StampColumns;
use crate::source::memory::{MAX_ROWS, bytes_for, ensure_memory, too_many_rows};
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{DecimalMark, Stamps};

#[derive(Debug, Default)]
pub(crate) struct RawTable {
    pub(crate) stamps: Vec<Stamp>,
    pub(crate) lines: Vec<u32>,
    /// In the order of [`Selection::numbers`]. NaN is an empty cell.
    pub(crate) columns: Vec<Vec<f64>>,
    /// The stamps name months, and no days.
    pub(crate) is_monthly: bool,
}

impl RawTable {
    /// A stamp that is written as a range is that range's start.
    pub(crate) fn stated_stamps(&self) -> Option<Stamps> {
        self.stamps[0].range_minutes.map(|_| Stamps::Start)
    }
}

/// Where a table's data is, and which of it to read.
#[derive(Debug)]
pub(crate) struct Selection<'a> {
    /// Where among the first rows the data begins.
    pub(crate) first_row: usize,
    /// How many columns have a header.
    pub(crate) width: usize,
    /// Rows may have cells that no header names.
    pub(crate) has_unnamed_cells: bool,
    /// The column of each part of the stamp.
    pub(crate) stamp: &'a BTreeMap<Quantity, usize>,
    pub(crate) numbers: Vec<NumberColumn<'a>>,
    /// `None` leaves it to the cells.
    pub(crate) decimal: Option<DecimalMark>,
}

#[derive(Debug)]
pub(crate) struct NumberColumn<'a> {
    pub(crate) index: usize,
    pub(crate) name: &'a str,
    /// Text in it is a warning, and not an error.
    pub(crate) is_optional: bool,
}

pub(crate) fn read(
    cells: &Cells,
    selection: &Selection<'_>,
    findings: &mut Findings,
) -> Result<RawTable> {
    let no_rows =
        || Error::new("the table has no rows", "give a row for each time step under the header");
    let first = cells.head.get(selection.first_row).ok_or_else(no_rows)?;
    let capacity = cells.line_count().saturating_sub(first.line);
    if capacity > MAX_ROWS {
        return Err(too_many_rows());
    }
    ensure_memory(bytes_for(capacity, selection.numbers.len()), "reading its rows")?;
    let chosen = &selection.numbers;
    let indices: Vec<_> = chosen.iter().map(|column| column.index).collect();
    let mark = selection.decimal.map_or_else(|| decimal_mark(cells, first, &indices), Ok)?;
    let clock = StampColumns::new(selection.stamp, cells, first)?;
    let mut table = RawTable {
        columns: chosen.iter().map(|_| Vec::with_capacity(capacity + 1)).collect(),
        is_monthly: clock.is_monthly(),
        ..RawTable::default()
    };
    table.stamps.reserve(capacity + 1);
    // Of each optional column that holds text: the first such line and cell, and how many there are.
    let mut unread = BTreeMap::new();
    // A row without a stamp is a footer, unless data follows it.
    let mut stray: Option<(Error, bool)> = None;
    cells.scan(Some(first), |row| {
        let Some(stamp) = clock.stamp(row).filter(|stamp| {
            table.stamps.first().is_none_or(|first| (first.month == 0) == (stamp.month == 0))
        }) else {
            let (has_begun, is_data) = (!table.stamps.is_empty(), row.looks_like_data());
            if row.is_blank() || row.is_comment() || !has_begun && !is_data {
                return Ok(ControlFlow::Continue(()));
            }
            let repeats_head = cells.head.iter().any(|above| {
                !above.is_data && above.raw.trim() == row.raw.trim().trim_start_matches('\u{feff}')
            });
            if !repeats_head {
                stray.get_or_insert_with(|| {
                    (
                        clock.unreadable(row),
                        clock.cell(row).starts_with(|c: char| c.is_ascii_digit()),
                    )
                });
            }
            return Ok(ControlFlow::Continue(()));
        };
        if let Some((error, _)) = stray.take() {
            return Err(error);
        }
        check_width(row, selection, cells.separator)?;
        for (values, column) in table.columns.iter_mut().zip(chosen) {
            let cell = || row.cell(column.index);
            let number = numbers::plain(row.bytes(column.index), mark)
                .or_else(|| numbers::parse(cell(), mark));
            values.push(match number {
                Some(number) => number,
                None if column.is_optional => {
                    unread.entry(column.name).or_insert_with(|| (row.line, quoted(cell()), 0)).2 +=
                        1;
                    f64::NAN
                }
                None => return Err(not_a_number(cell(), column.name).at(row.line)),
            });
        }
        table.stamps.push(stamp);
        table.lines.push(row.line as u32);
        Ok(ControlFlow::Continue(()))
    })?;
    for (name, (line, cell, count)) in unread {
        findings.warn(format!(
            "column {} has {} of text, taken as missing; the first is {cell} on line {line}",
            quoted(name),
            counted(count, "cell")
        ));
    }
    match stray {
        _ if table.stamps.is_empty() => return Err(stray.map_or_else(no_rows, |(error, _)| error)),
        Some((error, true)) => findings.warn(format!(
            "the table ends before line {}, where {}; the file may be cut short",
            error.line.unwrap_or(0),
            error.cause
        )),
        _ => {}
    }
    Ok(table)
}

fn not_a_number(cell: &str, column: &str) -> Error {
    Error::new(
        format!("{} in column {} is not a number", quoted(cell), quoted(column)),
        "correct it or leave the cell empty; if the decimal mark was misjudged, set `weather.decimal` to \"point\" or \"comma\"",
    )
}

/// Cells out of line with the header would be read as the wrong quantity.
#[inline]
fn check_width(row: &Row<'_>, selection: &Selection<'_>, separator: Separator) -> Result<()> {
    let names = selection.width;
    let too_many =
        !selection.has_unnamed_cells && (names..row.len()).any(|index| !row.cell(index).is_empty());
    let too_few = matches!(separator, Separator::Spaces { .. }) && row.len() < names;
    if too_many || too_few {
        let cause = format!("the row has {} cells under {names} names", row.len());
        return Err(Error::new(cause, "give every column a name and a value; with decimal commas, separate the cells by semicolons").at(row.line));
    }
    Ok(())
}

/// The decimal mark, from the first cell that proves it.
pub(crate) fn decimal_mark(
    cells: &Cells,
    first: &HeadRow,
    columns: &[usize],
) -> Result<DecimalMark> {
    let (mut proven, mut unclear) = (None, None);
    cells.scan(Some(first), |row| {
        for cell in columns.iter().map(|&index| row.cell(index)).filter(|_| !row.is_comment()) {
            match numbers::evidence(cell) {
                Evidence::Proves(mark) => proven = Some(mark),
                // Where commas separate cells or tabs do, a point is hardly ever a thousands mark.
                Evidence::Unclear(DecimalMark::Point)
                    if cells.separator != Separator::Byte(b';') => {}
                Evidence::Unclear(_) => unclear = unclear.take().or(Some((row.line, quoted(cell)))),
                Evidence::None => {}
            }
        }
        Ok(if proven.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;
    match (proven, unclear) {
        (None, Some((line, cell))) => {
            let cause = format!(
                "{cell} could be a fraction or a thousand and more, and no other cell settles it"
            );
            Err(Error::new(cause, "set `weather.decimal` to \"point\" or \"comma\"").at(line))
        }
        _ => Ok(proven.unwrap_or(DecimalMark::Point)),
    }
}
