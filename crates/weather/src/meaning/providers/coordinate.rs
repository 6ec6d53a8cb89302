//! A latitude or a longitude as people write it, with its hemisphere in a letter or a word.

use super::layout::numbers_in;
use crate::meaning::words::is_in;
use crate::terms::spelling::unaccented;

/// Words that say nothing of the hemisphere.
const FILLER: &str = "\
    deg degree degrees decimal dd d m min minutes sec seconds grad grados gradi graus degres \
    graden breite lange is positive negative";
/// With one of these, the next entry of a line begins.
const NEXT_ENTRY: &str = "\
    elevation elev altitude altitud altitudine alt height hohe station site name time timezone \
    zone tz";

/// The words of one coordinate, without accents.
pub(super) struct Axis {
    pub(super) names: &'static str,
    positive: &'static str,
    negative: &'static str,
    /// These are one side in some languages, and the other side in others.
    ambiguous: &'static str,
}

pub(super) const LATITUDE: Axis = Axis {
    names: "latitude lat latitud latitudine breitengrad breite breedtegraad breddegrad πλατοσ",
    positive: "n north nord norte noord nb nordlich nordliche norr",
    negative: "s south sud sued sur sul zuid zb sudlich sudliche syd",
    ambiguous: "",
};

pub(super) const LONGITUDE: Axis = Axis {
    names: "longitude lon long lng longitud longitudine langengrad lengtegraad μηκοσ",
    positive: "e east est este leste ost oost ol ostlich ostliche",
    negative: "w west ouest oeste oest ovest wl westlich westliche vest vast",
    ambiguous: "o v",
};

pub(super) enum Reading {
    /// North and east are positive.
    Degrees(f64),
    /// A word beside the number leaves its sign open.
    Unclear,
}

impl Axis {
    /// Whether the words of a key are the name of this coordinate, and perhaps a side.
    pub(super) fn is_named_by<'a>(&self, words: impl Iterator<Item = &'a str>) -> bool {
        let name: String = words.filter(|word| !self.is_side(word)).collect();
        is_in(&name, self.names)
    }

    /// Reads `-79.95`, `79.95° W` or `79° 57' Oeste`. `None` if the value is no angle.
    pub(super) fn read(&self, key: &str, value: &str) -> Option<Reading> {
        let value = self.own_part(value);
        let opening = words_of(value.split(|c: char| c.is_ascii_digit()).next()?);
        if !opening.iter().all(|word| self.is_side(word)) {
            return None;
        }
        let degrees = degrees(value)?;

        let words = words_of(value);
        let is_known = |word: &String| self.is_side(word) || is_in(word, FILLER);
        if !words.iter().all(is_known) || has(&words, self.ambiguous) {
            return Some(Reading::Unclear);
        }

        let explains_signs = has(&words, "positive negative");
        Some(match (has(&words, self.positive), has(&words, self.negative)) {
            (false, false) => self.by_key(key, degrees),
            (true, _) if has(&words, "positive") => Reading::Degrees(degrees),
            (_, true) if has(&words, "negative") => Reading::Degrees(degrees),
            (true, false) if !explains_signs => Reading::Degrees(degrees),
            (false, true) if !explains_signs => Reading::Degrees(-degrees.abs()),
            _ => Reading::Unclear,
        })
    }

    /// "Long (deg W)" counts westward. A key that names both sides only explains the usual signs.
    fn by_key(&self, key: &str, degrees: f64) -> Reading {
        let words = words_of(key);
        if has(&words, self.positive) || has(&words, "negative") {
            Reading::Degrees(degrees)
        } else if has(&words, self.negative) {
            Reading::Degrees(-degrees)
        } else if has(&words, self.ambiguous) {
            Reading::Unclear
        } else {
            Reading::Degrees(degrees)
        }
    }

    /// A value up to the next entry of its line. A side may have a cell of its own.
    fn own_part<'a>(&self, value: &'a str) -> &'a str {
        let mut is_in_later_cell = false;
        let mut end = 0;
        for piece in value.split_inclusive(|c: char| !is_letter(c)) {
            if let Some(word) = words_of(piece).first() {
                let is_label =
                    [NEXT_ENTRY, LATITUDE.names, LONGITUDE.names].iter().any(|of| is_in(word, of));
                if is_label || is_in_later_cell && !self.is_side(word) {
                    break;
                }
            }
            end += piece.len();
            let is_decimal_comma = value[end..].starts_with(|c: char| c.is_ascii_digit());
            is_in_later_cell |=
                piece.ends_with([';', '\t', '|']) || piece.ends_with(',') && !is_decimal_comma;
        }
        &value[..end]
    }

    fn is_side(&self, word: &str) -> bool {
        [self.positive, self.negative, self.ambiguous].iter().any(|list| is_in(word, list))
    }
}

/// Degrees, with their minutes and seconds if there is a degree sign.
fn degrees(text: &str) -> Option<f64> {
    let mut numbers = numbers_in(text).take(if text.contains(['°', 'º']) { 3 } else { 1 });
    let whole = numbers.next()?;
    let parts = numbers.zip([60.0, 3600.0]).map(|(count, per_degree)| count / per_degree);
    Some((whole.abs() + parts.sum::<f64>()).copysign(whole))
}

/// `º` often stands for the degree sign, and a wrong code page puts `Â` before that.
fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, 'º' | 'Â')
}

/// The words in any script, since one that is not known must not be overlooked.
fn words_of(text: &str) -> Vec<String> {
    let words = text.split(|c| !is_letter(c)).filter(|word| !word.is_empty());
    words.map(|word| word.to_lowercase().chars().map(unaccented).collect()).collect()
}

fn has(words: &[String], list: &str) -> bool {
    words.iter().any(|word| is_in(word, list))
}
