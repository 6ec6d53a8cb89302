//! Small tables that are not weather, read with the same tolerance.

use std::ops::ControlFlow;
use std::path::Path;

use super::cells::{Cells, HeadRow};
use super::decimal_mark;
use super::numbers;
use crate::source::archive::is_zip;
use crate::source::file::read_small;
use crate::source::text;
use crate::source::workbook::Workbook;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::settings::DecimalMark;
use crate::terms::spelling::squash;

/// A table of named columns, such as a collector library.
#[derive(Debug, Clone)]
pub struct SideTable {
    file: String,
    /// Where each column that was asked for stands.
    columns: Vec<usize>,
    header: HeadRow,
    rows: Vec<HeadRow>,
    mark: DecimalMark,
}

/// A small text file, or a sheet of a workbook: the one named, or else the first.
pub(crate) fn small_text(bytes: Vec<u8>, sheet: Option<&str>) -> Result<String> {
    if is_zip(&bytes) {
        let mut workbook = Workbook::open(bytes)?;
        workbook.text(&workbook.sheets(sheet)?[0])
    } else {
        text::decode(bytes)
    }
}

impl SideTable {
    /// Reads the rows that hold numbers, under the first row that has all of `names`.
    pub fn read(path: &Path, names: &[&str]) -> Result<Self> {
        let sheet = read_small(path).and_then(|bytes| Cells::new(small_text(bytes, None)?, 0));
        let table = sheet.and_then(|sheet| Self::of(&sheet, path, names));
        table.map_err(|error| error.in_file(path.display()))
    }

    fn of(sheet: &Cells, path: &Path, names: &[&str]) -> Result<Self> {
        let positions = |row: &HeadRow| {
            names.iter().map(|name| row.position(&squash(name))).collect::<Option<Vec<_>>>()
        };
        let (header, columns) =
            sheet.head.iter().find_map(|row| Some((row, positions(row)?))).ok_or_else(|| {
                let names: Vec<_> = names.iter().map(|name| quoted(name)).collect();
                Error::new(
                    format!("no header has {}", names.join(", ")),
                    "check that this is the right file, and the spelling of its header",
                )
            })?;

        let mark = decimal_mark::detect(sheet, header, &columns)?;
        let mut rows = Vec::new();
        sheet.scan(Some(header), |row| {
            if row.line > header.line
                && !row.is_comment()
                && row.cells().any(|cell| numbers::parse(cell, mark).is_some_and(f64::is_finite))
            {
                rows.push(row.to_owned());
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(Self { file: path.display().to_string(), columns, header: header.clone(), rows, mark })
    }

    /// The rows, to pass to [`Self::text`] and [`Self::number`].
    pub fn rows(&self) -> std::ops::Range<usize> {
        0..self.rows.len()
    }

    /// A cell, by the position of its column among the names asked for.
    pub fn text(&self, row: usize, column: usize) -> &str {
        self.rows[row].cell(self.columns[column])
    }

    /// The same cell as a number.
    pub fn number(&self, row: usize, column: usize) -> Result<f64> {
        let cell = self.text(row, column);
        numbers::parse(cell, self.mark).filter(|number| number.is_finite()).ok_or_else(|| {
            let cause = format!(
                "{} in column {} is not a number",
                quoted(cell),
                quoted(self.header.cell(self.columns[column]))
            );
            Error::new(cause, "write a number in every row")
                .at(self.rows[row].line)
                .in_file(&self.file)
        })
    }
}
