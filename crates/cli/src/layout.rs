//! Text laid out for the width of the terminal.

use console::{Alignment, measure_text_width, pad_str, style};
use hottel_report::words::Grid;

use crate::terminal::{harmless, output_width, wrap};

const NARROWEST_NAME: usize = 8;
/// Between the columns of a table.
const GAP: &str = "  ";

/// As much of the end of a text as fits.
fn ending(text: &str, width: usize) -> String {
    if measure_text_width(text) <= width {
        return text.to_owned();
    }
    let mut ends = text.char_indices().map(|(at, _)| &text[at..]);
    format!("…{}", ends.find(|end| measure_text_width(end) < width).unwrap_or_default())
}

/// A title in bold over a line about it.
pub(crate) fn heading(title: &str, about: &str) -> String {
    let [title, about] = [title, about].map(|text| wrap(&harmless(text), output_width(), ""));
    if about.is_empty() {
        format!("{}\n", style(title).bold())
    } else {
        format!("{}\n{about}\n", style(title).bold())
    }
}

/// A grid with its first `names` columns to the left and the others to the right.
///
/// Columns that do not fit go into further blocks, each beside the rows' names again. Names that
/// leave no room for a figure lose their beginnings.
pub(crate) fn table(grid: &Grid, names: usize) -> String {
    let (labels, units): (Vec<_>, Vec<_>) = grid.heads.iter().cloned().unzip();
    let mut heads = vec![labels, units];
    heads.retain(|row| row.iter().any(|cell| !cell.is_empty()));
    let on_one_line = |cell: &String| harmless(cell).replace(['\n', '\r', '\t'], " ");
    let rows: Vec<Vec<String>> =
        heads.iter().chain(&grid.rows).map(|row| row.iter().map(on_one_line).collect()).collect();

    let widest =
        |column: usize| rows.iter().map(|row| measure_text_width(&row[column])).max().unwrap_or(0);
    let mut widths: Vec<usize> = (0..grid.heads.len()).map(widest).collect();
    let keys = (grid.further_names + 1).min(widths.len());
    let room = output_width();
    narrow_keys(&mut widths, keys, room);

    let line = |row: &[String], block: &[usize]| {
        let cell = |&column: &usize| {
            let side = if column < names { Alignment::Left } else { Alignment::Right };
            pad_str(&ending(&row[column], widths[column]), widths[column], side, None).into_owned()
        };
        block.iter().map(cell).collect::<Vec<_>>().join(GAP).trim_end().to_owned()
    };
    let text_of = |block: Vec<usize>| {
        let (heads, body) = rows.split_at(heads.len());
        let heads = heads.iter().map(|row| format!("{}\n", style(line(row, &block)).dim()));
        let body = body.iter().map(|row| line(row, &block) + "\n");
        heads.chain(body).collect::<String>()
    };
    blocks(&widths, keys, room).into_iter().map(text_of).collect::<Vec<_>>().join("\n")
}

/// Narrows the first `keys` columns, which name the rows, until any figure fits beside them.
fn narrow_keys(widths: &mut [usize], keys: usize, room: usize) {
    let (of_keys, of_figures) = widths.split_at_mut(keys);
    let widest_figure = of_figures.iter().max().copied().unwrap_or(0);
    while of_keys.iter().map(|width| width + GAP.len()).sum::<usize>() + widest_figure > room {
        match of_keys.iter_mut().max() {
            Some(width) if *width > NARROWEST_NAME => *width -= 1,
            _ => break,
        }
    }
}

/// The columns of each block: the first `keys`, and as many others as fit, but at least one.
fn blocks(widths: &[usize], keys: usize, room: usize) -> Vec<Vec<usize>> {
    let mut blocks = Vec::new();
    let mut block = Vec::from_iter(0..keys);
    for (column, width) in widths.iter().enumerate().skip(keys) {
        let used: usize = block.iter().map(|&shown| widths[shown] + GAP.len()).sum();
        if block.len() > keys && used + width > room {
            blocks.push(block);
            block = Vec::from_iter(0..keys);
        }
        block.push(column);
    }
    blocks.push(block);
    blocks
}

pub(crate) struct Figure<'a> {
    pub(crate) label: &'a str,
    pub(crate) value: String,
    pub(crate) unit: String,
}

/// Labels, values and units in three columns, indented. A label gives way on a narrow terminal.
pub(crate) fn figures(rows: &[Figure<'_>]) -> String {
    let widest = |width: fn(&Figure<'_>) -> usize| rows.iter().map(width).max().unwrap_or(0);
    let values = widest(|row| measure_text_width(&row.value));
    let units = widest(|row| measure_text_width(&row.unit));
    let room = output_width().saturating_sub(values + units + 5).max(6);
    let labels = widest(|row| measure_text_width(row.label)).min(room);

    let line = |Figure { label, value, unit }: &Figure<'_>| {
        let label = if measure_text_width(label) > labels {
            console::truncate_str(label, labels, "…")
        } else {
            (*label).into()
        };
        let label = pad_str(&label, labels, Alignment::Left, None);
        let line = format!("  {label}  {value:>values$} {}", harmless(unit));
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}

/// Those of some grids that have rows, each named by its first column.
pub(crate) fn filled_tables(grids: &[Grid]) -> impl Iterator<Item = String> {
    grids.iter().filter(|grid| !grid.rows.is_empty()).map(|grid| table(grid, 1))
}
