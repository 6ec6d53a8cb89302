//! An xlsx sheet as tab-separated text, so that one reader serves both.

use std::fmt::{Display, Write};
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, Xlsx};

use super::archive::{Archive, MAX_UNPACKED_BYTES, too_large};
use crate::terms::error::{Error, Result, quoted};

fn damaged(error: impl Display) -> Error {
    Error::new(
        format!("this is not a readable xlsx workbook: {error}"),
        "save it again as xlsx or CSV",
    )
}

pub(crate) struct Workbook(Xlsx<Cursor<Vec<u8>>>);

impl Workbook {
    pub(crate) fn open(bytes: Vec<u8>) -> Result<Self> {
        Archive::open(&bytes)?.check_size()?;
        Xlsx::new(Cursor::new(bytes)).map(Self).map_err(damaged)
    }

    /// The sheets to try: the one asked for, or all of them.
    pub(crate) fn sheets(&self, wanted: Option<&str>) -> Result<Vec<String>> {
        let all = self.0.sheet_names();
        let chosen: Vec<_> = all
            .iter()
            .filter(|name| wanted.is_none_or(|wanted| name.eq_ignore_ascii_case(wanted)))
            .cloned()
            .collect();
        if chosen.is_empty() {
            let names: Vec<_> = all.iter().map(|name| quoted(name)).collect();
            let cause = format!("there is no sheet {}", quoted(wanted.unwrap_or_default()));
            return Err(Error::new(
                cause,
                format!("set `weather.sheet` to one of {}", names.join(", ")),
            ));
        }
        Ok(chosen)
    }

    /// One line to a row, so that line numbers are row numbers.
    pub(crate) fn text(&mut self, sheet: &str) -> Result<String> {
        let mut cells = self.0.worksheet_cells_reader(sheet).map_err(damaged)?;
        let mut text = String::new();
        let mut row = 0;
        let mut column = 0;
        while let Some(cell) = cells.next_cell().map_err(damaged)? {
            let (to_row, to_column) = cell.get_position();
            if text.len() as u64 + u64::from(to_row) + u64::from(to_column) > MAX_UNPACKED_BYTES {
                return Err(too_large());
            }
            if to_row > row {
                text.extend((row..to_row).map(|_| '\n'));
                row = to_row;
                column = 0;
            }
            text.extend((column..to_column).map(|_| '\t'));
            column = column.max(to_column);
            write_cell(&mut text, cell.get_value()).map_err(damaged)?;
        }
        Ok(text + "\n")
    }
}

fn write_cell(text: &mut String, value: &DataRef<'_>) -> std::fmt::Result {
    let mut words = |words: &str| text.write_str(&words.replace(['\t', '\n', '\r', '"'], " "));
    match value {
        DataRef::SharedString(string) => words(string),
        DataRef::String(string) | DataRef::DateTimeIso(string) => words(string),
        DataRef::Int(number) => write!(text, "{number}"),
        // With an exponent, 1.234 cannot be taken for a thousand and more.
        DataRef::Float(number) if number.fract() != 0.0 => write!(text, "{number}e0"),
        DataRef::Float(number) => write!(text, "{number}"),
        DataRef::DateTime(time) => write_time(text, time),
        _ => Ok(()),
    }
}

fn write_time(text: &mut String, time: &ExcelDateTime) -> std::fmt::Result {
    let serial = time.as_f64();
    if !(0.0..3e6).contains(&serial) {
        return write!(text, "{serial:e}");
    }
    let seconds = (serial.fract() * 86_400.0).round() as u32;
    if serial <= 1.0 {
        return write_clock(text, seconds + 86_400 * serial as u32);
    }
    let (year, month, day, hour, ..) = time.to_ymd_hms_milli();
    write!(text, "{year:04}-{month:02}-{day:02} ")?;
    // A hair before midnight is 24:00, unless the date has been rounded up already.
    write_clock(text, if hour == 0 { seconds % 86_400 } else { seconds })
}

fn write_clock(text: &mut String, seconds: u32) -> std::fmt::Result {
    write!(text, "{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}
