//! A load, taken through the same stages as weather and then laid on its steps.

use std::path::Path;

use super::load_rows::Rows;
use super::stages::{Parsed, Understood};
use super::{load_bills, search};
use crate::load::meter::Meter;
use crate::load::profile::Profile;
use crate::load::{Load, Measure, counted, unit};
use crate::meaning::columns::{self, Choice, Clock};
use crate::meaning::header::{listed, position};
use crate::meaning::providers::{self, Layout};
use crate::record::weather::Weather;
use crate::source::file::read_small;
use crate::table::cells::{Cells, HeadRow};
use crate::table::column;
use crate::table::kind::Kind;
use crate::table::side_table::small_text;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Column, Settings};
use crate::terms::time::DAY;
use crate::terms::zone::Zone;

/// What is known of a load's file before it is read.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub struct LoadReader<'a> {
    /// Without one, the column has the usual name, or is the only one with numbers.
    pub column: Option<&'a str>,
    /// What the load is of, unless its unit says otherwise.
    pub expected: Measure,
    /// What the file leaves unsaid.
    pub settings: &'a Settings,
    /// What the load is laid on.
    pub weather: &'a Weather,
    /// The clock that people at the site live by.
    pub clock: Option<Zone>,
}

impl Load {
    /// Reads one `column` of a table. `settings` say what the file leaves unsaid, with the
    /// column's unit as that of [`Quantity::Draw`].
    ///
    /// Rows with stamps are laid on the weather by those. Rows without are a day, a year from
    /// 1 January, or the weather's own steps. A meter's counter gives its differences.
    pub fn read(path: &Path, column: &str, settings: &Settings, weather: &Weather) -> Result<Self> {
        Self::read_on_clock(path, column, settings, weather, None)
    }

    /// As [`Self::read`], at a site whose people live by a `clock`. A day or a week that is
    /// repeated follows it, unless its rows have a zone of their own.
    pub fn read_on_clock(
        path: &Path,
        column: &str,
        settings: &Settings,
        weather: &Weather,
        clock: Option<Zone>,
    ) -> Result<Self> {
        LoadReader { column: Some(column), expected: Measure::Water, settings, weather, clock }
            .read(path)
    }
}

impl LoadReader<'_> {
    /// Reads a file.
    pub fn read(&self, path: &Path) -> Result<Load> {
        let load = read_small(path).and_then(|bytes| self.parse(bytes));
        load.map_err(|error| error.in_file(path.display()))
    }

    /// Reads a file's bytes.
    pub fn parse(&self, bytes: Vec<u8>) -> Result<Load> {
        let mut findings = Findings::default();
        let described = self.settings.columns.get(&Quantity::Draw);
        let named = self.column.map(str::to_owned).or(described.and_then(Column::name));
        let usual_name = if self.expected == Measure::Heat { "power_kw" } else { "draw_kg" };
        let name = named.as_deref().unwrap_or(usual_name);
        let mut settings = self.settings.clone();
        settings.columns.insert(Quantity::Draw, Column::Name(name.to_owned()));

        let text = small_text(bytes, settings.sheet.as_deref())?;
        let (cells, layout) = providers::find(text, &settings)?;
        search::note_turning(&layout, &mut findings);
        let first = layout.first_data(&cells).ok_or_else(no_rows)?;
        let sample = layout.sample(&cells).unwrap_or(first);

        let found = position(&layout.headers, name);
        if found.is_none() {
            settings.columns.remove(&Quantity::Draw);
        }
        let mut stamp = columns::clock(&layout.headers, Some(sample), &settings)?;
        let index =
            found.or(only_column(layout.headers.len(), sample, &stamp).filter(|_| named.is_none()));
        let index = index.ok_or_else(|| {
            let remedy =
                format!("name it with `weather.columns.draw`; {}", listed(&layout.headers));
            let advise = search::advice(&layout, &settings);
            advise(Error::new(format!("there is no column {}", quoted(name)), remedy))
        })?;
        stamp.columns.retain(|_, column| *column != index);

        let header = &unit::with_unit_beside(&layout.headers, index, sample);
        let (measure, unit) = unit::settle(header, described, self.expected, &mut findings)?;
        let name =
            if header.name.is_empty() { (index + 1).to_string() } else { header.name.clone() };
        let choice = Choice::of_load(stamp, index, &name, unit);
        let meter = Meter { name, measure, unit, is_counter: settings.counter };

        let rows = Rows { meter: &meter, settings: &settings, weather: self.weather };
        let mut profile = match load_bills::profile(&cells, first, index, &rows, &mut findings)? {
            Some(bills) => bills,
            None => match stamped(&cells, layout, choice, &rows, &mut findings)? {
                Some(profile) => profile,
                None => unstamped(&cells, first, index, &rows, &mut findings)?,
            },
        };
        meter.check_standstill(&profile, &mut findings)?;
        profile.fill_gaps(settings.max_gap_h, measure, self.weather, &mut findings);
        profile.laid_on(self.weather, self.clock, measure, findings)
    }
}

fn no_rows() -> Error {
    Error::new("the table has no rows", "give a row for each time step under the header")
}

/// The one of so many `columns` that is no part of the stamp, or else the one such with a number.
fn only_column(columns: usize, sample: &HeadRow, stamp: &Clock) -> Option<usize> {
    let is_of_stamp = |index: &usize| stamp.columns.values().any(|column| column == index);
    let mut left: Vec<_> =
        (0..columns).filter(|index| columns == 1 || !is_of_stamp(index)).collect();
    if left.len() > 1 {
        left.retain(|&index| Kind::of(sample.cell(index)) == Kind::Number);
    }
    left.first().copied().filter(|_| left.len() == 1)
}

/// The rows at their stamps. `None` if they have no dates and are not one day's times either.
fn stamped(
    cells: &Cells,
    layout: Layout,
    choice: Choice,
    rows: &Rows<'_>,
    findings: &mut Findings,
) -> Result<Option<Profile>> {
    if choice.clock.columns.is_empty() {
        return Ok(None);
    }
    let names_dates = layout
        .headers
        .iter()
        .any(|header| matches!(header.quantity, Some(Quantity::Date | Quantity::Time)));
    let parsed = match Understood::new(layout, choice).parse(cells, rows.settings, findings) {
        Ok(parsed) => parsed,
        Err(error) if names_dates => return Err(error),
        Err(_) => return Ok(None),
    };
    let at_stamps = |parsed: Parsed, findings: &mut Findings| {
        rows.at_stamps(parsed.date(rows.settings, findings)?, findings)
    };
    if parsed.has_dates() {
        return at_stamps(parsed, findings).map(Some);
    }

    // Numbers that only count the rows can pass for hours, so they are trusted for a day alone.
    let mut of_a_day = Findings::default();
    let day = at_stamps(parsed, &mut of_a_day).ok().filter(|profile| profile.length() == DAY);
    if day.is_some() {
        findings.0.append(&mut of_a_day.0);
    }
    Ok(day)
}

fn unstamped(
    cells: &Cells,
    first: &HeadRow,
    index: usize,
    rows: &Rows<'_>,
    findings: &mut Findings,
) -> Result<Profile> {
    let mut values = column::numbers_at(index, cells, first, rows.settings.decimal)?;
    // Twelve rows with labels of their own need not begin in January.
    let label = first.cells.iter().find(|cell| matches!(Kind::of(cell), Kind::Stamp | Kind::Text));
    if let Some(label) = label.filter(|_| values.len() == 12) {
        return Err(Error::new(
            format!("{} is not read as a month or a date", quoted(label)),
            "write each row's month like 2024-06; or, if they run from January, remove that column",
        )
        .at(first.line));
    }

    rows.blank_codes(&mut values);
    if rows.meter.counts_up(&values, &[], findings)? {
        values = rows.meter.amounts(&values, findings)?;
    }
    counted::profile(&values, rows.meter.unit, rows.weather, findings)
}
