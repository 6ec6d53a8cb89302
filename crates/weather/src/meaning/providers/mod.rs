//! What each provider's files mean.
//!
//! A provider is one function that looks at the first rows and, if the file is its own,
//! returns a [`Layout`]. To add one, write that function and list it in [`PROVIDERS`].

mod any_table;
mod coordinate;
mod dwd;
mod dwd_station;
mod epw;
mod heading;
mod knmi;
mod layout;
mod legend;
mod meteo_france;
mod nasa_power;
mod open_meteo;
mod pairs;
mod preamble;
mod pvgis;
mod pvgis_json;
mod sam;
mod tmy2;
mod tmy3;
mod turned;

pub(crate) use self::layout::Layout;
use self::turned::Months;
use crate::source::foreign::is_json;
use crate::table::cells::{Cells, HeadRow};
use crate::table::kind::Kind;
use crate::table::separator::Separator;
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
    meteo_france::layout,
];

/// A file's text as one table under a header.
fn one_table(text: String) -> Result<String> {
    if is_json(text.as_bytes()) {
        pvgis_json::as_csv(&text)
    } else {
        Ok(open_meteo::keep_one_table(text))
    }
}

/// The table in a file's text, and all that the file says of it.
pub(crate) fn find(text: String, settings: &Settings) -> Result<(Cells, Layout)> {
    let mut cells = Cells::new(one_table(text)?, settings.header_row.unwrap_or(0))?;

    let is_meant =
        |months: &Months<'_>| settings.header_row.is_none_or(|line| line == months.row.line);
    let mut turned_at = None;
    if let Some(months) = Months::find(&cells.head).filter(is_meant) {
        turned_at = Some(months.row.line);
        cells = months.turn(&cells)?;
    }

    let layout = Layout { turned_at, ..layout(&cells, settings)? };
    cells.separator = layout.separator.unwrap_or(cells.separator);
    let has_room_for_notes =
        any_table::numbers_a_column(settings) || !ends_in_text(&cells, &layout);
    cells.columns =
        (!layout.has_unnamed_cells && has_room_for_notes).then_some(layout.headers.len());
    Ok((cells, layout))
}

/// Whether most rows end in text, such as a flag. If a stray comma or space pushed that beyond the
/// names, it would pass for a note, and the values before it would be misread.
fn ends_in_text(cells: &Cells, layout: &Layout) -> bool {
    let may_stray = matches!(cells.separator, Separator::Byte(b',') | Separator::Spaces { .. });
    let rows = || cells.head.iter().skip(layout.first_row).filter(|row| row.is_data);
    let is_of_text = |column: usize| {
        2 * rows().filter(|row| Kind::of(row.cell(column)) == Kind::Text).count() > rows().count()
    };
    let names = layout.headers.len();
    may_stray && (is_of_text(names.saturating_sub(1)) || is_of_text(names))
}

/// A provider's own layout gives way if the user says that the names are on another line.
fn layout(cells: &Cells, settings: &Settings) -> Result<Layout> {
    let agrees = |layout: &Layout| {
        let above = layout.first_row.checked_sub(1).and_then(|row| cells.head.get(row));
        let names = above.filter(|_| !layout.has_unnamed_cells).map_or(0, |row| row.line);
        settings.header_row.is_none_or(|line| line == names && line > 0)
    };
    match PROVIDERS.iter().find_map(|provider| provider(&cells.head)).filter(agrees) {
        Some(Layout { refusal: Some(refusal), .. }) => Err(refusal),
        Some(layout) => Ok(layout),
        None => any_table::layout(cells, settings),
    }
}
