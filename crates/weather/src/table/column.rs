//! One column of numbers, read without the stamps beside it.

use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow, Row};
use super::{decimal_mark, numbers};
use crate::terms::error::{Error, Result, quoted};
use crate::terms::settings::DecimalMark;

/// The decimal mark of the column at an `index`, unless it is `stated`.
pub(crate) fn mark_at(
    index: usize,
    cells: &Cells,
    first: &HeadRow,
    stated: Option<DecimalMark>,
) -> Result<DecimalMark> {
    stated.map_or_else(|| decimal_mark::detect(cells, first, &[index]), Ok)
}

/// NaN is an empty cell.
pub(crate) fn number_at(index: usize, row: &Row<'_>, mark: DecimalMark) -> Result<f64> {
    let cell = row.cell(index);
    numbers::parse(cell, mark).ok_or_else(|| {
        let cause = format!("{} in column {} is not a number", quoted(cell), index + 1);
        Error::new(cause, "write a number in every row").at(row.line)
    })
}

/// The numbers at an `index` in each row of data from the `first`.
pub(crate) fn numbers_at(
    index: usize,
    cells: &Cells,
    first: &HeadRow,
    decimal: Option<DecimalMark>,
) -> Result<Vec<f64>> {
    let mark = mark_at(index, cells, first, decimal)?;
    let mut values = Vec::new();
    cells.scan(Some(first), |row| {
        let is_number = |cell: &str| !cell.is_empty() && numbers::parse(cell, mark).is_some();
        if !row.is_comment() && (row.looks_like_data() || row.cells().any(is_number)) {
            values.push(number_at(index, row, mark)?);
        }
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(values)
}
