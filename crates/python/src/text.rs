//! A data frame as the text of a file, which then passes through the weather reader like any other.

use std::io::Write;

use pyo3::prelude::*;

use crate::failure::{exception, fault};

#[derive(FromPyObject)]
pub(crate) enum Cells<'py> {
    /// Floats in this machine's order of bytes. NaN is an empty cell.
    Numbers(Bound<'py, pyo3::types::PyBytes>),
    Text(Vec<String>),
}

/// The CSV of some named columns. Pandas takes ten times as long to write it.
#[pyfunction]
pub(crate) fn csv_of(columns: Vec<(String, Cells<'_>)>, rows: usize) -> PyResult<Vec<u8>> {
    let mut table = csv::Writer::from_writer(Vec::new());
    let mut cell = Vec::new();
    let failed = |error| exception(fault(error));
    table.write_record(columns.iter().map(|(name, _)| name)).map_err(failed)?;
    for row in 0..rows {
        for (_, cells) in &columns {
            cell.clear();
            match cells {
                Cells::Numbers(bytes) => {
                    let number = f64::from_ne_bytes(bytes.as_bytes().as_chunks().0[row]);
                    if !number.is_nan() {
                        write!(cell, "{number}")?;
                    }
                }
                Cells::Text(texts) => cell.extend(texts[row].bytes()),
            }
            table.write_field(&cell).map_err(failed)?;
        }
        table.write_record(None::<&[u8]>).map_err(failed)?;
    }
    table.into_inner().map_err(|error| error.into_error().into())
}
