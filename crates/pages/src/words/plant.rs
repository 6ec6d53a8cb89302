//! The times, heat and money of a measured plant, as its owner would say them.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, TimeDelta};
use hottel_engine::{Notation, Outage};

use super::numbers::fixed;

/// Such as `18 Aug 2017`.
pub(crate) fn date(day: NaiveDate) -> String {
    day.format("%-d %b %Y").to_string()
}

/// Such as `3 to 9 Jul 2017`: what both ends share is said once.
pub(crate) fn days(first: NaiveDate, last: NaiveDate) -> String {
    if first == last {
        return date(first);
    }

    let format = if first.year() != last.year() {
        "%-d %b %Y"
    } else if first.month() != last.month() {
        "%-d %b"
    } else {
        "%-d"
    };
    format!("{} to {}", first.format(format), date(last))
}

/// The day of the last instant before an `end`.
pub(crate) fn last_day(end: DateTime<FixedOffset>) -> NaiveDate {
    (end - TimeDelta::seconds(1)).date_naive()
}

/// Such as `19 May 2017, 08:00 to 17:00`.
pub(crate) fn times(from: DateTime<FixedOffset>, to: DateTime<FixedOffset>) -> String {
    let start = from.format("%-d %b %Y, %R");
    if to - from <= TimeDelta::minutes(1) {
        start.to_string()
    } else if from.date_naive() == to.date_naive() {
        format!("{start} to {}", to.format("%R"))
    } else {
        format!("{start} to {}", to.format("%-d %b %Y, %R"))
    }
}

/// Such as `1 outage` or `3 outages`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", fixed(number as f64, 0), if number == 1 { "" } else { "s" })
}

/// Heat, money or hours: whole, unless there are few.
pub(crate) fn amount(value: f64) -> String {
    let has_decimal = value.abs() < 10.0 && value.fract() != 0.0;
    fixed(value, has_decimal.into())
}

pub(crate) fn heat_unit(notation: &Notation) -> &'static str {
    notation.convert(0.0, "kWh").1
}

/// Without its unit.
pub(crate) fn heat_amount(kwh: f64, notation: &Notation) -> String {
    amount(notation.convert(kwh, "kWh").0)
}

pub(crate) fn heat(kwh: f64, notation: &Notation) -> String {
    format!("{}\u{a0}{}", heat_amount(kwh, notation), heat_unit(notation))
}

/// Such as `8,800 kWh of heat, worth 440 EUR`.
pub(crate) fn heat_and_worth(kwh: f64, money: Option<f64>, notation: &Notation) -> String {
    let heat = format!("{} of heat", heat(kwh, notation));
    match money {
        Some(money) => {
            let words = format!("{heat}, worth {}\u{a0}{}", amount(money), notation.currency());
            words.trim_end().to_owned()
        }
        None => heat,
    }
}

/// A sentence on how far a full store accounts for the `outages`.
pub fn full_store(outages: &[Outage], notation: &Notation) -> String {
    let full = || outages.iter().filter(|outage| outage.likely_full_store);
    let which = match full().count() {
        0 => return "A full store looks the same in a log.".into(),
        all if all == outages.len() => "That is".to_owned(),
        some => {
            let kwh = full().map(|outage| outage.kwh).sum();
            format!("Of that, {} in {} is", heat(kwh, notation), count(some, "stop"))
        }
    };
    format!(
        "{which} likely a full store and no fault: the pump stopped with the inlet at about its highest."
    )
}

pub(crate) fn per_cent(share: f64, decimals: usize) -> String {
    format!("{}\u{a0}%", fixed(100.0 * share, decimals))
}

/// With as many decimals as it takes not to look like the `mark` that it is held against.
pub(crate) fn per_cent_beside(share: f64, mark: f64) -> String {
    let tells_apart = |&decimals: &usize| per_cent(share, decimals) != per_cent(mark, decimals);
    per_cent(share, (1..=4).find(tells_apart).unwrap_or(1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_that_just_fails_does_not_look_like_the_pass_mark() {
        assert_eq!(per_cent_beside(0.8996, 0.9), "89.96\u{a0}%");
        assert_eq!(per_cent_beside(0.9462, 0.9), "94.6\u{a0}%");
    }

    #[test]
    fn what_two_dates_share_is_said_once() {
        let between = |first: &str, last: &str| days(first.parse().unwrap(), last.parse().unwrap());
        assert_eq!(between("2017-07-03", "2017-07-03"), "3 Jul 2017");
        assert_eq!(between("2017-07-03", "2017-07-09"), "3 to 9 Jul 2017");
        assert_eq!(between("2017-06-30", "2017-07-09"), "30 Jun to 9 Jul 2017");
        assert_eq!(between("2016-07-03", "2017-07-09"), "3 Jul 2016 to 9 Jul 2017");
    }
}
