//! Keys and their values, in the ways that lines above a table write them.

use serde_json::Value;

use crate::meaning::words::Words;
use crate::table::cells::HeadRow;
use crate::table::numbers::parse_loose;

/// Text without the marks around it.
pub(super) fn bare(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '#' | '"' | ';' | ',' | '=' | ':'))
}

/// A row of names that has the latitude among them, over a row of their values.
pub(super) fn names_over_values(
    names: &HeadRow,
    values: &HeadRow,
) -> Option<Vec<(String, String)>> {
    let cells = |row: &HeadRow| -> Vec<String> {
        if row.cells.len() > 1 {
            row.cells.iter().map(|cell| bare(cell).into()).collect()
        } else {
            bare(&row.raw).split_whitespace().map(String::from).collect()
        }
    };
    let pairs: Vec<_> = cells(names).into_iter().zip(cells(values)).collect();
    let has = |list| {
        pairs.iter().any(|(name, value)| {
            !name.contains(':') && Words::of(name).has(list) && parse_loose(value).is_some()
        })
    };
    (has("lat latitude") && has("lon long lng longitude")).then_some(pairs)
}

/// The keys and values of a line: `key: value`, several of those, `value label`, or an object in
/// JSON.
pub(super) fn pairs_in(line: &str) -> Vec<(String, String)> {
    let line = bare(line);
    if let Ok(object @ Value::Object(_)) =
        serde_json::from_str(line).or_else(|_| serde_json::from_str(&line.replace("\"\"", "\"")))
    {
        return leaves("", &object);
    }
    if let Some(pair) = value_then_label(line) {
        return vec![pair];
    }
    let pieces: Vec<_> = line.split([',', ';', '|']).map(bare).collect();
    let are_pairs = pieces.iter().all(|piece| piece.contains([':', '=']));
    (if are_pairs { pieces } else { vec![line] }).into_iter().filter_map(pair).collect()
}

/// `33.069 Station latitude`. A whole number would be that of an entry in a list.
fn value_then_label(line: &str) -> Option<(String, String)> {
    let (value, label) = line.split_once([' ', '\t', ',', ';'])?;
    let has_fraction = value.contains('.') && !value.ends_with('.') && parse_loose(value).is_some();
    let label = bare(label);
    let is_label = label.starts_with(char::is_alphabetic) && !label.contains([':', '=']);
    (has_fraction && is_label).then(|| (label.into(), value.into()))
}

fn leaves(key: &str, value: &Value) -> Vec<(String, String)> {
    match value {
        Value::Object(entries) => {
            entries.iter().flat_map(|(key, value)| leaves(key, value)).collect()
        }
        Value::String(text) => vec![(key.into(), text.clone())],
        other => vec![(key.into(), other.to_string())],
    }
}

/// Splits at the first mark outside brackets. A legend may number its lines.
fn pair(text: &str) -> Option<(String, String)> {
    let text = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ' ');
    let mut depth = 0;
    let (at, _) = text.char_indices().find(|&(at, c)| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        depth == 0
            && (matches!(c, '=' | ':' | ';' | ',' | '\t')
                || text[at..].starts_with(" - ")
                || text[at..].starts_with(". "))
    })?;
    let value = text[at..].strip_prefix(" - ").unwrap_or(&text[at + 1..]);
    Some((bare(&text[..at]).into(), bare(value).into()))
}
