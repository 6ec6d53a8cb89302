//! What stops a read, and what is only worth telling.

use std::fmt;

use super::quantity::Quantity;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why a file cannot be used.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Error {
    /// The file's name.
    pub file: String,
    /// The line, counted from 1, where there is one to point at.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub remedy: String,
    /// The file may be sound, but the machine is too small for it.
    pub is_lack_of_memory: bool,
}

impl Error {
    pub(crate) fn new(cause: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self {
            file: String::new(),
            line: None,
            cause: cause.into(),
            remedy: remedy.into(),
            is_lack_of_memory: false,
        }
    }

    pub(crate) fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub(crate) fn in_file(self, file: impl fmt::Display) -> Self {
        Self { file: file.to_string(), ..self }
    }

    /// The file, the line and the cause, without the remedy.
    pub fn headline(&self) -> String {
        let line = self.line.map(|line| format!(", line {line}")).unwrap_or_default();
        if self.file.is_empty() {
            self.cause.clone()
        } else {
            format!("{}{line}: {}", self.file, self.cause)
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.headline(), self.remedy)
    }
}

/// Something that the user should know about a file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// A warning says that results may be wrong. Otherwise this states an assumption.
    pub is_warning: bool,
    /// One sentence or two.
    pub text: String,
}

impl Finding {
    pub(crate) fn note(text: impl Into<String>) -> Self {
        Self { is_warning: false, text: text.into() }
    }

    pub(crate) fn warning(text: impl Into<String>) -> Self {
        Self { is_warning: true, text: text.into() }
    }
}

/// What a read has found so far, in order.
#[derive(Debug, Default)]
pub(crate) struct Findings(pub(crate) Vec<Finding>);

impl Findings {
    pub(crate) fn note(&mut self, text: impl Into<String>) {
        self.0.push(Finding::note(text));
    }

    /// An optional column is dropped for a fault that would stop the read if it were needed.
    pub(crate) fn left_out(&mut self, quantity: Quantity, error: &Error) {
        let line = error.line.map(|line| format!(" on line {line}")).unwrap_or_default();
        let key = quantity.key();
        self.warn(format!(
            "`{key}` is left out, because{line} {}; {}; or set `weather.columns.{key} = false`",
            error.cause, error.remedy
        ));
    }

    pub(crate) fn warn(&mut self, text: impl Into<String>) {
        self.0.push(Finding::warning(text));
    }
}

/// A cell as it can be shown in a message: short, and free of control characters.
pub(crate) fn quoted(cell: &str) -> String {
    let shown: String =
        cell.chars().take(40).map(|c| if c.is_control() { '?' } else { c }).collect();
    format!("`{shown}{}`", if cell.chars().nth(40).is_some() { "…" } else { "" })
}

/// "1 row", "2 rows".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
