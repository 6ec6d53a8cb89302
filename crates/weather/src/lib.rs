//! Reads any weather file into one checked table of explicit intervals.
//!
//! A [`Reader`] holds what the user knows about a file. It produces a [`Weather`], in SI units
//! and UTC, with a [`Finding`] for everything that was assumed or looks wrong; or an [`Error`]
//! that names the place, the cause and the remedy.
//!
//! ```
//! use hottel_weather::{Quantity, Reader};
//!
//! let table = "Zeit;Lufttemperatur [°C];I_T [MJ/m²]\n21.06.2024 11:00;21,5;2,7\n21.06.2024 12:00;22;3,06\n";
//! let weather = Reader::default().parse("roof.csv", table.into())?;
//! assert_eq!(weather.step_seconds(), 3600);
//! assert_eq!(weather.column(Quantity::Incident).map(|light| light[0].round()), Some(750.0));
//! # Ok::<(), hottel_weather::Error>(())
//! ```
//!
//! Inside, bytes become text (`archive`, `workbook`, `text`) and text becomes cells (`splitter`,
//! `cells`). A provider says what the cells mean (`providers`, `columns`). They are parsed
//! (`table`), put on one clock (`calendar`, `timeline`) that is held against the light (`clock`),
//! checked (`values`, `rivals`, `plausibility`) and completed (`light`, `gaps`). Rows of days or
//! months become hours instead (`synthetic`).

mod archive;
mod calendar;
mod cells;
mod clock;
mod columns;
mod darkness;
mod days;
mod error;
mod foreign;
mod gaps;
mod given;
mod header;
mod join;
mod light;
mod load;
mod memory;
mod names;
mod numbers;
mod plain;
mod plausibility;
mod providers;
mod quantity;
mod reader;
mod rivals;
mod settings;
mod side_table;
mod spelling;
mod splitter;
mod stamp;
mod stamp_columns;
mod synthetic;
mod table;
mod text;
mod timeline;
mod units;
mod values;
mod weather;
mod words;
mod workbook;
mod yearly_days;
mod zone;

pub use error::{Error, Finding};
pub use load::{Load, Measure};
pub use memory::ensure_memory;
pub use quantity::{Light, Quantity};
pub use reader::Reader;
pub use settings::{
    Climate, Column, DateOrder, DecimalMark, Duplicates, Gaps, Place, Plane, Settings, Stamps,
};
pub use side_table::SideTable;
pub use text::read_text;
pub use weather::{ClockOffset, ClockTest, Location, Origin, Source, Synthesis, Weather};
pub use yearly_days::YearlyDays;
pub use zone::Zone;
