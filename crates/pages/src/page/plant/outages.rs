//! When the field stood still in the sun, and what that cost.

use hottel_engine::{Notation, Outage};
use maud::{Markup, html};

use super::events::weightiest;
use super::opening::{Card, Tone};
use crate::words::plant::{
    amount, count, full_store, heat_amount, heat_and_worth, heat_unit, times,
};
use crate::words::{Grid, NOTHING};

pub(crate) fn outage_card(outages: &[Outage], notation: &Notation) -> Card {
    let Some(largest) = outages.iter().max_by(|a, b| a.kwh.total_cmp(&b.kwh)) else {
        return Card {
            tone: Tone::Neutral,
            title: "No outage was found".into(),
            text: "An outage is a time in which the field stands still although the sun could \
                   heat it."
                .into(),
        };
    };

    let hours: f64 = outages.iter().map(|outage| outage.hours).sum();
    let kwh: f64 = outages.iter().map(|outage| outage.kwh).sum();
    let money: Option<f64> = outages.iter().map(|outage| outage.money).sum();
    let full = outages.iter().filter(|outage| outage.likely_full_store);
    let is_mostly_full = full.map(|outage| outage.kwh).sum::<f64>() > kwh / 2.0;
    let cause = if is_mostly_full { ", most of it likely for a full store" } else { "" };
    Card {
        tone: Tone::Doubtful,
        title: format!(
            "{} cost {}{cause}",
            count(outages.len(), "outage"),
            heat_and_worth(kwh, money, notation)
        ),
        text: format!(
            "The field stood still for {}\u{a0}h in which the sun could have heated it. {} {}: {}.",
            amount(hours),
            full_store(outages, notation),
            if outages.len() == 1 { "When" } else { "The largest" },
            times(largest.from, largest.to)
        ),
    }
}

/// Nothing, if there are none.
pub(crate) fn outages(outages: &[Outage], notation: &Notation) -> Markup {
    let has_price = outages.iter().any(|outage| outage.money.is_some());
    let mut heads = vec![("When", ""), ("Sun missed", "h"), ("Heat lost", heat_unit(notation))];
    if has_price {
        heads.push(("Worth", notation.currency()));
    }

    let has_full_store = outages.iter().any(|outage| outage.likely_full_store);
    heads.extend(has_full_store.then_some(("Full store", "")));

    let mut grid = Grid::under(heads);
    for outage in outages {
        let mut row = vec![
            times(outage.from, outage.to),
            amount(outage.hours),
            heat_amount(outage.kwh, notation),
        ];
        if has_price {
            row.push(outage.money.map_or(NOTHING.into(), amount));
        }
        if has_full_store {
            row.push(if outage.likely_full_store { "likely" } else { NOTHING }.into());
        }
        grid.rows.push(row);
    }

    let losses: Vec<f64> = outages.iter().map(|outage| outage.kwh).collect();
    html! {
        @if !outages.is_empty() {
            section.prose {
                h3 { "Outages" }
                p {
                    "At these times the sun could have heated the field, but nothing flowed. "
                    "A full store looks the same as a dead pump, but for its hot inlet. So does snow on "
                    "the collectors. Ask the operator whether the field was stopped on purpose."
                }
                (weightiest(&grid, &losses))
            }
        }
    }
}
