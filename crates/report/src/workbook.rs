//! Tables as the sheets of an xlsx workbook.

use chrono::{DateTime, Datelike, FixedOffset};
use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};

use crate::frame::{Frame, Values};

/// What a sheet holds under its header.
pub(crate) const MAX_ROWS: usize = 1_048_575;
const MAX_CELL_CHARS: usize = 32_767;
/// Spreadsheets do not agree on earlier dates, so those are written as text.
const FIRST_YEAR: i32 = 1901;
/// The number by which a workbook knows 1 January 1970.
const UNIX_EPOCH_SERIAL: f64 = 25_569.0;

#[derive(Default)]
pub(crate) struct Book {
    /// Each with its next free row.
    sheets: Vec<(Worksheet, u32)>,
}

impl Book {
    /// Adds rows to the last sheet if it has this name, else to a new one.
    pub(crate) fn append(&mut self, name: &str, frame: &Frame) -> Result<(), XlsxError> {
        let (mut sheet, first_row) = match self.sheets.pop_if(|(sheet, _)| sheet.name() == name) {
            Some(open) => open,
            None => (with_header(name, frame)?, 1),
        };

        for (column, (name, values)) in (0..).zip(&frame.columns) {
            let format = Format::new().set_num_format(match values {
                Values::Times(..) => "yyyy-mm-dd hh:mm",
                _ => number_format(name),
            });
            for (row, index) in (first_row..).zip(0..frame.rows) {
                match Cell::of(values, index) {
                    Some(Cell::Number(number)) => {
                        sheet.write_number_with_format(row, column, number, &format)?
                    }
                    // A string is never run as a formula.
                    Some(Cell::Text(text)) => sheet.write_string(row, column, text)?,
                    None => continue,
                };
            }
        }

        self.sheets.push((sheet, first_row + frame.rows as u32));
        Ok(())
    }

    pub(crate) fn into_bytes(self) -> Result<Vec<u8>, XlsxError> {
        let mut workbook = Workbook::new();
        for (sheet, _) in self.sheets {
            workbook.push_worksheet(sheet);
        }
        workbook.save_to_buffer()
    }
}

enum Cell {
    Number(f64),
    Text(String),
}

impl Cell {
    /// `None` for an empty cell.
    fn of(values: &Values, index: usize) -> Option<Self> {
        Some(match values {
            Values::Numbers(numbers) => Self::Number(numbers.get(index)?),
            Values::Text(texts) => {
                Self::Text(texts.get(index)?.chars().take(MAX_CELL_CHARS).collect())
            }
            Values::Times(times, _) => match times[index]? {
                time if time.year() >= FIRST_YEAR => Self::Number(serial(time)),
                time => Self::Text(time.to_rfc3339()),
            },
        })
    }
}

fn with_header(name: &str, frame: &Frame) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(name)?.set_freeze_panes(1, u16::from(frame.columns.len() > 1))?;
    for (column, (name, values)) in (0..).zip(&frame.columns) {
        let least = if matches!(values, Values::Numbers(_)) { 10 } else { 18 };
        sheet
            .write_string_with_format(0, column, name, &Format::new().set_bold())?
            .set_column_width(column, (name.len() + 2).clamp(least, 60) as f64)?;
    }
    Ok(sheet)
}

fn number_format(column: &str) -> &'static str {
    match hottel_engine::Column::named(column).map(|column| column.unit()) {
        Some("%") => "0.0%",
        Some("kg/s" | "kWh") => "0.000",
        Some("") | None => "General",
        Some(_) => "0.0",
    }
}

/// A workbook has no time zones, so this is the site's standard time, in days since 1900.
fn serial(time: DateTime<FixedOffset>) -> f64 {
    time.naive_local().and_utc().timestamp() as f64 / 86_400.0 + UNIX_EPOCH_SERIAL
}
