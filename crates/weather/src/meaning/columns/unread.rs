//! The columns that are not read, and whose names do not rule out that they are light.

use super::Choice;
use crate::meaning::header::Header;
use crate::meaning::names::Stated;
use crate::meaning::words::{Fit, Words};
use crate::terms::error::quoted;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Settings;
use crate::terms::units::Unit;

/// A column that only its values can tell from light.
#[derive(Debug)]
pub(crate) struct Unread {
    pub(crate) index: usize,
    /// `None` if it has none, or shares it with another column.
    name: Option<String>,
    /// The unit of light that its header states.
    pub(crate) unit: Option<Unit>,
    /// The part of the light that its name hints at.
    pub(crate) hint: Option<Quantity>,
}

impl Unread {
    /// Whether its name or its unit is like that of light.
    pub(crate) fn reads_like_light(&self) -> bool {
        self.unit.is_some() || self.hint.is_some()
    }

    /// As a message calls it.
    pub(crate) fn shown(&self) -> String {
        self.name.as_deref().map_or_else(|| format!("column {}", self.index + 1), quoted)
    }

    /// The key that reads it as a quantity, in a `unit` if it needs one.
    pub(crate) fn key(&self, quantity: Quantity, unit: Option<Unit>) -> String {
        let key = quantity.key();
        let number = self.index + 1;
        match (&self.name, unit) {
            (Some(name), None) => format!("`weather.columns.{key} = {name:?}`"),
            (None, None) => format!("`weather.columns.{key} = {number}`"),
            (name, Some(unit)) => format!(
                "`weather.columns.{key} = {{ name = {:?}, unit = \"{}\" }}`",
                name.clone().unwrap_or(number.to_string()),
                unit.label
            ),
        }
    }
}

pub(crate) fn unread(headers: &[Header], choice: &Choice, settings: &Settings) -> Vec<Unread> {
    if let Some(index) = choice.lack_of_light.as_ref().and_then(|lack| lack.index) {
        return Vec::from_iter(possible_light(headers, index));
    }

    let rivals = choice.rivals.iter().map(|(_, rival)| rival);
    let values = choice.values.values().chain(rivals).map(|chosen| chosen.index);
    let read: Vec<usize> = values.chain(choice.clock.columns.values().copied()).collect();

    let is_open = |header: &Header| {
        header.quantity.is_none_or(|quantity| {
            header.fit == Fit::Doubtful && settings.wants(quantity) && !settings.describes(quantity)
        })
    };
    let open =
        (0..headers.len()).filter(|index| !read.contains(index) && is_open(&headers[*index]));
    open.filter_map(|index| possible_light(headers, index)).collect()
}

fn possible_light(headers: &[Header], index: usize) -> Option<Unread> {
    let header = &headers[index];
    let unit_of = |quantity| match header.stated(quantity) {
        Stated::Unit(unit) => Some(unit),
        _ => None,
    };
    let words = Words::of(&header.name);
    let unit = unit_of(Ghi);
    let has_other_unit =
        || [Ambient, Wind, Flow, Power].into_iter().any(|of| unit_of(of).is_some());
    if words.rules_out_light() || unit.is_none() && has_other_unit() {
        return None;
    }

    let is_unique = headers.iter().filter(|other| other.name == header.name).count() == 1;
    let name = Some(header.name.clone()).filter(|name| is_unique && !name.is_empty());
    Some(Unread { index, name, unit, hint: words.hint_of_light() })
}
