//! What only the whole column of stamps can tell: the order of day and month, the direction of
//! the rows, and whether the year is a typical one.

use chrono::{Datelike, NaiveDate};

use crate::table::rows::RawTable;
use crate::table::stamp::Stamp;
use crate::terms::error::{Error, Findings, Result, quoted};
use crate::terms::settings::{DateOrder, Settings};
use crate::terms::time::DAY;

/// The year that a typical year, or a table without one, is put in.
pub(crate) const NOMINAL_YEAR: i16 = 1990;
pub(crate) const NOMINAL_LEAP_YEAR: i16 = 1992;

#[derive(Debug)]
pub(crate) struct Calendar {
    /// What the clock read at each row, in seconds since 1970.
    pub(crate) readings: Vec<i64>,
    pub(crate) is_dated: bool,
    pub(crate) is_typical: bool,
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
    settle_order(table, settings.date_order, findings)?;
    let key = |stamp: &Stamp| (stamp.year, stamp.month, stamp.day, stamp.seconds);
    let falling = table.stamps.windows(2).filter(|pair| key(&pair[1]) < key(&pair[0])).count();
    if 2 * falling > table.stamps.len() - usize::from(table.stamps[0].month != 0) {
        table.stamps.reverse();
        table.lines.reverse();
        table.columns.iter_mut().for_each(|column| column.reverse());
        findings.note("the rows run newest first, and were turned round");
    }
    let passes_24 =
        table.stamps.iter().any(|stamp| stamp.month != 0 && i64::from(stamp.seconds) > DAY)
            && table.stamps.iter().all(|stamp| stamp.seconds >= 3600);
    if passes_24 && !hours_from_one {
        findings.note(
            "the hours run from 1 to 24 with minutes, so hour 1 is taken to begin at midnight",
        );
    }
    if passes_24 || hours_from_one {
        table.stamps.iter_mut().for_each(|stamp| stamp.seconds -= 3600);
    }
    unwind_clock(&mut table.stamps);
    let has_dates = table.stamps[0].month != 0;
    let is_typical = has_dates && put_in_one_year(&mut table.stamps);
    if !has_dates {
        let day = match &settings.date {
            Some(text) => text.parse().map_err(|_| {
                Error::new(
                    format!("`weather.date` is {}, not a date", quoted(text)),
                    "write it like \"2024-06-21\"",
                )
            })?,
            None => NaiveDate::from_yo_opt(NOMINAL_YEAR.into(), 1).unwrap_or_default(),
        };
        for stamp in &mut table.stamps {
            (stamp.year, stamp.month, stamp.day) =
                (day.year().clamp(-1, 9999) as i16, day.month() as u8, day.day() as u8);
        }
    }
    let readings = table.stamps.iter().zip(&table.lines).map(|(stamp, &line)| {
        reading(stamp).ok_or_else(|| {
            let cause = format!(
                "year {}, month {}, day {} is not a date from 1800 to 2200",
                stamp.year, stamp.month, stamp.day
            );
            Error::new(
                cause,
                "correct it; if day and month are the other way round, set `weather.date_order`",
            )
            .at(line as usize)
        })
    });
    let mut all = Vec::with_capacity(table.stamps.len());
    for reading in readings {
        all.push(reading?);
    }
    Ok(Calendar { readings: all, is_dated: has_dates || settings.date.is_some(), is_typical })
}

fn reading(stamp: &Stamp) -> Option<i64> {
    stamp.reading().filter(|_| (1800..=2200).contains(&stamp.year))
}

fn settle_order(
    table: &mut RawTable,
    given: Option<DateOrder>,
    findings: &mut Findings,
) -> Result<()> {
    let open = || table.stamps.iter().zip(&table.lines).filter(|(stamp, _)| stamp.either_order);
    let Some((first, &line)) = open()
        .find(|(stamp, _)| stamp.month != stamp.day)
        .or(open().find(|(stamp, _)| stamp.day > 12))
    else {
        return Ok(());
    };
    let remedy = "set `weather.date_order` to \"day-first\" or \"month-first\"";
    let day_first = match (
        given,
        open().find(|(stamp, _)| stamp.month > 12),
        open().find(|(stamp, _)| stamp.day > 12),
    ) {
        (Some(order), ..) => order == DateOrder::DayFirst,
        (None, Some((_, one)), Some((_, other))) => {
            let cause = format!("line {one} has the day first and line {other} the month");
            return Err(Error::new(cause, "write all dates one way").at(*one.max(other) as usize));
        }
        (None, Some(_), None) => true,
        (None, None, Some(_)) => false,
        // No number is above 12, so the part that counts up by one from row to row is the day.
        (None, None, None) => {
            let steps = |part: fn(&Stamp) -> u8| {
                table
                    .stamps
                    .windows(2)
                    .filter(|pair| part(&pair[0]).abs_diff(part(&pair[1])) == 1)
                    .count()
            };
            let (leading, trailing) = (steps(|stamp| stamp.month), steps(|stamp| stamp.day));
            if leading == trailing {
                let cause = format!(
                    "in the date {:02}/{:02} either number could be the day, and no other row settles it",
                    first.month, first.day
                );
                return Err(Error::new(cause, remedy).at(line as usize));
            }
            // Twelve rows with a date each are a year's months rather than a month's first days.
            let counts_months = table.stamps.len() >= 12
                && table
                    .stamps
                    .windows(2)
                    .all(|pair| (pair[0].month, pair[0].day) != (pair[1].month, pair[1].day));
            let is_day_first = (leading > trailing) != counts_months;
            findings.note(format!(
                "dates are read {} first, which makes the {} consecutive; otherwise {remedy}",
                if is_day_first { "day" } else { "month" },
                if counts_months { "months" } else { "days" }
            ));
            is_day_first
        }
    };
    for stamp in table.stamps.iter_mut().filter(|stamp| stamp.either_order && day_first) {
        (stamp.month, stamp.day) = (stamp.day, stamp.month);
    }
    Ok(())
}

/// `12-1, 1-2` runs on into the afternoon, and times without dates run on into the next day.
fn unwind_clock(stamps: &mut [Stamp]) {
    let half_days =
        stamps.iter().all(|stamp| stamp.range_minutes.is_some() && stamp.seconds < 13 * 3600);
    if !half_days && stamps[0].month != 0 {
        return;
    }
    let turn = if half_days { DAY / 2 } else { DAY } as i32;
    for row in 1..stamps.len() {
        let (previous, stamp) = (stamps[row - 1], &mut stamps[row]);
        if (stamp.month, stamp.day) == (previous.month, previous.day)
            && stamp.seconds < previous.seconds
        {
            stamp.seconds = previous
                .seconds
                .saturating_add((stamp.seconds - previous.seconds).rem_euclid(turn));
        }
    }
}

/// Moves a typical year, whose months come from different years, into a nominal one.
fn put_in_one_year(stamps: &mut [Stamp]) -> bool {
    let place = |stamp: &Stamp| (stamp.month, stamp.day);
    let new_year = |pair: &[Stamp]| pair[0].month == 12 && pair[1].month == 1;
    // At a seam the year jumps while the rest of the stamp runs on. Seams lie at the ends of
    // months, but perhaps those of another zone.
    let in_year = |stamp: &Stamp| {
        (i64::from(stamp.month) * 31 + i64::from(stamp.day)) * DAY + i64::from(stamp.seconds)
    };
    let at_seam = |pair: &[Stamp]| {
        (1..5 * DAY).contains(&(in_year(&pair[1]) - in_year(&pair[0])))
            && !(2..28).contains(&pair[1].day)
    };
    let jumps = || stamps.windows(2).filter(|pair| pair[0].year != pair[1].year && !new_year(pair));
    let goes_round_once = stamps.windows(2).filter(|pair| new_year(pair)).count()
        <= usize::from(stamps[0].month > 1 || stamps[stamps.len() - 1].month == 1);
    if stamps[0].year != 0
        && (jumps().next().is_none() || !jumps().all(at_seam) || !goes_round_once)
    {
        return false;
    }
    let has_leap_day = stamps.iter().any(|stamp| place(stamp) == (2, 29) && stamp.seconds > 0);
    let (mut year, mut month) = (if has_leap_day { NOMINAL_LEAP_YEAR } else { NOMINAL_YEAR }, 0);
    for stamp in stamps {
        year = year.saturating_add(i16::from(month == 12 && stamp.month == 1));
        if place(stamp) == (2, 29) && !has_leap_day {
            (stamp.month, stamp.day) = (3, 1);
        }
        (stamp.year, month) = (year, stamp.month);
    }
    true
}
