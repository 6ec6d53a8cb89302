//! Names that mean something else in some tables than they do in most.

use super::candidates::Candidates;
use super::stamp::Clock;
use crate::meaning::words::{Fit, Words};
use crate::table::cells::HeadRow;
use crate::terms::quantity::Quantity::*;
use crate::terms::spelling::squash;

/// Gives columns to quantities that have none. `first_row` is the first with data.
pub(super) fn add(candidates: &mut Candidates<'_>, clock: &Clock, first_row: Option<&HeadRow>) {
    let has_time_of_day = |row: &HeadRow| {
        clock.columns.contains_key(&Hour)
            || clock.columns.contains_key(&Time) && clock.columns.len() > 1
            || clock.columns.values().any(|&index| row.cell(index).contains(':'))
    };
    if first_row.is_some_and(|row| !has_time_of_day(row)) {
        add_daily_figures(candidates);
        take_short_name_for_air(candidates);
    }
    take_outlet_for_outdoors(candidates);
}

/// Beside hours, a daily figure is a running total. In a table of days it is the row's own.
fn add_daily_figures(candidates: &mut Candidates<'_>) {
    let taken = candidates.of.clone();
    for (index, header) in candidates.headers.iter().enumerate() {
        if header.quantity.is_none()
            && !taken.values().any(|indices| indices.contains(&index))
            && let Some((quantity, Fit::ByWords)) = Words::of(&header.name).meaning_among_days()
            && matches!(quantity, Ghi | Dhi | Ambient | DewPoint | Wind)
            && !taken.contains_key(&quantity)
            && candidates.settings.wants(quantity)
        {
            candidates.of.entry(quantity).or_default().push(index);
        }
    }
}

/// A table of climate calls its air `Te` (external) or `Tm` (mean). In a plant they are the fluid.
fn take_short_name_for_air(candidates: &mut Candidates<'_>) {
    if is_plant(candidates) || candidates.has(Ambient) || !candidates.settings.wants(Ambient) {
        return;
    }
    for (index, header) in candidates.headers.iter().enumerate() {
        let name = header.name.split(['(', '[']).next().unwrap_or_default();
        let is_taken = candidates.of.values().any(|indices| indices.contains(&index));
        if matches!(squash(name).as_str(), "te" | "tm") && !is_taken {
            candidates.of.entry(Ambient).or_default().push(index);
        }
    }
}

fn is_plant(candidates: &Candidates<'_>) -> bool {
    [Inlet, Flow, Power, Incident].iter().any(|&part| candidates.has(part))
}

/// A weather station's `Temp Out` is the air outdoors. A plant has an inlet or a flow beside it.
fn take_outlet_for_outdoors(candidates: &mut Candidates<'_>) {
    let says_out = |index: &usize| Words::of(&candidates.headers[*index].name).has("out");
    if !is_plant(candidates)
        && !candidates.has(Ambient)
        && candidates.settings.wants(Ambient)
        && !candidates.settings.describes(Outlet)
        && candidates.of.get(&Outlet).is_some_and(|indices| indices.iter().all(says_out))
        && let Some(indices) = candidates.of.remove(&Outlet)
    {
        candidates.of.insert(Ambient, indices);
    }
}
