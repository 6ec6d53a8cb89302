//! The top of the page: the verdict in words, with the outages and any lasting fall beside it.

use chrono::NaiveDate;
use hottel_engine::{PowerCheck, Severity};
use maud::{Markup, html};

use super::losses::{size_of, weak_days, when};
use crate::page::plant::{self, Card, Tone, outage_card};
use crate::words::plant::{count, date, heat, per_cent, per_cent_beside};
use crate::words::significant;

pub(super) fn opening(check: &PowerCheck) -> Markup {
    let mut cards = vec![verdict(check), outage_card(&check.outages, &check.notation)];
    cards.extend(latest_fall(check));
    cards.extend(weak_days(check).map(|text| Card {
        tone: Tone::Doubtful,
        title: "Some days were far below the rest".into(),
        text,
    }));

    let measured: f64 = check.days.iter().map(|day| day.measured_kwh).sum();
    let expected: f64 = check.days.iter().map(|day| day.expected_kwh).sum();
    let warnings = check.diagnostics.iter().filter(|said| said.severity == Severity::Warning);
    let warnings = warnings.count();
    html! {
        (plant::opening(&cards))
        p.prose {
            @if expected > 0.0 {
                "In all the hours that were measured, the field gave "
                b { (heat(measured, &check.notation)) }
                " of heat. By its datasheet it could have given "
                b { (heat(expected, &check.notation)) } ". "
            }
            @if warnings > 0 {
                "Before you act on this page, read the "
                (if warnings == 1 { "warning" } else { "warnings" }) " near its end."
            }
        }
    }
}

fn verdict(check: &PowerCheck) -> Card {
    let Some(ratio) = check.ratio else {
        return Card {
            tone: Tone::Neutral,
            title: "No verdict: there are too few hours to judge by".into(),
            text: format!(
                "The test takes {} hours of strong, steady sun with the pump running, and this \
                 period has {}. {}",
                PowerCheck::LEAST_HOURS,
                check.hours,
                check.obstacle()
            ),
        };
    };

    let (tone, title) = match (check.passed() == Some(true), check.outages.is_empty()) {
        (true, true) => (Tone::Good, "Passed: the collectors deliver"),
        (true, false) => (Tone::Good, "Passed: the collectors deliver when they run"),
        (false, _) => (Tone::Bad, "Failed: the collectors deliver too little"),
    };
    let mut text = format!(
        "In {} of strong, steady sun with the pump running, they gave {} of the power that \
         their datasheet promises. To pass, they need {}\u{a0}%.",
        count(check.hours, "hour"),
        per_cent_beside(ratio, check.safety_factor),
        significant(100.0 * check.safety_factor, 4)
    );
    if ratio > PowerCheck::MOST_PLAUSIBLE {
        let title = "Passed, but by too much to be believed".into();
        text += " A sensor or the field's area is likely wrong.";
        return Card { tone: Tone::Doubtful, title, text };
    }
    if let Some(decline) = failing_of_late(check) {
        let title = "Passed over the whole period, but not of late".into();
        return Card { tone: Tone::Doubtful, title, text: text + &decline };
    }
    if !check.changes.is_empty() {
        text += " That is over the whole period, in which their output changed.";
    }
    Card { tone, title: title.into(), text }
}

/// A sentence, if the field passes but the last month with hours enough for a verdict would not.
fn failing_of_late(check: &PowerCheck) -> Option<String> {
    let last = check.months.iter().rfind(|month| month.hours >= PowerCheck::LEAST_HOURS)?;
    let ratio = last.ratio.filter(|&ratio| ratio < check.safety_factor)?;
    let first_day: NaiveDate = format!("{}-01", last.month).parse().ok()?;
    let sentence = format!(
        " In {}, the last month with enough such hours, they gave only {}.",
        first_day.format("%B %Y"),
        per_cent_beside(ratio, check.safety_factor)
    );
    check.passed()?.then_some(sentence)
}

/// The last lasting fall, or else a slow one.
fn latest_fall(check: &PowerCheck) -> Option<Card> {
    let Some(place) = check.changes.iter().rposition(|change| change.after < change.before) else {
        let trend = check.trend.as_ref().filter(|trend| trend.per_month < 0.0)?;
        return Some(Card {
            tone: Tone::Doubtful,
            title: "The output is slowly falling".into(),
            text: format!(
                "Each month it loses about {} of what the datasheet promises, as it would \
                 under growing dirt.",
                per_cent(-trend.per_month, 1)
            ),
        });
    };

    let fall = &check.changes[place];
    let last_judged = check.days.iter().rfind(|day| day.ratio.is_some())?;
    let sequel = match check.changes.get(place + 1) {
        Some(rise) => format!("It rose again by {} {}.", size_of(rise), when(rise)),
        None => {
            format!("It had not come back by {}, the last day that tells.", date(last_judged.date))
        }
    };
    Some(Card {
        tone: Tone::Doubtful,
        title: format!("The output fell by {} {}", size_of(fall), when(fall)),
        text: format!(
            "It went from {} to {} of what the datasheet promises. {sequel}",
            per_cent(fall.before, 0),
            per_cent(fall.after, 0)
        ),
    })
}
