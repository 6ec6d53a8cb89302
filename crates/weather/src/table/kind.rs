//! What a cell holds, before anything is known of its column.

use super::numbers;
use crate::terms::months::month_named;
use crate::terms::settings::DecimalMark;

/// What a cell holds, as far as its look tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Nothing, or a word for a missing value.
    Empty,
    Number,
    /// A date, a time or a month.
    Stamp,
    Text,
}

impl Kind {
    pub(crate) fn of(cell: &str) -> Self {
        let number = numbers::parse(cell, DecimalMark::Point)
            .or_else(|| numbers::parse(cell, DecimalMark::Comma));
        match number {
            Some(number) if number.is_nan() => Self::Empty,
            Some(_) => Self::Number,
            None if is_like_a_stamp(cell) => Self::Stamp,
            None => Self::Text,
        }
    }

    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Number | Self::Stamp)
    }
}

fn is_like_a_stamp(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    let letters = cell.chars().filter(|c| c.is_alphabetic()).count();
    let is_mostly_digits = digits > letters && cell.starts_with(|c: char| c.is_ascii_digit());
    let mut words = cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    is_mostly_digits
        || digits >= 6 && digits > letters
        || words.next().is_some_and(|word| month_named(word).is_some()) && words.next().is_none()
}
