//! Errors, warnings and notes, and where in a scenario they point.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// Why a scenario cannot be run.
pub type Error = Box<Diagnostic>;
pub(crate) type Result<T> = std::result::Result<T, Error>;

/// How much a [`Diagnostic`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// An assumption that the user should know of.
    Note,
    /// The results may be wrong.
    Warning,
    /// The input cannot be used.
    BadInput,
    /// The input is valid, but the work failed.
    Failure,
}

/// A piece of a scenario file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snippet {
    /// The file's name.
    pub file: String,
    /// Its whole text.
    pub text: Arc<str>,
    /// The bytes of the text that are meant.
    pub span: Range<usize>,
}

/// Something to tell the user.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What is the matter.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// The dotted scenario key that it is about.
    pub key: Option<String>,
    /// Where that key was written.
    pub snippet: Option<Snippet>,
    /// The key is unknown, so no value of it would do.
    pub(crate) is_unknown_key: bool,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self {
            severity,
            message: abridged(message.into()),
            help: None,
            key: None,
            snippet: None,
            is_unknown_key: false,
        }
    }

    pub(crate) fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    /// Bad input, and what to do about it.
    pub fn bad_input(message: impl Into<String>, help: impl Into<String>) -> Error {
        Box::new(Self::new(Severity::BadInput, message).with_help(help))
    }

    /// A failure that is not the input's fault, and what to do about it.
    pub fn failure(message: impl Into<String>, help: impl Into<String>) -> Error {
        Box::new(Self::new(Severity::Failure, message).with_help(help))
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(abridged(help.into())), ..self }
    }

    pub(crate) fn about(self, key: impl Into<String>) -> Self {
        Self { key: Some(key.into()), ..self }
    }

    /// Message and help on one line, without the place.
    pub fn sentence(&self) -> String {
        match &self.help {
            Some(help) => format!("{}; {help}", self.message),
            None => self.message.clone(),
        }
    }
}

/// A text without the middle of any quotation, or of the whole, that is too long to read.
fn abridged(text: String) -> String {
    const LONGEST_QUOTE: usize = 160;
    const LONGEST_TEXT: usize = 1200;
    let cut = |text: &str, most: usize| match text.chars().count() {
        count if count <= most => text.to_owned(),
        count => text
            .chars()
            .take(most / 2)
            .chain(['…'])
            .chain(text.chars().skip(count - most / 4))
            .collect(),
    };
    if text.len() <= LONGEST_QUOTE {
        return text;
    }
    let pieces = text.split_inclusive(['`', '"']).enumerate();
    let short: String = pieces
        .map(|(index, piece)| cut(piece, if index % 2 == 1 { LONGEST_QUOTE } else { LONGEST_TEXT }))
        .collect();
    cut(&short, LONGEST_TEXT)
}

/// Bad input in a scenario key.
pub(crate) fn invalid(
    key: impl Into<String>,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Error {
    Box::new(Diagnostic::bad_input(message, help).about(key))
}

/// The candidate that a mistyped word most likely stands for.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let bare = |text: &str| text.to_lowercase().replace(['_', '-'], "");
    let word = bare(word);
    let likeness = |candidate: &'a str| (strsim::jaro_winkler(&word, &bare(candidate)), candidate);
    let scored = candidates.into_iter().map(likeness).filter(|(score, _)| *score > 0.8);
    scored
        .reduce(|best, next| if next.0 > best.0 { next } else { best })
        .map(|(_, candidate)| candidate)
}

/// "did you mean …?", or else the whole choice.
pub(crate) fn suggest(word: &str, candidates: &[&str]) -> String {
    match closest(word, candidates.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("expected one of `{}`", candidates.join("`, `")),
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Snippet { file, text, span }) = &self.snippet {
            let line = text.bytes().take(span.start).filter(|&byte| byte == b'\n').count() + 1;
            write!(f, "{file}:{line}: ")?;
        }
        f.write_str(&self.sentence())
    }
}

impl std::error::Error for Diagnostic {}

impl From<hottel_weather::Error> for Error {
    fn from(error: hottel_weather::Error) -> Self {
        let severity = if error.is_lack_of_memory { Severity::Failure } else { Severity::BadInput };
        Box::new(Diagnostic::new(severity, error.headline()).with_help(error.remedy))
    }
}

impl From<&hottel_weather::Finding> for Diagnostic {
    fn from(finding: &hottel_weather::Finding) -> Self {
        Self::new(
            if finding.is_warning { Severity::Warning } else { Severity::Note },
            &finding.text,
        )
    }
}
