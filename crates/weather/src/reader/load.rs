//! A load, taken through the same stages as weather and then laid on its steps.

use std::path::Path;

use super::stages::{Dated, Parsed, Timed, Understood};
use crate::clock::timeline::Convention;
use crate::load::Load;
use crate::load::profile::Profile;
use crate::load::unit;
use crate::meaning::columns::{self, Choice};
use crate::meaning::header::{listed, position};
use crate::meaning::providers::{self, Layout};
use crate::record::weather::Weather;
use crate::table::cells::Cells;
use crate::table::side_table::{SideTable, small_sheet};
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::Quantity;
use crate::terms::settings::{Column, Settings};
use crate::terms::time::DAY;
use crate::terms::zone::Zone;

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
        let mut findings = Findings::default();
        let mut settings = given.clone();
        settings.columns.insert(Quantity::Draw, Column::Name(column.to_owned()));

        let cells = small_sheet(path, settings.sheet.as_deref())?;
        let layout = providers::layout(&cells, &settings)?;
        let index = position(&layout.headers, column).ok_or_else(|| {
            Error::new(format!("there is no column {}", quoted(column)), listed(&layout.headers))
        })?;
        let name = layout.headers[index].name.clone();
        let described = given.columns.get(&Quantity::Draw);
        let (measure, unit) = unit::settle(&layout.headers[index], described, &mut findings)?;

        let stamp = columns::clock(&layout.headers, layout.first_data(&cells), &settings)?;
        let choice = Choice::of_load(stamp, index, &name, unit);
        let profile = match stamped(&cells, layout, choice, &settings, weather, &mut findings)? {
            Some(profile) => profile,
            None => Profile::counted(numbers_under(&name, &cells, path)?, weather, &mut findings)?,
        };

        let rates = profile.laid_on(weather, clock, unit, &mut findings)?;
        Ok(Self { measure, rates, findings: findings.0 })
    }
}

/// The rows at their stamps. `None` if they have no dates and are not one day's times either.
fn stamped(
    cells: &Cells,
    layout: Layout,
    choice: Choice,
    settings: &Settings,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<Option<Profile>> {
    let has_stamp = !choice.clock.columns.is_empty();
    let names_dates = layout
        .headers
        .iter()
        .any(|header| matches!(header.quantity, Some(Quantity::Date | Quantity::Time)));
    let parsed = match Understood::new(layout, choice).parse(cells, settings, findings) {
        Ok(parsed) if has_stamp => parsed,
        Err(error) if has_stamp && names_dates => return Err(error),
        _ => return Ok(None),
    };
    if parsed.has_dates() {
        return at_stamps(parsed, settings, weather, findings).map(Some);
    }

    // Numbers that only count the rows can pass for hours, so they are trusted for a day alone.
    let day = at_stamps(parsed, settings, weather, &mut Findings::default());
    Ok(day.ok().filter(|profile| profile.length() == DAY))
}

fn at_stamps(
    parsed: Parsed,
    settings: &Settings,
    weather: &Weather,
    findings: &mut Findings,
) -> Result<Profile> {
    let dated = parsed.date(settings, findings)?;

    let site_zone = Zone::fixed(weather.site_offset);
    let longitude_deg = weather.location.map(|site| site.longitude_deg);
    let stated_zone =
        settings.timezone.or(dated.layout.zone).map(|zone| zone.placed_at(longitude_deg));
    let convention = Convention {
        zone: stated_zone.unwrap_or(site_zone),
        site_zone: Some(site_zone),
        longitude_deg: None,
        stamps: settings.stamps.or(dated.layout.stamps),
        shift: settings.shift_seconds(),
        duplicates: settings.duplicates,
    };
    let Timed { rows, timeline } = dated.time(convention, findings)?;
    let Dated { mut table, choice, calendar, .. } = rows;
    if table.stated_stamps().or(convention.stamps).is_none() {
        findings.0.push(timeline.stamps.assumed());
    }

    let is_amount = choice.values.values().any(|chosen| chosen.unit.per_step);
    Ok(Profile {
        values: timeline.gather(table.columns.swap_remove(0), is_amount),
        starts: timeline.starts,
        step: timeline.step,
        zone: table.stamps[0].offset.map(Zone::fixed).or(stated_zone),
        is_stamped: true,
        has_weekdays: calendar.is_dated && !calendar.is_typical,
    })
}

/// The column of this `name`, in a table without stamps.
fn numbers_under(name: &str, cells: &Cells, path: &Path) -> Result<Vec<f64>> {
    let table = SideTable::of(cells, path, &[name])?;
    table.rows().map(|row| table.number(row, 0)).collect()
}
