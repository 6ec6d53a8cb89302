//! A table with the months across its top, rewritten with a row for each month.

use std::collections::BTreeMap;
use std::ops::{ControlFlow, Range};

use super::legend::is_unit;
use crate::meaning::header::Header;
use crate::table::block::Block;
use crate::table::cells::{Cells, HeadRow};
use crate::table::kind::Kind;
use crate::table::separator::Separator;
use crate::terms::error::{Error, Result};
use crate::terms::months::Languages;
use crate::terms::quantity::Quantity;

const MONTHS: usize = 12;
/// Each row may become a column, and the names of all must fit on one line.
const MOST_SERIES: usize = 500;

/// The row of months over a table.
pub(super) struct Months<'a> {
    pub(super) row: &'a HeadRow,
    january: usize,
    /// The row above it, which may say what a lone quantity is.
    title: &'a str,
}

/// One quantity's twelve cells for each year, or for no year.
struct Series {
    name: String,
    years: BTreeMap<Option<i32>, Vec<String>>,
}

impl<'a> Months<'a> {
    /// The months that the file's block of data stands under, if it does.
    pub(super) fn find(head: &'a [HeadRow]) -> Option<Self> {
        let (index, january) =
            head.iter().enumerate().find_map(|(index, row)| Some((index, january_in(row)?)))?;

        // A summary by months may stand above or below a table of another kind.
        let block = Block::find(head, 0).filter(|block| block.rows.end > index + 1)?;
        let first = block.rows.start.max(index + 1);
        let has_other_names = head[index + 1..first].iter().any(|row| {
            !row.is_data && row.cells.len() >= block.width() && january_in(row).is_none()
        });
        let has_stamps = block.columns.contains(&Kind::Stamp);
        if block.width() < MONTHS || has_other_names || has_stamps {
            return None;
        }

        let title = head[..index].last().map_or("", title_of);
        Some(Self { row: &head[index], january, title })
    }

    /// The file with this table turned. The lines above it keep their numbers.
    pub(super) fn turn(&self, cells: &Cells) -> Result<Cells> {
        let mut series = Vec::new();
        let mut remarks = String::new();
        let mut title = self.title_in(self.row).unwrap_or(self.title).to_owned();
        cells.scan(Some(self.row), |row| {
            let row = row.to_owned();
            if january_in(&row).is_some() {
                title = self.title_in(&row).unwrap_or(&title).to_owned();
            } else if let Some(values) = self.values_in(&row, cells.separator) {
                add(&mut series, &row, values, &mut title);
            } else if !row.cells.is_empty() {
                title = title_of(&row).to_owned();
                remarks.extend([row.raw.as_str(), "\n"]);
            }

            if series.len() > MOST_SERIES {
                let cause = format!("there are over {MOST_SERIES} quantities under the months");
                return Err(Error::new(cause, "keep the rows of one site").at(row.line));
            }
            Ok(ControlFlow::Continue(()))
        })?;

        let separator = if let Separator::Byte(byte) = cells.separator { byte } else { b'\t' };
        let table = written(&series, separator.into());
        let text = format!("{}{table}\n{remarks}", cells.text_above(self.row));
        Cells::separated(text, Separator::Byte(separator), self.row.line)
    }

    /// What the corner of a row of months says, unless it only names the years or the months.
    fn title_in<'r>(&self, row: &'r HeadRow) -> Option<&'r str> {
        let corner = row.cells[..january_in(row)?].first()?;
        let quantity = Header::recognised(corner).quantity;
        let is_calendar = matches!(quantity, Some(Quantity::Year | Quantity::Month));
        (!corner.is_empty() && !is_calendar).then_some(corner)
    }

    /// Where a row's twelve values are, if it has such.
    fn values_in(&self, row: &HeadRow, separator: Separator) -> Option<Range<usize>> {
        let is_spaced = matches!(separator, Separator::Spaces { .. });
        let january = if is_spaced { self.january_between_spaces(row) } else { self.january };

        let values = january..january + MONTHS;
        let numbers = values.clone().filter(|&index| Kind::of(row.cell(index)) == Kind::Number);
        let is_whole = !is_spaced || values.end <= row.cells.len();
        (is_whole && numbers.count() > 0).then_some(values)
    }

    /// A label takes as many cells as it has words, so the months are counted from the right.
    fn january_between_spaces(&self, row: &HeadRow) -> usize {
        let from_the_right = row.cells.len().saturating_sub(self.row.cells.len() - self.january);
        let last_word = row.cells.iter().rposition(|cell| Kind::of(cell) == Kind::Text);
        let after_label = last_word.map_or(0, |last| last + 1);

        // A year that is not over has no annual value.
        let is_year = |name: &String| Header::recognised(name).quantity == Some(Quantity::Year);
        let has_years = self.row.cells[..self.january].iter().any(is_year);
        let has_year = has_years && year_in(row.cell(after_label)).is_some();
        from_the_right.max(after_label + usize::from(has_year))
    }
}

/// Where twelve cells in a row begin that name or number the months in order.
fn january_in(row: &HeadRow) -> Option<usize> {
    let are_names = |cells: &[String]| {
        let is_word = |cell: &String| cell.chars().all(|c| c.is_alphabetic() || c == '.');
        cells.iter().all(is_word) && {
            let languages = Languages::of(cells.iter().map(String::as_str));
            (1..).zip(cells).all(|(month, cell)| languages.month(cell) == Some(month))
        }
    };
    let are_initials = |cells: &[String]| cells.concat().eq_ignore_ascii_case("JFMAMJJASOND");
    let are_numbers = |cells: &[String]| {
        (1..).zip(cells).all(|(month, cell)| cell.parse::<u8>() == Ok(month))
            && !row.cells.iter().any(|cell| cell == "0" || cell == "13")
            && Kind::of(row.cell(0)) != Kind::Stamp
    };
    row.cells.windows(MONTHS).position(|cells| {
        are_numbers(cells)
            || cells[0].starts_with(char::is_alphabetic)
                && (are_initials(cells) || are_names(cells))
    })
}

fn year_in(cell: &str) -> Option<i32> {
    cell.parse().ok().filter(|year| (1800..=2200).contains(year))
}

fn title_of(row: &HeadRow) -> &str {
    row.raw.trim_matches(|c: char| c.is_whitespace() || "#\",;|".contains(c))
}

/// Adds a row to its quantity. A row without a label is of the one that was last named.
fn add(series: &mut Vec<Series>, row: &HeadRow, values: Range<usize>, last: &mut String) {
    let before = &row.cells[..values.start];
    let year = before.iter().find_map(|cell| year_in(cell));

    let label = before.iter().skip_while(|cell| !cell.contains(char::is_alphabetic));
    let label = label.filter(|cell| !cell.is_empty() && year_in(cell).is_none());
    let unit = row.cells.iter().skip(values.end).filter(|cell| is_unit(cell));
    let words: Vec<_> = label.chain(unit).map(String::as_str).collect();
    if !words.is_empty() {
        *last = words.join(" ");
    }

    let cells = values.map(|index| row.cell(index).to_owned()).collect();
    match series.iter_mut().find(|one| one.name == *last && !one.years.contains_key(&year)) {
        Some(one) => _ = one.years.insert(year, cells),
        None => series.push(Series { name: last.clone(), years: BTreeMap::from([(year, cells)]) }),
    }
}

/// A column for each series. Beside years, a row without one is their mean, and is left out.
fn written(series: &[Series], separator: char) -> String {
    let mut years: Vec<_> = series.iter().flat_map(|one| one.years.keys().copied()).collect();
    years.sort_unstable();
    years.dedup();
    let has_years = years.iter().any(Option::is_some);
    years.retain(|year| year.is_some() == has_years);
    let is_kept = |one: &&Series| years.iter().any(|year| one.years.contains_key(year));
    let series: Vec<_> = series.iter().filter(is_kept).collect();

    let cell = |text: &str| format!("{separator}\"{}\"", text.replace('"', ""));
    let mut text = if has_years { format!("year{separator}month") } else { "month".into() };
    text.extend(series.iter().map(|one| cell(&one.name)));
    for year in &years {
        for month in 0..MONTHS {
            let year_cell = year.map_or(String::new(), |year| format!("{year}{separator}"));
            text += &format!("\n{year_cell}{}", month + 1);
            let values = series.iter().map(|one| one.years.get(year).map_or("", |row| &row[month]));
            text.extend(values.map(cell));
        }
    }
    text + "\n"
}
