//! One direction of a sweep: a key with its values, or a list of designs, whose keys move together.

use std::ops::Range;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::varied::Varied;
use crate::diagnostic::{Diagnostic, Result};
use crate::scenario::Scenario;

/// Designs that are given one by one.
#[derive(Debug, Clone)]
pub struct List {
    /// How many there are.
    pub designs: usize,
    /// Each key with its value in each design, written as for [`Scenario::set`]. `None` leaves the scenario's.
    pub keys: Vec<(String, Vec<Option<String>>)>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub(super) struct Axis {
    /// Each has a value, or lacks one, at every position.
    pub(super) keys: Vec<Varied>,
    /// Of its positions. A range may be too long for an integer.
    pub(super) count: f64,
    pub(super) is_list: bool,
}

impl Axis {
    pub(super) fn of_key(scenario: &Scenario, key: &str, text: &str) -> Result<Self> {
        let varied = Varied::new(scenario, key, text)?;
        Ok(Self { count: varied.count(), keys: vec![varied], is_list: false })
    }

    pub(super) fn of_list(scenario: &Scenario, list: &List) -> Result<Self> {
        if list.designs == 0 {
            return Err(Diagnostic::bad_input("the list has no design", "give at least one row"));
        }

        let mut keys: Vec<Varied> = Vec::new();
        for (key, texts) in &list.keys {
            if texts.len() != list.designs {
                return Err(Diagnostic::bad_input(
                    format!("`{key}` has {} values for {} designs", texts.len(), list.designs),
                    "give every key a value for each design, or a missing value",
                ));
            }
            let varied = Varied::listed(scenario, key, texts);
            keys.iter().try_for_each(|earlier| check_apart(earlier, &varied, list.designs))?;
            keys.push(varied);
        }
        Ok(Self { keys, count: list.designs as f64, is_list: true })
    }

    pub(super) fn len(&self) -> usize {
        self.count as usize
    }

    /// The axis with only these positions, if any are named, and its paths under a `folder`.
    pub(super) fn excerpt(&self, positions: Option<Range<usize>>, folder: &Path) -> Self {
        Self {
            keys: self.keys.iter().map(|key| key.excerpt(positions.clone(), folder)).collect(),
            count: positions.map_or(self.count, |positions| positions.len() as f64),
            is_list: self.is_list,
        }
    }
}

/// A list may give one key in two units, but not both in one design.
fn check_apart(first: &Varied, second: &Varied, designs: usize) -> Result<()> {
    if first.own_key != second.own_key {
        return Ok(());
    }
    let has_both = |&row: &usize| first.value(row).is_some() && second.value(row).is_some();
    match (0..designs).find(has_both) {
        Some(row) => Err(Diagnostic::bad_input(
            format!(
                "row {row} of the designs, counted from 0, gives one key twice: as `{}` and as `{}`",
                first.key, second.key
            ),
            "keep one of the two",
        )),
        None => Ok(()),
    }
}
