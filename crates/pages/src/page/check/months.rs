//! The heat and the test's outcome in each month.

use chrono::Datelike;
use hottel_engine::{CheckedDay, PowerCheck};
use maud::{Markup, html};

use crate::page::table;
use crate::words::plant::{heat_amount, heat_unit};
use crate::words::{Grid, NOTHING, fixed};

pub(super) fn months(check: &PowerCheck) -> Markup {
    let unit = heat_unit(&check.notation);
    let mut grid = Grid::under([
        ("Month", ""),
        ("Measured", unit),
        ("By the datasheet", unit),
        ("Lost in outages", unit),
        ("Test hours", ""),
        ("Test result", "%"),
    ]);
    for days in check.days.chunk_by(|a, b| a.date.with_day(1) == b.date.with_day(1)) {
        // A log may run on for some hours of a night into another month.
        let is_idle = |day: &CheckedDay| day.expected_kwh <= 0.0 && day.outage_kwh <= 0.0;
        if days.len() > 1 || !is_idle(&days[0]) {
            grid.rows.push(row(days, check));
        }
    }

    html! {
        @if !grid.rows.is_empty() {
            section.prose {
                h2 { "Month by month" }
                (table(&grid))
                p.hint {
                    "Hours without sound measurements are in none of these sums. A month with "
                    "few test hours says little. The test has its own hours and a simpler "
                    "formula, so its result can differ from the sums and the daily dots by a "
                    "few per cent."
                }
            }
        }
    }
}

/// The `days` are those of one month.
fn row(days: &[CheckedDay], check: &PowerCheck) -> Vec<String> {
    let sum =
        |kwh: fn(&CheckedDay) -> f64| heat_amount(days.iter().map(kwh).sum(), &check.notation);
    let name = days[0].date.format("%Y-%m").to_string();
    let tested = check.months.iter().find(|month| month.month == name);
    let ratio = tested.and_then(|month| month.ratio);
    vec![
        days[0].date.format("%b %Y").to_string(),
        sum(|day| day.measured_kwh),
        sum(|day| day.expected_kwh),
        sum(|day| day.outage_kwh),
        tested.map_or(0, |month| month.hours).to_string(),
        ratio.map_or(NOTHING.into(), |ratio| fixed(100.0 * ratio, 1)),
    ]
}
