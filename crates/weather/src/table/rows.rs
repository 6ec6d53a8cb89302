//! The one table reader: rows of cells become stamps and numbers, still as the file has them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow, Row};
use super::decimal_mark;
use super::numbers;
use super::separator::Separator;
use super::stamp::Stamp;
use super::stamp_columns::StampColumns;
use crate::source::memory::{MAX_ROWS, bytes_for, ensure_memory, too_many_rows};
use crate::terms::error::{Error, Findings, Result, counted, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{DecimalMark, Stamps};

/// A stamp, a line and some numbers for each row. There is at least one row.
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
    /// Whether every stamp states its own zone.
    pub(crate) fn has_offsets(&self) -> bool {
        self.stamps.iter().all(|stamp| stamp.offset.is_some())
    }

    /// The line in the file that a row is on.
    pub(crate) fn line(&self, row: u32) -> usize {
        self.lines[row as usize] as usize
    }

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
    let first = cells.head.get(selection.first_row).ok_or_else(no_rows)?;
    let mut reading = Reading::begin(cells, first, selection)?;
    cells.scan(Some(first), |row| {
        reading.take(row)?;
        Ok(ControlFlow::Continue(()))
    })?;
    reading.finish(findings)
}

/// A table that is being read.
struct Reading<'a> {
    cells: &'a Cells,
    selection: &'a Selection<'a>,
    stamp_columns: StampColumns,
    mark: DecimalMark,
    table: RawTable,
    /// By the name of the optional column that has it.
    text: BTreeMap<&'a str, TextInColumn>,
    stray: Option<Stray>,
}

/// Cells that should be numbers and are not.
struct TextInColumn {
    first_line: usize,
    first_cell: String,
    count: usize,
}

/// A row without a stamp. It is a footer, unless data follows it.
struct Stray {
    error: Error,
    opens_like_a_stamp: bool,
}

impl<'a> Reading<'a> {
    fn begin(cells: &'a Cells, first: &HeadRow, selection: &'a Selection<'a>) -> Result<Self> {
        let rows = cells.line_count().saturating_sub(first.line);
        if rows > MAX_ROWS {
            return Err(too_many_rows());
        }
        ensure_memory(bytes_for(rows, selection.numbers.len()), "reading its rows")?;

        let indices: Vec<_> = selection.numbers.iter().map(|column| column.index).collect();
        let mark = match selection.decimal {
            Some(mark) => mark,
            None => decimal_mark::detect(cells, first, &indices)?,
        };
        let stamp_columns = StampColumns::new(selection.stamp, cells, first)?;

        let table = RawTable {
            stamps: Vec::with_capacity(rows + 1),
            lines: Vec::new(),
            columns: indices.iter().map(|_| Vec::with_capacity(rows + 1)).collect(),
            is_monthly: stamp_columns.is_monthly(),
        };
        Ok(Self {
            cells,
            selection,
            stamp_columns,
            mark,
            table,
            text: BTreeMap::new(),
            stray: None,
        })
    }

    #[inline(always)]
    fn take(&mut self, row: &Row<'_>) -> Result<()> {
        let first = self.table.stamps.first();
        let is_like_the_first =
            |stamp: &Stamp| first.is_none_or(|first| first.has_date() == stamp.has_date());
        let Some(stamp) = self.stamp_columns.stamp(row).filter(is_like_the_first) else {
            self.pass_over(row);
            return Ok(());
        };
        if let Some(stray) = &self.stray {
            return Err(stray.error.clone());
        }

        self.check_width(row)?;
        self.take_numbers(row)?;
        self.table.stamps.push(stamp);
        self.table.lines.push(row.line as u32);
        Ok(())
    }

    #[inline(always)]
    fn take_numbers(&mut self, row: &Row<'_>) -> Result<()> {
        let mark = self.mark;
        for (values, column) in self.table.columns.iter_mut().zip(&self.selection.numbers) {
            let cell = || row.cell(column.index);
            let number = numbers::plain(row.bytes(column.index), mark)
                .or_else(|| numbers::parse(cell(), mark));
            match number {
                Some(number) => values.push(number),
                None if column.is_optional => {
                    let first = || TextInColumn {
                        first_line: row.line,
                        first_cell: quoted(cell()),
                        count: 0,
                    };
                    self.text.entry(column.name).or_insert_with(first).count += 1;
                    values.push(f64::NAN);
                }
                None => return Err(not_a_number(cell(), column.name).at(row.line)),
            }
        }
        Ok(())
    }

    /// Cells out of line with the header would be read as the wrong quantity.
    #[inline]
    fn check_width(&self, row: &Row<'_>) -> Result<()> {
        let names = self.selection.width;
        let too_many = !self.selection.has_unnamed_cells
            && (names..row.len()).any(|index| !row.cell(index).is_empty());
        let too_few = matches!(self.cells.separator, Separator::Spaces { .. }) && row.len() < names;
        if too_many || too_few {
            let cause = format!("the row has {} cells under {names} names", row.len());
            let remedy = "give every column a name and a value; with decimal commas, separate the \
                 cells by semicolons";
            return Err(Error::new(cause, remedy).at(row.line));
        }
        Ok(())
    }

    /// Remembers the first row without a stamp that is no blank, comment, title or repeated header.
    fn pass_over(&mut self, row: &Row<'_>) {
        let is_title = self.table.stamps.is_empty() && !row.looks_like_data();
        if self.stray.is_some() || is_title || row.is_blank() || row.is_comment() {
            return;
        }
        let line = row.raw.trim().trim_start_matches('\u{feff}');
        if self.cells.head.iter().any(|above| !above.is_data && above.raw.trim() == line) {
            return;
        }

        let cell = self.stamp_columns.cell(row);
        self.stray = Some(Stray {
            error: self.stamp_columns.unreadable(row),
            opens_like_a_stamp: cell.starts_with(|c: char| c.is_ascii_digit()),
        });
    }

    fn finish(self, findings: &mut Findings) -> Result<RawTable> {
        for (name, TextInColumn { first_line, first_cell, count }) in self.text {
            findings.warn(format!(
                "column {} has {} of text, taken as missing; the first is {first_cell} on line {first_line}",
                quoted(name),
                counted(count, "cell")
            ));
        }

        if self.table.stamps.is_empty() {
            return Err(self.stray.map_or_else(no_rows, |stray| stray.error));
        }
        if let Some(Stray { error, opens_like_a_stamp: true }) = self.stray {
            findings.warn(format!(
                "the table ends before line {}, where {}; the file may be cut short",
                error.line.unwrap_or(0),
                error.cause
            ));
        }
        Ok(self.table)
    }
}

fn no_rows() -> Error {
    Error::new("the table has no rows", "give a row for each time step under the header")
}

fn not_a_number(cell: &str, column: &str) -> Error {
    Error::new(
        format!("{} in column {} is not a number", quoted(cell), quoted(column)),
        "correct it or leave the cell empty; if the decimal mark was misjudged, set `weather.decimal` to \"point\" or \"comma\"",
    )
}
