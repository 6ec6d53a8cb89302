//! One table, streamed to a file.

use std::error::Error;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use chrono::{DateTime, FixedOffset};
use polars::prelude::{
    Column, DataFrame, Int64Chunked, IntoColumn, PolarsResult, StringChunked, TimeUnit, TimeZone,
};

use crate::encoders::{Csv, Parquet};
use crate::frame::{Frame, Values};
use crate::output::cannot_write;
use crate::ownership::Product;
use crate::workbook::Book;
use crate::{Output, Result};

/// A file format for tables.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Comma-separated UTF-8.
    #[default]
    Csv,
    /// Apache Parquet.
    Parquet,
    /// An Excel workbook.
    Xlsx,
}

impl Format {
    /// Its file name extension.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Parquet => "parquet",
            Self::Xlsx => "xlsx",
        }
    }

    /// The format that an extension or a name stands for.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Csv, Self::Parquet, Self::Xlsx]
            .into_iter()
            .find(|format| format.extension().eq_ignore_ascii_case(name))
    }
}

enum Sink {
    Csv(Csv),
    Parquet(Box<Parquet>),
    Xlsx(Box<Book>, File),
}

/// Each format's writer has an error of its own.
type Written<T> = std::result::Result<T, Box<dyn Error>>;

impl Sink {
    fn new(file: File, format: Format, like: &Frame) -> Written<Self> {
        Ok(match format {
            Format::Csv => Self::Csv(Csv::new(file, &data_frame(like, format)?)?),
            Format::Parquet => {
                Self::Parquet(Box::new(Parquet::new(file, &data_frame(like, format)?)?))
            }
            Format::Xlsx => Self::Xlsx(Box::default(), file),
        })
    }

    fn append(&mut self, sheet: &str, frame: &Frame) -> Written<()> {
        match self {
            Self::Csv(writer) => writer.append(&data_frame(frame, Format::Csv)?)?,
            Self::Parquet(writer) => writer.append(&data_frame(frame, Format::Parquet)?)?,
            Self::Xlsx(book, _) => book.append(sheet, frame)?,
        }
        Ok(())
    }

    fn finish(self) -> Written<()> {
        match self {
            Self::Csv(_) => {}
            Self::Parquet(writer) => writer.finish()?,
            Self::Xlsx(book, mut file) => file.write_all(&book.into_bytes()?)?,
        }
        Ok(())
    }
}

pub(crate) struct TableFile {
    path: PathBuf,
    sink: Sink,
}

impl TableFile {
    /// A file for tables with the columns of `like`.
    pub(crate) fn create(
        output: &mut Output,
        path: &Path,
        product: Option<Product>,
        format: Format,
        like: &Frame,
    ) -> Result<Self> {
        let file = output.create(path, product)?;
        let sink = Sink::new(file, format, like).map_err(|error| cannot_write(path, error))?;
        Ok(Self { path: path.to_owned(), sink })
    }

    /// Adds rows. Only a workbook has more than one `sheet`.
    pub(crate) fn append(&mut self, sheet: &str, frame: &Frame) -> Result<()> {
        self.sink.append(sheet, frame).map_err(|error| cannot_write(&self.path, error))
    }

    pub(crate) fn finish(self) -> Result<()> {
        self.sink.finish().map_err(|error| cannot_write(&self.path, error))
    }
}

pub(crate) fn data_frame(frame: &Frame, format: Format) -> PolarsResult<DataFrame> {
    let is_csv = format == Format::Csv;
    let column = |(name, values): &(String, Values)| {
        let cells = match values {
            Values::Numbers(numbers) => numbers.clone().into_column(),
            Values::Text(texts) if is_csv => {
                texts.iter().map(|cell| cell.map(defused)).collect::<StringChunked>().into_column()
            }
            Values::Text(texts) => texts.clone().into_column(),
            Values::Times(times, _) => {
                let texts = times.iter().map(|time| time.as_ref().map(DateTime::to_rfc3339));
                texts.collect::<StringChunked>().into_column()
            }
        };
        cells.with_name(if is_csv { defused(name) } else { name.clone() }.into())
    };
    let mut columns: Vec<Column> = frame.columns.iter().map(column).collect();
    if let (Format::Parquet, Some((_, Values::Times(times, zone)))) =
        (format, frame.columns.first())
    {
        columns.push(timestamps(times, *zone)?);
    }
    DataFrame::new(frame.rows, columns)
}

/// Times as instants with a zone, which a data frame can resample without parsing text.
fn timestamps(times: &[Option<DateTime<FixedOffset>>], zone: FixedOffset) -> PolarsResult<Column> {
    // Polars reads only IANA zones. Those for fixed offsets are whole hours, counted westward.
    let name = match zone.local_minus_utc() {
        east if east != 0 && east % 3600 == 0 && east >= -12 * 3600 => {
            format!("Etc/GMT{:+}", -east / 3600)
        }
        _ => "UTC".to_owned(),
    };
    let micros: Int64Chunked =
        times.iter().map(|time| time.as_ref().map(DateTime::timestamp_micros)).collect();
    Ok(micros
        .with_name("timestamp".into())
        .into_datetime(TimeUnit::Microseconds, TimeZone::opt_try_new(Some(name))?)
        .into_column())
}

/// A spreadsheet runs a CSV cell that opens with one of these as a formula, unless an
/// apostrophe comes first.
fn defused(text: &str) -> String {
    let is_formula = text.starts_with(['\t', '\r'])
        || text.trim_start().starts_with(['=', '+', '-', '@'])
            && !text.parse().is_ok_and(f64::is_finite);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}
