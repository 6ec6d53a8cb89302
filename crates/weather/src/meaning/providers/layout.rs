//! What a provider says about a file, and ways to find that in its first rows.

use crate::meaning::columns::Choice;
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::meaning::open_clock::Open;
use crate::meaning::words::Fit;
use crate::table::cells::{Cells, HeadRow};
use crate::table::kind::Kind;
use crate::table::numbers::parse_loose;
use crate::table::rows::{NumberColumn, Selection};
use crate::table::separator::Separator;
use crate::terms::error::{Error, Findings};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Place, Settings, Stamps};
use crate::terms::synthesis::Synthesis;
use crate::terms::units::Unit;
use crate::terms::zone::Zone;

/// All that the one table reader needs to know about a file.
#[derive(Debug, Default)]
pub(crate) struct Layout {
    pub(crate) format: &'static str,
    pub(crate) headers: Vec<Header>,
    /// Where among the first rows the data begins.
    pub(crate) first_row: usize,
    /// Replaces the separator that was detected.
    pub(crate) separator: Option<Separator>,
    /// Rows may have cells that no header names.
    pub(crate) has_unnamed_cells: bool,
    /// The names may have been sought on the wrong line.
    pub(crate) is_header_in_doubt: bool,
    /// The months stood across the top of the table, on this line.
    pub(crate) turned_at: Option<usize>,
    /// Numbers that the file says mean "missing".
    pub(crate) missing: Vec<f64>,
    /// The file says that its year is a nominal one.
    pub(crate) is_typical: bool,
    /// The file says that its hours were made up.
    pub(crate) synthesis: Option<Synthesis>,
    pub(crate) name: Option<String>,
    pub(crate) place: Place,
    /// What the file writes for a coordinate whose hemisphere cannot be told.
    pub(crate) unclear_latitude: Option<String>,
    pub(crate) unclear_longitude: Option<String>,
    /// Of the stamps.
    pub(crate) zone: Option<Zone>,
    pub(crate) stamps: Option<Stamps>,
    /// What the format's files are known to leave unsaid, or to say wrongly, of their clock.
    pub(crate) open: Open,
    /// The minutes of hour 1 are those after midnight.
    pub(crate) hours_from_one: bool,
    /// Seconds from a stamp to the instant that it stands for.
    pub(crate) shift: i64,
    /// Seconds by which the provider is known to write its stamps too early.
    pub(crate) stamp_error: Option<i64>,
    /// Tilt and compass azimuth of in-plane light, in degrees.
    pub(crate) plane: Option<(f64, f64)>,
    /// The plane of the file's light follows the sun.
    pub(crate) is_tracked: bool,
    /// Why a file of this format cannot be used.
    pub(crate) refusal: Option<Error>,
    /// Of the anemometer, in m, if the format has one for all its files.
    pub(crate) wind_height: Option<f64>,
    /// Seconds from the start of a step to its sample, and the length of the steps for which that
    /// holds.
    pub(crate) sampled_after: Option<i64>,
    pub(crate) sample_step: Option<i64>,
    /// The stamps have an offset, or a date, only because a data frame needs one.
    pub(crate) has_nominal_zone: bool,
    pub(crate) has_nominal_dates: bool,
    /// The keys of columns that an earlier reading made, and that nobody measured.
    pub(crate) derived: Vec<String>,
}

impl Layout {
    /// A table under a row of names that are recognised as in any other table.
    pub(super) fn under(format: &'static str, head: &[HeadRow], header_row: usize) -> Self {
        let headers = head[header_row].cells.iter().map(|name| Header::recognised(name)).collect();
        Self { format, headers, first_row: header_row + 1, ..Self::default() }
    }

    /// A table whose format defines some columns by name, each in a unit and perhaps in tenths of
    /// it.
    pub(super) fn of_columns(
        format: &'static str,
        head: &[HeadRow],
        header_row: usize,
        columns: &[(&str, Quantity, &str)],
    ) -> Self {
        let header = |cell: &String| {
            let name = cell.trim_start_matches(['#', ' ']);
            let Some(&(_, quantity, label)) = columns.iter().find(|(known, ..)| *known == name)
            else {
                return Header { name: name.to_owned(), ..Header::default() };
            };
            let unit = match label.strip_prefix("0.1 ") {
                Some(whole) => Unit::parse(quantity.dimension(), whole).map(Unit::tenths),
                None => Unit::parse(quantity.dimension(), label),
            };
            Header {
                unit: unit.map_or(Stated::Nothing, Stated::Unit),
                ..Header::defined(name, quantity)
            }
        };
        Self {
            format,
            headers: head[header_row].cells.iter().map(header).collect(),
            first_row: header_row + 1,
            ..Self::default()
        }
    }

    pub(crate) fn first_data<'a>(&self, cells: &'a Cells) -> Option<&'a HeadRow> {
        cells.head.iter().skip(self.first_row).find(|row| row.is_data)
    }

    /// The fullest of the first rows of data, to judge the columns by. The very first may have a
    /// cell that is blank or damaged.
    pub(crate) fn sample<'a>(&self, cells: &'a Cells) -> Option<&'a HeadRow> {
        let rows = cells.head.iter().skip(self.first_row).filter(|row| row.is_data).take(3);
        let values =
            |row: &HeadRow| row.cells.iter().filter(|cell| Kind::of(cell).is_value()).count();
        rows.min_by_key(|row| std::cmp::Reverse(values(row)))
    }

    /// What to read for a choice of columns: its values, and after them its rivals.
    pub(crate) fn selection<'a>(&self, choice: &'a Choice, settings: &Settings) -> Selection<'a> {
        let rivals = choice.rivals.iter().map(|(_, rival)| rival);
        let numbers = choice.values.values().chain(rivals).map(|chosen| NumberColumn {
            index: chosen.index,
            name: &chosen.name,
            is_optional: chosen.is_optional,
        });
        Selection {
            first_row: self.first_row,
            width: self.headers.len(),
            has_unnamed_cells: self.has_unnamed_cells,
            is_stated: settings.header_row.is_some(),
            stamp: &choice.clock.columns,
            numbers: numbers.collect(),
            decimal: settings.decimal,
        }
    }

    /// Makes up for the provider's error in its stamps, unless the user has moved them.
    pub(crate) fn correct_stamps(&mut self, settings: &Settings, findings: &mut Findings) {
        let is_reinterpreted = settings.stamps.is_some() && settings.stamps != self.stamps;
        let is_moved = is_reinterpreted || settings.shift_min.is_some();
        if let Some(seconds) = self.stamp_error.filter(|_| !is_moved) {
            self.shift += seconds;
            findings.note(format!(
                "{} stamps its hours {} min too {} in this zone, which is corrected; `weather.shift_min` replaces that correction",
                self.format,
                seconds.abs() / 60,
                if seconds > 0 { "early" } else { "late" }
            ));
        }
    }

    pub(super) fn has(&self, quantity: Quantity) -> bool {
        self.headers
            .iter()
            .any(|header| header.quantity == Some(quantity) && header.fit == Fit::Exact)
    }

    /// Takes the first column whose lower-case name starts with `prefix` for a quantity that has
    /// none.
    pub(super) fn fall_back(&mut self, prefix: &str, quantity: Quantity) {
        if !self.has(quantity)
            && let Some(header) = self
                .headers
                .iter_mut()
                .find(|header| header.name.to_lowercase().starts_with(prefix))
        {
            header.unit = Stated::in_header(quantity.dimension(), &header.name);
            header.quantity = Some(quantity);
            header.fit = Fit::Exact;
        }
    }
}

pub(super) fn place(
    latitude_deg: Option<f64>,
    longitude_deg: Option<f64>,
    elevation_m: Option<f64>,
) -> Place {
    Place { latitude_deg, longitude_deg, elevation_m, timezone: None }
}

pub(super) fn zone_in_hours(cell: &str) -> Option<Zone> {
    Zone::from_hours(parse_loose(cell)?)
}

/// The numbers in a text, in order.
pub(super) fn numbers_in(text: &str) -> impl Iterator<Item = f64> {
    text.split(|c: char| !c.is_ascii_digit() && !matches!(c, '.' | ',' | '-'))
        .filter_map(|word| parse_loose(word.trim_matches(',')))
}

/// The first number after a label, in the first row that has the label.
pub(super) fn number_after(head: &[HeadRow], label: &str) -> Option<f64> {
    head.iter().find_map(|row| numbers_in(row.raw.split_once(label)?.1).next())
}

/// Where a row of names stands over a row of values, the value under a squashed name.
pub(super) fn value_under<'a>(rows: &'a [HeadRow], name: &str) -> Option<&'a str> {
    Some(rows.get(1)?.cell(rows[0].position(name)?)).filter(|value| !value.is_empty())
}
