//! Choosing one column and one unit for each quantity.

mod candidates;
mod light;
mod stamp;

use std::collections::BTreeMap;

pub(crate) use self::candidates::which_of;
use self::candidates::{Candidates, off_usual_height};
pub(crate) use self::stamp::Clock;
use super::header::{Header, listed};
use super::names::{Stated, may_be_temperature};
use super::words::Fit;
use crate::table::cells::HeadRow;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::quantity::Light;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::{Column, Settings};
use crate::terms::units::{Dimension, Unit};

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

#[derive(Debug)]
pub(crate) struct Choice {
    pub(crate) clock: Clock,
    pub(crate) values: BTreeMap<Quantity, Chosen>,
    /// Further columns that could hold a quantity. Their values decide.
    pub(crate) rivals: Vec<(Quantity, Chosen)>,
    pub(crate) light: Light,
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
    let light = light::choose(&mut candidates, wishes.has_site, findings)?;
    if !candidates.has(Ambient) && settings.ambient_c.is_none() {
        return Err(Error::new(
            format!("no column holds the air temperature; {}", listed(headers)),
            "download it (at Open-Meteo, `temperature_2m`), name its column with `weather.columns.ambient`, or set a constant `weather.ambient_c`",
        ));
    }
    ask_about_outlet(&candidates, findings);

    let mut choice = Choice { clock, values: BTreeMap::new(), rivals: Vec::new(), light };
    for (&quantity, indices) in &candidates.of {
        let (index, fit) = (indices[0], candidates.fit(quantity).unwrap_or_default());
        let is_optional = !(quantity.is_main(light)
            || quantity == Ambient
            || wishes.needed.contains(&quantity)
            || settings.describes(quantity));
        match with_unit(quantity, index, &headers[index], settings, is_optional) {
            Ok(chosen) => drop(choice.values.insert(quantity, Chosen { fit, ..chosen })),
            Err(error) if is_optional => findings.left_out(quantity, &error),
            Err(error) => return Err(error),
        }
        // The parts of the light check each other, so there even a less likely name is worth a look.
        let is_rival = |other: &Header| match quantity.dimension() {
            Dimension::Irradiance => other.fit <= fit.max(Fit::ByWords),
            _ => {
                other.fit == fit
                    && off_usual_height(quantity, other)
                        == off_usual_height(quantity, &headers[index])
            }
        };
        let others =
            indices[1..].iter().filter(|&&other| is_rival(&headers[other])).take(MOST_RIVALS);
        choice.rivals.extend(others.filter_map(|&other| {
            Some((quantity, with_unit(quantity, other, &headers[other], settings, true).ok()?))
        }));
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
    let unused = candidates
        .headers
        .iter()
        .enumerate()
        .filter(|(index, header)| is_unused(*index) && header.quantity.is_none());
    let likely: Vec<_> = unused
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

fn with_unit(
    quantity: Quantity,
    index: usize,
    header: &Header,
    settings: &Settings,
    is_optional: bool,
) -> Result<Chosen> {
    let dimension = quantity.dimension();
    let given = settings.columns.get(&quantity).and_then(|column| column.unit());
    let stated =
        given.map_or_else(|| header.stated(quantity), |unit| Stated::parse(dimension, unit));
    let scale = settings.columns.get(&quantity).map_or(1.0, Column::scale);
    if scale == 0.0 {
        return Err(Error::new(
            format!("`weather.columns.{}.scale` is 0", quantity.key()),
            "give the factor for each value, such as 0.1",
        ));
    }
    let chosen = |unit: Unit, unit_is_assumed| {
        Ok(Chosen {
            index,
            name: header.name.clone(),
            fit: header.fit,
            unit: unit.scaled(scale),
            unit_is_assumed,
            is_optional,
        })
    };
    let name = quoted(&header.name);
    let cause = match (stated, dimension.usual_unit()) {
        (Stated::Unit(unit), _) => return chosen(unit, false),
        (Stated::Nothing, Some(usual)) => return chosen(usual, dimension != Dimension::Share),
        (Stated::Nothing, None) => format!("column {name} does not say its unit"),
        (Stated::Unknown(text), _) => {
            format!("{} is not a known unit for column {name}", quoted(&text))
        }
    };
    let labels: Vec<_> = dimension.units().iter().map(|unit| unit.label).collect();
    Err(Error::new(
        cause,
        format!("set `weather.columns.{}.unit` to one of {}", quantity.key(), labels.join(", ")),
    ))
}
