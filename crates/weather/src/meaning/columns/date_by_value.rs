//! Finding the date by what the first row holds, where the known names do not give it.

use std::collections::BTreeMap;

use chrono::{Datelike, NaiveDate};

use super::candidates::Candidates;
use crate::meaning::words::Words;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;
use crate::table::stamp::Stamp;
use crate::terms::months::month_named;
use crate::terms::quantity::Quantity::{self, *};

/// Words for the parts of a date, and the most that each part can be. They are too short or too
/// common to be trusted without a value that fits: `DD` is also the wind's direction.
const PARTS: [(Quantity, &str, f64); 5] = [
    (Year, "yyyy yy ano annee anno jaar rok ar aar", 2200.0),
    (Month, "mm mon mes mois mese maand miesiac manad maned", 12.0),
    (Day, "dd dia jour giorno dag dzien", 31.0),
    (Hour, "hh uur godzina timme", 24.0),
    (Minute, "mm mi mn minuto minuti minuut", 59.0),
];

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
    if !free().any(|index| is_date(&index)) {
        take_parts(columns, free().collect(), candidates, row);
    }
    if columns.contains_key(&Month) {
        return;
    }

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
        // An amount can look like a year, but it is the row's only number, or has a year for its name.
        let numbers = row.cells.iter().filter(|cell| parse_loose(cell).is_some()).count();
        let may_be_year = |&index: &usize| {
            let name = &candidates.headers[index].name;
            index.abs_diff(month) == 1
                && numbers > 1
                && !name.contains(|c: char| c.is_ascii_digit())
        };
        if let Some(year) = free().filter(may_be_year).find(|&index| is_year(row.cell(index))) {
            columns.entry(Year).or_insert(year);
        }
    } else if columns.is_empty()
        // The first column is taken for the stamp in any case.
        && let [index @ (1..)] = free().filter(|&index| is_run_together(row.cell(index))).collect::<Vec<_>>()[..]
    {
        columns.insert(Date, index);
    }
}

/// Whether a cell is a date such as `20240621`.
fn is_run_together(cell: &str) -> bool {
    cell.len() == 8
        && NaiveDate::parse_from_str(cell, "%Y%m%d")
            .is_ok_and(|date| (1800..=2200).contains(&date.year()))
}

/// Takes the `free` columns that are named like parts of a date, if a month is among them.
fn take_parts(
    columns: &mut BTreeMap<Quantity, usize>,
    mut free: Vec<usize>,
    candidates: &Candidates<'_>,
    row: &HeadRow,
) {
    let mut found = columns.clone();
    for (part, words, most) in PARTS {
        let least = if matches!(part, Month | Day) { 1.0 } else { 0.0 };
        let fits = |&index: &usize| {
            let name = Words::of(&candidates.headers[index].name);
            let value = parse_loose(row.cell(index));
            let is_count =
                value.is_some_and(|value| value.fract() == 0.0 && (least..=most).contains(&value));
            let is_beside_a_part = found.values().any(|other| other.abs_diff(index) == 1);
            let may_be_rain = name.has("mm") && !is_beside_a_part;
            is_count && !may_be_rain && name.has(words) && name.besides(&[words]).next().is_none()
        };
        let may_follow = match part {
            Hour => found.contains_key(&Day),
            Minute => found.contains_key(&Hour),
            _ => true,
        };
        if let Some(at) =
            free.iter().position(fits).filter(|_| may_follow && !found.contains_key(&part))
        {
            found.insert(part, free.remove(at));
        }
    }

    let has_time = found.contains_key(&Time) || found.contains_key(&Hour);
    if found.contains_key(&Month) && (found.contains_key(&Day) || !has_time) {
        *columns = found;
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
