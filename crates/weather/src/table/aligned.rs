//! Names over a table that is aligned with spaces, where only its place tells a word's column.

use std::ops::Range;

use super::cells::HeadRow;

/// The characters that each column's values take up in a line.
#[derive(Debug)]
pub(crate) struct Alignment(Vec<Range<usize>>);

impl Alignment {
    /// `None` unless the `rows` with `count` cells keep them in columns.
    pub(crate) fn of(rows: &[HeadRow], count: usize) -> Option<Self> {
        let mut full = rows.iter().filter(|row| row.cells.len() == count);
        let mut columns = places_of_cells(full.next()?)?;
        for row in full {
            for (column, cell) in columns.iter_mut().zip(places_of_cells(row)?) {
                *column = column.start.min(cell.start)..column.end.max(cell.end);
            }
        }
        let are_apart = columns.windows(2).all(|pair| pair[0].end < pair[1].start);
        (are_apart && count > 0).then_some(Self(columns))
    }

    /// The words of a line over each column. `None` if they do not keep to the columns.
    pub(crate) fn cut(&self, line: &str) -> Option<Vec<String>> {
        let columns = &self.0;
        let words = words_in(line);
        let flush = |edge: fn(&Range<usize>) -> usize| {
            let is_flush = |place| columns.iter().any(|column| edge(column) == edge(place));
            words.iter().filter(|(place, _)| is_flush(place)).count()
        };
        let is_flush_right = flush(|place| place.end) >= flush(|place| place.start);

        let mut names = vec![String::new(); columns.len()];
        let mut astray = 0;
        for (place, word) in &words {
            let first = columns.partition_point(|column| column.end <= place.start);
            let after = columns.partition_point(|column| column.start < place.end);
            let column = match after.saturating_sub(first) {
                1 => first,
                // A name that is longer than its values sticks out on the ragged side.
                0 if is_flush_right => first.min(columns.len() - 1),
                0 => first.saturating_sub(1),
                _ => return None,
            };
            astray += usize::from(first == after);

            let name = &mut names[column];
            if !name.is_empty() {
                name.push(' ');
            }
            name.push_str(word);
        }
        (3 * astray <= 2 * words.len()).then_some(names)
    }
}

/// Each word, with its place in characters.
fn words_in(line: &str) -> Vec<(Range<usize>, &str)> {
    let mut start = 0;
    let mut words = Vec::new();
    for word in line.split(|c: char| c.is_ascii_whitespace()) {
        let end = start + word.chars().count();
        if !word.is_empty() {
            words.push((start..end, word));
        }
        start = end + 1;
    }
    words
}

/// A cell may be several words, as a date with its time is.
fn places_of_cells(row: &HeadRow) -> Option<Vec<Range<usize>>> {
    let mut places = words_in(&row.raw).into_iter().map(|(place, _)| place);
    let place = |cell: &String| {
        let first = places.next()?;
        let further = cell.split_ascii_whitespace().count().saturating_sub(1);
        let end = places.by_ref().take(further).last().map_or(first.end, |last| last.end);
        Some(first.start..end)
    };
    row.cells.iter().map(place).collect()
}
