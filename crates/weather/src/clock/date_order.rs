//! Whether 01/02/2024 is in January or in February, and whether 23/06/13 is in 2013 or in 2023.

use crate::table::rows::RawTable;
use crate::table::stamp::{Stamp, full_year};
use crate::terms::error::{Error, Findings, Result};
use crate::terms::settings::DateOrder;
use crate::terms::time::DAY;

const SET_THE_ORDER: &str = "set `weather.date_order` to \"day-first\" or \"month-first\"";

/// Dates this close follow each other in a table of months, or of anything shorter.
const NEAR: i64 = 32 * DAY;

/// Such dates were read with the month first. This puts their parts right if they are not.
///
/// If only their counting spoke for an order, it returns the name of the other.
pub(super) fn settle(
    table: &mut RawTable,
    given: Option<DateOrder>,
    findings: &mut Findings,
) -> Result<Option<&'static str>> {
    if given
        .map_or_else(|| opens_with_the_year(table, findings), |order| order == DateOrder::YearFirst)
    {
        table.stamps.iter_mut().for_each(|stamp| *stamp = year_first(*stamp));
    }

    let telling = first_open(table, |stamp| stamp.month != stamp.day)
        .or_else(|| first_open(table, |stamp| stamp.day > 12));
    let Some(row) = telling else { return Ok(None) };

    let known = match given.filter(|&order| order != DateOrder::YearFirst) {
        Some(order) => Some(order),
        None => by_numbers_above_12(table)?,
    };
    let order = known.map_or_else(|| by_counting(table, row, findings), Ok)?;
    if order == DateOrder::DayFirst {
        table.stamps.iter_mut().for_each(|stamp| *stamp = day_first(*stamp));
    }

    let other = if order == DateOrder::DayFirst { "month-first" } else { "day-first" };
    Ok(known.is_none().then_some(other))
}

fn day_first(stamp: Stamp) -> Stamp {
    if stamp.either_order { Stamp { month: stamp.day, day: stamp.month, ..stamp } } else { stamp }
}

fn year_first(stamp: Stamp) -> Stamp {
    if !stamp.has_short_year {
        return stamp;
    }
    Stamp {
        year: full_year(stamp.month.into()),
        month: stamp.day,
        day: (stamp.year % 100) as u8,
        either_order: false,
        ..stamp
    }
}

/// Whether dates of three short numbers follow each other more closely with the year first.
fn opens_with_the_year(table: &RawTable, findings: &mut Findings) -> bool {
    let Some(first) = table.stamps.iter().find(|stamp| stamp.has_short_year) else { return false };
    let mut dates: Vec<_> =
        table.stamps.iter().map(|&stamp| Stamp { seconds: 0, ..stamp }).collect();
    dates.dedup();

    // A date scores if it exists, and again if it is near the one before.
    let score = |order: fn(Stamp) -> Stamp| {
        let days: Vec<_> = dates.iter().filter_map(|&date| order(date).reading()).collect();
        days.len() + days.windows(2).filter(|pair| (pair[1] - pair[0]).abs() <= NEAR).count()
    };
    let with_year_last = score(day_first).max(score(|stamp| stamp));
    let with_year_first = score(year_first);

    if with_year_first > with_year_last {
        findings.note(format!(
            "dates are read year first, which makes them consecutive; otherwise {SET_THE_ORDER}"
        ));
    } else if with_year_first == with_year_last && year_first(*first).year != first.year {
        findings.note(format!(
            "the year is taken to be a date's last number, {}; if it is {}, set `weather.date_order = \"year-first\"`",
            first.year,
            year_first(*first).year
        ));
    }
    with_year_first > with_year_last
}

/// The first row whose date could be in either order and passes a `test`.
fn first_open(table: &RawTable, test: impl Fn(&Stamp) -> bool) -> Option<u32> {
    let row = table.stamps.iter().position(|stamp| stamp.either_order && test(stamp))?;
    Some(row as u32)
}

fn by_numbers_above_12(table: &RawTable) -> Result<Option<DateOrder>> {
    let day_first = first_open(table, |stamp| stamp.month > 12).map(|row| table.line(row));
    let month_first = first_open(table, |stamp| stamp.day > 12).map(|row| table.line(row));
    match (day_first, month_first) {
        (Some(one), Some(other)) => {
            let cause = format!("line {one} has the day first and line {other} the month");
            Err(Error::new(cause, "write all dates one way").at(one.max(other)))
        }
        (Some(_), None) => Ok(Some(DateOrder::DayFirst)),
        (None, Some(_)) => Ok(Some(DateOrder::MonthFirst)),
        (None, None) => Ok(None),
    }
}

/// The part that counts up by one from row to row is the day. `row` is one to point at.
fn by_counting(table: &RawTable, row: u32, findings: &mut Findings) -> Result<DateOrder> {
    let pairs = || table.stamps.windows(2);
    let leading = pairs().filter(|pair| pair[0].month.abs_diff(pair[1].month) == 1).count();
    let trailing = pairs().filter(|pair| pair[0].day.abs_diff(pair[1].day) == 1).count();
    if leading == trailing {
        let Stamp { month, day, .. } = table.stamps[row as usize];
        let cause = format!(
            "in the date {month:02}/{day:02} either number could be the day, and no other row settles it"
        );
        return Err(Error::new(cause, SET_THE_ORDER).at(table.line(row)));
    }

    // Twelve rows with a date each are a year's months rather than a month's first days.
    let counts_months = table.stamps.len() >= 12
        && pairs().all(|pair| pair[0].month != pair[1].month || pair[0].day != pair[1].day);
    let is_day_first = (leading > trailing) != counts_months;
    findings.note(format!(
        "dates are read {} first, which makes the {} consecutive; otherwise {SET_THE_ORDER}",
        if is_day_first { "day" } else { "month" },
        if counts_months { "months" } else { "days" }
    ));
    Ok(if is_day_first { DateOrder::DayFirst } else { DateOrder::MonthFirst })
}
