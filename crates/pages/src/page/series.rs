//! Charts of columns against time.

use chrono::NaiveDate;
use hottel_engine::{Column, Notation, Period, Run, Table, Totals};
use maud::Markup;

use super::axis::Axis;
use super::chart::{Chart, Dot};
use crate::words;

/// In less light than this, in W/m², an hour's efficiency is one trifle over another.
const TWILIGHT: f64 = 20.0;
/// The share of a slot that its bars fill.
const BARS_WIDTH: f64 = 0.76;

/// Periods side by side along the x axis.
#[derive(Clone)]
pub(super) struct Series {
    periods: Vec<Period>,
    pub(super) names: Vec<String>,
    pub(super) table: Table,
    /// Of the whole run.
    totals: Totals,
    notation: Notation,
}

/// Columns, each with its colour.
type Wanted = [(&'static Column, &'static str)];

/// One column, with a dot for each period in which it has a value.
struct Trace {
    column: &'static Column,
    colour: &'static str,
    dots: Vec<Option<Dot>>,
}

impl Series {
    pub(super) fn new(run: &Run, table: Table, periods: Vec<Period>) -> Self {
        let name = |period: &Period| words::period_name(period.start, table, run.weather());
        Self {
            names: periods.iter().map(name).collect(),
            periods,
            table,
            totals: run.summary().totals,
            notation: run.summary().notation.clone(),
        }
    }

    /// Those of the `hours` that are of one day, named by the time alone.
    pub(super) fn of_day(run: &Run, hours: &[Period], day: NaiveDate) -> Self {
        let hours: Vec<_> =
            hours.iter().copied().filter(|hour| hour.start.date_naive() == day).collect();
        let names = hours.iter().map(|hour| hour.start.format("%R").to_string()).collect();
        Self { names, ..Self::new(run, Table::Hourly, hours) }
    }

    /// A title such as `Useful heat by month`.
    pub(super) fn by_period(&self, subject: &str) -> String {
        format!("{subject} by {}", words::period_word(self.table))
    }

    fn dot(&self, column: &Column, slot: usize) -> Option<Dot> {
        let totals = &self.periods[slot].totals;
        let is_hourly_share = column.unit() == "%" && self.table == Table::Hourly;
        if is_hourly_share && Column::INCIDENT_W_M2.of(totals) < Some(TWILIGHT) {
            return None;
        }

        let value = column.of(totals)?;
        let tip = format!(
            "{}, {}: {}",
            words::label(column, &self.totals),
            self.names[slot],
            words::quantity(column, Some(value), &self.notation)
        );
        Some(Dot { x: slot as f64, y: self.notation.value(column, value), tip })
    }

    /// Those of the wanted columns that this table has and that hold a value.
    fn traces(&self, wanted: &Wanted) -> Vec<Trace> {
        let mut traces = Vec::new();
        for &(column, colour) in wanted {
            if !self.table.all_columns().any(|own| own == column) {
                continue;
            }
            let dots: Vec<_> = (0..self.periods.len()).map(|slot| self.dot(column, slot)).collect();
            if dots.iter().any(Option::is_some) {
                traces.push(Trace { column, colour, dots });
            }
        }
        traces
    }

    /// An empty chart with room for the `values`, in the unit of the first trace.
    fn chart(&self, title: &str, traces: &[Trace], values: impl Iterator<Item = f64>) -> Chart {
        let column = traces.first().map(|trace| trace.column);
        let unit = column.map(|column| self.notation.unit(column)).unwrap_or_default();
        // Neither a temperature nor a ratio near 1 has anything to show at 0.
        let is_level =
            column.is_some_and(|column| column.unit() == "°C" || column == Column::MEASURED_RATIO);
        let y = if is_level { Axis::around(unit, values) } else { Axis::from_zero(unit, values) };

        let x_label = if self.table == Table::Hourly { "Hour beginning" } else { "" };
        Chart::new(title, Axis::slots(x_label, &self.names), y)
    }

    pub(super) fn lines(&self, title: &str, wanted: &Wanted) -> Markup {
        let traces = self.traces(wanted);
        let values = traces.iter().flat_map(|trace| trace.dots.iter().flatten().map(|dot| dot.y));
        let mut chart = self.chart(title, &traces, values);
        for Trace { column, colour, dots } in &traces {
            chart.line(colour, dots);
            chart.key(colour, words::label(column, &self.totals));
        }
        chart.render()
    }

    /// Upright bars side by side.
    pub(super) fn columns(&self, title: &str, wanted: &Wanted) -> Markup {
        self.upright_bars(title, wanted, false).render()
    }

    /// Upright bars on top of each other.
    pub(super) fn stacks(&self, title: &str, wanted: &Wanted) -> Chart {
        self.upright_bars(title, wanted, true)
    }

    fn upright_bars(&self, title: &str, wanted: &Wanted, is_stacked: bool) -> Chart {
        let traces = self.traces(wanted);
        let height =
            |trace: &Trace, slot: usize| trace.dots[slot].as_ref().map_or(0.0, |dot| dot.y);
        let base = |index: usize, slot: usize| {
            let below = traces[..index].iter().map(|trace| height(trace, slot));
            if is_stacked { below.sum() } else { 0.0 }
        };

        let tops = traces.iter().enumerate().flat_map(|(index, trace)| {
            (0..self.periods.len()).map(move |slot| base(index, slot) + height(trace, slot))
        });
        let mut chart = self.chart(title, &traces, tops);

        let width = if is_stacked { BARS_WIDTH } else { BARS_WIDTH / traces.len() as f64 };
        for (index, trace) in traces.iter().enumerate() {
            let shift = if is_stacked { 0.0 } else { index as f64 * width };
            for (slot, dot) in trace.dots.iter().enumerate() {
                let Some(Dot { x, y, tip }) = dot else { continue };
                let left = x - BARS_WIDTH / 2.0 + shift;
                let bottom = base(index, slot);
                chart.rectangle(trace.colour, (left, left + width), (bottom, bottom + y), tip);
            }
            if traces.len() > 1 {
                chart.key(trace.colour, words::label(trace.column, &self.totals));
            }
        }
        chart
    }
}
