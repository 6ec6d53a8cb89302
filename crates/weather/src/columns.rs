//! Choosing one column and one unit for each quantity.

use std::collections::BTreeMap;

use crate::Quantity::{self, *};
use crate::error::{Error, Findings, Result, quoted};
use crate::names::{Stated, may_be_temperature, recognise, squash};
use crate::units::{Dimension, Unit};
use crate::{Column, Light, Settings};

/// A column as the file presents it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Header {
    pub(crate) name: String,
    pub(crate) quantity: Option<Quantity>,
    pub(crate) unit: Stated,
    /// What a row of units has under the name.
    pub(crate) below: Vec<String>,
}

impl Header {
    /// A column known by its name.
    pub(crate) fn recognised(name: &str) -> Self {
        let (quantity, unit) = recognise(name).unzip();
        Self { name: name.to_owned(), quantity, unit: unit.unwrap_or_default(), below: Vec::new() }
    }

    /// A column that the format defines, in the usual unit.
    pub(crate) fn defined(name: &str, quantity: Quantity) -> Self {
        let unit = quantity.dimension().usual_unit().map_or(Stated::Nothing, Stated::Unit);
        Self { name: name.to_owned(), quantity: Some(quantity), unit, below: Vec::new() }
    }

    fn stated(&self, quantity: Quantity) -> Stated {
        let dimension = quantity.dimension();
        let in_name = if self.quantity == Some(quantity) {
            self.unit.clone()
        } else {
            Stated::in_header(dimension, &self.name)
        };
        let mut all = vec![in_name];
        all.extend(self.below.iter().map(|cell| Stated::parse(dimension, cell)));
        let known = all.iter().find(|stated| matches!(stated, Stated::Unit(_)));
        known.or(all.iter().find(|stated| **stated != Stated::Nothing)).cloned().unwrap_or_default()
    }
}

/// The column that a quantity is read from.
#[derive(Debug, Clone)]
pub(crate) struct Chosen {
    pub(crate) index: usize,
    pub(crate) name: String,
    pub(crate) unit: Unit,
    /// Neither header nor user named the unit.
    pub(crate) unit_is_assumed: bool,
    /// A run can do without it, so a fault in it is a warning.
    pub(crate) is_optional: bool,
}

#[derive(Debug)]
pub(crate) struct Choice {
    /// The columns that make up a stamp.
    pub(crate) clock: BTreeMap<Quantity, usize>,
    pub(crate) values: BTreeMap<Quantity, Chosen>,
    pub(crate) light: Light,
}

pub(crate) fn listed(headers: &[Header]) -> String {
    let names: Vec<_> = headers
        .iter()
        .filter(|header| !header.name.is_empty())
        .take(24)
        .map(|header| quoted(&header.name))
        .collect();
    if names.is_empty() {
        "the table has no header".into()
    } else {
        format!("the columns are {}", names.join(", "))
    }
}

/// The position of a column that the user names, or numbers from 1.
pub(crate) fn position(headers: &[Header], name: &str) -> Option<usize> {
    let bare = |header: &Header| squash(header.name.split(['(', '[']).next().unwrap_or_default());
    let only = |matches: &dyn Fn(&Header) -> bool| {
        let mut found = headers.iter().enumerate().filter(|(_, header)| matches(header));
        found.next().filter(|_| found.next().is_none()).map(|(index, _)| index)
    };
    only(&|header| header.name == name)
        .or_else(|| only(&|header| squash(&header.name) == squash(name)))
        .or_else(|| only(&|header| bare(header) == squash(name)))
        .or_else(|| {
            name.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < headers.len())
        })
}

/// `needed` are the quantities besides light and air temperature that the run cannot do without.
pub(crate) fn choose(
    headers: &[Header],
    settings: &Settings,
    needed: &[Quantity],
    findings: &mut Findings,
) -> Result<Choice> {
    let mut candidates = candidates(headers, settings)?;
    let light = choose_light(&mut candidates, settings, findings);
    check_enough(&candidates, light, headers, settings)?;
    if settings.wants(Outlet) {
        ask_about_outlet(&candidates, headers, findings);
    }
    let mut choice = Choice { clock: BTreeMap::new(), values: BTreeMap::new(), light };
    for (quantity, indices) in candidates {
        let (key, index) = (quantity.key(), indices[0]);
        if let Some(&other) = indices.get(1) {
            let (first, second) = (quoted(&headers[index].name), quoted(&headers[other].name));
            let pick = if first == second {
                (index + 1).to_string()
            } else {
                format!("{:?}", headers[index].name)
            };
            let cause = format!(
                "both {first} (column {}) and {second} (column {}) could be `{key}`",
                index + 1,
                other + 1
            );
            return Err(Error::new(
                cause,
                format!("say which, as in `weather.columns.{key} = {pick}`"),
            ));
        }
        if quantity.dimension() == Dimension::Clock {
            choice.clock.insert(quantity, index);
        } else {
            let is_optional = !(quantity.is_light()
                || quantity == Ambient
                || needed.contains(&quantity)
                || settings.describes(quantity));
            match with_unit(quantity, index, &headers[index], settings, is_optional) {
                Ok(chosen) => drop(choice.values.insert(quantity, chosen)),
                Err(error) if is_optional => findings.left_out(quantity, &error),
                Err(error) => return Err(error),
            }
        }
    }
    Ok(choice)
}

/// The columns that make up a stamp.
pub(crate) fn clock(headers: &[Header], settings: &Settings) -> Result<BTreeMap<Quantity, usize>> {
    let of_clock = candidates(headers, settings)?
        .into_iter()
        .filter(|(quantity, _)| quantity.dimension() == Dimension::Clock);
    Ok(of_clock.map(|(quantity, indices)| (quantity, indices[0])).collect())
}

type Candidates = BTreeMap<Quantity, Vec<usize>>;

fn candidates(headers: &[Header], settings: &Settings) -> Result<Candidates> {
    let mut named = Candidates::new();
    for (&quantity, name) in
        settings.columns.iter().filter_map(|(quantity, column)| Some((quantity, column.name()?)))
    {
        let cause = || {
            format!(
                "`weather.columns.{}` names {}, which is not one column of the file",
                quantity.key(),
                quoted(&name)
            )
        };
        named.insert(
            quantity,
            vec![position(headers, &name).ok_or_else(|| Error::new(cause(), listed(headers)))?],
        );
    }
    let mut candidates = named.clone();
    for (index, header) in headers
        .iter()
        .enumerate()
        .filter(|(index, _)| !named.values().any(|taken| taken[0] == *index))
    {
        if let Some(quantity) = header.quantity.filter(|quantity| !named.contains_key(quantity)) {
            candidates.entry(quantity).or_default().push(index);
        }
    }
    candidates.retain(|&quantity, _| settings.wants(quantity));
    // An index column, as pandas writes it, has no name.
    let has_clock = [Time, Date, Hour].iter().any(|part| candidates.contains_key(part));
    if !has_clock && headers.first().is_some_and(|header| header.quantity.is_none()) {
        candidates.insert(Time, vec![0]);
    }
    Ok(candidates)
}

/// Keeps the columns of one kind of light.
fn choose_light(
    candidates: &mut Candidates,
    settings: &Settings,
    findings: &mut Findings,
) -> Light {
    let count = |kind: &[Quantity]| {
        kind.iter().filter(|quantity| candidates.contains_key(quantity)).count()
    };
    let mapped = |kind: &[Quantity]| kind.iter().any(|quantity| settings.describes(*quantity));
    let horizontal = candidates.contains_key(&Ghi) || count(&Quantity::HORIZONTAL) > 1;
    let in_plane = count(&Quantity::IN_PLANE[..3]) > 0;
    let light = settings.light.unwrap_or_else(|| {
        if in_plane
            && (!horizontal || mapped(&Quantity::IN_PLANE) && !mapped(&Quantity::HORIZONTAL))
        {
            return Light::Plane;
        }
        if in_plane {
            findings.note(
                "the file also has light on a plane; set `weather.light = \"plane\"` to use that",
            );
        }
        Light::Horizontal
    });
    let unused =
        if light == Light::Plane { &Quantity::HORIZONTAL[..] } else { &Quantity::IN_PLANE[..] };
    candidates.retain(|quantity, _| !unused.contains(quantity));
    // Total and beam say it all, and pvlib writes two kinds of diffuse light beside them.
    if candidates.contains_key(&Incident) && candidates.contains_key(&IncidentBeam) {
        candidates.remove(&IncidentDiffuse);
    }
    light
}

/// A logger that has an inlet usually has an outlet, which must not be dropped unseen.
fn ask_about_outlet(candidates: &Candidates, headers: &[Header], findings: &mut Findings) {
    if !candidates.contains_key(&Inlet) || candidates.contains_key(&Outlet) {
        return;
    }
    let is_unused = |index: usize| candidates.values().all(|taken| !taken.contains(&index));
    let unused = headers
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

fn check_enough(
    candidates: &Candidates,
    light: Light,
    headers: &[Header],
    settings: &Settings,
) -> Result<()> {
    let has = |quantity| candidates.contains_key(&quantity);
    let lacks =
        |what: &str, remedy: &str| Err(Error::new(format!("{what}; {}", listed(headers)), remedy));
    if !has(Time) && !has(Date) && !has(Hour) {
        return lacks("no column holds the time", "name it with `weather.columns.time`");
    }
    if !has(Time) && !has(Date) && !has(DayOfYear) && has(Month) != has(Day) {
        return lacks(
            "the date has only one of month and day",
            "name the other with `weather.columns.month` or `weather.columns.day`",
        );
    }
    let enough_light = match light {
        Light::Horizontal => has(Ghi) || has(Dhi) && (has(Dni) || has(BeamHorizontal)),
        Light::Plane => has(Incident) || has(IncidentBeam) && has(IncidentDiffuse),
    };
    if !enough_light {
        let what = match candidates.keys().find(|quantity| quantity.is_light()) {
            Some(BeamHorizontal) => {
                "the only light is beam on the horizontal, so global or diffuse light is lacking"
                    .to_owned()
            }
            Some(only) => format!("`{}` alone is only a part of the light", only.key()),
            None => "no column holds the light".to_owned(),
        };
        return lacks(
            &what,
            "download global horizontal irradiance (GHI; at Open-Meteo, `shortwave_radiation`), or name its column with `weather.columns.ghi`, or that of light on the plane with `weather.columns.incident`",
        );
    }
    if !has(Ambient) && settings.ambient_c.is_none() {
        return lacks(
            "no column holds the air temperature",
            "download it (at Open-Meteo, `temperature_2m`), name its column with `weather.columns.ambient`, or set a constant `weather.ambient_c`",
        );
    }
    Ok(())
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
