//! What separates a table's cells.

use std::ops::Range;

use crate::terms::spelling::squash;

/// What separates cells.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Separator {
    Byte(u8),
    /// Runs of spaces. `whole_stamps` keeps a time of day with the date before it.
    Spaces {
        whole_stamps: bool,
    },
    /// Nothing: each cell has its own columns.
    Fixed(&'static [Range<usize>]),
}

pub(super) fn is_mostly_digits(line: &str) -> bool {
    line.bytes().filter(u8::is_ascii_digit).count()
        > line.bytes().filter(u8::is_ascii_alphabetic).count()
}

/// Whether a word has a comma that cannot be a decimal mark.
fn has_parting_comma(word: &str) -> bool {
    word.split_once(',').is_some_and(|(whole, fraction)| {
        let is_whole = whole.chars().all(|c| c.is_ascii_digit() || "+-−.'".contains(c));
        let is_fraction = fraction.chars().all(|c| c.is_ascii_digit() || "eE+-".contains(c));
        !is_whole || !is_fraction
    })
}

/// The first of tab, semicolon, bar and comma that most rows of numbers have, else spaces.
pub(crate) fn detect_separator<'a>(
    lines: impl Iterator<Item = &'a str>,
    most_lines: usize,
) -> Separator {
    let is_numbers = |line: &&str| is_mostly_digits(line);

    let lines = lines.filter(|line| !line.trim().is_empty()).take(most_lines);
    let mut numbers = 0;
    let top = lines.take_while(|line| {
        numbers += usize::from(is_numbers(line));
        numbers <= 40
    });
    let (data, words): (Vec<&str>, Vec<&str>) = top.partition(is_numbers);
    let mut rows = if data.len() < 2 { [&data[..], &words[..]].concat() } else { data };
    rows.retain(|line| !line.starts_with('#'));

    let most_have = |byte: &u8| {
        2 * rows.iter().filter(|line| line.as_bytes().contains(byte)).count() > rows.len()
    };
    // Decimal commas between spaces are in every row too, but in no header.
    let in_header = |byte: &u8| {
        *byte != b','
            || words.is_empty()
            || words.iter().any(|line| line.contains(','))
            || rows.iter().all(|line| line.split_whitespace().any(has_parting_comma))
    };
    let names = |names: &[&str], line: &str| {
        line.split_whitespace().any(|word| names.contains(&squash(word).as_str()))
    };

    match [b'\t', b';', b'|', b','].into_iter().find(|byte| most_have(byte) && in_header(byte)) {
        Some(byte) => Separator::Byte(byte),
        None => Separator::Spaces {
            whole_stamps: !words.iter().any(|line| {
                names(&["date", "datum"], line) && names(&["time", "zeit", "uhrzeit", "hour"], line)
            }),
        },
    }
}
