//! Whether 01/02/2024 is in January or in February.

use crate::table::rows::RawTable;
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Findings, Result};
use crate::terms::settings::DateOrder;

const SET_THE_ORDER: &str = "set `weather.date_order` to \"day-first\" or \"month-first\"";

/// Such dates were read with the month first. This swaps the two if the day is first after all.
pub(super) fn settle(
    table: &mut RawTable,
    given: Option<DateOrder>,
    findings: &mut Findings,
) -> Result<()> {
    let telling = first_open(table, |stamp| stamp.month != stamp.day)
        .or_else(|| first_open(table, |stamp| stamp.day > 12));
    let Some(row) = telling else { return Ok(()) };

    let order = match given {
        Some(order) => order,
        None => match by_numbers_above_12(table)? {
            Some(order) => order,
            None => by_counting(table, row, findings)?,
        },
    };
    if order == DateOrder::DayFirst {
        for stamp in table.stamps.iter_mut().filter(|stamp| stamp.either_order) {
            std::mem::swap(&mut stamp.month, &mut stamp.day);
        }
    }
    Ok(())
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
