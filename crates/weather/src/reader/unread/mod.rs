//! Columns whose names tell nothing, judged by a sample of their values.
//!
//! One that follows the sun is never read on that evidence alone. It is asked for by name if the
//! table has no other light, and else it is named as left out.

mod ask;
mod report;
mod sun;

use std::ops::ControlFlow;

use self::sun::SunInRows;
use super::stages::{Dated, Understood};
use crate::clock::sun_check::stride;
use crate::meaning::columns::{self, Unread};
use crate::record::weather::Location;
use crate::series::missing::is_reading;
use crate::series::synthetic::Span;
use crate::table::cells::Cells;
use crate::table::numbers::parse_loose;
use crate::terms::error::Result;
use crate::terms::quantity::Quantity::*;
use crate::terms::settings::Settings;
use crate::terms::units::Unit;

const SAMPLED_ROWS: usize = 1000;
/// The sample is spread over at most so many rows from the top: two months of minutes.
const ROWS_LOOKED_AT: usize = 90_000;

/// Some rows of the columns that are not read.
#[derive(Default)]
pub(super) struct Sample {
    /// In rising order.
    lines: Vec<u32>,
    columns: Vec<Sampled>,
}

struct Sampled {
    header: Unread,
    /// As the file has them, for each line of the sample. NaN is anything but a reading.
    values: Vec<f64>,
    /// Those in which it would be light, the likeliest first.
    fitting_units: Vec<Unit>,
}

/// The columns of a sample that follow the sun, the likeliest to be global light first.
pub(super) struct UnreadLight {
    sample: Sample,
    /// A provider's further columns are its usual ones, and worth no note.
    is_of_a_provider: bool,
}

impl Sample {
    pub(super) fn take(cells: &Cells, table: &Understood, settings: &Settings) -> Result<Self> {
        let Understood { layout, choice } = table;
        let has_all_parts = [Ghi, Dni, Dhi].iter().all(|part| choice.values.contains_key(part));
        if has_all_parts && layout.format != "table" {
            return Ok(Self::default());
        }
        let headers = columns::unread(&layout.headers, choice, settings);
        let Some(first) = layout.first_data(cells).filter(|_| !headers.is_empty()) else {
            return Ok(Self::default());
        };

        let blank = |header| Sampled { header, values: Vec::new(), fitting_units: Vec::new() };
        let mut sample =
            Self { lines: Vec::new(), columns: headers.into_iter().map(blank).collect() };
        let stride = stride(cells.line_count().min(ROWS_LOOKED_AT), SAMPLED_ROWS);
        let mut count = 0;
        cells.scan(Some(first), |row| {
            if count % stride == 0 {
                sample.lines.push(row.line as u32);
                for column in &mut sample.columns {
                    let value = parse_loose(row.cell(column.header.index))
                        .filter(|value| is_reading(*value) && !settings.missing.contains(value));
                    column.values.push(value.unwrap_or(f64::NAN));
                }
            }
            count += 1;
            Ok(if count < ROWS_LOOKED_AT {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            })
        })?;
        Ok(sample)
    }

    /// Keeps the columns that follow the sun. If the table lacks light, the error asks for them.
    pub(super) fn judge(
        mut self,
        dated: &Dated,
        span: Option<Span>,
        location: Option<Location>,
    ) -> Result<UnreadLight> {
        if !self.columns.is_empty() {
            let sun = SunInRows::new(&self.lines, dated, span, location);
            self.columns.retain_mut(|column| sun.is_followed_by(column));
            sun.rank(&mut self.columns);
        }
        match &dated.choice.lack_of_light {
            Some(lack) => {
                let headers = &dated.layout.headers;
                let has_diffuse = headers.iter().any(|header| header.quantity == Some(Dhi));
                Err(ask::for_light(lack, &self.columns, span, has_diffuse))
            }
            None => {
                Ok(UnreadLight { sample: self, is_of_a_provider: dated.layout.format != "table" })
            }
        }
    }
}

/// "`a`, `b` and `c`".
fn named<'a>(columns: impl Iterator<Item = &'a Sampled>) -> String {
    let names: Vec<_> = columns.map(|column| column.header.shown()).collect();
    match names.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
