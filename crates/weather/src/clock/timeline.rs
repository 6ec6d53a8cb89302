//! From clock readings to explicit intervals: one zone, one step, no duplicates.

use chrono::Datelike;

use super::calendar::Calendar;
use super::grid;
use super::moments::{self, Moment};
use crate::record::given::NO_ROW;
use crate::source::memory::{MAX_ROWS, bytes_for, ensure_memory, too_many_rows};
use crate::table::rows::RawTable;
use crate::terms::error::{Error, Findings, Result};
use crate::terms::settings::{Duplicates, Stamps};
use crate::terms::time::{DAY, naive};
use crate::terms::zone::Zone;

/// What is known about the clock before the stamps are looked at.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Convention {
    /// Of the stamps that state none.
    pub(crate) zone: Zone,
    /// Its standard time is that of the results.
    pub(crate) site_zone: Option<Zone>,
    pub(crate) longitude_deg: Option<f64>,
    pub(crate) stamps: Option<Stamps>,
    /// Added to every stamp, in s.
    pub(crate) shift: i64,
    pub(crate) duplicates: Option<Duplicates>,
}

/// Steps of one length from the first row to the last, and the row of each.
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
    let mut moments = moments::in_order(table, calendar, convention.zone, findings)?;
    moments::drop_duplicates(&mut moments, table, convention.duplicates, findings)?;
    let step = grid::step(&moments, table, findings)?;
    let shared = grid::snap(&mut moments, step, table, findings);

    let first = moments[0].instant + convention.shift;
    let last = moments[moments.len() - 1].instant;
    let stated_offset = table.stamps.iter().filter_map(|stamp| stamp.offset).min();
    let stamp_offset = stated_offset.unwrap_or_else(|| convention.zone.standard_offset(first));
    let is_utc = stamp_offset == 0 && (stated_offset.is_some() || convention.zone == Zone::UTC);
    let site_offset = match convention.site_zone {
        // Where a site has changed its zone, the latest is the one that its people know.
        Some(zone) => zone.standard_offset(last),
        None => likely_site_offset(stamp_offset, is_utc, convention.longitude_deg, findings),
    };

    let stamps = table.stated_stamps().or(convention.stamps).unwrap_or_else(|| usual_stamps(table));
    // A sample stands for the step of the file's own clock that holds it.
    let sampled_at =
        (stamps == Stamps::Instant).then(|| (first + i64::from(stamp_offset)).rem_euclid(step));
    let to_start = convention.shift - sampled_at.unwrap_or(step / 2 - stamps.to_middle(step));

    let mut timeline =
        Timeline { shared, stamps, sampled_at, site_offset, ..Timeline::of_rows(Vec::new(), step) };
    timeline.lay_out(&moments, to_start, stamp_offset, findings)?;
    Ok(timeline)
}

/// The stamps' own offset, unless it is a mere convention: UTC, or one that no clock near the site
/// would keep.
fn likely_site_offset(
    stamp_offset: i32,
    is_utc: bool,
    longitude_deg: Option<f64>,
    findings: &mut Findings,
) -> i32 {
    let Some(longitude_deg) = longitude_deg else { return stamp_offset };
    let hours_from_the_sun = (f64::from(stamp_offset) / 3600.0 - longitude_deg / 15.0).abs();
    if !is_utc && !(3.5..20.5).contains(&hours_from_the_sun) {
        return stamp_offset;
    }

    let theirs = Zone::fixed(stamp_offset);
    let zone = Zone::at_longitude(longitude_deg);
    findings.note(format!(
        "the stamps are in {theirs}; results are in {zone}, from the longitude, unless \
         `site.timezone` says otherwise"
    ));
    // Such a zone has one offset at all times.
    zone.standard_offset(0)
}

/// Hours that are counted up to 24 end at their stamps.
fn usual_stamps(table: &RawTable) -> Stamps {
    let first = table.stamps[0];
    let last = table.stamps[table.stamps.len() - 1];
    let counts_to_24 = i64::from(last.seconds) == DAY && i64::from(first.seconds) % DAY != 0;
    if counts_to_24 { Stamps::End } else { Stamps::Start }
}

impl Timeline {
    /// Steps that have a length and an order, but no times.
    pub(crate) fn of_rows(rows: Vec<u32>, step: i64) -> Self {
        Self {
            starts: Vec::new(),
            rows,
            shared: Vec::new(),
            step,
            stamps: Stamps::Start,
            sampled_at: None,
            site_offset: 0,
        }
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
        moments: &[Moment],
        to_start: i64,
        stamp_offset: i32,
        findings: &mut Findings,
    ) -> Result<()> {
        let first = moments[0].instant;
        let last = moments[moments.len() - 1].instant;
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
            bytes_for(count.saturating_sub(moments.len()), 6),
            "the time between its rows",
        )?;
        self.starts.reserve(count);
        self.rows.reserve(count);

        let mut next = first + to_start;
        for &Moment { instant, row } in moments {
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
