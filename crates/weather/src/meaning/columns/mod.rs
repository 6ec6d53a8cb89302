//! Choosing one column and one unit for each quantity.

mod air;
mod candidates;
mod date_by_value;
mod false_parts;
mod light;
mod second_sense;
mod stamp;
mod unit;
mod unread;

use std::collections::BTreeMap;

use self::candidates::{Candidates, which_of};
pub(crate) use self::stamp::Clock;
use self::unit::with_unit;
pub(crate) use self::unread::{Unread, unread};
use super::header::{Header, listed};
use super::names::may_be_temperature;
use super::words::Fit;
use crate::table::cells::HeadRow;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Settings;
use crate::terms::units::Unit;

const MOST_RIVALS: usize = 3;

/// The column that a quantity is read from.
#[derive(Debug, Clone)]
pub(crate) struct Chosen {
    pub(crate) index: usize,
    pub(crate) name: String,
    pub(crate) fit: Fit,
    pub(crate) unit: Unit,
    /// Neither header nor user named the unit.
    pub(crate) unit_is_assumed: bool,
    /// A run can do without it, so a fault in it is a warning.
    pub(crate) is_optional: bool,
}

impl Chosen {
    /// What to ask if a `rival` could hold the quantity just as well.
    pub(crate) fn question(&self, quantity: Quantity, rival: &Self) -> Error {
        which_of(quantity, self.index, &self.name, rival.index, &rival.name)
    }
}

/// The columns to read.
#[derive(Debug)]
pub(crate) struct Choice {
    pub(crate) clock: Clock,
    pub(crate) values: BTreeMap<Quantity, Chosen>,
    /// Further columns that could hold a quantity. Their values decide.
    pub(crate) rivals: Vec<(Quantity, Chosen)>,
    pub(crate) light: Light,
    /// The table also has light on a plane, and the user has not said which to read.
    pub(crate) has_spare_plane: bool,
    /// No name tells the light. Only the stamps are read, to ask for it by the values beside them.
    pub(crate) lack_of_light: Option<Lack>,
}

/// Why the light cannot be read by its header.
#[derive(Debug)]
pub(crate) struct Lack {
    pub(crate) error: Error,
    /// Its column, if only the unit is not known.
    pub(crate) index: Option<usize>,
}

impl Choice {
    fn lacking(self, lack: Lack) -> Self {
        Self { lack_of_light: Some(lack), ..self }
    }

    /// A stamp and the one column of a load.
    pub(crate) fn of_load(clock: Clock, index: usize, name: &str, unit: Unit) -> Self {
        let chosen = Chosen {
            index,
            name: name.to_owned(),
            fit: Fit::Exact,
            unit,
            unit_is_assumed: false,
            is_optional: false,
        };
        Self {
            clock,
            values: BTreeMap::from([(Draw, chosen)]),
            rivals: Vec::new(),
            light: Light::Horizontal,
            has_spare_plane: false,
            lack_of_light: None,
        }
    }
}

/// What a choice of columns goes by, besides their headers.
pub(crate) struct Wishes<'a> {
    pub(crate) settings: &'a Settings,
    /// The quantities besides light and air temperature that the run cannot do without.
    pub(crate) needed: &'a [Quantity],
    pub(crate) has_site: bool,
}

/// Only the columns that make up a stamp. `first_row` is the first with data.
pub(crate) fn clock(
    headers: &[Header],
    first_row: Option<&HeadRow>,
    settings: &Settings,
) -> Result<Clock> {
    stamp::choose(&mut Candidates::new(headers, settings)?, first_row)
}

/// The columns of a table of weather. `first_row` is the first with data.
pub(crate) fn choose(
    headers: &[Header],
    first_row: Option<&HeadRow>,
    wishes: &Wishes<'_>,
    findings: &mut Findings,
) -> Result<Choice> {
    let settings = wishes.settings;
    let mut candidates = Candidates::new(headers, settings)?;
    if candidates.of.is_empty() {
        return Err(unknown_format(headers));
    }

    let clock = stamp::choose(&mut candidates, first_row)?;
    clock.check_enough(headers)?;
    second_sense::add(&mut candidates, &clock, first_row);

    let mut choice = Choice {
        clock,
        values: BTreeMap::new(),
        rivals: Vec::new(),
        light: Light::Horizontal,
        has_spare_plane: false,
        lack_of_light: None,
    };
    let has_plane = candidates.enough(Light::Plane).is_some();
    let light = match light::choose(&mut candidates, wishes.has_site) {
        Ok(light) => light,
        Err(error) => return Ok(choice.lacking(Lack { error, index: None })),
    };
    choice.light = light;
    choice.has_spare_plane = has_plane && light == Light::Horizontal && settings.light.is_none();
    air::choose(&mut candidates)?;
    ask_about_outlet(&candidates, findings);

    for (&quantity, indices) in &candidates.of {
        let fit = candidates.fit(quantity).unwrap_or_default();
        let is_needed = quantity.is_main(light)
            || air::is_needed(quantity, &candidates)
            || wishes.needed.contains(&quantity)
            || settings.describes(quantity);
        let described = settings.columns.get(&quantity);
        let is_the_headers_fault =
            described.is_none_or(|column| column.unit().is_none() && column.scale() == 1.0);
        match with_unit(quantity, indices[0], headers, settings) {
            Ok(chosen) => {
                choice.values.insert(quantity, Chosen { fit, is_optional: !is_needed, ..chosen });
            }
            Err(error) if is_needed && quantity == Ghi && is_the_headers_fault => {
                return Ok(choice.lacking(Lack { error, index: Some(indices[0]) }));
            }
            Err(error) if is_needed => return Err(error),
            Err(error) => findings.left_out(quantity, &error),
        }

        let rivals = candidates.rivals(quantity).take(MOST_RIVALS);
        let rivals = rivals.filter_map(|index| with_unit(quantity, index, headers, settings).ok());
        choice.rivals.extend(rivals.map(|rival| (quantity, rival)));
    }
    Ok(choice)
}

fn unknown_format(headers: &[Header]) -> Error {
    Error::new(
        format!(
            "this is not a format that is read, and no column is recognised; {}",
            listed(headers)
        ),
        "add a row of names such as `time,ghi_w_m2,ambient_c`, or number the columns, as in `weather.columns = { time = 1, ghi = 4, ambient = 7 }`",
    )
}

/// A logger that has an inlet usually has an outlet, which must not be dropped unseen.
fn ask_about_outlet(candidates: &Candidates<'_>, findings: &mut Findings) {
    if !candidates.has(Inlet) || candidates.has(Outlet) || !candidates.settings.wants(Outlet) {
        return;
    }
    let is_unused = |index: usize| candidates.of.values().all(|taken| taken[0] != index);
    let likely: Vec<_> = (0..)
        .zip(candidates.headers)
        .filter(|(index, header)| is_unused(*index) && header.quantity.is_none())
        .filter(|(_, header)| may_be_temperature(&header.name))
        .take(4)
        .map(|(_, header)| quoted(&header.name))
        .collect();
    if !likely.is_empty() {
        findings.warn(format!(
            "the table has an inlet but no outlet that is recognised; if {} is one, name it with `weather.columns.outlet`, or else set that to false",
            likely.join(" or ")
        ));
    }
}
