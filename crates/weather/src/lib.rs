//! Reads any weather file into one checked table of explicit intervals.
//!
//! A [`Reader`] holds what the user knows about a file. It produces a [`Weather`], in SI units
//! and UTC, with a [`Finding`] for everything that was assumed or looks wrong; or an [`Error`]
//! that names the place, the cause and the remedy.
//!
//! ```
//! use hottel_weather::{Quantity, Reader};
//!
//! let table = "Zeit;Lufttemperatur [°C];I_T [MJ/m²]\n\
//!              21.06.2024 11:00;21,5;2,7\n\
//!              21.06.2024 12:00;22;3,06\n";
//! let weather = Reader::default().parse("roof.csv", table.into())?;
//! assert_eq!(weather.step_seconds(), 3600);
//! assert_eq!(weather.column(Quantity::Incident).map(|light| light[0].round()), Some(750.0));
//! # Ok::<(), hottel_weather::Error>(())
//! ```
//!
//! Inside, `reader` takes a file through the stages in order. Start there.

mod clock;
mod load;
mod meaning;
mod reader;
mod record;
mod series;
mod source;
mod table;
mod terms;

pub use clock::sun_check::{Contradiction, Facing};
pub use load::{Load, Measure};
pub use reader::{LoadReader, Reader};
pub use record::origin::{ClockOffset, ClockTest, Origin, Source};
pub use record::rejection::{Flaw, Rejection};
pub use record::weather::{Location, Weather};
pub use record::yearly_days::YearlyDays;
pub use source::memory::ensure_memory;
pub use source::text::read_text;
pub use table::side_table::SideTable;
pub use terms::error::{Error, Finding};
pub use terms::quantity::{Light, Quantity};
pub use terms::settings::{
    Climate, Column, DateOrder, DecimalMark, Duplicates, Gaps, Place, Plane, Settings, Stamps,
};
pub use terms::synthesis::Synthesis;
pub use terms::zone::Zone;
