//! The names above a block of data: on one row, on two, or none.

use std::collections::BTreeSet;

use super::legend::is_unit;
use crate::meaning::header::Header;
use crate::meaning::words::Words;
use crate::table::aligned::Alignment;
use crate::table::block::Block;
use crate::table::cells::{Cells, HeadRow};
use crate::table::kind::Kind;
use crate::table::separator::Separator;
use crate::terms::quantity::Quantity;
use crate::terms::settings::Settings;
use crate::terms::spelling::squash;
use crate::terms::units::Dimension;

/// With so many known names, a row is a header wherever it stands. A title, or an entry in a
/// list of channels, has one at most.
pub(super) const CONVINCING: usize = 2;
/// What a logger writes under a name, to say how the column was made.
const STATISTICS: &str = "avg average mean min max smp sample tot total sum std mittel";

/// The names of a table's columns.
#[derive(Debug)]
pub(super) struct Heading {
    pub(super) names: Vec<String>,
    /// Among the first rows, the highest and the lowest that has names.
    pub(super) top: usize,
    pub(super) bottom: usize,
}

/// A search for the names of one block.
pub(super) struct Search<'a> {
    head: &'a [HeadRow],
    block: &'a Block,
    /// How many cells most rows have, if spaces separate them.
    spaced_cells: Option<usize>,
    alignment: Option<Alignment>,
    /// The squashed names that the user gives for columns.
    given: Vec<String>,
}

impl<'a> Search<'a> {
    pub(super) fn new(cells: &'a Cells, block: &'a Block, settings: &Settings) -> Self {
        let rows = &cells.head[block.rows.clone()];
        let mut lengths: Vec<_> = rows.iter().map(|row| row.cells.len()).collect();
        lengths.sort_unstable();
        let is_spaced = matches!(cells.separator, Separator::Spaces { .. });
        let spaced_cells = is_spaced.then(|| lengths[lengths.len() / 2]);

        let given = settings.columns.values().filter_map(|column| column.name());
        Self {
            head: &cells.head,
            block,
            spaced_cells,
            alignment: spaced_cells.and_then(|count| Alignment::of(rows, count)),
            given: given
                .filter(|name| name.parse::<usize>().is_err())
                .map(|name| squash(&name))
                .filter(|name| !name.is_empty())
                .collect(),
        }
    }

    /// The nearest row that could name the block's columns, unless one further up has more names
    /// that are known. `None` if the table has no header.
    pub(super) fn heading(&self) -> Option<Heading> {
        let mut best: Option<(usize, usize)> = None;
        let mut is_adjoining = true;
        for row in (0..self.block.rows.start).rev() {
            if self.block.is_like(&self.head[row]) {
                // Above the names this is another table. Else the block was only interrupted.
                if best.is_some_and(|(_, known)| known >= CONVINCING) {
                    break;
                }
                continue;
            }

            let names = self.cells_of(row);
            let known = self.known(&names);
            let could_name = || self.could_name(&names) && !self.is_list_entry(row);
            let is_better = match best {
                None => known >= CONVINCING || is_adjoining && could_name(),
                Some((below, most)) => {
                    let is_under_names = row + 1 == below && self.only_qualifies(below);
                    known > most && known >= CONVINCING && (is_adjoining || self.spans(&names))
                        || is_under_names && could_name()
                }
            };
            if is_better {
                best = Some((row, known));
            } else if self.head[row].is_data || self.is_list_entry(row) {
                is_adjoining = false;
            }
        }

        // A logger writes its header again when it restarts.
        let (row, _) = best?;
        let first = self.head.iter().position(|other| other.cells == self.head[row].cells)?;
        Some(self.heading_on(first))
    }

    /// The names on a row, joined with those on the line above or below if that makes them clearer.
    pub(super) fn heading_on(&self, row: usize) -> Heading {
        let alone = Heading { names: self.cells_of(row), top: row, bottom: row };
        let known = self.known(&alone.names);
        let unclear = self.unclear(&alone.names);
        let is_clearer = |both: &Heading| {
            let known_of_both = self.known(&both.names);
            // Half of a name, such as `Temp`, may be known where the whole is rightly not.
            let tells_apart = self.unclear(&both.names) < unclear && 2 * known_of_both > known;
            known_of_both >= CONVINCING && (known_of_both > known || tells_apart)
        };

        let tops = row.checked_sub(1).into_iter().chain([row]);
        tops.filter_map(|top| self.joined(top)).find(is_clearer).unwrap_or(alone)
    }

    /// How many quantities some names stand for. One that the user gives is proof enough.
    pub(super) fn known(&self, names: &[String]) -> usize {
        let quantities: BTreeSet<Quantity> =
            names.iter().filter_map(|name| Header::recognised(name).quantity).collect();
        let given = names.iter().filter(|name| self.given.contains(&squash(name))).count();
        quantities.len() + CONVINCING * given
    }

    /// A row's cells, each in the place of the column that it stands over.
    pub(super) fn cells_of(&self, row: usize) -> Vec<String> {
        let HeadRow { cells, raw, .. } = &self.head[row];
        if self.spaced_cells.is_some_and(|count| count + 1 == cells.len()) && cells[0] == "#" {
            return cells[1..].to_vec();
        }
        let by_place = self.alignment.as_ref().filter(|_| Some(cells.len()) != self.spaced_cells);
        if let Some(names) = by_place.and_then(|alignment| alignment.cut(raw)) {
            return names;
        }

        // R writes no cell at all over the stamps that label its rows.
        let is_one_short = cells.len() + 1 == self.block.width();
        if is_one_short && self.has_value_over_stamps(cells) {
            return [String::new()].into_iter().chain(cells.iter().cloned()).collect();
        }
        cells.clone()
    }

    /// Whether the first cell names something measured, though the first column holds stamps.
    fn has_value_over_stamps(&self, cells: &[String]) -> bool {
        let quantity = cells.first().and_then(|name| Header::recognised(name).quantity);
        self.block.columns.first() == Some(&Kind::Stamp)
            && quantity.is_some_and(|quantity| quantity.dimension() != Dimension::Clock)
    }

    /// Whether a row is an entry in a list of channels, whose units stand under each other.
    fn is_list_entry(&self, row: usize) -> bool {
        let has_unit = |other: usize, column: usize| {
            self.head.get(other).is_some_and(|other| is_unit(other.cell(column)))
        };
        let has_unit_in_line = |column: usize| {
            let is_under_a_unit = row.checked_sub(1).is_some_and(|above| has_unit(above, column));
            has_unit(row, column) && (is_under_a_unit || has_unit(row + 1, column))
        };
        !self.head[row].cell(0).is_empty() && (1..self.head[row].cells.len()).any(has_unit_in_line)
    }

    /// Whether there are cells over most columns, up to the last.
    fn spans(&self, names: &[String]) -> bool {
        let columns = self.block.filled_columns().count();
        let is_named = |column: &usize| names.get(*column).is_some_and(|name| !name.is_empty());
        let named = self.block.filled_columns().filter(is_named).count();
        names.len() >= self.block.width()
            && 2 * named >= columns
            && self.spaced_cells.is_none_or(|count| names.len() <= count)
    }

    /// Whether cells that may all be unknown have the shape of names.
    fn could_name(&self, names: &[String]) -> bool {
        let filled = || names.iter().take(self.block.width()).filter(|name| !name.is_empty());
        let texts = filled().filter(|name| name.contains(char::is_alphabetic)).count();
        let keys = filled().filter(|name| name.contains('=') || name.contains(": ")).count();
        let opens_with_a_key = filled().next().is_some_and(|name| name.ends_with([':', '=']));
        let opens_with_a_time = filled().next().is_some_and(|name| {
            matches!(Header::recognised(name).quantity, Some(Quantity::Time | Quantity::Date))
        });
        let is_text = 2 * texts > filled().count() && 2 * keys < filled().count();
        self.spans(names) && !opens_with_a_key && (is_text || opens_with_a_time)
    }

    /// Whether a row mostly has units, or words such as `Avg`.
    fn only_qualifies(&self, row: usize) -> bool {
        let cells = self.cells_of(row);
        let filled = || cells.iter().filter(|cell| !cell.is_empty());
        let qualifiers = filled().filter(|cell| is_unit(cell) || is_statistic(cell)).count();
        2 * qualifiers >= filled().count()
    }

    /// How many columns of numbers have no name, or share theirs.
    fn unclear(&self, names: &[String]) -> usize {
        let is_unclear = |column: &usize| {
            names.get(*column).is_none_or(|name| {
                name.is_empty() || names.iter().filter(|other| *other == name).count() > 1
            })
        };
        let is_of_numbers = |column: &usize| self.block.columns[*column] == Kind::Number;
        self.block.filled_columns().filter(is_of_numbers).filter(is_unclear).count()
    }

    /// The names that a row and the one on the next line make together, if both could be halves.
    fn joined(&self, top: usize) -> Option<Heading> {
        let bottom = top + 1;
        let rows = self.head.get(top..=bottom).filter(|_| bottom < self.block.rows.start)?;
        if rows[0].line + 1 != rows[1].line || rows.iter().any(|row| row.is_data) {
            return None;
        }

        let upper = self.cells_of(top);
        let lower = self.cells_of(bottom);
        let is_half = |cells: &[String]| {
            let filled = || cells.iter().filter(|cell| !cell.is_empty());
            let is_title = filled().count() == 1 && !cells[0].is_empty();
            let is_of_units = 2 * filled().filter(|cell| is_unit(cell)).count() >= filled().count();
            let is_in_place = self.spaced_cells.is_none_or(|count| cells.len() == count);
            is_in_place && !is_title && !is_of_units
        };
        if !is_half(&upper) || !is_half(&lower) {
            return None;
        }

        let mut names = Vec::new();
        let mut group = "";
        for column in 0..upper.len().max(lower.len()) {
            let above = upper.get(column).map_or("", String::as_str);
            let below = lower.get(column).map_or("", String::as_str);
            // A merged cell over `min` and `max` has its text in the first of them.
            if !above.is_empty() || !is_statistic(below) {
                group = above;
            }
            names.push(format!("{group} {below}").trim().to_owned());
        }
        Some(Heading { names, top, bottom })
    }
}

fn is_statistic(cell: &str) -> bool {
    let words = Words::of(cell);
    words.has(STATISTICS) && words.besides(&[STATISTICS]).next().is_none()
}
