//! Which files each command writes.

use std::path::{Path, PathBuf};

use hottel_engine::weather::ensure_memory;
use hottel_engine::{Column, Design, Diagnostic, Run, Summary, Sweep, Table};

use crate::frame::Frame;
use crate::output::{cannot_write, folder_of};
use crate::ownership::{Product, sealed};
use crate::table_file::TableFile;
use crate::{Format, Output, Result, workbook};

/// A workbook is built in memory: its cells, then their XML.
const WORKBOOK_BYTES_PER_ROW: usize = 4000;

pub(crate) fn check_fits(format: Format, rows: usize) -> Result<()> {
    if format == Format::Xlsx && rows > workbook::MAX_ROWS {
        let message = format!(
            "{rows} rows do not fit in a workbook's sheet, which holds {}",
            workbook::MAX_ROWS
        );
        return Err(Diagnostic::bad_input(message, "use CSV or Parquet"));
    }
    if format == Format::Xlsx {
        ensure_memory(rows * WORKBOOK_BYTES_PER_ROW, "a workbook, unlike CSV or Parquet,")?;
    }
    Ok(())
}

fn append_periods(file: &mut TableFile, run: &Run, table: Table) -> Result<()> {
    Frame::of_run(run, table).try_for_each(|frame| file.append(table.name(), &frame))
}

/// The tables that a run's folder or workbook can have.
const RUN_TABLES: [Table; 5] =
    [Table::Yearly, Table::Monthly, Table::Daily, Table::Hourly, Table::Steps];
const RUN_WORKBOOK: &str = "results.xlsx";

fn table_path(folder: &Path, table: Table, format: Format) -> PathBuf {
    folder.join(table.name()).with_extension(format.extension())
}

fn tables_of(run: &Run) -> impl Iterator<Item = Table> {
    RUN_TABLES.into_iter().filter(|table| match table {
        Table::Yearly => {
            run.weather().covered_seconds() > 367 * 86_400
                || run.weather().origin().yearly_days.is_some()
        }
        Table::Steps => run.weather().step_seconds() < 3600,
        _ => true,
    })
}

impl Output {
    /// Writes a run's tables into a folder, with `summary.json` and the scenario as `resolved.toml`.
    ///
    /// Each table is a file, or a sheet of `results.xlsx`. Weather finer than an hour adds `steps`,
    /// and more than a year of it `yearly`.
    /// The tables of an earlier run in that folder are removed.
    pub fn run_tables(&mut self, run: &Run, folder: &Path, format: Format) -> Result<()> {
        if format == Format::Xlsx {
            self.workbook(run, &folder.join(RUN_WORKBOOK), Some(Product::Workbook))?;
        } else {
            for table in tables_of(run) {
                self.run_table(run, table, &table_path(folder, table, format), format)?;
            }
        }
        self.retire_tables(folder)?;
        self.run_record(run.summary(), folder)
    }

    fn run_table(&mut self, run: &Run, table: Table, path: &Path, format: Format) -> Result<()> {
        let Summary { totals, start, .. } = run.summary();
        let like = Frame::of_periods(&[], &table.columns(totals), *start.offset());
        let mut file = TableFile::create(self, path, Some(Product::Table), format, &like)?;
        append_periods(&mut file, run, table)?;
        file.finish()
    }

    /// Has the commit remove the tables of an earlier run that no new one replaces.
    fn retire_tables(&mut self, folder: &Path) -> Result<()> {
        self.retire(folder.join(RUN_WORKBOOK), Product::Workbook)?;
        for table in RUN_TABLES {
            for format in [Format::Csv, Format::Parquet] {
                self.retire(table_path(folder, table, format), Product::Table)?;
            }
        }
        Ok(())
    }

    /// The summary, and the scenario that gives it again.
    fn run_record(&mut self, summary: &Summary, folder: &Path) -> Result<()> {
        let path = folder.join("summary.json");
        let json =
            serde_json::to_string_pretty(summary).map_err(|error| cannot_write(&path, error))?;
        self.write_as(&path, Some(Product::Summary), (json + "\n").as_bytes())?;

        let path = folder.join("resolved.toml");
        let scenario = sealed(&summary.resolved_scenario_in(folder));
        self.write_as(&path, Some(Product::ResolvedScenario), scenario.as_bytes())
    }

    /// Writes a run as one workbook: its summary, a sheet for each table, and its scenario.
    pub fn run_workbook(&mut self, run: &Run, path: &Path) -> Result<()> {
        self.workbook(run, path, None)
    }

    fn workbook(&mut self, run: &Run, path: &Path, product: Option<Product>) -> Result<()> {
        check_fits(Format::Xlsx, run.weather().starts().len())?;
        let overview = Frame::of_summaries(&[run.summary()]);
        let mut file = TableFile::create(self, path, product, Format::Xlsx, &overview)?;
        file.append(Table::Summary.name(), &overview)?;
        tables_of(run).try_for_each(|table| append_periods(&mut file, run, table))?;
        file.append("scenario", &Frame::of_lines("scenario", &run.summary().resolved_scenario()))?;
        file.finish()
    }

    /// Writes a row for each summary. The summaries in full, with their scenarios, go beside it
    /// with `.json` added to the name.
    pub fn comparison(
        &mut self,
        summaries: &[&Summary],
        path: &Path,
        format: Format,
    ) -> Result<()> {
        let frame = Frame::of_summaries(summaries);
        let mut file = TableFile::create(self, path, None, format, &frame)?;
        file.append("layouts", &frame)?;
        file.finish()?;
        self.write_as(
            &beside(path, ".json"),
            Some(Product::Summary),
            &serde_json::to_vec_pretty(summaries).map_err(|error| cannot_write(path, error))?,
        )
    }

    /// Opens a file for the rows of a sweep. `sample` is one of its designs, which decides the
    /// columns; its scenario goes beside the file with `.toml` added to the name.
    pub fn sweep_file<'a>(
        &mut self,
        sweep: &'a Sweep,
        sample: Option<&Summary>,
        path: &Path,
        format: Format,
    ) -> Result<SweepFile<'a>> {
        let columns = sample.map_or_else(
            || Table::Summary.all_columns().collect(),
            |sample| Table::Summary.columns(&sample.totals),
        );
        self.sweep_file_of(sweep, sample, columns, path, format)
    }

    /// The same with columns that are known.
    #[doc(hidden)]
    pub fn sweep_file_of<'a>(
        &mut self,
        sweep: &'a Sweep,
        sample: Option<&Summary>,
        columns: Vec<&'static Column>,
        path: &Path,
        format: Format,
    ) -> Result<SweepFile<'a>> {
        check_fits(format, sweep.size())?;
        let file =
            TableFile::create(self, path, None, format, &Frame::of_designs(sweep, &[], &columns))?;
        let record = sealed(&sweep.record_in(sample, folder_of(path)));
        self.write_as(&beside(path, ".toml"), Some(Product::SweepRecord), record.as_bytes())?;
        Ok(SweepFile { sweep, columns, file })
    }
}

fn beside(path: &Path, ending: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(ending);
    name.into()
}

/// The file of a sweep, taking its rows as they come.
pub struct SweepFile<'a> {
    sweep: &'a Sweep,
    columns: Vec<&'static Column>,
    file: TableFile,
}

impl SweepFile<'_> {
    /// Adds the next designs.
    pub fn append(&mut self, designs: &[Design]) -> Result<()> {
        self.file.append("designs", &Frame::of_designs(self.sweep, designs, &self.columns))
    }

    /// Ends the file, ready for [`Output::commit`].
    pub fn finish(self) -> Result<()> {
        self.file.finish()
    }
}
