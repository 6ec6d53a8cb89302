//! The one table reader: rows of cells become stamps and numbers, still as the file has them.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow, Row};
use super::decimal_mark;
use super::numbers;
use super::separator::Separator;
use super::stamp::Stamp;
use super::stamp_columns::StampColumns;
use super::stamp_survey::Survey;
use super::unread::{Reason, Run, Unread};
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
    pub(crate) unread: Unread,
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
    /// The user has said which table is meant, so others below it may be larger.
    pub(crate) is_stated: bool,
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
    let mut reading = Reading::begin(cells, first, selection, findings)?;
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
    /// The rows with numbers that have been passed over since the last one that was read.
    strays: Option<Run>,
    /// The row since then that has the most words, which may be another table's header.
    words: Option<Words>,
}

/// Cells that should be numbers and are not.
struct TextInColumn {
    first_line: usize,
    first_cell: String,
    count: usize,
}

/// A row of text among the data.
struct Words {
    line: usize,
    cells: usize,
}

impl<'a> Reading<'a> {
    fn begin(
        cells: &'a Cells,
        first: &HeadRow,
        selection: &'a Selection<'a>,
        findings: &mut Findings,
    ) -> Result<Self> {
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
        let stamp_columns = StampColumns::new(selection.stamp, Survey { cells, first }, findings)?;

        let table = RawTable {
            stamps: Vec::with_capacity(rows + 1),
            lines: Vec::new(),
            columns: indices.iter().map(|_| Vec::with_capacity(rows + 1)).collect(),
            is_monthly: stamp_columns.is_monthly(),
            unread: Unread::default(),
        };
        Ok(Self {
            cells,
            selection,
            stamp_columns,
            mark,
            table,
            text: BTreeMap::new(),
            strays: None,
            words: None,
        })
    }

    #[inline(always)]
    fn take(&mut self, row: &Row<'_>) -> Result<()> {
        let first = self.table.stamps.first();
        let is_like_the_first =
            |stamp: &Stamp| first.is_none_or(|first| first.has_date() == stamp.has_date());
        let stamp = self.stamp_columns.stamp(row, self.table.stamps.last());
        let Some(stamp) = stamp.filter(is_like_the_first) else {
            self.pass_over(row);
            return Ok(());
        };
        if (self.strays.is_some() || self.words.is_some()) && !self.resumes(row, stamp)? {
            return Ok(());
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

    /// Remembers a row without a stamp, unless it is a blank, comment, title or repeated header.
    fn pass_over(&mut self, row: &Row<'_>) {
        let is_title = self.table.stamps.is_empty() && !row.looks_like_data();
        if is_title || row.is_blank() || row.is_comment() {
            return;
        }
        let line = row.raw.trim().trim_start_matches('\u{feff}');
        let top = self.table.lines.first().map_or(row.line, |&line| line as usize);
        let mut above = self.cells.head.iter().take_while(|above| above.line < top);
        if above.any(|above| !above.is_data && above.raw.trim() == line) {
            return;
        }

        let opens_like_a_stamp =
            self.stamp_columns.cell(row).starts_with(|c: char| c.is_ascii_digit());
        let is_number = |column: &NumberColumn<'_>| {
            numbers::parse(row.cell(column.index), self.mark).is_some_and(f64::is_finite)
        };
        if row.looks_like_data() || self.selection.numbers.iter().any(is_number) {
            self.leave_out(row, if opens_like_a_stamp { Reason::NoStamp } else { Reason::Sums });
        } else {
            let cells =
                row.cells().filter(|cell| numbers::parse(cell, self.mark).is_none()).count();
            if self.words.as_ref().is_none_or(|words| words.cells < cells) {
                self.words = Some(Words { line: row.line, cells });
            }
        }
    }

    /// Adds a row to the strays.
    fn leave_out(&mut self, row: &Row<'_>, reason: Reason) {
        let run = self.strays.get_or_insert_with(|| Run {
            reason,
            lines: row.line..=row.line,
            rows: 0,
            error: self.stamp_columns.unreadable(row),
        });
        run.lines = *run.lines.start()..=row.line;
        run.rows += 1;
        if run.reason == Reason::Sums && reason == Reason::NoStamp {
            run.reason = reason;
            run.error = self.stamp_columns.unreadable(row);
        }
    }

    /// Whether a row with a `stamp` carries the table on, after rows without.
    #[cold]
    fn resumes(&mut self, row: &Row<'_>, stamp: Stamp) -> Result<bool> {
        // Under other names, the same columns may hold anything.
        if let Some(names) = &self.words
            && 2 * names.cells >= row.len().max(3)
        {
            let error = Error::new(
                format!("another table begins on line {}", names.line),
                "to read it, give it a file of its own",
            )
            .at(names.line);
            self.leave_out(row, Reason::OtherTable);
            if let Some(run) =
                self.strays.as_mut().filter(|run| run.reason != Reason::OtherTable || run.rows == 1)
            {
                run.reason = Reason::OtherTable;
                run.error = error;
            }
            return Ok(false);
        }

        self.words = None;
        let Some(mut run) = self.strays.take() else { return Ok(true) };
        // Without dates, nothing would show where a row is missing.
        if !stamp.has_date() {
            return Err(run.error);
        }
        if !self.has_whole_years() {
            run.reason = Reason::NoStamp;
        }
        self.table.unread.0.push(run);
        Ok(true)
    }

    /// Whether the rows so far are months that end with a year, whose sum may follow.
    fn has_whole_years(&self) -> bool {
        let stamps = &self.table.stamps;
        let ends_a_year = |last: &Stamp| last.month == 12 || stamps.len().is_multiple_of(12);
        self.table.is_monthly && stamps.last().is_some_and(ends_a_year)
    }

    fn finish(mut self, findings: &mut Findings) -> Result<RawTable> {
        if self.table.stamps.is_empty() {
            return Err(self.strays.map_or_else(no_rows, |run| run.error));
        }
        if let Some(mut run) = self.strays.take() {
            // A year of months that stops short may end in one whose name is not known.
            if run.reason == Reason::Sums && self.table.is_monthly && !self.has_whole_years() {
                run.reason = Reason::NoStamp;
            }
            self.table.unread.0.push(run);
        }
        self.table.unread.check_few(self.table.stamps.len(), self.selection.is_stated)?;

        for (name, TextInColumn { first_line, first_cell, count }) in self.text {
            findings.warn(format!(
                "column {} has {} of text, taken as missing; the first is {first_cell} on line {first_line}",
                quoted(name),
                counted(count, "cell")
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
