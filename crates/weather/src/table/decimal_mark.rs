//! Whether a table's fractions follow a point or a comma.

use std::ops::ControlFlow;

use super::cells::{Cells, HeadRow};
use super::separator::Separator;
use crate::terms::error::{Error, Result, quoted};
use crate::terms::settings::DecimalMark;

/// The decimal mark of some `columns`, from the first row that proves it.
pub(super) fn detect(cells: &Cells, first: &HeadRow, columns: &[usize]) -> Result<DecimalMark> {
    // Where commas separate cells or tabs do, a point is hardly ever a thousands mark.
    let point_may_group = cells.separator == Separator::Byte(b';');
    let mut proven = None;
    let mut question = None;
    cells.scan(Some(first), |row| {
        for cell in columns.iter().map(|&index| row.cell(index)).filter(|_| !row.is_comment()) {
            match evidence(cell) {
                Evidence::Proves(mark) => proven = Some(mark),
                Evidence::Unclear(mark) if mark == DecimalMark::Comma || point_may_group => {
                    question.get_or_insert_with(|| unclear(cell).at(row.line));
                }
                Evidence::Unclear(_) | Evidence::None => {}
            }
        }
        Ok(if proven.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })?;

    match (proven, question) {
        (Some(mark), _) => Ok(mark),
        (None, Some(question)) => Err(question),
        (None, None) => Ok(DecimalMark::Point),
    }
}

fn unclear(cell: &str) -> Error {
    let cell = quoted(cell);
    Error::new(
        format!("{cell} could be a fraction or a thousand and more, and no other cell settles it"),
        "set `weather.decimal` to \"point\" or \"comma\"",
    )
}

/// What a cell shows about the decimal mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Evidence {
    None,
    Proves(DecimalMark),
    /// Such as `1,234`: a fraction if the mark is this one, else a thousand and more.
    Unclear(DecimalMark),
}

fn evidence(cell: &str) -> Evidence {
    let Some(at) = cell.rfind(['.', ',']) else { return Evidence::None };
    let before = cell[..at].trim_start_matches(['-', '+', '−']);
    let after = &cell[at + 1..];
    // An exponent has a point before it in any country, and words prove nothing.
    if !after.starts_with(|c: char| c.is_ascii_digit())
        || cell.contains(char::is_alphabetic) && cell[at..].starts_with('.')
    {
        return Evidence::None;
    }

    let (this, other) = match &cell[at..=at] {
        "." => (DecimalMark::Point, DecimalMark::Comma),
        _ => (DecimalMark::Comma, DecimalMark::Point),
    };
    if before.contains(&cell[at..=at]) {
        Evidence::Proves(other)
    } else if after.len() == 3 && (1..=3).contains(&before.len()) && !before.starts_with('0') {
        Evidence::Unclear(this)
    } else {
        Evidence::Proves(this)
    }
}
