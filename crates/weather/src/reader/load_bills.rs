//! A load whose rows each give their first and their last day, as bills do.

use std::ops::ControlFlow;

use super::load_rows::Rows;
use crate::clock::calendar;
use crate::load::profile::{Profile, Row};
use crate::load::totals;
use crate::table::cells::{Cells, HeadRow};
use crate::table::column;
use crate::table::rows::RawTable;
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Findings, Result};
use crate::terms::time::DAY;

/// What may stand between two dates in one cell.
const FROM_TO: [&str; 8] = [" to ", " - ", " – ", " bis ", " au ", " al ", " a ", "–"];

/// The first two dates in a row, from two cells or from one. They have no time of day.
fn two_dates<'a>(cells: impl Iterator<Item = &'a str>) -> Option<[Stamp; 2]> {
    let halves = |cell: &'a str| {
        let halves = FROM_TO.iter().find_map(|mark| cell.split_once(mark));
        halves.map_or([cell, ""], |(from, to)| [from.trim(), to.trim()])
    };
    let is_a_day = |text: &&str| !text.contains(':') && Stamp::is_date(text);
    let mut dates = cells.flat_map(halves).filter(is_a_day).filter_map(Stamp::parse);
    Some([dates.next()?, dates.next()?])
}

/// The column at an `index`, from the row `first` on. `None` if the rows are not such periods.
pub(super) fn profile(
    cells: &Cells,
    first: &HeadRow,
    index: usize,
    rows: &Rows<'_>,
    findings: &mut Findings,
) -> Result<Option<Profile>> {
    if two_dates(first.cells.iter().map(String::as_str)).is_none() {
        return Ok(None);
    }

    // Both ends go into one column of stamps, which settles the order of day and month for all.
    let mark = column::mark_at(index, cells, first, rows.settings.decimal)?;
    let mut table = RawTable { columns: vec![Vec::new()], ..RawTable::default() };
    cells.scan(Some(first), |row| {
        if let Some(dates) = two_dates(row.cells()).filter(|_| !row.is_comment()) {
            table.stamps.extend(dates);
            table.lines.extend([row.line as u32; 2]);
            table.columns[0].extend([column::number_at(index, row, mark)?; 2]);
        }
        Ok(ControlFlow::Continue(()))
    })?;
    if table.stamps.is_empty() {
        return Ok(None);
    }
    rows.blank_codes(&mut table.columns[0]);
    let calendar = calendar::settle(&mut table, rows.settings, false, &mut Findings::default())?;

    let offset = i64::from(rows.weather.site_offset);
    let bill = |row: usize| {
        let [one, other] = [row, row + 1].map(|end| calendar.readings[end] - offset);
        let value = table.columns[0][row];
        Bill { from: one.min(other), to: one.max(other), value, line: table.line(row as u32) }
    };
    let mut bills: Vec<Bill> = (0..table.stamps.len()).step_by(2).map(bill).collect();
    bills.sort_by_key(|bill| bill.from);

    // Other pairs of dates, such as those of a reading and of its payment, do not follow on.
    let following =
        |wait: i64| bills.windows(2).filter(|pair| pair[1].from - pair[0].to == wait).count();
    if 2 * (following(0) + following(DAY)) < bills.len() - 1 {
        return Ok(None);
    }
    let last_day = if following(0) > following(DAY) { 0 } else { DAY };
    let values: Vec<f64> = bills.iter().map(|bill| bill.value).collect();
    let is_counter = rows.meter.counts_up(&values, &[], findings)?;
    let values = if is_counter { rows.meter.amounts(&values, findings)? } else { values };

    let mut periods: Vec<Row> = Vec::new();
    let mut end = bills[0].from;
    for (bill, value) in bills.iter().zip(values) {
        let start = bill.from.max(end);
        if bill.from < end - DAY || start >= bill.to + last_day {
            let cause = "this row's days are also those of another row";
            return Err(Error::new(cause, "give each day once").at(bill.line));
        }
        end = bill.to + last_day;
        periods.push(Row::new(start..end, value, rows.meter.unit));
    }
    findings.note("each row lasts from its first date to its second");

    let has_weekdays = bills.iter().all(|bill| bill.to - bill.from <= DAY) && !calendar.is_typical;
    Ok(Some(Profile {
        rows: totals::with_gaps(periods),
        zone: None,
        is_stamped: false,
        has_weekdays,
    }))
}

/// Its times are the midnights that begin its two days, in seconds since 1970 UTC.
struct Bill {
    from: i64,
    to: i64,
    value: f64,
    line: usize,
}
