//! A typical day of a measured run and its worst one, hour by hour.

use chrono::NaiveDate;
use hottel_engine::{Column, Outage, Period, Run, Table};
use maud::{Markup, html};

use super::choice::{DayHeat, telling_days};
use crate::page::measured;
use crate::page::series::Series;
use crate::words::plant::date;

/// The run must have kept its hours.
pub(crate) fn days(run: &Run) -> Markup {
    let hours: Vec<_> = run.periods(Table::Hourly).collect();
    let days = heat_of_days(&hours, &run.summary().outages);

    let charts = |name: &str, chosen: NaiveDate| {
        let has_outage = days.iter().any(|day| day.date == chosen && day.has_outage);
        let remark = if has_outage { ", with an outage" } else { "" };
        let which = format!(" on {name}, {}{remark}", date(chosen));
        measured::one_day(&Series::of_day(run, &hours, chosen), &which)
    };
    html! {
        section.charts { @for (name, chosen) in telling_days(&days) { (charts(name, chosen)) } }
    }
}

/// Of the hours that have a measurement.
fn heat_of_days(hours: &[Period], outages: &[Outage]) -> Vec<DayHeat> {
    let lost = lost_in_each(hours, outages);
    let mut days: Vec<DayHeat> = Vec::new();
    for (hour, lost) in hours.iter().zip(lost) {
        let Some(measured) = Column::MEASURED_KWH.of(&hour.totals) else { continue };
        let date = hour.start.date_naive();
        if days.last().is_none_or(|day| day.date != date) {
            days.push(DayHeat { date, measured_kwh: 0.0, expected_kwh: 0.0, has_outage: false });
        }

        let last = days.len() - 1;
        days[last].measured_kwh += measured;
        days[last].expected_kwh += hour.totals.useful_kwh() + lost;
        days[last].has_outage |= lost > 0.0;
    }
    days
}

/// Each outage's heat, shared among its hours by their light. It serves only to rank the days.
fn lost_in_each(hours: &[Period], outages: &[Outage]) -> Vec<f64> {
    let light = |index: usize| Column::INCIDENT_W_M2.of(&hours[index].totals).unwrap_or(0.0);
    let first_from = |time| hours.partition_point(|hour| hour.start < time);

    let mut lost = vec![0.0; hours.len()];
    for outage in outages {
        let during = first_from(outage.from)..first_from(outage.to);
        let all_light: f64 = during.clone().map(light).sum();
        for index in during.filter(|_| all_light > 0.0) {
            lost[index] += outage.kwh * light(index) / all_light;
        }
    }
    lost
}
