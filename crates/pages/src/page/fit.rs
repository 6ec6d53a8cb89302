//! The page of a fit, for the plant's owner.

use chrono::NaiveDate;
use hottel_engine::{Column, Fit, Fitted, Run, Severity, Table};
use maud::{Markup, html};

use super::axis::Axis;
use super::chart::{Chart, Dot};
use super::colours::{BLUE, GREY, ORANGE, SKY};
use super::plant::{self, Card, Tone};
use super::{check, listed, page, table, with_code};
use crate::words::fit::with_error;
use crate::words::plant::{count, date, per_cent};
use crate::words::{self, fixed};

/// A day with less than this share of the best day's predicted heat has no ratio worth showing.
const DULL: f64 = 0.2;

/// The page of a fit: what it finds and how sure that is, the values, and the evidence.
pub fn fit_page(fit: &Fit) -> String {
    let summary = fit.run_after.summary();
    let body = html! {
        (plant::opening(&[finding(fit), certainty(fit)]))
        section {
            h2 { "The fitted values" }
            ul { @for fitted in &fit.whole.keys { li { (with_code(&change(fitted))) } } }
            (table(&words::fitted_keys(fit)))
            h2 { "How well they predict" }
            (table(&words::fit_accuracy(fit)))
        }
        @if !fit.months.is_empty() {
            h2 { "Month by month" }
            section.charts { @for index in 0..fit.whole.keys.len() { (trend(fit, index)) } }
            (table(&words::fitted_months(fit)))
        }
        section.charts { (daily_ratio(fit)) }
        h2 { "Days as the fitted plant predicts them" }
        (plant::days(&fit.run_after))
        @if let Some(check) = &fit.check {
            h2.detail { "The check against the datasheet" }
            (check::findings(check))
        }
        (plant::sensors(fit.run_after.weather().rejections()))
        (listed(Severity::Warning, &fit.diagnostics, &summary.inputs))
        (listed(Severity::Note, &fit.diagnostics, &summary.inputs))
    };
    let subtitle = format!("Fit to the measured heat, {}", words::dates(fit.run_after.weather()));
    page(&fit.name, &subtitle, &[summary], body)
}

fn finding(fit: &Fit) -> Card {
    let before = fit.whole.before;
    let title = if before.bias > -1.0 {
        format!("The field gives {} of its prediction", per_cent(1.0 / (1.0 + before.bias), 0))
    } else {
        "The field gives heat where none is predicted".into()
    };
    let text = format!(
        "That is over {} with heat, by the datasheet and the other values that were given. \
         With the fitted values, an hour is typically missed by {} W/m² instead of {}.",
        count(before.hours, "hour"),
        fixed(fit.whole.after.rmse_w_m2, 1),
        fixed(before.rmse_w_m2, 1)
    );
    Card { tone: Tone::Neutral, title, text }
}

fn certainty(fit: &Fit) -> Card {
    let keys = &fit.whole.keys;
    let is_sure = keys.iter().all(|key| key.is_supported && key.standard_error.is_some());
    let trial = match fit.whole.left_out {
        Some(unseen) => format!(
            "On days that it had not seen, the fit predicts {} of the measured heat.",
            per_cent(1.0 + unseen.bias, 1)
        ),
        None => "There are too few days to try the fit on some that it has not seen.".into(),
    };
    Card {
        tone: if is_sure { Tone::Neutral } else { Tone::Doubtful },
        title: if is_sure {
            "The measurements support these values"
        } else {
            "Some values are in doubt"
        }
        .into(),
        text: format!("{trial} A sensor that reads high or low would look just like the field."),
    }
}

/// What became of a key, and whether that is more than chance.
fn change(fitted: &Fitted) -> String {
    let Fitted { key, start, value, .. } = fitted;
    if !fitted.is_supported {
        return format!("The log cannot tell `{key}` on its own, so do not rely on its value.");
    }

    let distance = (value - start).abs();
    let distance = if key.ends_with("_deg") { distance.min(360.0 - distance) } else { distance };
    let meaning = match fitted.standard_error {
        None => "the best fit lies beyond it",
        Some(error) if distance > 2.0 * error => "the difference is more than chance",
        Some(_) => "chance could explain any difference",
    };
    format!("`{key}` is {}, where {start} was given: {meaning}.", with_error(fitted))
}

/// The key at `index` in each month that tells it, with a bar for its standard error.
fn trend(fit: &Fit, index: usize) -> Markup {
    let names: Vec<String> = fit.months.iter().map(|(name, _)| name.clone()).collect();
    let months = fit.months.iter().map(|(_, estimate)| &estimate.keys[index]).enumerate();
    let told: Vec<_> = months.filter(|(_, fitted)| fitted.is_supported).collect();
    let range = |fitted: &Fitted| {
        let error = fitted.standard_error.unwrap_or(0.0);
        (fitted.value - error, fitted.value + error)
    };

    let ends = told.iter().flat_map(|(_, fitted)| <[f64; 2]>::from(range(fitted)));
    let title = format!("{} by month", fit.whole.keys[index].key);
    let mut chart = Chart::new(title, Axis::slots("", &names), Axis::around("", ends));
    let half_width = 0.004 * names.len() as f64;
    for (slot, fitted) in told {
        let x = slot as f64;
        let tip = format!("{}: {}", names[slot], with_error(fitted));
        chart.rectangle(SKY, (x - half_width, x + half_width), range(fitted), &tip);
        chart.points(BLUE, &[Dot { x, y: fitted.value, tip }]);
    }
    chart.key(SKY, "Standard error");
    chart.render_wide()
}

fn daily_ratio(fit: &Fit) -> Markup {
    let summary = fit.run_after.summary();
    let first = summary.start.date_naive();
    let last = words::plant::last_day(summary.end);
    let before = ratios(&fit.run_before, first, "before");
    let after = ratios(&fit.run_after, first, "after");

    let values = before.iter().chain(&after).map(|dot| dot.y).chain([100.0]);
    let mut chart = Chart::new(
        "Measured over predicted heat on days with sun, before and after the fit",
        Axis::days(first, last),
        Axis::around("%", values),
    );
    let end = (last - first).num_days() as f64 + 0.5;
    chart.stroke(GREY, [(-0.5, 100.0), (end, 100.0)].into_iter());
    chart.points(ORANGE, &before);
    chart.points(BLUE, &after);
    chart.key(ORANGE, "Before");
    chart.key(BLUE, "After");
    chart.render_wide()
}

/// In per cent, against the days since the `first`.
fn ratios(run: &Run, first: NaiveDate, when: &str) -> Vec<Dot> {
    let best = run.periods(Table::Daily).map(|day| day.totals.useful_kwh()).fold(0.0, f64::max);
    let mut dots = Vec::new();
    for day in run.periods(Table::Daily).filter(|day| day.totals.useful_kwh() > DULL * best) {
        let Some(ratio) = Column::MEASURED_RATIO.of(&day.totals) else { continue };
        let day = day.start.date_naive();
        dots.push(Dot {
            x: (day - first).num_days() as f64,
            y: 100.0 * ratio,
            tip: format!("{}, {when} the fit: {}", date(day), per_cent(ratio, 1)),
        });
    }
    dots
}
