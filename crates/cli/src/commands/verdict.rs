//! A check in words: the verdict, and beside it what was lost and since when.

use hottel_engine::{LastingChange, PowerCheck, Trend};
use hottel_report::words::{Grid, NOTHING, fixed, full_store, measure};

use crate::layout;
use crate::terminal::{output_width, wrap};

const TIME: &str = "%Y-%m-%d %H:%M";

pub(super) fn describe(check: &PowerCheck) -> String {
    let paragraph = |text: String| wrap(&(text + "\n"), output_width(), "");
    let mut parts = vec![layout::heading(&check.name, &verdict(check))];

    if !check.outages.is_empty() {
        parts.push(paragraph(outages(check)));
        parts.extend(layout::filled_tables(&[outage_table(check)]));
    }
    parts.extend(check.changes.iter().map(|found| paragraph(change(check, found))));
    parts.extend(check.trend.iter().map(|found| paragraph(trend(found))));

    parts.extend(layout::filled_tables(&[months(check), left_out(check)]));
    parts.push(paragraph(format!(
        "This is the Power Check of ISO 24194 with formula {}, by its rules as SunPeek applies them. It is no certificate.",
        check.formula as u8
    )));
    parts.join("\n")
}

fn verdict(check: &PowerCheck) -> String {
    let hours = check.hours;
    let least = check.safety_factor;
    match check.ratio.zip(check.passed()) {
        Some((ratio, passed)) => format!(
            "{}{}: over {hours} hours the field gave {ratio:.3} of the power that its datasheet promises, and it needs {least}.",
            if passed { "Passed" } else { "Failed" },
            if check.outages.is_empty() { "" } else { " while it ran" }
        ),
        None => format!(
            "No verdict: only {hours} of the hours can count, and it takes {}. {}",
            PowerCheck::LEAST_HOURS,
            check.obstacle()
        ),
    }
}

fn money(check: &PowerCheck, amount: f64) -> String {
    format!("{} {}", fixed(amount, 0), check.notation.currency()).trim_end().to_owned()
}

/// Heat, and its worth if that is known.
fn cost(check: &PowerCheck, kwh: f64, worth: Option<f64>) -> String {
    let heat = measure(kwh, "kWh", &check.notation);
    worth.map_or(heat.clone(), |worth| format!("{heat}, or {}", money(check, worth)))
}

fn outages(check: &PowerCheck) -> String {
    let store = full_store(&check.outages, &check.notation);
    format!(
        "Outage: the pump stood for {:.1} hours in which the field should have run. That cost about {}. {store}",
        check.outage_hours(),
        cost(check, check.outage_kwh(), check.outage_money())
    )
}

fn outage_table(check: &PowerCheck) -> Grid {
    let notation = &check.notation;
    let zone = format!("UTC{}", check.start.offset());
    let has_full_store = check.outages.iter().any(|outage| outage.likely_full_store);
    let mut columns = vec![("From", zone.as_str()), ("To", zone.as_str()), ("Hours", "")];
    columns.push(("Lost", notation.convert(0.0, "kWh").1));
    columns.extend(check.outage_money().map(|_| ("Worth", notation.currency())));
    columns.extend(has_full_store.then_some(("Full store", "")));

    let mut grid = Grid::under(columns);
    for outage in &check.outages {
        let mut row = vec![
            outage.from.format(TIME).to_string(),
            outage.to.format(TIME).to_string(),
            fixed(outage.hours, 1),
            fixed(notation.convert(outage.kwh, "kWh").0, 0),
        ];
        row.extend(outage.money.map(|money| fixed(money, 0)));
        if has_full_store {
            row.push(if outage.likely_full_store { "likely" } else { NOTHING }.into());
        }
        grid.rows.push(row);
    }
    grid
}

fn change(check: &PowerCheck, change: &LastingChange) -> String {
    let LastingChange { date, earliest, before, after, .. } = change;
    let when = if earliest == date {
        format!("on {date}")
    } else {
        format!("between {earliest} and {date}")
    };
    let step = format!("from {before:.2} to {after:.2} of the expected heat");

    if after > before {
        return format!("Change: {when} the field rose {step}.");
    }
    let cost = cost(check, change.kwh, change.money);
    format!("Change: {when} the field fell {step}. That has cost about {cost}.")
}

fn trend(trend: &Trend) -> String {
    let Trend { from, to, per_month, standard_error, .. } = trend;
    let rate = format!("{:.3} ± {standard_error:.3} a month", per_month.abs());
    if *per_month < 0.0 {
        format!(
            "Trend: from {from} to {to} the daily ratio sank by {rate}, as it does when dirt builds up."
        )
    } else {
        format!(
            "Trend: from {from} to {to} the daily ratio rose by {rate}. Rain, the season or dirt on the light sensor can do that."
        )
    }
}

fn months(check: &PowerCheck) -> Grid {
    let mut grid = Grid::under([("Month", ""), ("Hours", ""), ("Ratio", "")]);
    for month in &check.months {
        let ratio = month.ratio.map_or(NOTHING.into(), |ratio| fixed(ratio, 3));
        grid.rows.push(vec![month.month.clone(), month.hours.to_string(), ratio]);
    }
    grid
}

fn left_out(check: &PowerCheck) -> Grid {
    let mut grid = Grid::under([("Left out because", ""), ("Hours", "")]);
    for &(reason, hours) in &check.left_out {
        grid.rows.push(vec![reason.to_owned(), fixed(hours as f64, 0)]);
    }
    grid
}
