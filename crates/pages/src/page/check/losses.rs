//! What was lost and when: outages, lasting changes and a slow drift.

use hottel_engine::{LastingChange, Notation, PowerCheck, Trend};
use maud::{Markup, html};

use crate::page::plant;
use crate::words::capitalised;
use crate::words::plant::{count, date, days, heat, heat_and_worth, per_cent};

pub(super) fn losses(check: &PowerCheck) -> Markup {
    let weak_days = weak_days(check);
    let has_none = weak_days.is_none()
        && check.outages.is_empty()
        && check.changes.is_empty()
        && check.trend.is_none();
    html! {
        h2 { "What was lost, and when" }
        @if has_none {
            p.prose {
                "We found no outage, no lasting change in the output and no slow decline. "
                "A change shows only with some weeks of sunny days on either side of it."
                @if check.passed() == Some(false) {
                    " The field may have been weak from the start of this period: have the "
                    "glass, the air in the pipes, the fluid and the sensors looked at."
                }
            }
        }
        (plant::outages(&check.outages, &check.notation))
        @if let Some(words) = weak_days { section.prose { h3 { "Weak days" } p { (words) } } }
        @if !check.changes.is_empty() { (changes(&check.changes, &check.notation)) }
        @if let Some(trend) = &check.trend { (drift(trend)) }
    }
}

/// A sentence, if some days were far below the rest.
pub(super) fn weak_days(check: &PowerCheck) -> Option<String> {
    let weak: Vec<_> = check.days.iter().filter(|day| day.shortfall_kwh > 0.0).collect();
    let kwh = weak.iter().map(|day| day.shortfall_kwh).sum();
    Some(format!(
        "On {} ({}) the field ran, but gave about {} less than it usually would.",
        count(weak.len(), "day"),
        days(weak.first()?.date, weak.last()?.date),
        heat(kwh, &check.notation)
    ))
}

/// Such as `around 18 Aug 2017`, or the days within which it came.
pub(super) fn when(change: &LastingChange) -> String {
    if change.earliest < change.date {
        format!("between {} and {}", date(change.earliest), date(change.date))
    } else {
        format!("around {}", date(change.date))
    }
}

/// As a share of the output before it.
pub(super) fn size_of(change: &LastingChange) -> String {
    if change.before > 0.0 {
        per_cent((change.after / change.before - 1.0).abs(), 0)
    } else {
        "much".into()
    }
}

fn changes(changes: &[LastingChange], notation: &Notation) -> Markup {
    html! {
        section.prose {
            h3 { "Lasting changes" }
            ul { @for change in changes { li { (change_in_words(change, notation)) } } }
            p {
                "Dirt builds up slowly, so a sudden fall points to something else: a row that "
                "was shut off, air in the pipes, or a sensor that has moved. A rise may be "
                "rain, cleaning or a repair. Ask what was done at the plant at that time."
            }
        }
    }
}

fn change_in_words(change: &LastingChange, notation: &Notation) -> Markup {
    let is_fall = change.after < change.before;
    html! {
        b { (capitalised(&when(change))) }
        " the output " (if is_fall { "fell" } else { "rose" })
        " from " (per_cent(change.before, 0)) " to " (per_cent(change.after, 0))
        " of what the datasheet promises."
        @if is_fall {
            " In this period, that cost " (heat_and_worth(change.kwh, change.money, notation)) "."
        }
    }
}

fn drift(trend: &Trend) -> Markup {
    let is_falling = trend.per_month < 0.0;
    html! {
        section.prose {
            h3 { @if is_falling { "A slow decline" } @else { "A slow rise" } }
            p {
                "From " (days(trend.from, trend.to)) ", the field "
                (if is_falling { "lost" } else { "gained" }) " about "
                (per_cent(trend.per_month.abs(), 1)) " of what its datasheet promises each month. "
                @if is_falling {
                    "Soiling of the glass looks like this, and cleaning would then win it back."
                } @else {
                    "That is no loss, but dirt on the light sensor would look the same."
                }
            }
        }
    }
}
