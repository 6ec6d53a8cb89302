//! What only the whole column of stamps can tell: the day that each is on, and the direction of the
//! rows.

use chrono::{Datelike, NaiveDate};

use super::date_order;
use super::typical_year;
use crate::table::rows::RawTable;
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::settings::Settings;
use crate::terms::time::{DAY, NOMINAL_YEAR};

#[derive(Debug)]
pub(crate) struct Calendar {
    /// What the clock read at each row, in seconds since 1970.
    pub(crate) readings: Vec<i64>,
    pub(crate) is_dated: bool,
    pub(crate) is_typical: bool,
    /// The order of day and month that the dates allow too, if only a likelihood chose theirs.
    pub(crate) other_order: Option<&'static str>,
}

/// Settles the stamps of a table, and turns it round if it runs backward.
///
/// `hours_from_one` is for a format whose minutes follow an hour that counts from 1.
pub(crate) fn settle(
    table: &mut RawTable,
    settings: &Settings,
    hours_from_one: bool,
    findings: &mut Findings,
) -> Result<Calendar> {
    let other_order = date_order::settle(table, settings.date_order, findings)?;
    turn_round_if_backward(table, findings);
    count_hours_from_zero(&mut table.stamps, hours_from_one, findings);
    unwind_clock(&mut table.stamps);

    let has_dates = table.stamps[0].has_date();
    let is_typical = has_dates && typical_year::is_one(&table.stamps);
    if is_typical {
        typical_year::put_in_nominal_year(&mut table.stamps);
    } else if !has_dates {
        put_on_day(&mut table.stamps, settings.date.as_deref())?;
    }

    let is_dated = has_dates || settings.date.is_some();
    Ok(Calendar { readings: readings(table)?, is_dated, is_typical, other_order })
}

fn turn_round_if_backward(table: &mut RawTable, findings: &mut Findings) {
    let key = |stamp: &Stamp| (stamp.year, stamp.month, stamp.day, stamp.seconds);
    let falling = table.stamps.windows(2).filter(|pair| key(&pair[1]) < key(&pair[0])).count();
    if 2 * falling > table.stamps.len() - usize::from(table.stamps[0].has_date()) {
        table.stamps.reverse();
        table.lines.reverse();
        table.columns.iter_mut().for_each(|column| column.reverse());
        findings.note("the rows run newest first, and were turned round");
    }
}

/// Where the hours count from 1 and have minutes, 1:15 is a quarter past midnight.
fn count_hours_from_zero(stamps: &mut [Stamp], hours_from_one: bool, findings: &mut Findings) {
    let passes_24 = stamps.iter().any(|stamp| stamp.has_date() && i64::from(stamp.seconds) > DAY)
        && stamps.iter().all(|stamp| stamp.seconds >= 3600);
    if passes_24 && !hours_from_one {
        findings.note(
            "the hours run from 1 to 24 with minutes, so hour 1 is taken to begin at midnight",
        );
    }
    if passes_24 || hours_from_one {
        stamps.iter_mut().for_each(|stamp| stamp.seconds -= 3600);
    }
}

/// Gives times without dates the user's `date`, or else a nominal one.
fn put_on_day(stamps: &mut [Stamp], date: Option<&str>) -> Result<()> {
    let day = match date {
        Some(text) => text.parse().map_err(|_| {
            let cause = format!("`weather.date` is {}, not a date", quoted(text));
            Error::new(cause, "write it like \"2024-06-21\"")
        })?,
        None => NaiveDate::from_yo_opt(NOMINAL_YEAR.into(), 1).unwrap_or_default(),
    };
    for stamp in stamps {
        stamp.year = day.year().clamp(-1, 9999) as i16;
        stamp.month = day.month() as u8;
        stamp.day = day.day() as u8;
    }
    Ok(())
}

fn readings(table: &RawTable) -> Result<Vec<i64>> {
    let mut readings = Vec::with_capacity(table.stamps.len());
    for (stamp, &line) in table.stamps.iter().zip(&table.lines) {
        match stamp.reading() {
            Some(reading) if (1800..=2200).contains(&stamp.year) => readings.push(reading),
            _ => return Err(not_a_date(stamp).at(line as usize)),
        }
    }
    Ok(readings)
}

fn not_a_date(stamp: &Stamp) -> Error {
    let Stamp { year, month, day, .. } = stamp;
    Error::new(
        format!("year {year}, month {month}, day {day} is not a date from 1800 to 2200"),
        "correct it; if day and month are the other way round, set `weather.date_order`",
    )
}

/// `12-1, 1-2` runs on into the afternoon, and times without dates run on into the next day.
fn unwind_clock(stamps: &mut [Stamp]) {
    let half_days =
        stamps.iter().all(|stamp| stamp.range_minutes.is_some() && stamp.seconds < 13 * 3600);
    if !half_days && stamps[0].has_date() {
        return;
    }

    let turn = if half_days { DAY / 2 } else { DAY } as i32;
    for row in 1..stamps.len() {
        let previous = stamps[row - 1];
        let stamp = &mut stamps[row];
        if (stamp.month, stamp.day) == (previous.month, previous.day)
            && stamp.seconds < previous.seconds
        {
            let later_by = (stamp.seconds - previous.seconds).rem_euclid(turn);
            stamp.seconds = previous.seconds.saturating_add(later_by);
        }
    }
}
