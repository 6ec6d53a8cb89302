//! Typical years, whose months come from different years.

use crate::table::stamp::Stamp;
use crate::terms::time::{DAY, NOMINAL_LEAP_YEAR, NOMINAL_YEAR};

/// Whether dated stamps have no year, or go once round a year that is pieced together.
pub(super) fn is_one(stamps: &[Stamp]) -> bool {
    if stamps[0].year == 0 {
        return true;
    }
    let is_new_year = |pair: &[Stamp]| pair[0].month == 12 && pair[1].month == 1;
    let jumps =
        || stamps.windows(2).filter(|pair| pair[0].year != pair[1].year && !is_new_year(pair));
    if jumps().next().is_none() || !jumps().all(|pair| is_seam(&pair[0], &pair[1])) {
        return false;
    }

    let may_cross_new_year = stamps[0].month > 1 || stamps[stamps.len() - 1].month == 1;
    stamps.windows(2).filter(|pair| is_new_year(pair)).count() <= usize::from(may_cross_new_year)
}

/// At a seam the year jumps while the rest of the stamp runs on. Seams lie at the ends of
/// months, but perhaps those of another zone.
fn is_seam(before: &Stamp, after: &Stamp) -> bool {
    let in_year = |stamp: &Stamp| {
        (i64::from(stamp.month) * 31 + i64::from(stamp.day)) * DAY + i64::from(stamp.seconds)
    };
    (1..5 * DAY).contains(&(in_year(after) - in_year(before))) && !(2..28).contains(&after.day)
}

pub(super) fn put_in_nominal_year(stamps: &mut [Stamp]) {
    let is_leap_day = |stamp: &Stamp| stamp.month == 2 && stamp.day == 29;
    // Its midnight alone is only the end of the 28th.
    let has_leap_day = stamps.iter().any(|stamp| is_leap_day(stamp) && stamp.seconds > 0);

    let mut year = if has_leap_day { NOMINAL_LEAP_YEAR } else { NOMINAL_YEAR };
    let mut previous_month = 0;
    for stamp in stamps {
        if previous_month == 12 && stamp.month == 1 {
            year = year.saturating_add(1);
        }
        if is_leap_day(stamp) && !has_leap_day {
            stamp.month = 3;
            stamp.day = 1;
        }
        stamp.year = year;
        previous_month = stamp.month;
    }
}
