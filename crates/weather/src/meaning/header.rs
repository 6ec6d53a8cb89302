//! A column as the file presents it.

use super::names::{Stated, recognise};
use super::words::{Fit, Words};
use crate::terms::error::quoted;
use crate::terms::quantity::Quantity;
use crate::terms::spelling::squash;
use crate::terms::units::{Dimension, Unit};

/// So many names are listed in a message.
const MOST_LISTED: usize = 24;

#[derive(Debug, Clone, Default)]
pub(crate) struct Header {
    pub(crate) name: String,
    pub(crate) quantity: Option<Quantity>,
    pub(crate) fit: Fit,
    pub(crate) unit: Stated,
    /// What a row of units has under the name, or a legend says of it.
    pub(crate) below: Vec<String>,
    /// Its quantity is known from a legend, and not from its name.
    pub(crate) is_by_legend: bool,
}

impl Header {
    /// A column known by its whole name, or else by the words in it.
    pub(crate) fn recognised(name: &str) -> Self {
        let unknown = Self { name: name.to_owned(), ..Self::default() };
        // In per cent, `HR` is no hour, but the French and Spanish for `RH`.
        if let Some((start, rest)) = name.split_at_checked(2)
            && start.eq_ignore_ascii_case("hr")
            && rest.contains('%')
        {
            return Self { name: unknown.name, ..Self::recognised(&format!("RH{rest}")) };
        }

        // The bracket of `Global (35°)` holds no unit, and changes what the name means.
        let is_tilted = |(quantity, unit): &(Quantity, Stated)| {
            Quantity::HORIZONTAL.contains(quantity)
                && matches!(unit, Stated::Unknown(_))
                && Words::of(name).names_a_plane()
        };
        if let Some((quantity, unit)) = recognise(name).filter(|known| !is_tilted(known)) {
            return Self { quantity: Some(quantity), unit, ..unknown };
        }
        let Some((quantity, fit)) = Words::of(name).meaning() else { return unknown };
        let unit = match Stated::in_header(quantity.dimension(), name) {
            // A bracket may as well hold an instrument's name.
            Stated::Unknown(text) if !text.contains('/') => Stated::Nothing,
            stated => stated,
        };
        Self { quantity: Some(quantity), fit, unit, ..unknown }
    }

    /// A column that the format defines, in the usual unit.
    pub(crate) fn defined(name: &str, quantity: Quantity) -> Self {
        let unit = quantity.dimension().usual_unit().map_or(Stated::Nothing, Stated::Unit);
        Self { name: name.to_owned(), quantity: Some(quantity), unit, ..Self::default() }
    }

    pub(crate) fn stated(&self, quantity: Quantity) -> Stated {
        let dimension = quantity.dimension();
        let in_name = if self.quantity == Some(quantity) {
            self.unit.clone()
        } else {
            Stated::in_header(dimension, &self.name)
        };
        let mut all = vec![in_name];
        all.extend(self.below.iter().map(|cell| unit_in(dimension, cell)));
        let known = all.iter().find(|stated| matches!(stated, Stated::Unit(_)));
        known.or(all.iter().find(|stated| **stated != Stated::Nothing)).cloned().unwrap_or_default()
    }
}

/// The unit in a row of units or in a legend, which may be tenths, as in `0.1 degrees Celsius`.
pub(crate) fn unit_in(dimension: Dimension, text: &str) -> Stated {
    let tenths = text.strip_prefix("0.1 ").or(text.strip_prefix("0,1 ")).and_then(|unit| {
        let last_word = || Unit::parse(dimension, unit.rsplit(' ').next()?);
        Unit::parse(dimension, unit).or_else(last_word)
    });
    tenths.map_or_else(|| Stated::parse(dimension, text), |unit| Stated::Unit(unit.tenths()))
}

pub(crate) fn listed(headers: &[Header]) -> String {
    let names: Vec<_> = headers
        .iter()
        .filter(|header| !header.name.is_empty())
        .map(|header| quoted(&header.name))
        .collect();
    match names.len() {
        0 => "the table has no header".into(),
        1..=MOST_LISTED => format!("the columns are {}", names.join(", ")),
        count => format!(
            "the columns are {} and {} more",
            names[..MOST_LISTED].join(", "),
            count - MOST_LISTED
        ),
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
