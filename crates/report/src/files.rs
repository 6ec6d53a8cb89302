//! Which files each command writes.

use std::path::{Path, PathBuf};

use hottel_engine::{Column, Design, Diagnostic, Period, Run, Summary, Sweep, Table};

use crate::frame::Frame;
use crate::output::{cannot_write, folder_of};
use crate::table_file::TableFile;
use crate::{Format, Output, Result, workbook};

/// Rows converted and written at a time.
const BATCH: usize = 16_384;

fn check_fits(format: Format, rows: usize) -> Result<()> {
    if format == Format::Xlsx && rows > workbook::MAX_ROWS {
        let message = format!(
            "{rows} rows do not fit in a workbook's sheet, which holds {}",
            workbook::MAX_ROWS
        );
        return Err(Diagnostic::bad_input(message, "use CSV or Parquet"));
    }
    Ok(())
}

fn append_periods(file: &mut TableFile, run: &Run, table: Table) -> Result<()> {
    let (columns, mut periods) =
        (table.columns(&run.summary().totals), run.periods(table).peekable());
    while periods.peek().is_some() {
        let batch: Vec<Period> = periods.by_ref().take(BATCH).collect();
        file.append(
            table.name(),
            &Frame::of_periods(&batch, &columns, *run.summary().start.offset()),
        )?;
    }
    Ok(())
}

impl Output {
    /// Writes a run's tables into a folder, with `summary.json` and the scenario as `resolved.toml`.
    ///
    /// Each table is a file, or a sheet of `results.xlsx`. Weather finer than an hour adds `steps`.
    pub fn run_tables(&mut self, run: &Run, folder: &Path, format: Format) -> Result<()> {
        let (summary, weather) = (run.summary(), run.weather());
        check_fits(format, weather.starts().len())?;
        let steps = (weather.step_seconds() < 3600).then_some(Table::Steps);
        let tables = [Table::Monthly, Table::Daily, Table::Hourly].into_iter().chain(steps);
        if format == Format::Xlsx {
            let overview = Frame::of_summaries(&[summary]);
            let mut file =
                TableFile::create(self, &folder.join("results.xlsx"), format, &overview)?;
            file.append(Table::Summary.name(), &overview)?;
            tables.into_iter().try_for_each(|table| append_periods(&mut file, run, table))?;
            file.append("scenario", &Frame::of_lines("scenario", &summary.resolved_scenario()))?;
            file.finish()?;
        } else {
            for table in tables {
                let path = folder.join(table.name()).with_extension(format.extension());
                let mut file = TableFile::create(
                    self,
                    &path,
                    format,
                    &Frame::of_periods(
                        &[],
                        &table.columns(&summary.totals),
                        *summary.start.offset(),
                    ),
                )?;
                append_periods(&mut file, run, table)?;
                file.finish()?;
            }
        }
        let path = folder.join("summary.json");
        self.write(
            &path,
            (serde_json::to_string_pretty(summary).map_err(|error| cannot_write(&path, error))?
                + "\n")
                .as_bytes(),
        )?;
        self.write(&folder.join("resolved.toml"), summary.resolved_scenario_in(folder).as_bytes())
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
        let mut file = TableFile::create(self, path, format, &frame)?;
        file.append("layouts", &frame)?;
        file.finish()?;
        self.write(
            &beside(path, ".json"),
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
        check_fits(format, sweep.size())?;
        let columns = sample.map_or_else(
            || Table::Summary.all_columns().collect(),
            |sample| Table::Summary.columns(&sample.totals),
        );
        let file = TableFile::create(self, path, format, &Frame::of_designs(sweep, &[], &columns))?;
        self.write(&beside(path, ".toml"), sweep.record_in(sample, folder_of(path)).as_bytes())?;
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
