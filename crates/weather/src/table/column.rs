//! One column of a table that has no stamps.

use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow};
use super::{decimal_mark, numbers};
use crate::terms::error::{Error, Result, quoted};
use crate::terms::settings::DecimalMark;

/// The numbers at an `index` in each row of data from the `first`. NaN is an empty cell.
pub(crate) fn numbers_at(
    index: usize,
    cells: &Cells,
    first: &HeadRow,
    decimal: Option<DecimalMark>,
) -> Result<Vec<f64>> {
    let mark = match decimal {
        Some(mark) => mark,
        None => decimal_mark::detect(cells, first, &[index])?,
    };

    let mut values = Vec::new();
    cells.scan(Some(first), |row| {
        let is_number = |cell: &str| !cell.is_empty() && numbers::parse(cell, mark).is_some();
        if !row.is_comment() && (row.looks_like_data() || row.cells().any(is_number)) {
            let cell = row.cell(index);
            values.push(numbers::parse(cell, mark).ok_or_else(|| {
                let cause = format!("{} in column {} is not a number", quoted(cell), index + 1);
                Error::new(cause, "write a number in every row").at(row.line)
            })?);
        }
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(values)
}
