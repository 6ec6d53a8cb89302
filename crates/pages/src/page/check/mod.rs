//! The page of a check, for the plant's owner.

mod course;
mod hours;
mod losses;
mod method;
mod months;
mod verdict;

use hottel_engine::{PowerCheck, Severity};
use maud::{Markup, html};

use super::{listed, page, plant};
use crate::words::plant::{days, last_day};

/// The page of a check: the verdict, what was lost and when, and the evidence.
pub fn check_page(check: &PowerCheck) -> String {
    let body = html! {
        (findings(check))
        (hours::two_days(check))
        (plant::sensors(&check.rejected))
        (months::months(check))
        (method::method(check))
        (listed(Severity::Warning, &check.diagnostics, &check.inputs))
        (listed(Severity::Note, &check.diagnostics, &check.inputs))
    };
    let period = days(check.start.date_naive(), last_day(check.end));
    page(&check.name, &format!("Check of the solar field, {period}"), &[], body)
}

/// The verdict, what was lost and when, and the daily ratio.
pub(super) fn findings(check: &PowerCheck) -> Markup {
    html! {
        (verdict::opening(check))
        (losses::losses(check))
        (course::daily_ratio(check))
    }
}
