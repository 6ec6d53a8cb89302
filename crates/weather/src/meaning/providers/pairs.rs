//! Keys and their values, in the ways that lines above a table write them.

use serde_json::Value;

use super::coordinate::{LATITUDE, LONGITUDE};
use crate::meaning::words::{Words, is_in};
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
    let mut names = cells(names);
    let values = cells(values);
    // A comment's mark may stand before the names alone.
    if names.len() > values.len() && !names[0].contains(char::is_alphanumeric) {
        names.remove(0);
    }

    let pairs: Vec<_> = names.into_iter().zip(values).collect();
    let has = |list| {
        pairs.iter().any(|(name, value)| {
            !name.contains(':') && Words::of(name).has(list) && parse_loose(value).is_some()
        })
    };
    (has(LATITUDE.names) && has(LONGITUDE.names)).then_some(pairs)
}

/// The keys and values of a line: `key: value`, several of those, `value label`, a site in bare words, or an object in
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
    let site = site_in_words(line);
    if site.len() > 1 || line.split_whitespace().count() <= 3 && !site.is_empty() {
        return site;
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

/// `Latitude 48.1 N  Longitude 11.5 E  Elevation 520 m`, with no mark after the labels.
fn site_in_words(line: &str) -> Vec<(String, String)> {
    const LABELS: [&str; 3] = [LATITUDE.names, LONGITUDE.names, "elevation altitude"];
    if line.contains([':', '=', '\'', '′']) {
        return Vec::new();
    }

    let words: Vec<_> = line.split_whitespace().map(bare).collect();
    let pair = |at: usize| {
        let label = words[at].to_lowercase();
        let value = words.get(at + 1).filter(|_| LABELS.iter().any(|list| is_in(&label, list)))?;
        parse_loose(value.trim_end_matches(['°', 'N', 'S', 'E', 'W', 'O', 'm']))?;
        match words.get(at + 2).copied().unwrap_or_default() {
            "ft" | "feet" => None,
            minutes if parse_loose(minutes).is_some() => None,
            "deg" | "degrees" | "°" => {
                Some((label, format!("{value} {}", words.get(at + 3).unwrap_or(&""))))
            }
            side => Some((label, format!("{value} {side}"))),
        }
    };
    (0..words.len()).filter_map(pair).collect()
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
