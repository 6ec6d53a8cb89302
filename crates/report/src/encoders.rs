//! Polars's CSV and Parquet encoders, run on the caller's threads.
//!
//! Polars's own writers would use a pool of their own, which ignores `--threads` and hangs in a
//! forked Python, and they compress on one thread.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::sync::{Arc, Mutex};

use polars::io::csv::write::{CsvSerializer, SerializeOptions, csv_header};
use polars::io::parquet::write::BatchedWriter;
use polars::prelude::{Column, CompatLevel, DataFrame, PolarsResult, SchemaExt};
use polars_parquet::parquet::error::ParquetError;
use polars_parquet::write::{
    CompressedPage, CompressionOptions, Compressor, Encoding, FileWriter, ParquetType,
    StatisticsOptions, Version, WriteOptions, array_to_columns,
};
use rayon::prelude::*;

/// Rows that one thread turns into text at a time.
const CSV_CHUNK: usize = 1024;

pub(crate) struct Csv(File);

impl Csv {
    /// A file with the header of `like`.
    pub(crate) fn new(mut file: File, like: &DataFrame) -> PolarsResult<Self> {
        let names: Vec<&str> = like.columns().iter().map(|column| column.name().as_str()).collect();
        file.write_all(&csv_header(&names, &SerializeOptions::default())?)?;
        Ok(Self(file))
    }

    pub(crate) fn append(&mut self, rows: &DataFrame) -> PolarsResult<()> {
        let text_from = |first: usize| {
            let chunk = rows.slice(first as i64, CSV_CHUNK);
            let mut text = Vec::new();
            let mut serializer = CsvSerializer::new(rows.schema().clone(), Arc::default())?;
            serializer.serialize_to_csv(&chunk, &mut text).map(|()| text)
        };
        let firsts = (0..rows.height()).into_par_iter().step_by(CSV_CHUNK);
        let texts: Vec<_> = firsts.map(text_from).collect::<PolarsResult<_>>()?;
        Ok(texts.iter().try_for_each(|text| self.0.write_all(text))?)
    }
}

pub(crate) struct Parquet(BatchedWriter<BufWriter<File>>);

impl Parquet {
    pub(crate) fn new(file: File, like: &DataFrame) -> PolarsResult<Self> {
        // The newest level would declare text as string views, which pyarrow cannot filter or sort.
        let schema = like.schema().to_arrow(CompatLevel::oldest());
        let writer =
            FileWriter::try_new(BufWriter::with_capacity(1 << 18, file), schema, options())?;
        Ok(Self(BatchedWriter::new(Mutex::new(writer), Default::default(), options(), false, None)))
    }

    /// Adds the rows as one group.
    pub(crate) fn append(&mut self, rows: &DataFrame) -> PolarsResult<()> {
        let columns = rows.columns().par_iter().zip(self.0.parquet_schema().fields());
        let group: Vec<_> = columns.with_max_len(1).map(pages).collect::<PolarsResult<_>>()?;
        if rows.height() == 0 {
            Ok(())
        } else {
            self.0.write_row_group(rows.height() as u64, &group)
        }
    }

    pub(crate) fn finish(self) -> PolarsResult<()> {
        // It flushes the buffer too.
        self.0.finish().map(drop)
    }
}

fn options() -> WriteOptions {
    WriteOptions {
        statistics: StatisticsOptions::default(),
        version: Version::V1,
        compression: CompressionOptions::Zstd(None),
        data_page_size: None,
    }
}

fn pages((column, kind): (&Column, &ParquetType)) -> PolarsResult<Vec<CompressedPage>> {
    let options = options();
    // Looking for repeats to put in a dictionary costs a third of the time, and zstd finds them too.
    let array = column.clone().rechunk_to_arrow(CompatLevel::newest());
    let encoded = array_to_columns(array, kind.clone(), options, &[Encoding::Plain])?;
    let encoded = encoded.into_iter().flatten();
    let encoded =
        encoded.map(|page| page.map_err(|error| ParquetError::InvalidParameter(error.to_string())));
    Ok(Compressor::new_from_vec(encoded, options.compression, Vec::new())
        .collect::<Result<_, _>>()?)
}
