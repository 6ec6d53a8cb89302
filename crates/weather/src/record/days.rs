//! Choosing some of the weather's days.

use std::ops::Range;

use chrono::{Datelike, Months, NaiveDate};

use super::weather::Weather;
use super::yearly_days::YearlyDays;
use crate::source::memory::ensure_memory;
use crate::terms::error::{Error, Finding, Result};
use crate::terms::time::{DAY, midnight};

/// A file of one year may have a leap day, and a day to spare at either end.
const LONGEST_YEAR: i64 = 368 * DAY;

impl Weather {
    /// The local days from `from` to `to`, both included.
    ///
    /// A date in the year 0 has no year, as no date has in a typical year. In weather of more than
    /// a year, two such dates mean those days of every year. Otherwise they are of the weather's
    /// own year, or of the other date's. They may cross the new year: a file of one year then goes
    /// on with its own first days.
    pub fn between(&self, from: Option<NaiveDate>, to: Option<NaiveDate>) -> Result<Self> {
        let span = self.span();
        let yearly_days =
            YearlyDays::new(from, to).filter(|_| span.end - span.start > LONGEST_YEAR);
        match yearly_days {
            Some(days) => self.in_each_year(days),
            None => self.in_one_stretch(from, to),
        }
    }

    fn in_each_year(&self, days: YearlyDays) -> Result<Self> {
        let (first, last) = self.first_and_last_day();
        let mut stretches: Vec<Range<i64>> = Vec::new();
        for day in
            first.iter_days().take_while(|day| *day <= last).filter(|day| days.contains(*day))
        {
            let times = self.times_of(day, day);
            match stretches.last_mut() {
                Some(stretch) if stretch.end == times.start => stretch.end = times.end,
                _ => stretches.push(times),
            }
        }
        // A file that was cut in another zone has some hours of a year that it does not hold.
        let span = self.span();
        stretches.retain(|times| times.end.min(span.end) - times.start.max(span.start) >= DAY / 2);

        let mut part = self.within(&stretches, &format!("on {days}"))?;
        if stretches.len() > 1 {
            let (first, last) = part.first_and_last_day();
            let text = format!(
                "the days have no year, so they are {days} from {} to {}; write a year, as in \"{first}\", to choose one",
                first.year(),
                last.year()
            );
            part.origin.findings.push(Finding::note(text));
            part.origin.yearly_days = Some(days);
        }
        Ok(part)
    }

    fn in_one_stretch(&self, from: Option<NaiveDate>, to: Option<NaiveDate>) -> Result<Self> {
        let (first, last) = self.first_and_last_day();
        let lacks_year = |day: &NaiveDate| self.is_typical || day.year() == 0;
        let middle = self.local(self.starts[self.starts.len() / 2]).date_naive();
        let year = from.into_iter().chain(to).find(|day| !lacks_year(day)).unwrap_or(middle).year();
        let dated = |day: NaiveDate| {
            let beside = [(year + 1).min(last.year()), (year - 1).max(first.year())];
            let years = std::iter::once(year).chain(beside).filter(|_| lacks_year(&day));
            let mut candidates = years.filter_map(|year| day.with_year(year));
            let nearest = candidates.clone().next();
            candidates.find(|day| (first..=last).contains(day)).or(nearest).unwrap_or(day)
        };

        let mut start = from.map_or(first, dated);
        let mut end = to.map_or(last, dated);
        if end < start && to.as_ref().is_some_and(lacks_year) {
            end = end + Months::new(12);
            if end > last && start <= last && self.whole_years() == Some(1) {
                return self.around_the_end(start, end - Months::new(12));
            }
        } else if end < start && to.is_some() && from.as_ref().is_some_and(lacks_year) {
            start = start - Months::new(12);
        }

        let when =
            if start == end { format!("on {start}") } else { format!("from {start} to {end}") };
        self.within(&[self.times_of(start, end)], &when)
    }

    /// From a day to the end of a year's file, and on from its start, dated a year later, `to`
    /// another.
    fn around_the_end(&self, from: NaiveDate, to: NaiveDate) -> Result<Self> {
        let mut joined = self.in_one_stretch(Some(from), None)?;
        let next = self.in_one_stretch(None, Some(to))?;
        for &start in &next.starts {
            let time = self.local(start);
            let later = time.with_year(time.year() + 1).ok_or_else(|| {
                let cause = "the days go on past the file's end, and its 29 \
                    February has no place in the year after";
                Error::new(cause, "run the two parts apart, or use a file that holds both years")
                    .in_file(&self.origin.file)
            })?;
            joined.starts.push(later.timestamp());
        }
        joined.rejections.extend_from_slice(&next.rejections);
        joined.suns.extend(&next.suns);
        joined.given.rows.extend(&next.given.rows);
        for (column, more) in joined.columns.values_mut().zip(next.columns.values()) {
            column.extend(more);
        }
        if !self.is_typical {
            let text = "the days go on past the file's end, so its own first days stand for those \
                 of the year after";
            joined.origin.findings.push(Finding::note(text));
        }
        Ok(joined)
    }

    /// The steps that start in some rising `stretches` of time. `when` names them for an error.
    fn within(&self, stretches: &[Range<i64>], when: &str) -> Result<Self> {
        ensure_memory(
            self.starts.len() * size_of::<f64>() * (5 + self.columns.len()),
            "choosing its days",
        )
        .map_err(|error| error.in_file(&self.origin.file))?;

        let mut part = self.clone();
        part.retain(|step| {
            let start = self.starts[step];
            let next = stretches.partition_point(|times| times.end <= start);
            stretches.get(next).is_some_and(|times| times.contains(&start))
        });
        let gaps_in = |times: &Range<i64>| {
            let Range { start, end } = *times;
            self.skipped.iter().map(move |gap| gap.start.max(start)..gap.end.min(end))
        };
        part.skipped = stretches.iter().flat_map(gaps_in).filter(|gap| !gap.is_empty()).collect();
        part.rejections = stretches.iter().flat_map(|times| self.rejections_in(times)).collect();

        if part.starts.is_empty() {
            let (first, last) = self.first_and_last_day();
            let remedy = format!("choose days in order, from {first} to {last}");
            return Err(Error::new(format!("there is no weather {when}"), remedy)
                .in_file(&self.origin.file));
        }
        Ok(part)
    }

    fn first_and_last_day(&self) -> (NaiveDate, NaiveDate) {
        let day = |step: usize| self.local(self.starts[step]).date_naive();
        (day(0), day(self.starts.len() - 1))
    }

    /// From the start of one local day to the end of another.
    fn times_of(&self, first: NaiveDate, last: NaiveDate) -> Range<i64> {
        let offset = i64::from(self.site_offset);
        midnight(first) - offset..midnight(last) + DAY - offset
    }
}
