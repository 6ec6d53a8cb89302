//! Names and units, less the differences in how people spell them.

use unicode_normalization::UnicodeNormalization;

/// A letter without its accent.
pub(crate) fn unaccented(letter: char) -> char {
    match letter {
        _ if letter.is_ascii() => letter,
        'ø' => 'o',
        'ł' => 'l',
        'ς' => 'σ',
        _ => std::iter::once(letter).nfd().next().unwrap_or(letter),
    }
}

/// Lower-case ASCII letters without their accents, digits and `%`, with a space for everything else.
fn plain(text: &str) -> impl Iterator<Item = char> {
    text.chars().flat_map(|c| {
        // A wrong code page puts `Â` before `°` and `²`.
        let c = if c == 'Â' { ' ' } else { unaccented(c) };
        let (first, second) = match c {
            '²' => ('2', None),
            '³' => ('3', None),
            'ß' => ('s', Some('s')),
            '℃' => (' ', Some('c')),
            '℉' => (' ', Some('f')),
            'a'..='z' | 'A'..='Z' | '0'..='9' | '%' => (c.to_ascii_lowercase(), None),
            _ => (' ', None),
        };
        [first].into_iter().chain(second)
    })
}

pub(crate) fn words(text: &str) -> Vec<String> {
    plain(text).collect::<String>().split_whitespace().map(String::from).collect()
}

pub(crate) fn squashed(text: &str) -> impl Iterator<Item = char> {
    plain(text).filter(|&c| c != ' ')
}

/// Text without case, spaces or punctuation: `W/m²` and `w_m2` both become `wm2`.
pub(crate) fn squash(text: &str) -> String {
    squashed(text).collect()
}
