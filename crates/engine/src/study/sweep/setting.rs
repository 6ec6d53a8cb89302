//! A varied key's value, as a row shows it.

use std::fmt;

/// The value of a varied key in one design.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Setting {
    /// Of a key whose values are all numbers.
    Number(f64),
    /// Of any other.
    Text(String),
    /// A listed design leaves the key as the scenario has it.
    Unset,
}

impl Setting {
    /// The number, if it is one.
    pub fn number(&self) -> Option<f64> {
        if let Self::Number(number) = self { Some(*number) } else { None }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
            Self::Unset => Ok(()),
        }
    }
}
