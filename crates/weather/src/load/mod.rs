//! A load from a file of its own, read as weather is and laid on the weather's steps.

mod clock;
mod placing;
mod profile;

use std::collections::BTreeMap;
use std::path::Path;

use self::profile::Profile;
use crate::clock::calendar;
use crate::clock::timeline::{self, Convention};
use crate::meaning::columns::{self, Choice, Chosen};
use crate::meaning::header::{Header, listed, position};
use crate::meaning::names::Stated;
use crate::meaning::providers::{self, Layout};
use crate::meaning::words::Fit;
use crate::record::weather::Weather;
use crate::table::cells::Cells;
use crate::table::rows::{self, RawTable};
use crate::table::side_table::{SideTable, small_sheet};
use crate::terms::error::{Error, Finding, Findings, Result, quoted};
use crate::terms::quantity::{Light, Quantity};
use crate::terms::settings::{Column, Settings};
use crate::terms::time::DAY;
use crate::terms::units::{Dimension, Unit};
use crate::terms::zone::Zone;

/// What a load's column measures.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// Water, in kg/s. A litre is taken to weigh 1 kg.
    Water,
    /// Heat, in W.
    Heat,
}

/// A load in each step of some weather.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Load {
    /// What the rates are of.
    pub measure: Measure,
    /// The mean over each step.
    pub rates: Vec<f64>,
    /// What was assumed.
    pub findings: Vec<Finding>,
}

impl Load {
    /// Reads one `column` of a table. `settings` say what the file leaves unsaid, with the
    /// column's unit as that of [`Quantity::Draw`].
    ///
    /// Rows with stamps are laid on the weather by those. Rows without are a day of hours, a
    /// year of hours from 1 January, or the weather's own steps.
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
        Self::from_file(path, column, settings, weather, clock)
            .map_err(|error| error.in_file(path.display()))
    }

    fn from_file(
        path: &Path,
        column: &str,
        given: &Settings,
        weather: &Weather,
        clock: Option<Zone>,
    ) -> Result<Self> {
        let (sheet, findings) =
            (small_sheet(path, given.sheet.as_deref())?, &mut Findings::default());
        let mut settings = given.clone();
        settings.columns.insert(Quantity::Draw, Column::Name(column.to_owned()));
        let mut layout = providers::layout(&sheet, &settings)?;
        let index = position(&layout.headers, column).ok_or_else(|| {
            Error::new(format!("there is no column {}", quoted(column)), listed(&layout.headers))
        })?;
        let header = &layout.headers[index].clone();
        let (measure, unit) =
            unit(header, given.columns.get(&Quantity::Draw).and_then(Column::unit), findings)?;

        let unit = unit.scaled(given.columns.get(&Quantity::Draw).map_or(1.0, Column::scale));
        let chosen = Chosen {
            index,
            name: header.name.clone(),
            fit: Fit::Exact,
            unit,
            unit_is_assumed: false,
            is_optional: false,
        };
        let choice = Choice {
            clock: columns::clock(&layout.headers, layout.first_data(&sheet), &settings)?,
            rivals: Vec::new(),
            values: BTreeMap::from([(Quantity::Draw, chosen)]),
            light: Light::Horizontal,
        };
        layout.heed(&choice.clock);
        let profile = match stamped(&sheet, &layout, &choice, &settings, weather, findings)? {
            Some(profile) => profile,
            None => {
                let rows = SideTable::of(&sheet, path, &[&header.name])?;
                Profile::counted(
                    rows.rows().map(|row| rows.number(row, 0)).collect::<Result<_>>()?,
                    weather,
                    findings,
                )?
            }
        };
        let rates = profile.laid_on(weather, clock, unit, findings)?;
        Ok(Self { measure, rates, findings: std::mem::take(&mut findings.0) })
    }
}

fn unit(header: &Header, given: Option<&str>, findings: &mut Findings) -> Result<(Measure, Unit)> {
    let stated = |dimension| match given {
        Some(text) => vec![Stated::parse(dimension, text)],
        None => {
            // The name may be nothing but the unit, as `litres` is.
            let whole_name =
                Unit::parse(dimension, &header.name).map_or(Stated::Nothing, Stated::Unit);
            let below = header.below.iter().map(|cell| Stated::parse(dimension, cell));
            [whole_name, Stated::in_header(dimension, &header.name)]
                .into_iter()
                .chain(below)
                .collect()
        }
    };
    let mut unknown = None;
    for (measure, dimension) in
        [(Measure::Water, Dimension::Flow), (Measure::Heat, Dimension::Power)]
    {
        for stated in stated(dimension) {
            match stated {
                Stated::Unit(unit) => return Ok((measure, unit)),
                Stated::Unknown(text) => unknown = Some(text),
                Stated::Nothing => {}
            }
        }
    }
    let (name, remedy) = (
        quoted(&header.name),
        "end its name in a unit, such as `_kg`, `_l`, `_l_min`, `_kw` or `_kwh`",
    );
    match (unknown, Unit::parse(Dimension::Flow, "kg")) {
        (None, Some(kilograms)) => {
            findings.warn(format!("column {name} does not say its unit, and is read as kg of water in each row; {remedy}"));
            Ok((Measure::Water, kilograms))
        }
        (text, _) => Err(Error::new(
            format!("{} is not a known unit for column {name}", quoted(&text.unwrap_or_default())),
            remedy,
        )),
    }
}

/// The rows at their stamps. `None` if they have no dates and are not one day's times either.
fn stamped(
    sheet: &Cells,
    layout: &Layout,
    choice: &Choice,
    settings: &Settings,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<Option<Profile>> {
    let names_dates = layout
        .headers
        .iter()
        .any(|header| matches!(header.quantity, Some(Quantity::Date | Quantity::Time)));
    let table = match rows::read(sheet, &layout.selection(choice, settings), findings) {
        _ if choice.clock.columns.is_empty() => return Ok(None),
        Err(error) if names_dates => return Err(error),
        Err(_) => return Ok(None),
        Ok(table) => table,
    };
    let is_amount = choice.values.values().any(|chosen| chosen.unit.per_step);
    if table.stamps[0].month != 0 {
        return at_stamps(table, is_amount, layout, settings, weather, findings).map(Some);
    }
    // Numbers that only count the rows can pass for hours, so they are trusted for a day alone.
    let day = at_stamps(table, is_amount, layout, settings, weather, &mut Findings::default());
    Ok(day.ok().filter(|profile| profile.length() == DAY))
}

fn at_stamps(
    mut table: RawTable,
    is_amount: bool,
    layout: &Layout,
    settings: &Settings,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<Profile> {
    let calendar = calendar::settle(&mut table, settings, layout.hours_from_one, findings)?;
    let site_zone = Zone::fixed(weather.site_offset);
    let zone = settings.timezone.or(layout.zone);
    let stated_offset = table.stamps[0].offset.map(Zone::fixed);
    let convention = Convention {
        zone: zone.unwrap_or(site_zone).placed_at(weather.location.map(|site| site.longitude_deg)),
        site_zone: Some(site_zone),
        longitude_deg: None,
        stamps: settings.stamps.or(layout.stamps),
        shift: settings.shift_seconds(),
        duplicates: settings.duplicates,
    };
    let timeline = timeline::build(&table, &calendar, convention, findings)?;
    findings.0.extend(
        table.stated_stamps().or(convention.stamps).is_none().then(|| timeline.stamps.assumed()),
    );
    let values = timeline.gather(table.columns.swap_remove(0), is_amount);
    Ok(Profile {
        values,
        starts: timeline.starts,
        step: timeline.step,
        zone: stated_offset.or(zone.map(|_| convention.zone)),
        is_stamped: true,
        has_weekdays: calendar.is_dated && !calendar.is_typical,
    })
}
