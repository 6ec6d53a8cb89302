//! What each provider's files mean.
//!
//! A provider is one function that looks at the first rows and, if the file is its own,
//! returns a [`Layout`]. To add one, write that function and list it in [`PROVIDERS`].

mod any_table;
mod dwd;
mod dwd_station;
mod epw;
mod knmi;
mod layout;
mod nasa_power;
mod open_meteo;
mod pairs;
mod preamble;
mod pvgis;
mod pvgis_json;
mod sam;
mod tmy2;
mod tmy3;

pub(crate) use self::layout::Layout;
use crate::source::foreign::is_json;
use crate::table::cells::{Cells, HeadRow};
use crate::terms::error::Result;
use crate::terms::settings::Settings;

type Provider = fn(&[HeadRow]) -> Option<Layout>;

const PROVIDERS: &[Provider] = &[
    epw::layout,
    tmy3::layout,
    tmy2::layout,
    sam::layout,
    pvgis::layout,
    open_meteo::layout,
    nasa_power::layout,
    dwd::layout,
    dwd_station::layout,
    knmi::layout,
];

/// A file's text as one table under a header.
pub(crate) fn one_table(text: String) -> Result<String> {
    if is_json(text.as_bytes()) {
        pvgis_json::as_csv(&text)
    } else {
        Ok(open_meteo::keep_one_table(text))
    }
}

pub(crate) fn layout(cells: &Cells, settings: &Settings) -> Result<Layout> {
    match PROVIDERS.iter().find_map(|provider| provider(&cells.head)) {
        Some(Layout { refusal: Some(refusal), .. }) => Err(refusal),
        Some(layout) => Ok(layout),
        None => any_table::layout(&cells.head, settings),
    }
}
