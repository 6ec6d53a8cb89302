//! Standard output and standard error, as a terminal, a file or a closed pipe.

use std::io::{ErrorKind, Write};

use codespan_reporting::diagnostic::{Diagnostic as Pointer, Label};
use codespan_reporting::files::SimpleFile;
use console::{Style, Term, measure_text_width};
use hottel_engine::{Diagnostic, Severity, Snippet};

use crate::Result;

/// The columns that a stream has room for. A file or a pipe has room for any, unless `COLUMNS` is set.
fn width(stream: &Term) -> usize {
    let stated = std::env::var("COLUMNS")
        .ok()
        .and_then(|columns| columns.parse().ok())
        .filter(|&columns| columns > 0);
    let measured = || {
        stream
            .is_term()
            .then(|| stream.size_checked())
            .flatten()
            .map(|(_, columns)| usize::from(columns))
    };
    stated.or_else(measured).map_or(usize::MAX, |columns: usize| columns.max(20))
}

pub(crate) fn output_width() -> usize {
    width(&Term::stdout())
}

/// Text without the control characters by which a file could drive the terminal.
pub(crate) fn harmless(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() && !matches!(c, '\n' | '\t' | '\r') { '?' } else { c })
        .collect()
}

/// Breaks text at spaces, starting each further line with `indent`.
pub(crate) fn wrap(text: &str, width: usize, indent: &str) -> String {
    let mut wrapped = String::new();
    let mut used = 0;
    for (index, word) in text.split(' ').enumerate() {
        let length = measure_text_width(word);
        if index > 0 && used + 1 + length > width && used > indent.len() {
            wrapped.extend(["\n", indent]);
            used = indent.len();
        } else if index > 0 {
            wrapped.push(' ');
            used += 1;
        }
        wrapped.push_str(word);
        used += length;
    }
    wrapped
}

/// Writes results. A reader that has gone, as `head` does, is no failure.
pub(crate) fn print(text: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Diagnostic::failure(
            format!("cannot write to standard output: {error}"),
            "check the free space",
        )),
        _ => Ok(()),
    }
}

/// Writes a line to standard error, if there is anyone to read it.
pub(crate) fn say(text: &str) {
    std::io::stderr().write_all(format!("{text}\n").as_bytes()).ok();
}

pub(crate) fn tell(diagnostic: &Diagnostic) {
    let (word, style) = match diagnostic.severity {
        Severity::Note => ("note", Style::new().dim()),
        Severity::Warning => ("warning", Style::new().yellow().bold()),
        _ => ("error", Style::new().red().bold()),
    };
    let width = width(&Term::stderr());
    let labelled = |label: &str, style: Style, text: &str| {
        let wrapped = wrap(&format!("{label}: {}", harmless(text)), width, "  ");
        wrapped.replacen(
            label.trim_start(),
            &style.for_stderr().apply_to(label.trim_start()).to_string(),
            1,
        )
    };
    let mut lines = vec![labelled(word, style, &diagnostic.message)];
    lines.extend(diagnostic.snippet.as_ref().and_then(pointer));
    lines
        .extend(diagnostic.help.as_ref().map(|help| labelled("  help", Style::new().bold(), help)));
    say(&lines.join("\n"));
}

/// Of a longer line, in bytes, only the piece at the fault is shown.
const LONGEST_LINE: usize = 240;

/// The place and the line of a scenario, with the key underlined.
fn pointer(snippet: &Snippet) -> Option<String> {
    let (before, after) = snippet.text.split_at_checked(snippet.span.start)?;
    let left = before.rsplit('\n').next()?;
    let right = after.lines().next().unwrap_or_default();
    if left.len() + right.len() > LONGEST_LINE || snippet.span.len() > LONGEST_LINE {
        let line = before.matches('\n').count() + 1;
        let column = left.chars().count() + 1;
        let piece: String = right.chars().take(60).collect();
        return Some(harmless(&format!("  ┌─ {}:{line}:{column}\n  │ …{piece}…", snippet.file)));
    }
    let pointer = Pointer::error().with_label(Label::primary((), snippet.span.clone()));
    let drawn = codespan_reporting::term::emit_into_string(
        &Default::default(),
        &SimpleFile::new(&snippet.file, &*snippet.text),
        &pointer,
    )
    .ok()?;
    Some(harmless(drawn.split_once('\n')?.1.trim_end()))
}

/// Tells each diagnostic once, warnings last so that they stay in sight.
pub(crate) fn tell_all<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
    let mut told: Vec<&Diagnostic> = Vec::new();
    for diagnostic in diagnostics {
        if !told.contains(&diagnostic) {
            told.push(diagnostic);
        }
    }
    told.sort_by_key(|diagnostic| diagnostic.severity != Severity::Note);
    told.into_iter().for_each(tell);
}
