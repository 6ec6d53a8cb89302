//! The page of one run.

use chrono::{Datelike, Timelike};
use hottel_engine::{Column, Notation, Period, Run, Severity, Table};
use maud::{Markup, html};

use super::chart::{
    Axis, BLUE, Bar, Chart, GREY, HOTTER, INK, ORANGE, PURPLE, RED, SKY, bars, extent, thinned,
};
use super::inputs::inputs;
use super::series::Series;
use super::{measured, owner, page, remarks, sink, table};
use crate::words::{self, Grid, fixed, number, period_word};

const CURVE_IRRADIANCE: f64 = 800.0;

/// The page of a run, which must have kept [`Table::Hourly`] or finer.
pub fn run_page(run: &Run) -> String {
    let summary = run.summary();
    let by = Table::Overview.settled(run.weather());
    let (overview, hours) = (
        Series::new(run, by, run.periods(by).collect()),
        run.periods(Table::Hourly).collect::<Vec<_>>(),
    );
    let (day, day_name) =
        if by == Table::Hourly { (overview.clone(), String::new()) } else { best_day(run, &hours) };
    let has = |name| summary.totals.get(name).is_some() && words::has_column(&summary.totals, name);
    let word = period_word(by);
    let mut figures = Grid::under([("Figure", ""), ("Value", "")]);
    figures.rows = words::telling_columns(&[summary])
        .into_iter()
        .map(|column| {
            vec![
                words::with_unit(
                    words::label(column, &summary.totals),
                    &summary.notation.unit(column),
                ),
                words::shown(column, column.of(summary.headline()), &summary.notation),
            ]
        })
        .collect();

    let body = html! {
        (owner::opening(run))
        (remarks(Severity::Warning, &[summary]))
        (sink::cover(run, &overview))
        h2.detail.fresh[has("tank_loss_kwh")] { "Engineering detail" }
        section.charts {
            @if has("measured_kwh") {
                (measured::charts(run, &hours, (&overview, word), (&day, &day_name)))
            } @else {
                (overview.columns(&format!("Useful heat by {word}"), &[("useful_kwh", RED)]))
            }
            (overview.lines(&format!("Efficiency by {word}"), &[("efficiency", BLUE), ("operating_efficiency", PURPLE)]))
            (sink::charts(run, &overview, word))
            @if by != Table::Hourly { (heat_map(&hours, &summary.notation)) }
            (day.lines(&format!("Light and heat{day_name}"), &[("incident_w_m2", ORANGE), ("absorbed_w_m2", SKY), ("useful_w_m2", RED)]))
            (day.lines(&format!("Temperatures{day_name}"), &[("ambient_c", PURPLE), ("inlet_c", BLUE), ("outlet_c", RED), (if has("tank_loss_kwh") { "tank_top_c" } else { "mean_plate_c" }, ORANGE), (if has("peak_outlet_c") { "" } else { "mean_fluid_c" }, INK)]))
            (where_the_light_went(run))
            (efficiency_curve(run, &hours))
        }
        section { h2 { "By " (word) } (table(&words::overview(run))) }
        section.figures { h2 { "All figures" } @if let Some(period) = words::headline_period(summary) { p.hint { (period) } } (table(&figures)) }
        section { h2 { "Inputs" } (inputs(summary)) }
        (remarks(Severity::Note, &[summary]))
    };
    page(&summary.name, &words::setting(run), &[summary], body)
}

/// The hours of the day with the most heat, and the end of a title that names it.
fn best_day(run: &Run, hours: &[Period]) -> (Series, String) {
    let best = run
        .periods(Table::Daily)
        .max_by(|a, b| a.totals.useful_kwh().total_cmp(&b.totals.useful_kwh()))
        .map(|day| day.start);
    let periods: Vec<_> = hours
        .iter()
        .filter(|hour| Some(hour.start.date_naive()) == best.map(|day| day.date_naive()))
        .copied()
        .collect();
    let names = periods.iter().map(|hour| hour.start.format("%R").to_string()).collect();
    let name = best.map(|day| {
        format!(" on the best day, {}", words::period_name(day, Table::Daily, run.weather()))
    });
    (Series { names, ..Series::new(run, Table::Hourly, periods) }, name.unwrap_or_default())
}

/// Of a longer run, the first year.
fn heat_map(hours: &[Period], notation: &Notation) -> Markup {
    let unit = notation.convert(0.0, "W/m²").1;
    let Some(first) = hours.first().map(|hour| hour.start.date_naive()) else { return html! {} };
    let day_of = |hour: &Period| (hour.start.date_naive() - first).num_days() as f64;
    let year = &hours[..hours.partition_point(|hour| day_of(hour) < 367.0)];
    let days = year.last().map_or(1.0, day_of) + 1.0;
    let is_tick = |day: &(u32, chrono::NaiveDate)| {
        if days > 70.0 {
            day.1.day() == 15
        } else {
            day.0.is_multiple_of((days as u32).div_ceil(6))
        }
    };
    let ticks = (0..days as u32).zip(first.iter_days()).filter(is_tick).map(|(index, day)| {
        (f64::from(index) + 0.5, day.format(if days > 70.0 { "%b" } else { "%-d %b" }).to_string())
    });
    let clock = [0, 6, 12, 18, 24].map(|hour| (f64::from(hour), format!("{hour:02}:00")));
    let title = if year.len() < hours.len() {
        "Useful heat in each hour of the first year"
    } else {
        "Useful heat in each hour"
    };
    let mut chart = Chart::new(
        title,
        Axis::new("Blank: no heat", 0.0, days, ticks.collect()),
        Axis::new("Time of day", 0.0, 24.0, clock.into()),
    );
    let length = year
        .windows(2)
        .map(|pair| (pair[1].start - pair[0].start).num_minutes())
        .min()
        .unwrap_or(60) as f64
        / 60.0;
    let running = || {
        year.iter().filter_map(|hour| {
            let heat = hour.totals.get("useful_w_m2").filter(|heat| *heat >= 0.5)?;
            Some((hour, notation.convert(heat, "W/m²").0))
        })
    };
    let cell = |(hour, heat): (&Period, f64)| {
        let from = f64::from(hour.start.num_seconds_from_midnight()) / 3600.0;
        // Cells overlap a little, so that no hairlines show between them.
        (
            [(day_of(hour), day_of(hour) + 1.0 + days / 2000.0), (from, from + length + 0.05)],
            heat,
            format!("{}: {heat:.0} {unit}", hour.start.format("%-d %b %R")),
        )
    };
    if running().next().is_some() {
        chart.heat_map(
            (&HOTTER, unit),
            (0.0, extent(running().map(|(_, heat)| heat)).1),
            running().map(cell),
        );
    }
    chart.render(true)
}

fn where_the_light_went(run: &Run) -> Markup {
    let shown = |kwh| run.summary().notation.convert(kwh, "kWh");
    let figure = |name| shown(run.summary().headline().get(name).unwrap_or(0.0)).0;
    let (incident, absorbed, useful) =
        (figure("incident_kwh"), figure("absorbed_kwh"), figure("useful_kwh"));
    let (shading, soiling) = (figure("shading_loss_kwh"), figure("soiling_loss_kwh"));
    let losses = [
        ("Shading", shading),
        ("Soiling", soiling),
        ("Not absorbed", incident - shading - soiling - absorbed),
        ("Lost by the collectors", absorbed - figure("collected_kwh")),
        ("Lost by the pipes", figure("pipe_loss_kwh")),
    ];
    let text =
        |energy: f64| format!("{} ({} %)", number(energy), fixed(100.0 * energy / incident, 0));
    let mut rows = vec![Bar {
        name: "Incident light".into(),
        colour: ORANGE,
        span: (0.0, incident),
        text: number(incident),
    }];
    let mut left = incident;
    for (name, loss) in losses.into_iter().filter(|(_, loss)| *loss != 0.0) {
        rows.push(Bar {
            name: name.into(),
            colour: GREY,
            span: (left - loss, left),
            text: text(loss),
        });
        left -= loss;
    }
    let name =
        Column::named("useful_kwh").map_or("", |heat| words::label(heat, &run.summary().totals));
    rows.push(Bar { name: name.into(), colour: RED, span: (0.0, useful), text: text(useful) });
    html! { @if incident > 0.0 { (bars("Where the light went", shown(0.0).1, &rows)) } }
}

fn efficiency_curve(run: &Run, hours: &[Period]) -> Markup {
    let notation = &run.summary().notation;
    let said = |value, unit| {
        let (value, unit) = notation.convert(value, unit);
        format!("{value:.0} {unit}")
    };
    let reduced = |excess: f64, light: f64| notation.convert(excess / light, "m²·K/W");
    let operating = |hour: &Period| {
        let get = |name| hour.totals.get(name);
        let light = get("incident_w_m2")
            .filter(|light| *light > 150.0 && get("operating_hours") > Some(0.9))?;
        let efficiency = 100.0 * get("efficiency").filter(|share| (0.0..1.2).contains(share))?;
        let tip = format!(
            "{}: {efficiency:.1} % at {}",
            words::period_name(hour.start, Table::Hourly, run.weather()),
            said(light, "W/m²")
        );
        Some((reduced(get("mean_fluid_c")? - get("ambient_c")?, light).0, efficiency, tip))
    };
    let dots = thinned(hours.iter().filter_map(operating).collect());
    let steady = run.efficiency_curve(CURVE_IRRADIANCE).into_iter().map(|point| {
        let tip = format!(
            "{} above the air: {:.1} %",
            said(point.mean_excess_k, "K"),
            100.0 * point.efficiency
        );
        Some((reduced(point.mean_excess_k, CURVE_IRRADIANCE).0, 100.0 * point.efficiency, tip))
    });
    let curve: Vec<_> = steady.collect();
    let all = || dots.iter().chain(curve.iter().flatten());
    let x = Axis::from_zero(
        format!("(mean fluid − air) / incident light, {}", reduced(0.0, 1.0).1),
        all().map(|dot| dot.0),
    );
    let mut chart = Chart::new("Efficiency curve", x, Axis::from_zero("%", all().map(|dot| dot.1)));
    chart.dots(BLUE, if dots.len() > 48 { "cloud" } else { "" }, &dots);
    chart.line(INK, &curve);
    chart.key(INK, &format!("Steady, {} head-on", said(CURVE_IRRADIANCE, "W/m²")));
    chart.key(BLUE, "Running hours");
    chart.render(false)
}
