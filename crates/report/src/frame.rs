//! Results as named columns, ready for any file format.

use std::ops::Range;

use chrono::{DateTime, FixedOffset};
use hottel_engine::weather::Weather;
use hottel_engine::{
    Column, Design, Diagnostic, Period, Run, Severity, Summary, Sweep, Table, Totals,
};

use polars::prelude::{Float64Chunked, StringChunked};

/// Numbers and text are held as Arrow arrays, which files and data frames take as they are.
#[derive(Debug)]
pub(crate) enum Values {
    Numbers(Float64Chunked),
    Text(StringChunked),
    /// With the offset from UTC that all of them have.
    Times(Vec<Option<DateTime<FixedOffset>>>, FixedOffset),
}

/// Rows converted and written at a time.
pub(crate) const BATCH: usize = 16_384;

/// Some rows of a table.
#[derive(Debug, Default)]
pub(crate) struct Frame {
    pub(crate) columns: Vec<(String, Values)>,
    pub(crate) rows: usize,
}

/// All that a float holds exactly.
const POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
];

/// Twelve significant digits: far more than any result has, and free of binary noise.
pub(crate) fn tidy(value: f64) -> f64 {
    let power = POWERS_OF_TEN.partition_point(|scale| value.abs() * scale < 1e11);
    match POWERS_OF_TEN.get(power) {
        Some(scale) if value.abs() < 1e12 => (value * scale).round() / scale,
        _ => value,
    }
}

impl Frame {
    pub(crate) fn add(&mut self, name: &str, values: Values) {
        self.columns.push((name.to_owned(), values));
    }

    pub(crate) fn add_text<T>(&mut self, name: &str, rows: &[T], text: impl Fn(&T) -> String) {
        let cells = rows.iter().map(|row| Some(text(row)).filter(|text| !text.is_empty()));
        self.add(name, Values::Text(cells.collect()));
    }

    fn add_figures<T>(
        &mut self,
        columns: &[&Column],
        rows: &[T],
        totals: impl Fn(&T) -> Option<&Totals>,
    ) {
        self.rows = rows.len();
        for column in columns {
            let cells = rows.iter().map(|row| column.of(totals(row)?).map(tidy));
            self.add(column.name(), Values::Numbers(cells.collect()));
        }
    }

    /// A run's table, a batch of rows at a time.
    pub(crate) fn of_run(run: &Run, table: Table) -> impl Iterator<Item = Self> {
        let columns = table.columns(&run.summary().totals);
        let mut periods = run.periods(table);
        std::iter::from_fn(move || {
            let batch: Vec<Period> = periods.by_ref().take(BATCH).collect();
            let zone = *batch.first()?.start.offset();
            Some(Self::of_periods(&batch, &columns, zone))
        })
    }

    pub(crate) fn of_periods(periods: &[Period], columns: &[&Column], zone: FixedOffset) -> Self {
        Self::of_rows(periods, |period| Some(period), columns, zone)
    }

    /// Rows of which those without a `period` are empty.
    pub(crate) fn of_rows<T>(
        rows: &[T],
        period: impl Fn(&T) -> Option<&Period>,
        columns: &[&Column],
        zone: FixedOffset,
    ) -> Self {
        let mut frame = Self::default();
        let starts = rows.iter().map(|row| Some(period(row)?.start));
        frame.add("time", Values::Times(starts.collect(), zone));
        frame.add_figures(columns, rows, |row| Some(&period(row)?.totals));
        frame
    }

    pub(crate) fn of_weather(weather: &Weather, steps: Range<usize>) -> Self {
        let starts =
            weather.starts()[steps.clone()].iter().map(|&start| Some(weather.local(start)));
        let mut frame = Self { rows: steps.len(), ..Self::default() };
        frame.add("time", Values::Times(starts.collect(), *weather.local(0).offset()));
        for (name, values) in weather.plain_columns() {
            let cell = |&value: &f64| (!value.is_nan()).then(|| tidy(value));
            frame.add(&name, Values::Numbers(values[steps.clone()].iter().map(cell).collect()));
        }
        frame
    }

    pub(crate) fn of_summaries(summaries: &[&Summary]) -> Self {
        let mut frame = Self::default();
        frame.add_text("name", summaries, |summary| summary.name.clone());
        let columns = Summary::columns_of_any(summaries);
        let (first, later) = by_release(&columns);
        frame.add_figures(first, summaries, |summary| Some(summary.headline()));
        frame.add_text("warnings", summaries, |summary| {
            let warnings = summary
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.severity == Severity::Warning);
            warnings.map(Diagnostic::sentence).collect::<Vec<_>>().join(" | ")
        });
        frame.add_figures(later, summaries, |summary| Some(summary.headline()));
        frame.add_text("period", summaries, |summary| summary.headline_period());
        frame
    }

    pub(crate) fn of_designs(sweep: &Sweep, designs: &[Design], columns: &[&Column]) -> Self {
        let mut frame = Self::default();
        for (index, (key, _)) in sweep.keys().enumerate() {
            let setting = |design: &Design| {
                sweep.setting(index, sweep.positions(design.index).nth(index).unwrap_or(0))
            };
            if sweep.is_numeric(index) {
                let numbers = designs.iter().map(|design| setting(design).number());
                frame.add(key, Values::Numbers(numbers.collect()));
            } else {
                frame.add_text(key, designs, |design| setting(design).to_string());
            }
        }
        let (first, later) = by_release(columns);
        frame.add_figures(first, designs, |design| design.totals.as_ref().ok());
        frame.add_text("warnings", designs, |design| design.warnings.clone());
        frame.add_text("error", designs, |design| {
            design.totals.as_ref().err().map(|error| error.sentence()).unwrap_or_default()
        });
        frame.add_figures(later, designs, |design| design.totals.as_ref().ok());
        frame.add_text("period", designs, |design| design.period.clone());
        frame
    }

    /// The same columns with no rows.
    pub(crate) fn emptied(&self) -> Self {
        let emptied = |values: &Values| match values {
            Values::Numbers(numbers) => Values::Numbers(numbers.clear()),
            Values::Text(texts) => Values::Text(texts.clear()),
            Values::Times(_, zone) => Values::Times(Vec::new(), *zone),
        };
        let columns = self.columns.iter().map(|(name, values)| (name.clone(), emptied(values)));
        Self { columns: columns.collect(), rows: 0 }
    }

    /// One column of text.
    pub(crate) fn of_lines(name: &str, text: &str) -> Self {
        let lines: Vec<_> = text.lines().collect();
        let mut frame = Self { rows: lines.len(), ..Self::default() };
        frame.add_text(name, &lines, |line| (*line).to_owned());
        frame
    }
}

/// The first release's columns, and those after them. A row's warnings stand between the two.
fn by_release<'a, 'b>(columns: &'a [&'b Column]) -> (&'a [&'b Column], &'a [&'b Column]) {
    let first = || Table::Summary.all_columns().take_while(|own| *own != Column::MEASURED_RATIO);
    let is_first = |column: &&Column| first().any(|own| own == *column);
    columns.split_at(columns.partition_point(is_first))
}
