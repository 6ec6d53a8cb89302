//! From clock readings to explicit intervals: one zone, one step, no duplicates.

use chrono::Datelike;

use super::calendar::Calendar;
use crate::record::given::NO_ROW;
use crate::source::memory::{MAX_ROWS, bytes_for, ensure_memory, too_many_rows};
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result, counted};
use crate::terms::settings::{Duplicates, Stamps};
use crate::terms::time::{DAY, naive};
use crate::terms::zone::Zone;

/// What is known about the clock before the stamps are looked at.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Convention {
    pub(crate) zone: Zone,
    pub(crate) site_zone: Option<Zone>,
    pub(crate) longitude_deg: Option<f64>,
    pub(crate) stamps: Option<Stamps>,
    pub(crate) shift: i64,
    pub(crate) duplicates: Option<Duplicates>,
}

/// More duplicates than this, and than a quarter of the rows, are no slip but a misread table.
const FEW_DUPLICATES: usize = 3;

#[derive(Debug)]
pub(crate) struct Timeline {
    /// Of each step, in seconds since 1970 UTC.
    pub(crate) starts: Vec<i64>,
    /// The table's row for each step.
    pub(crate) rows: Vec<u32>,
    /// Rows that fall into one step, in runs that begin with that step's own.
    shared: Vec<Vec<u32>>,
    pub(crate) step: i64,
    pub(crate) stamps: Stamps,
    /// For sampled data, seconds from the start of a step to its sample.
    pub(crate) sampled_at: Option<i64>,
    /// The site's standard time, in seconds east of Greenwich.
    pub(crate) site_offset: i32,
}

pub(crate) fn build(
    table: &RawTable,
    calendar: &Calendar,
    convention: Convention,
    findings: &mut Findings,
) -> Result<Timeline> {
    let mut instants = in_utc(table, calendar, convention.zone)?;
    if !instants.is_sorted_by_key(|&(instant, _)| instant) {
        instants.sort_by_key(|&(instant, _)| instant);
        findings.note("the rows are out of order, and were sorted");
    }
    drop_duplicates(&mut instants, table, convention.duplicates, findings)?;
    let step = step(&instants, table, findings)?;
    let shared = put_on_grid(&mut instants, step, table, findings);

    let stamps = table.stated_stamps().or(convention.stamps).unwrap_or_else(|| usual_stamps(table));
    let first = instants[0].0 + convention.shift;
    let stated_offset = table.stamps.iter().filter_map(|stamp| stamp.offset).min();
    let stamp_offset = stated_offset.unwrap_or_else(|| convention.zone.standard_offset(first));
    // A sample stands for the step of the file's own clock that holds it.
    let sampled_at =
        (stamps == Stamps::Instant).then(|| (first + i64::from(stamp_offset)).rem_euclid(step));
    let to_start = convention.shift - sampled_at.unwrap_or(step / 2 - stamps.to_middle(step));
    // UTC is a convention, and so is an offset that no clock near the site would keep.
    let is_utc = stamp_offset == 0 && (stated_offset.is_some() || convention.zone == Zone::UTC);
    let is_foreign = |longitude: f64| {
        (3.5..20.5).contains(&(f64::from(stamp_offset) / 3600.0 - longitude / 15.0).abs())
    };
    let site_offset = match (convention.site_zone, convention.longitude_deg) {
        // Where a site has changed its zone, the latest is the one that its people know.
        (Some(zone), _) => zone.standard_offset(instants[instants.len() - 1].0),
        (None, Some(longitude)) if is_utc || is_foreign(longitude) => {
            let (theirs, zone) = (Zone::fixed(stamp_offset), Zone::at_longitude(longitude));
            findings.note(format!("the stamps are in {theirs}; results are in {zone}, from the longitude, unless `site.timezone` says otherwise"));
            zone.standard_offset(first)
        }
        _ => stamp_offset,
    };
    let mut timeline = Timeline {
        starts: Vec::new(),
        rows: Vec::new(),
        shared,
        step,
        stamps,
        sampled_at,
        site_offset,
    };
    timeline.lay_out(&instants, to_start, stamp_offset, findings)?;
    Ok(timeline)
}

/// Each row's instant, and its index.
fn in_utc(table: &RawTable, calendar: &Calendar, zone: Zone) -> Result<Vec<(i64, u32)>> {
    let (mut instants, mut previous) = (Vec::with_capacity(table.stamps.len()), i64::MIN);
    for (row, (stamp, &reading)) in (0..).zip(table.stamps.iter().zip(&calendar.readings)) {
        let zone = stamp.offset.map_or(zone, Zone::fixed);
        previous = zone.to_utc(reading, previous).ok_or_else(|| {
            let cause = format!("{} does not exist in {zone}, where the clocks go forward then", naive(reading));
            let standard = Zone::fixed(zone.standard_offset(reading));
            Error::new(cause, format!("if the stamps keep standard time all year, set `weather.timezone = \"{standard}\"`")).at(table.lines[row as usize] as usize)
        })?;
        instants.push((previous, row));
    }
    Ok(instants)
}

fn drop_duplicates(
    instants: &mut Vec<(i64, u32)>,
    table: &RawTable,
    rule: Option<Duplicates>,
    findings: &mut Findings,
) -> Result<()> {
    let line = |row: u32| table.lines[row as usize] as usize;
    let repeats = || {
        instants.windows(2).filter(|pair| pair[0].0 == pair[1].0).map(|pair| (pair[0].1, pair[1].1))
    };
    let differ = |&(a, b): &(u32, u32)| {
        table.columns.iter().any(|column| column[a as usize].total_cmp(&column[b as usize]).is_ne())
    };
    let differing = repeats().filter(differ).count();
    if let Some((kept, again)) =
        repeats().find(differ).filter(|_| differing > FEW_DUPLICATES.max(instants.len() / 4))
    {
        let cause = format!(
            "{differing} of the {} rows have another row's stamp, as this one has that of line {}",
            instants.len(),
            line(kept)
        );
        let error = match table.stamps.iter().all(|stamp| stamp.seconds == table.stamps[0].seconds)
        {
            true => Error::new(
                format!("no column with the time of day was found, so {cause}"),
                "name it with `weather.columns.time`",
            ),
            false => Error::new(
                cause,
                "if the table holds several stations or sensors, keep one; if its minutes have a column of their own, name it with `weather.columns.minute`",
            ),
        };
        return Err(error.at(line(again)));
    }
    if let Some((kept, again)) = repeats().find(differ).filter(|_| rule != Some(Duplicates::First))
    {
        let remedy = "if the clocks went back here, set `weather.timezone` to an IANA name such as \"Europe/Berlin\"; or keep the first with `weather.duplicates = \"first\"`";
        return Err(Error::new(
            format!("duplicate stamp: line {} has the same time and other values", line(kept)),
            remedy,
        )
        .at(line(again)));
    }
    if let Some((_, again)) = repeats().next() {
        findings.warn(format!(
            "dropped {}, the first on line {}",
            counted(repeats().count(), "duplicate stamp"),
            line(again)
        ));
        instants.dedup_by_key(|(instant, _)| *instant);
    }
    Ok(())
}

/// The lower median of the spacings, which gaps do not move. If they jitter, the minute near it.
fn usual_spacing(instants: &[(i64, u32)]) -> Option<i64> {
    let mut spacings: Vec<i64> = instants.windows(2).map(|pair| pair[1].0 - pair[0].0).collect();
    let middle = spacings.len().checked_sub(1)? / 2;
    let median = *spacings.select_nth_unstable(middle).1;
    let minutes = (median + 30) / 60 * 60;
    let jitters =
        || 10 * spacings.iter().filter(|&spacing| spacing % median != 0).count() > spacings.len();
    Some(if minutes != median && (median - minutes).abs() * 20 <= minutes && jitters() {
        minutes
    } else {
        median
    })
}

fn step(instants: &[(i64, u32)], table: &RawTable, findings: &mut Findings) -> Result<i64> {
    let step = match table.stamps[0].range_minutes {
        Some(minutes) => i64::from(minutes.get()) * 60,
        None => usual_spacing(instants).unwrap_or_else(|| {
            findings.note("the table has one row, which is taken to last an hour");
            3600
        }),
    };
    if step >= DAY {
        let cause =
            format!("the rows are {} hours apart, which hides the course of a day", step / 3600);
        return Err(Error::new(
            cause,
            "give hours, daily totals or monthly means; if the time of day is in a column of its own, name it with `weather.columns.time`",
        ));
    }
    if step > 3 * 3600 {
        findings.warn(format!("a step of {} hours blurs the sun's path and the controller; hourly data is more accurate", step / 3600));
    }
    Ok(step)
}

/// Moves each stamp to the nearest step, and returns the rows that then share one.
///
/// Up to a tenth of a step is jitter, and passes without a word.
fn put_on_grid(
    instants: &mut Vec<(i64, u32)>,
    step: i64,
    table: &RawTable,
    findings: &mut Findings,
) -> Vec<Vec<u32>> {
    if instants
        .windows(2)
        .all(|pair| pair[1].0 - pair[0].0 == step || (pair[1].0 - pair[0].0) % step == 0)
    {
        return Vec::new();
    }
    let nearest = |instant: i64, origin: i64, step: i64| {
        origin + (instant - origin + step / 2).div_euclid(step) * step
    };
    let is_off =
        |instant: i64, origin: i64| (instant - nearest(instant, origin, step)).abs() * 10 > step;
    // Round times, unless the logger keeps to others of its own.
    let (first, middle) = (instants[0].0, instants[instants.len() / 2].0);
    let round = nearest(first, 0, step.min(3600));
    let count_off =
        |origin: &i64| instants.iter().filter(|(instant, _)| is_off(*instant, *origin)).count();
    let origin = [first, middle]
        .into_iter()
        .find(|own| 2 * count_off(own) < count_off(&round))
        .unwrap_or(round);
    let (off, first_off) = (
        count_off(&origin),
        instants.iter().find(|(instant, _)| is_off(*instant, origin)).map(|late| late.1),
    );

    instants.iter_mut().for_each(|(instant, _)| *instant = nearest(*instant, origin, step));
    let together = instants.chunk_by(|a, b| a.0 == b.0).filter(|rows| rows.len() > 1);
    let shared: Vec<Vec<u32>> =
        together.map(|rows| rows.iter().map(|row| row.1).collect()).collect();
    instants.dedup_by_key(|(instant, _)| *instant);
    if let Some(row) = first_off.or(shared.first().map(|rows| rows[1])) {
        let averaged = if shared.is_empty() {
            String::new()
        } else {
            format!(", and {} averaged from several rows", counted(shared.len(), "step"))
        };
        findings.warn(format!(
            "the stamps are irregular, first on line {}: {} moved to the nearest step of {step} s{averaged}",
            table.lines[row as usize],
            counted(off, "row")
        ));
    }
    shared
}

/// Hours that are counted up to 24 end at their stamps.
fn usual_stamps(table: &RawTable) -> Stamps {
    let (first, last) = (table.stamps[0], table.stamps[table.stamps.len() - 1]);
    let counts_to_24 = i64::from(last.seconds) == DAY && i64::from(first.seconds) % DAY != 0;
    if counts_to_24 { Stamps::End } else { Stamps::Start }
}

impl Timeline {
    /// Steps that have a length and an order, but no times.
    pub(crate) fn of_rows(rows: Vec<u32>, step: i64) -> Self {
        let (starts, shared, sampled_at, site_offset) = Default::default();
        Self { starts, rows, shared, step, stamps: Stamps::Start, sampled_at, site_offset }
    }

    /// Makes the steps those of samples that were taken so many seconds `after` their starts.
    pub(crate) fn place_samples(&mut self, after: i64) {
        if let Some(assumed) = self.sampled_at {
            self.starts.iter_mut().for_each(|start| *start += assumed - after);
        }
        self.sampled_at = Some(after);
        self.stamps = Stamps::Instant;
    }

    /// A value for each step from one for each row. Rows that share a step are averaged, or added
    /// if each `is_amount` and not a rate.
    pub(crate) fn gather(&self, mut values: Vec<f64>, is_amount: bool) -> Vec<f64> {
        for rows in &self.shared {
            let known =
                rows.iter().map(|&row| values[row as usize]).filter(|value| !value.is_nan());
            let mean = known.clone().sum::<f64>() / known.count() as f64;
            values[rows[0] as usize] = if is_amount { mean * rows.len() as f64 } else { mean };
        }
        if self.rows.iter().copied().eq(0..values.len() as u32) {
            return values;
        }
        self.rows.iter().map(|&row| values.get(row as usize).copied().unwrap_or(f64::NAN)).collect()
    }

    /// Gives every step from the first to the last a place, whether or not it has a row.
    fn lay_out(
        &mut self,
        instants: &[(i64, u32)],
        to_start: i64,
        stamp_offset: i32,
        findings: &mut Findings,
    ) -> Result<()> {
        let (first, last) = (instants[0].0, instants[instants.len() - 1].0);
        let count = ((last - first) / self.step) as usize + 1;
        if count > MAX_ROWS {
            return Err(Error {
                cause: format!(
                    "the stamps span {count} steps, from {} to {}",
                    naive(first),
                    naive(last)
                ),
                ..too_many_rows()
            });
        }
        ensure_memory(
            bytes_for(count.saturating_sub(instants.len()), 6),
            "the time between its rows",
        )?;
        self.starts.reserve(count);
        self.rows.reserve(count);
        let mut next = first + to_start;
        for &(instant, row) in instants {
            let start = instant + to_start;
            let day = || naive(next + DAY / 2 + i64::from(stamp_offset));
            if start - next == DAY && (day().month(), day().day()) == (2, 29) {
                findings.note(format!("the file leaves out 29 February {}", day().year()));
                next = start;
            }
            while next <= start {
                self.starts.push(next);
                self.rows.push(if next == start { row } else { NO_ROW });
                next += self.step;
            }
        }
        Ok(())
    }
}
