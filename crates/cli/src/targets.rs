//! What the names after `--out` and `--report` ask for.
//!
//! A file never gets another kind of content than its name says.

use std::path::Path;

use hottel_engine::{Diagnostic, Run};
use hottel_report::{Format, Output};

use crate::Result;

/// Extensions that name a kind of file. Any other, as in `run.2`, is part of a name.
const KINDS: &str = "csv parquet xlsx html htm xls xlsm ods json toml xml yaml \
    pdf doc docx odt png jpg svg md epw tm2 nc zip";

fn kind(path: &Path) -> Option<String> {
    let extension = path.extension()?.to_str()?.to_lowercase();
    KINDS.split(' ').any(|kind| kind == extension).then_some(extension)
}

fn refusal<T>(path: &Path, cause: &str, help: &str) -> Result<T> {
    Err(Diagnostic::bad_input(format!("cannot write {}: {cause}", path.display()), help))
}

/// Refuses a name that promises another kind of file than a page.
pub fn check_report(path: &Path) -> Result<()> {
    match kind(path).as_deref() {
        None | Some("html" | "htm") => Ok(()),
        _ => refusal(
            path,
            "a report is an HTML page",
            "end its name in .html; for a PDF, print that page from a browser",
        ),
    }
}

pub(crate) fn check_plain_weather(path: &Path) -> Result<()> {
    match kind(path).as_deref() {
        None | Some("csv") => Ok(()),
        _ => refusal(path, "weather is written as a plain CSV table", "end its name in .csv"),
    }
}

/// The format of a table that is written to one file, given what `--format` `asked` for.
pub fn table_format(path: &Path, asked: Option<Format>) -> Result<Format> {
    let Some(kind) = kind(path) else { return Ok(asked.unwrap_or_default()) };
    match (Format::named(&kind), asked) {
        (None, _) => refusal(
            path,
            &format!("tables are not written as .{kind}"),
            "end its name in .csv, .parquet or .xlsx; `--json` prints JSON",
        ),
        (Some(named), Some(asked)) if named != asked => refusal(
            path,
            &format!("`--format` asks for {}", asked.extension()),
            "leave out `--format`, or end the name in that",
        ),
        (Some(named), _) => Ok(named),
    }
}

/// Where the tables of a run go.
#[derive(Debug, Clone, Copy)]
pub enum RunTarget<'a> {
    /// Files in a folder.
    Folder(&'a Path, Format),
    /// Sheets of one file.
    Workbook(&'a Path),
}

impl RunTarget<'_> {
    /// Adds a run's tables to an output.
    pub fn write(self, run: &Run, output: &mut Output) -> Result<()> {
        match self {
            Self::Folder(folder, format) => output.run_tables(run, folder, format),
            Self::Workbook(path) => output.run_workbook(run, path),
        }
    }
}

/// What a name stands for, given what `--format` `asked` for.
pub fn run_target(path: &Path, asked: Option<Format>) -> Result<RunTarget<'_>> {
    match kind(path).filter(|_| !path.is_dir()).as_deref() {
        None => Ok(RunTarget::Folder(path, asked.unwrap_or_default())),
        Some("xlsx") => table_format(path, asked).map(|_| RunTarget::Workbook(path)),
        Some(_) => refusal(
            path,
            "a run has several tables, which one such file cannot hold",
            "name a folder, with `--format` if you like, or a workbook that ends in .xlsx",
        ),
    }
}
