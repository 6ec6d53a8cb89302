//! The checked table that every file becomes.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;

use chrono::{DateTime, Datelike, FixedOffset, Offset, Utc};
use hottel_physics::sun::Sun;

use super::given::Given;
use super::origin::Origin;
use super::rejection::Rejection;
use crate::terms::quantity::Quantity;
use crate::terms::time::{DAY, new_year};

/// Where a site is.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Location {
    /// North positive.
    pub latitude_deg: f64,
    /// East positive.
    pub longitude_deg: f64,
    /// Above sea level.
    pub elevation_m: Option<f64>,
    /// The longitude is not known, and stands at 0. Only synthetic weather can do without one.
    pub is_latitude_only: bool,
}

/// Weather as steps of equal length in order of time. There is at least one.
///
/// Air temperature and light have a value in every step. Horizontal light at a known site has
/// all of GHI, DNI and DHI. Light on a plane has its total, and its beam and ground parts if
/// the file tells them apart.
#[derive(Debug, Clone)]
pub struct Weather {
    pub(crate) origin: Origin,
    pub(crate) location: Option<Location>,
    pub(crate) site_offset: i32,
    pub(crate) starts: Vec<i64>,
    pub(crate) step: i64,
    /// For sampled data, seconds from the start of a step to its sample.
    pub(crate) sampled_at: Option<i64>,
    /// The steps keep true solar time. `starts` has them in mean solar time, which is regular.
    pub(crate) is_solar: bool,
    pub(crate) is_dated: bool,
    pub(crate) is_typical: bool,
    pub(crate) flow_is_volume: bool,
    pub(crate) columns: BTreeMap<Quantity, Vec<f64>>,
    pub(crate) suns: Vec<Sun>,
    /// The times that long gaps took out.
    pub(crate) skipped: Vec<Range<i64>>,
    pub(crate) rejections: Vec<Rejection>,
    pub(crate) given: Given,
}

impl Weather {
    /// How the file was read.
    pub fn origin(&self) -> &Origin {
        &self.origin
    }

    /// The site, if the file or the user gave it.
    pub fn location(&self) -> Option<Location> {
        self.location
    }

    /// The start of each step, in seconds since 1970 UTC.
    pub fn starts(&self) -> &[i64] {
        &self.starts
    }

    /// The line of each row that was given, in the file's order. Several files follow each other
    /// as they were named.
    pub fn given_lines(&self) -> &[u32] {
        &self.given.lines
    }

    /// Which of [those rows](Self::given_lines) a step came from. A step that fills a gap has none,
    /// and one that is the mean of several rows has the earliest.
    pub fn given_row(&self, step: usize) -> Option<usize> {
        self.given.row_of(step)
    }

    /// The length of every step.
    pub fn step_seconds(&self) -> i64 {
        self.step
    }

    /// From the start of the first step to the end of the last, in the terms of [`Self::starts`].
    pub fn span(&self) -> Range<i64> {
        self.starts[0]..self.starts[self.starts.len() - 1] + self.step
    }

    /// The length of all steps together, which leaves out skipped gaps.
    pub fn covered_seconds(&self) -> i64 {
        self.starts.len() as i64 * self.step
    }

    /// An instant in the site's standard time.
    #[inline]
    pub fn local(&self, instant: i64) -> DateTime<FixedOffset> {
        let offset = FixedOffset::east_opt(self.site_offset).unwrap_or(Utc.fix());
        DateTime::from_timestamp(instant, 0).unwrap_or_default().with_timezone(&offset)
    }

    /// An instant as messages show it.
    pub(crate) fn shown(&self, instant: i64) -> impl Display {
        self.local(instant).format("%F %R")
    }

    /// The values of a quantity. Where one that a run can do without is missing, it is NaN.
    #[inline]
    pub fn column(&self, quantity: Quantity) -> Option<&[f64]> {
        self.columns.get(&quantity).map(Vec::as_slice)
    }

    /// A quantity in one step, unless the file lacks it there.
    #[inline]
    pub fn value(&self, quantity: Quantity, step: usize) -> Option<f64> {
        self.column(quantity)?.get(step).copied().filter(|value| !value.is_nan())
    }

    /// Whether [`Quantity::Flow`] is in L/s. Otherwise it is in kg/s.
    pub fn flow_is_volume(&self) -> bool {
        self.flow_is_volume
    }

    /// The sun in each step, if site and dates are known.
    ///
    /// For averages it stands at the middle of the sunlit part of the step, and for samples at
    /// the stamp.
    pub fn suns(&self) -> Option<&[Sun]> {
        (!self.suns.is_empty()).then_some(&self.suns)
    }

    /// Whether the dates are real. A table of hours alone is put on a nominal day.
    pub fn is_dated(&self) -> bool {
        self.is_dated
    }

    /// Whether the months come from different years, and were put in a nominal one.
    pub fn is_typical(&self) -> bool {
        self.is_typical
    }

    /// The time within `period` that long gaps took out, in seconds.
    pub fn skipped_seconds(&self, period: Range<i64>) -> i64 {
        let first = self.skipped.partition_point(|gap| gap.end <= period.start);
        let overlapping = self.skipped[first..].iter().take_while(|gap| gap.start < period.end);
        overlapping.map(|gap| gap.end.min(period.end) - gap.start.max(period.start)).sum()
    }

    /// What screening took out of a plant's measurements, in order of time.
    pub fn rejections(&self) -> &[Rejection] {
        &self.rejections
    }

    /// The parts of them that lie within some `times`.
    pub(crate) fn rejections_in(&self, times: &Range<i64>) -> Vec<Rejection> {
        let part = |rejection: &Rejection| {
            let from = rejection.from.timestamp().max(times.start);
            let to = rejection.to.timestamp().min(times.end);
            (from < to).then(|| Rejection {
                from: self.local(from),
                to: self.local(to),
                samples: rejection.samples.min(((to - from) as usize).div_ceil(self.step as usize)),
                ..rejection.clone()
            })
        };
        self.rejections.iter().filter_map(part).collect()
    }

    /// The share of the period that has data.
    pub fn coverage(&self) -> f64 {
        let covered = self.covered_seconds() as f64;
        covered / (covered + self.skipped_seconds(i64::MIN..i64::MAX) as f64)
    }

    /// How many whole years the steps make up. `None` for any other length, or with gaps.
    pub fn whole_years(&self) -> Option<u32> {
        let seconds = self.covered_seconds();
        let years = seconds / (365 * DAY);
        let leap_days = (seconds - years * 365 * DAY) as f64 / DAY as f64;
        let is_unbroken = self.skipped.is_empty() && self.origin.yearly_days.is_none();
        (years > 0 && is_unbroken && leap_days <= (years as f64 / 4.0).ceil())
            .then_some(years as u32)
    }

    /// A typical year is a circle, so steps that fall outside the local year belong at its other
    /// end.
    pub(crate) fn wrap_into_local_year(&mut self) {
        let year = self.local(self.starts[self.starts.len() / 2]).year();
        let begin = new_year(year) - i64::from(self.site_offset);
        let length = new_year(year + 1) - new_year(year);
        if self.covered_seconds() != length {
            return;
        }

        for start in
            self.starts.iter_mut().filter(|start| !(begin..begin + length).contains(*start))
        {
            *start = begin + (*start - begin).rem_euclid(length);
        }
        let seam =
            self.starts.windows(2).position(|pair| pair[1] < pair[0]).map_or(0, |last| last + 1);
        self.starts.rotate_left(seam);
        self.columns.values_mut().for_each(|column| column.rotate_left(seam));
        self.given.rows.rotate_left(seam);
    }

    /// Keeps some steps, by their index.
    pub(crate) fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        fn sift<T>(values: &mut Vec<T>, keep: &impl Fn(usize) -> bool) {
            let mut steps = 0..;
            values.retain(|_| steps.next().is_some_and(keep));
        }
        sift(&mut self.starts, &keep);
        sift(&mut self.suns, &keep);
        sift(&mut self.given.rows, &keep);
        self.columns.values_mut().for_each(|column| sift(column, &keep));
    }
}
