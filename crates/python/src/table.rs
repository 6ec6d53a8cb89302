//! A table on its way to Arrow, to numpy or to a file.

use std::path::PathBuf;
use std::sync::Arc;

use hottel_cli::hosted::table_format;
use hottel_engine::Diagnostic;
use hottel_report::{Format, Rows};
use polars::prelude::{CompatLevel, DataFrame, DataType, PolarsResult, SchemaExt};
use polars_arrow::array::StructArray;
use polars_arrow::datatypes::{ArrowDataType, Field};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyCapsule};

use crate::failure::{Result, exception, fault};
use crate::work::Watch;

/// As numpy writes it.
const NOT_A_TIME: i64 = i64::MIN;

pub(crate) fn format_named(name: Option<String>) -> Result<Option<Format>> {
    let known = |name: String| {
        Format::named(&name).ok_or_else(|| {
            Diagnostic::bad_input(
                format!("tables are not written as `{name}`"),
                "choose `csv`, `parquet` or `xlsx`",
            )
        })
    };
    name.map(known).transpose()
}

#[pyclass(frozen, module = "hottel._native")]
pub(crate) struct Table {
    rows: Arc<Rows>,
    /// The files that it was made from, which it must not replace.
    inputs: Vec<PathBuf>,
}

impl Table {
    pub(crate) fn new(rows: Rows, inputs: Vec<PathBuf>) -> Self {
        Self { rows: Arc::new(rows), inputs }
    }

    /// There is at least one.
    fn batches(&self, py: Python<'_>) -> PyResult<Vec<DataFrame>> {
        py.detach(|| self.rows.data_frames().collect::<PolarsResult<_>>()).map_err(of_polars)
    }
}

fn of_polars(error: polars::error::PolarsError) -> PyErr {
    exception(fault(error))
}

#[pymethods]
impl Table {
    fn __len__(&self) -> usize {
        self.rows.count()
    }

    fn names(&self) -> PyResult<Vec<String>> {
        self.rows.names().map_err(of_polars)
    }

    /// A capsule of the Arrow C stream interface, which shares the memory of the table's numbers.
    fn arrow_stream<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyCapsule>> {
        let batches = self.batches(py)?;
        // The newest level would pass text as string views, which pyarrow cannot filter or sort.
        let level = CompatLevel::oldest();
        let row =
            ArrowDataType::Struct(batches[0].schema().to_arrow(level).into_iter_values().collect());
        let field = Field::new("".into(), row.clone(), false);
        let arrays = batches.into_iter().map(move |batch| {
            Ok(StructArray::new(row.clone(), batch.height(), batch.rechunk_to_arrow(level), None)
                .boxed())
        });
        let stream = polars_arrow::ffi::export_iterator(Box::new(arrays), field);
        PyCapsule::new_with_value(py, stream, c"arrow_array_stream")
    }

    /// Each column with its numpy type and its bytes, or with `str` and a list. Pandas then needs no pyarrow.
    fn plain_columns(&self, py: Python<'_>) -> PyResult<Vec<(String, &'static str, Py<PyAny>)>> {
        let batches = self.batches(py)?;
        let plain = |(index, (name, kind)): (usize, (_, &DataType))| {
            let pieces = batches.iter().map(|batch| &batch.columns()[index]);
            let bytes =
                |cells: Vec<[u8; 8]>| PyByteArray::new(py, cells.as_flattened()).into_py_any(py);
            let (kind, cells) = match kind {
                DataType::Float64 => {
                    let cells = pieces.flat_map(|piece| piece.f64()).flat_map(|piece| piece.iter());
                    (
                        "float64",
                        bytes(cells.map(|cell| cell.unwrap_or(f64::NAN).to_ne_bytes()).collect()),
                    )
                }
                DataType::Datetime(..) => {
                    let cells = pieces.flat_map(|piece| piece.datetime());
                    let cells = cells.flat_map(|piece| piece.physical().iter());
                    let cells = cells.map(|cell| cell.unwrap_or(NOT_A_TIME).to_ne_bytes());
                    ("datetime64[us]", bytes(cells.collect()))
                }
                _ => {
                    let cells = pieces.flat_map(|piece| piece.str()).flat_map(|piece| piece.iter());
                    ("str", cells.collect::<Vec<_>>().into_py_any(py))
                }
            };
            Ok((ToString::to_string(name), kind, cells?))
        };
        batches[0].schema().iter().enumerate().map(plain).collect()
    }

    fn write(&self, watch: Watch<'_>, path: PathBuf, format: Option<String>) -> PyResult<()> {
        let rows = self.rows.clone();
        let inputs = self.inputs.clone();
        watch.over(move |job| {
            let format = table_format(&path, format_named(format)?)?;
            job.write(inputs, |output| rows.write(output, &path, format))
        })
    }
}
