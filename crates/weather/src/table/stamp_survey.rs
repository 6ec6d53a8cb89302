//! A look down the columns of a stamp, before any row is read, to learn how they are written.

use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow, Row};
use super::numbers;
use super::stamp::{Form, Stamp};
use crate::terms::error::Result;
use crate::terms::months::Languages;
use crate::terms::settings::DecimalMark;

/// A year of days shows all that a column of dates can be.
const MOST_DATES: usize = 400;
/// More than a day of seconds.
const MOST_NUMBERS: usize = 100_000;

/// A cell as a number that is not negative.
#[inline]
pub(super) fn number(cell: &str) -> Option<f64> {
    let number = numbers::parse(cell, DecimalMark::Point).or_else(|| numbers::parse_loose(cell));
    number.filter(|&number| number >= 0.0)
}

/// The rows of a table, from its first.
#[derive(Clone, Copy)]
pub(super) struct Survey<'a> {
    pub(super) cells: &'a Cells,
    pub(super) first: &'a HeadRow,
}

impl<'a> Survey<'a> {
    /// The first few rows of data.
    pub(super) fn top(self) -> impl Iterator<Item = &'a HeadRow> {
        self.cells.head.iter().filter(move |row| row.is_data && row.line >= self.first.line)
    }

    pub(super) fn top_cell(self, column: usize) -> &'a str {
        self.top().next().unwrap_or(self.first).cell(column)
    }

    /// How a column of dates is written. `is_of_months` says that its name calls them months.
    pub(super) fn form(self, column: usize, is_of_months: bool) -> Result<(Form, Languages)> {
        // A whole date in figures has no other form, and long files have those.
        let top = self.top_cell(column);
        let is_in_figures = top.split(['-', '/', '.']).take(3).filter(is_figures).count() == 3;
        if is_in_figures && Stamp::parse(top).is_some() {
            return Ok((Form::Usual, Languages::ANY));
        }

        let dates = self.dates(column)?;
        let languages = languages_of(&dates);
        Ok((Form::fitting(&dates, languages, is_of_months), languages))
    }

    /// The languages of a column that has months alone, by name or by number.
    pub(super) fn languages(self, column: usize) -> Result<Languages> {
        if number(self.top_cell(column)).is_some() {
            return Ok(Languages::ANY);
        }
        Ok(languages_of(&self.dates(column)?))
    }

    /// The cells of a column, but only one of those that differ in no more than their time of day.
    fn dates(self, column: usize) -> Result<Vec<String>> {
        fn day(cell: &str) -> &str {
            let before_minutes = cell.split_once(':').map(|(before, _)| before);
            before_minutes.map_or(cell, |text| text.trim_end_matches(|c: char| c.is_ascii_digit()))
        }

        let mut dates: Vec<String> = Vec::new();
        let mut last_line = self.first.line;
        self.visit(|row| {
            // Past a year of rows and some lines of text, another table may have begun.
            if dates.len() >= 12 && row.line > last_line + 2 {
                return false;
            }
            last_line = row.line;

            let cell = row.cell(column);
            if !cell.is_empty() && dates.last().is_none_or(|last| day(last) != day(cell)) {
                dates.push(cell.to_owned());
            }
            dates.len() < MOST_DATES
        })?;
        Ok(dates)
    }

    /// The numbers of a column until they come round to the first again, each run of equal ones as
    /// one. There are none if the column opens with a time such as `13:30`.
    pub(super) fn numbers(self, column: usize) -> Result<Vec<f64>> {
        let mut numbers: Vec<f64> = Vec::new();
        if self.top().all(|row| number(row.cell(column)).is_none()) {
            return Ok(numbers);
        }

        self.visit(|row| match number(row.cell(column)) {
            Some(number) if numbers.last() != Some(&number) => {
                numbers.push(number);
                (numbers.len() == 1 || number != numbers[0]) && numbers.len() < MOST_NUMBERS
            }
            _ => true,
        })?;
        Ok(numbers)
    }

    /// The one column whose time of day moves on while that of the `date` stands still.
    pub(super) fn column_of_times(self, date: usize) -> Option<usize> {
        let top: Vec<_> = self.top().collect();
        let pair = top.windows(2).find(|pair| pair[0].cell(date) == pair[1].cell(date))?;
        let is_time = |cell: &str| {
            cell.contains(':') && Stamp::parse(cell).is_some_and(|stamp| !stamp.has_date())
        };

        let mut columns = (0..pair[0].cells.len()).filter(|&column| {
            pair[0].cell(column) != pair[1].cell(column)
                && pair.iter().all(|row| is_time(row.cell(column)))
        });
        columns.next().filter(|_| columns.next().is_none())
    }

    /// Visits the rows that are no comments or lines of prose, while `goes_on` says so.
    fn visit(self, mut goes_on: impl FnMut(&Row<'_>) -> bool) -> Result<()> {
        self.cells.scan(Some(self.first), |row| {
            let has_values =
                row.looks_like_data() || row.cells().any(|cell| number(cell).is_some());
            let goes_on = row.is_comment() || !has_values || goes_on(row);
            Ok(if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })
    }
}

fn is_figures(piece: &&str) -> bool {
    piece.starts_with(|c: char| c.is_ascii_digit())
}

fn languages_of(dates: &[String]) -> Languages {
    Languages::of(dates.iter().flat_map(|date| date.split(|c: char| !c.is_alphabetic())))
}
