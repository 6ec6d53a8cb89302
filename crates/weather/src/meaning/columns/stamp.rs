//! Choosing the columns of the stamp, by their names and by what their first rows hold.

use std::collections::BTreeMap;

use super::candidates::{Candidates, which_of};
use super::{date_by_value, false_parts};
use crate::meaning::header::{Header, listed};
use crate::meaning::names::offset_in_header;
use crate::meaning::words::{Fit, Words};
use crate::table::cells::HeadRow;
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Result};
use crate::terms::months::month_named;
use crate::terms::quantity::Quantity::{self, *};
use crate::terms::settings::Stamps;
use crate::terms::units::Dimension;
use crate::terms::zone::Zone;

/// The columns of the stamp, and what their names say of it.
#[derive(Debug, Default)]
pub(crate) struct Clock {
    pub(crate) columns: BTreeMap<Quantity, usize>,
    pub(crate) zone: Option<Zone>,
    pub(crate) stamps: Option<Stamps>,
}

fn zone_of(header: &Header) -> Option<Zone> {
    header
        .below
        .iter()
        .chain([&header.name])
        .find_map(|text| offset_in_header(text))
        .map(Zone::fixed)
}

fn stamps_of(header: &Header) -> Option<Stamps> {
    let words = Words::of(&header.name);
    if words.has("start begin beginning from") {
        Some(Stamps::Start)
    } else {
        words.has("end ending to").then_some(Stamps::End)
    }
}

/// Takes the clock's columns out of the candidates. `first_row` is the first with data.
pub(super) fn choose(
    candidates: &mut Candidates<'_>,
    first_row: Option<&HeadRow>,
) -> Result<Clock> {
    let headers = candidates.headers;
    drop_lengths(candidates, first_row);
    false_parts::drop(candidates, first_row);
    let judge = Judge::new(candidates, first_row);
    let mut columns = BTreeMap::new();
    let parts = candidates.of.extract_if(.., |part, _| part.dimension() == Dimension::Clock);
    for (part, indices) in parts {
        if let Some(index) = judge.best(part, indices)? {
            columns.insert(part, index);
        }
    }

    if let Some(row) = first_row {
        date_by_value::find(&mut columns, candidates, row);
    }

    // An index column, as pandas writes it, has no name.
    let first_is_unknown = headers.first().is_some_and(|header| header.quantity.is_none());
    if first_is_unknown
        && ![Time, Hour, Date, Month].iter().any(|part| columns.contains_key(part))
        && !columns.contains_key(&DayOfYear)
    {
        columns.insert(Time, 0);
    }
    let Some(&time) = [Time, Hour, Date].iter().find_map(|part| columns.get(part)) else {
        return Ok(Clock { columns, ..Clock::default() });
    };

    // A whole stamp needs no other part.
    if columns.contains_key(&Time) && judge.first(time).is_some_and(|stamp| stamp.has_real_year()) {
        columns.retain(|&part, _| part == Time);
    }
    let zone_of_any = || columns.values().find_map(|&index| zone_of(&headers[index]));
    let zone = zone_of(&headers[time]).or_else(zone_of_any);
    Ok(Clock { columns, zone, stamps: stamps_of(&headers[time]) })
}

/// Beside another column of times, a `period` of `PT60M` or an `interval` of 5 is a step's length.
fn drop_lengths(candidates: &mut Candidates<'_>, first_row: Option<&HeadRow>) {
    let headers = candidates.headers;
    let (Some(row), Some(indices)) = (first_row, candidates.of.get_mut(&Time)) else { return };
    let is_length = |index: usize| {
        Words::of(&headers[index].name).has("period interval")
            && !Stamp::parse(row.cell(index)).is_some_and(|stamp| stamp.has_date())
    };
    if indices
        .iter()
        .any(|&index| Stamp::parse(row.cell(index)).is_some_and(|stamp| stamp.has_real_year()))
    {
        indices.retain(|&index| !is_length(index));
    }
}

/// What the candidates for a part of the stamp are judged by.
struct Judge<'a> {
    headers: &'a [Header],
    first_row: Option<&'a HeadRow>,
    /// Those of time, date and hour whose column the user has named.
    named: Vec<Quantity>,
    has_exact_time: bool,
    /// A zone that the user states is that of the plain column, not of one that has its own.
    prefers_zoned: bool,
}

/// What speaks against a column, the weightiest first. The least doubt wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Doubt {
    /// It has a zone where one without is preferred, or the other way round.
    by_zone: bool,
    /// The same, by whether its name calls it local.
    by_name: bool,
    marks_the_end: bool,
    fit: Fit,
}

impl<'a> Judge<'a> {
    fn new(candidates: &Candidates<'a>, first_row: Option<&'a HeadRow>) -> Self {
        let is_exact = |part| candidates.fit(part) == Some(Fit::Exact);
        Self {
            headers: candidates.headers,
            first_row,
            named: [Time, Date, Hour]
                .into_iter()
                .filter(|&part| candidates.is_named(part))
                .collect(),
            has_exact_time: is_exact(Time) || is_exact(Hour),
            prefers_zoned: candidates.settings.timezone.is_none(),
        }
    }

    /// The best of some columns for a part, if any will do. A tie is a question to the user.
    fn best(&self, part: Quantity, mut indices: Vec<usize>) -> Result<Option<usize>> {
        let is_alone = indices.len() == 1;
        indices
            .retain(|&index| is_alone && self.is_sure(part, index) || self.could_hold(part, index));
        indices.sort_by_key(|&index| self.doubt(index));

        if let [best, next, ..] = indices[..]
            && self.doubt(best) == self.doubt(next)
        {
            let name = |index: usize| &self.headers[index].name;
            return Err(which_of(part, best, name(best), next, name(next)));
        }
        Ok(indices.first().copied())
    }

    fn could_hold(&self, part: Quantity, index: usize) -> bool {
        let opens_with_digit =
            |row: &HeadRow| row.cell(index).starts_with(|c: char| c.is_ascii_digit());
        match part {
            // Beside a column of a known name, a guess counts only if it brings its zone.
            Time | Hour if self.has_exact_time && !self.is_sure(part, index) => {
                self.prefers_zoned && self.is_zoned(index) && self.named.is_empty()
            }
            Time => self.first(index).is_some() || self.first_row.is_some_and(opens_with_digit),
            Date => {
                let is_date_or_month = |cell| Stamp::is_date(cell) || month_named(cell).is_some();
                self.first(index).is_some_and(|stamp| stamp.has_date())
                    || self.first_row.is_some_and(|row| is_date_or_month(row.cell(index)))
            }
            _ => true,
        }
    }

    fn doubt(&self, index: usize) -> Doubt {
        let header = &self.headers[index];
        Doubt {
            by_zone: self.is_zoned(index) != self.prefers_zoned,
            by_name: Words::of(&header.name).has("local lst") == self.prefers_zoned,
            marks_the_end: stamps_of(header) == Some(Stamps::End),
            fit: header.fit,
        }
    }

    fn is_sure(&self, part: Quantity, index: usize) -> bool {
        self.named.contains(&part) || self.headers[index].fit == Fit::Exact
    }

    fn is_zoned(&self, index: usize) -> bool {
        self.first(index).is_some_and(|stamp| {
            stamp.year != 0 && (stamp.offset.is_some() || zone_of(&self.headers[index]).is_some())
        })
    }

    /// The first stamp in a column.
    fn first(&self, index: usize) -> Option<Stamp> {
        Stamp::parse(self.first_row?.cell(index))
    }
}

impl Clock {
    pub(super) fn check_enough(&self, headers: &[Header]) -> Result<()> {
        let has = |part| self.columns.contains_key(&part);
        let lack = |what, remedy| Err(Error::new(format!("{what}; {}", listed(headers)), remedy));
        if has(Time) || has(Date) {
            Ok(())
        } else if !has(Hour) && !has(Month) && !has(DayOfYear) {
            lack("no column holds the time", "name it with `weather.columns.time`")
        } else if has(Hour) && has(Month) && !has(Day) && !has(DayOfYear) {
            lack("the date has a month but no day", "name its column with `weather.columns.day`")
        } else {
            Ok(())
        }
    }
}
