//! Finding the date by what the first row holds, where the names do not give it.

use std::collections::BTreeMap;

use super::candidates::Candidates;
use crate::table::cells::HeadRow;
use crate::table::stamp::Stamp;
use crate::terms::months::month_named;
use crate::terms::quantity::Quantity::{self, *};

/// Completes the `columns` of the stamp from those that nothing else has taken.
pub(super) fn find(
    columns: &mut BTreeMap<Quantity, usize>,
    candidates: &Candidates<'_>,
    row: &HeadRow,
) {
    let is_date = |index: &usize| Stamp::is_date(row.cell(*index));

    // A column that is called `day` may hold the whole date.
    for part in [Day, DayOfYear, Year] {
        if let Some(index) = columns.get(&part).copied().filter(is_date) {
            columns.remove(&part);
            columns.entry(Date).or_insert(index);
        }
    }
    if has_date(columns, row) || !candidates.settings.wants(Date) {
        return;
    }

    let taken: Vec<_> = columns.values().chain(candidates.of.values().flatten()).copied().collect();
    let is_free =
        |index: &usize| candidates.headers[*index].quantity.is_none() && !taken.contains(index);
    let free = || (0..candidates.headers.len()).filter(is_free);
    let has_time = columns.contains_key(&Time) || columns.contains_key(&Hour);

    if let Some(index) = free().find(is_date) {
        let is_whole_stamp = !has_time && row.cell(index).contains(':');
        columns.insert(if is_whole_stamp { Time } else { Date }, index);
    } else if let Some(month) = free().find(|&index| month_named(row.cell(index)).is_some())
        && (!has_time || columns.contains_key(&Day))
    {
        columns.insert(Month, month);
        let is_year =
            |cell: &str| cell.parse().is_ok_and(|year: u16| (1800..=2200).contains(&year));
        if let Some(year) =
            free().find(|&index| index.abs_diff(month) == 1 && is_year(row.cell(index)))
        {
            columns.entry(Year).or_insert(year);
        }
    }
}

fn has_date(columns: &BTreeMap<Quantity, usize>, row: &HeadRow) -> bool {
    let has = |part| columns.contains_key(&part);
    let is_dated = |&index: &usize| {
        let cell = row.cell(index);
        Stamp::is_date(cell)
            || month_named(cell).is_some()
            || Stamp::parse(cell).is_some_and(|stamp| stamp.has_date())
    };
    has(Date)
        || has(Month)
        || has(DayOfYear) && has(Year)
        || columns.get(&Time).is_some_and(is_dated)
}
