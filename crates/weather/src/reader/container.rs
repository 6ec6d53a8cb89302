//! Finding the weather's table in a file, which may be an archive or a workbook.

use super::unused;
use crate::record::weather::Weather;
use crate::source::archive::{Archive, is_zip};
use crate::source::text;
use crate::source::workbook::Workbook;
use crate::terms::error::{Error, Finding, Result, quoted};
use crate::terms::settings::Settings;

/// Hands the table's text to `interpret`, and names the file in what comes of that.
pub(super) fn read(
    name: &str,
    bytes: Vec<u8>,
    settings: &Settings,
    interpret: impl Fn(String) -> Result<Weather>,
) -> Result<Weather> {
    let wanted = settings.sheet.as_deref();
    if !is_zip(&bytes) {
        let mut weather = named(name, text::decode(bytes).and_then(interpret))?;
        if wanted.is_some() {
            let note = unused::no_effect("sheet", "the file is no workbook or archive");
            weather.origin.findings.push(note);
        }
        return Ok(weather);
    }

    let mut archive = Archive::open(&bytes).map_err(|error| error.in_file(name))?;
    if archive.is_workbook() {
        return named(name, first_usable_sheet(bytes, wanted, interpret));
    }

    let (member, content) = archive.weather_file(wanted).map_err(|error| error.in_file(name))?;
    drop(bytes);
    named(&format!("{name} ({member})"), text::decode(content).and_then(interpret))
}

fn named(name: &str, read: Result<Weather>) -> Result<Weather> {
    let mut weather = read.map_err(|error| error.in_file(name))?;
    weather.origin.file = name.to_owned();
    Ok(weather)
}

fn first_usable_sheet(
    bytes: Vec<u8>,
    wanted: Option<&str>,
    interpret: impl Fn(String) -> Result<Weather>,
) -> Result<Weather> {
    let mut workbook = Workbook::open(bytes)?;
    let sheets = workbook.sheets(wanted)?;

    // If no sheet will do, the largest is the one that was meant.
    let mut largest = 0;
    let mut failure = Error::new("the workbook is empty", "give a sheet with a table of weather");
    for sheet in &sheets {
        let text = workbook.text(sheet)?;
        let size = text.len();
        let name = quoted(sheet);
        match interpret(text) {
            Ok(mut weather) => {
                if sheets.len() > 1 {
                    let text = format!("read sheet {name}; `weather.sheet` chooses another");
                    weather.origin.findings.push(Finding::note(text));
                }
                return Ok(weather);
            }
            Err(error) if size > largest => {
                largest = size;
                failure = Error { cause: format!("in sheet {name}, {}", error.cause), ..error };
            }
            Err(_) => {}
        }
    }
    Err(failure)
}
