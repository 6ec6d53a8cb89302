//! Choosing the columns of the stamp, by their names and by what their first rows hold.

use std::collections::BTreeMap;

use super::candidates::{Candidates, which_of};
use crate::meaning::header::{Header, listed};
use crate::meaning::names::offset_in_header;
use crate::meaning::words::{Fit, Words};
use crate::table::cells::HeadRow;
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Result};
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
    [("start begin beginning from", Stamps::Start), ("end ending to", Stamps::End)]
        .into_iter()
        .find_map(|(list, stamps)| words.has(list).then_some(stamps))
}

/// Takes the clock's columns out of the candidates. `first_row` is the first with data.
pub(super) fn choose(
    candidates: &mut Candidates<'_>,
    first_row: Option<&HeadRow>,
) -> Result<Clock> {
    let headers = candidates.headers;
    let first = |index: usize| Stamp::parse(first_row?.cell(index));
    let is_exact = |part| candidates.fit(part) == Some(Fit::Exact);
    let has_exact_time = is_exact(Time) || is_exact(Hour);
    // A zone that the user states is that of the plain column, not of one that has its own.
    let prefers_zoned = candidates.settings.timezone.is_none();
    let named = [Time, Date, Hour].map(|part| candidates.is_named(part).then_some(part));
    let mut clock = Clock::default();
    for (part, mut indices) in
        candidates.of.extract_if(.., |part, _| part.dimension() == Dimension::Clock)
    {
        let is_zoned = |index: usize| {
            first(index).is_some_and(|stamp| {
                stamp.year != 0 && (stamp.offset.is_some() || zone_of(&headers[index]).is_some())
            })
        };
        let is_sure =
            |index: usize| named.contains(&Some(part)) || headers[index].fit == Fit::Exact;
        let is_alone = indices.len() == 1;
        indices.retain(|&index| match part {
            _ if is_sure(index) && is_alone => true,
            Time | Hour if !is_sure(index) && has_exact_time => {
                prefers_zoned && is_zoned(index) && named == [None; 3]
            }
            Time => {
                first(index).is_some()
                    || first_row.is_some_and(|row| {
                        row.cell(index).starts_with(|c: char| c.is_ascii_digit())
                    })
            }
            Date => first(index).is_some_and(|stamp| stamp.month != 0),
            _ => true,
        });
        let doubt = |&index: &usize| {
            let header = &headers[index];
            (
                is_zoned(index) != prefers_zoned,
                Words::of(&header.name).has("local lst") == prefers_zoned,
                stamps_of(header) == Some(Stamps::End),
                header.fit,
            )
        };
        indices.sort_by_key(doubt);
        if let [best, next, ..] = indices[..]
            && doubt(&best) == doubt(&next)
        {
            return Err(which_of(part, (best, &headers[best].name), (next, &headers[next].name)));
        }
        clock.columns.extend(indices.first().map(|&index| (part, index)));
    }
    let time = [Time, Hour, Date].iter().find_map(|part| clock.columns.get(part).copied());
    // An index column, as pandas writes it, has no name.
    let time = time.or_else(|| {
        headers
            .first()
            .filter(|header| header.quantity.is_none() && !clock.columns.contains_key(&Month))
            .map(|_| *clock.columns.entry(Time).or_insert(0))
    });
    let Some(time) = time else { return Ok(clock) };
    if clock.columns.get(&Time) == Some(&time) && first(time).is_some_and(|stamp| stamp.year > 1904)
    {
        clock.columns.retain(|&part, _| part == Time);
    }
    clock.zone = zone_of(&headers[time])
        .or_else(|| clock.columns.values().find_map(|&index| zone_of(&headers[index])));
    clock.stamps = stamps_of(&headers[time]);
    Ok(clock)
}

impl Clock {
    pub(super) fn check_enough(&self, headers: &[Header]) -> Result<()> {
        let has = |part| self.columns.contains_key(&part);
        let (lack, remedy) = match () {
            () if has(Time) || has(Date) => return Ok(()),
            () if !has(Hour) && (has(Month) || has(DayOfYear)) => return Ok(()),
            () if !has(Hour) => ("no column holds the time", "name it with `weather.columns.time`"),
            () if has(Month) && !has(Day) && !has(DayOfYear) => {
                ("the date has a month but no day", "name its column with `weather.columns.day`")
            }
            () => return Ok(()),
        };
        Err(Error::new(format!("{lack}; {}", listed(headers)), remedy))
    }
}
