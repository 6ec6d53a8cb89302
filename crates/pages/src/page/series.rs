//! Charts of columns against time.

use hottel_engine::{Column, Notation, Period, Run, Table, Totals};
use maud::Markup;

use super::chart::{Axis, Chart, Dot};
use crate::words;

/// Periods side by side along the x axis.
#[derive(Clone)]
pub(super) struct Series {
    pub(super) periods: Vec<Period>,
    pub(super) names: Vec<String>,
    pub(super) table: Table,
    /// Of the whole run.
    pub(super) totals: Totals,
    pub(super) notation: Notation,
}

type Wanted<'a> = [(&'a str, &'static str)];

impl Series {
    pub(super) fn new(run: &Run, table: Table, periods: Vec<Period>) -> Self {
        Self {
            names: periods
                .iter()
                .map(|period| words::period_name(period.start, table, run.weather()))
                .collect(),
            periods,
            table,
            totals: run.summary().totals,
            notation: run.summary().notation.clone(),
        }
    }

    /// Those of the wanted columns that this table has and that hold a value, with their dots.
    fn dots(&self, wanted: &Wanted<'_>) -> Vec<(&'static Column, &'static str, Vec<Option<Dot>>)> {
        let of_column = |&(name, colour): &(&str, &'static str)| {
            let column = self.table.all_columns().find(|column| column.name() == name)?;
            let dot = |(slot, period): (usize, &Period)| {
                // In twilight, efficiency is one trifle over another.
                let is_twilight = column.unit() == "%"
                    && self.table == Table::Hourly
                    && period.totals.get("incident_w_m2") < Some(20.0);
                let value = column.of(&period.totals).filter(|_| !is_twilight)?;
                let tip = format!(
                    "{}, {}: {}",
                    words::label(column, &self.totals),
                    self.names[slot],
                    words::quantity(column, Some(value), &self.notation)
                );
                Some((slot as f64, self.notation.value(column, value), tip))
            };
            let dots: Vec<_> = self.periods.iter().enumerate().map(dot).collect();
            dots.iter().any(Option::is_some).then_some((column, colour, dots))
        };
        wanted.iter().filter_map(of_column).collect()
    }

    fn chart(
        &self,
        title: &str,
        column: Option<&Column>,
        values: impl Iterator<Item = f64>,
    ) -> Chart {
        let unit = column.map(|column| self.notation.unit(column)).unwrap_or_default();
        // Neither a temperature nor a ratio near 1 has anything to show at 0.
        let is_level =
            column.is_some_and(|column| column.unit() == "°C" || column.name() == "measured_ratio");
        let y = if is_level { Axis::around(unit, values) } else { Axis::from_zero(unit, values) };
        Chart::new(
            title,
            Axis::slots(
                if self.table == Table::Hourly { "Hour beginning" } else { "" },
                &self.names,
            ),
            y,
        )
    }

    pub(super) fn lines(&self, title: &str, wanted: &Wanted<'_>) -> Markup {
        let lines = self.dots(wanted);
        let values = lines.iter().flat_map(|(_, _, dots)| dots.iter().flatten().map(|dot| dot.1));
        let mut chart = self.chart(title, lines.first().map(|line| line.0), values);
        for (column, colour, dots) in &lines {
            chart.line(colour, dots);
            chart.key(colour, words::label(column, &self.totals));
        }
        chart.render(false)
    }

    /// Upright bars side by side.
    pub(super) fn columns(&self, title: &str, wanted: &Wanted<'_>) -> Markup {
        self.upright_bars(title, wanted, false).render(false)
    }

    /// Upright bars on top of each other.
    pub(super) fn stacks(&self, title: &str, wanted: &Wanted<'_>) -> Chart {
        self.upright_bars(title, wanted, true)
    }

    fn upright_bars(&self, title: &str, wanted: &Wanted<'_>, is_stacked: bool) -> Chart {
        let groups = self.dots(wanted);
        let height =
            |group: usize, slot: usize| groups[group].2[slot].as_ref().map_or(0.0, |dot| dot.1);
        let base = |group: usize, slot: usize| {
            if is_stacked { (0..group).map(|below| height(below, slot)).sum() } else { 0.0 }
        };
        let all = || {
            (0..groups.len())
                .flat_map(|group| (0..self.periods.len()).map(move |slot| (group, slot)))
        };
        let mut chart = self.chart(
            title,
            groups.first().map(|group| group.0),
            all().map(|(group, slot)| base(group, slot) + height(group, slot)),
        );
        let width = 0.76 / if is_stacked { 1.0 } else { groups.len() as f64 };
        for (group, slot) in all() {
            let Some((x, y, tip)) = &groups[group].2[slot] else { continue };
            let left = x - 0.38 + if is_stacked { 0.0 } else { group as f64 * width };
            chart.rectangle(
                groups[group].1,
                (left, left + width),
                (base(group, slot), base(group, slot) + y),
                tip,
            );
        }
        groups
            .iter()
            .filter(|_| groups.len() > 1)
            .for_each(|(column, colour, _)| chart.key(colour, words::label(column, &self.totals)));
        chart
    }
}
