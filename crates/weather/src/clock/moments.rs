//! The rows in order of time, one to an instant.

use super::calendar::Calendar;
use crate::table::rows::RawTable;
use crate::table::unread::listed_lines;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::settings::Duplicates;
use crate::terms::time::naive;
use crate::terms::zone::Zone;

/// More duplicates than this, and than a quarter of the rows, are no slip but a misread table.
const FEW_DUPLICATES: usize = 3;

/// When a row's stamp is.
#[derive(Debug, Clone, Copy)]
pub(super) struct Moment {
    /// In seconds since 1970 UTC.
    pub(super) instant: i64,
    pub(super) row: u32,
}

/// Each row's moment, rising. `zone` is that of the stamps that state none.
pub(super) fn in_order(
    table: &RawTable,
    calendar: &Calendar,
    zone: Zone,
    findings: &mut Findings,
) -> Result<Vec<Moment>> {
    let mut moments = Vec::with_capacity(table.stamps.len());
    let mut previous = i64::MIN;
    for (row, (stamp, &reading)) in (0..).zip(table.stamps.iter().zip(&calendar.readings)) {
        let zone = stamp.offset.map_or(zone, Zone::fixed);
        let Some(instant) = zone.to_utc(reading, previous) else {
            return Err(skipped_in_spring(reading, zone).at(table.line(row)));
        };
        moments.push(Moment { instant, row });
        previous = instant;
    }

    if !moments.is_sorted_by_key(|moment| moment.instant) {
        moments.sort_by_key(|moment| moment.instant);
        findings.note("the rows are out of order, and were sorted");
    }
    Ok(moments)
}

fn skipped_in_spring(reading: i64, zone: Zone) -> Error {
    let standard = Zone::fixed(zone.standard_offset(reading));
    Error::new(
        format!("{} does not exist in {zone}, where the clocks go forward then", naive(reading)),
        format!(
            "if the stamps keep standard time all year, set `weather.timezone = \"{standard}\"`"
        ),
    )
}

/// Two rows with one instant.
struct Repeat {
    kept: u32,
    again: u32,
}

/// Keeps the first row of each instant. Rows that differ are an error, unless the `rule` allows it.
pub(super) fn drop_duplicates(
    moments: &mut Vec<Moment>,
    table: &RawTable,
    rule: Option<Duplicates>,
    findings: &mut Findings,
) -> Result<()> {
    let repeats = || {
        let pairs = moments.windows(2).filter(|pair| pair[0].instant == pair[1].instant);
        pairs.map(|pair| Repeat { kept: pair[0].row, again: pair[1].row })
    };
    if repeats().next().is_none() {
        return Ok(());
    }

    let differs = |&Repeat { kept, again }: &Repeat| {
        let differs_in =
            |column: &Vec<f64>| column[kept as usize].total_cmp(&column[again as usize]).is_ne();
        table.columns.iter().any(differs_in)
    };
    if let Some(Repeat { kept, again }) = repeats().find(differs) {
        let differing = repeats().filter(differs).count();
        let kept = table.line(kept);
        let is_misread = differing > FEW_DUPLICATES.max(moments.len() / 4);
        if is_misread && (rule != Some(Duplicates::First) || lacks_times(table)) {
            return Err(misread(table, differing, kept).at(table.line(again)));
        }
        if rule != Some(Duplicates::First) {
            let cause = format!("duplicate stamp: line {kept} has the same time and other values");
            let remedy = "if the clocks went back here, set `weather.timezone` \
                to an IANA name such as \"Europe/Berlin\"; \
                or keep the first with `weather.duplicates = \"first\"`";
            return Err(Error::new(cause, remedy).at(table.line(again)));
        }
    }

    let lines = repeats().map(|repeat| table.line(repeat.again));
    findings.warn(format!(
        "dropped {} of {}, on {}",
        counted(repeats().count(), "duplicate stamp"),
        counted(moments.len(), "row"),
        listed_lines(lines.map(|line| line..=line))
    ));
    moments.dedup_by_key(|moment| moment.instant);
    Ok(())
}

fn lacks_times(table: &RawTable) -> bool {
    table.stamps.iter().all(|stamp| stamp.seconds == table.stamps[0].seconds)
}

/// So many `differing` rows share their stamps that a part of the stamp must have been missed.
fn misread(table: &RawTable, differing: usize, line: usize) -> Error {
    let rows = table.stamps.len();
    let cause = format!(
        "{differing} of the {rows} rows have another row's stamp, as this one has that of line {line}"
    );
    if lacks_times(table) {
        Error::new(
            format!("no column with the time of day was found, so {cause}"),
            "name it with `weather.columns.time`",
        )
    } else {
        Error::new(
            cause,
            "if the table holds several stations or sensors, keep one; if its minutes have a column of their own, name it with `weather.columns.minute`",
        )
    }
}
