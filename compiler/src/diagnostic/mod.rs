//! Errors and warnings: gathered in a [`Sink`] with spans, and handed out as [`Diagnostics`].

mod render;
mod sink;

use std::borrow::Cow;
use std::fmt;

pub(crate) use sink::{Report, Sink, nearest};

/// Whether a diagnostic stops the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The run fails.
    Error,
    /// The run goes on.
    Warning,
}

/// Whether text may carry ANSI colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// It may not.
    Plain,
    /// It may.
    Colored,
}

/// A place in a file. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file, as it was named.
    pub file: String,
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// One error or warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the run.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// Where, if it is about one place.
    pub location: Option<Location>,
    /// Why it matters.
    pub notes: Vec<String>,
    /// How to put it right.
    pub help: Option<String>,
    excerpts: Vec<render::Excerpt>,
}

/// Everything that one run found, sorted by position.
#[derive(Clone, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// One error that is about no place in a schema, with any hint for the fix.
    pub fn error(message: impl fmt::Display, help: Option<String>) -> Self {
        Self::single(Severity::Error, message, help)
    }

    /// One error or warning that is about no place in a schema.
    pub fn single(severity: Severity, message: impl fmt::Display, help: Option<String>) -> Self {
        let mut sink = Sink::default();
        let report = sink.report(severity, message.to_string());
        help.map(|help| report.help(help));
        sink.finish(&crate::source::Sources::default())
    }

    /// Whether any of them is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Each diagnostic in turn.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rendered: Vec<_> =
            self.iter().map(|diagnostic| diagnostic.render(Style::Plain)).collect();
        f.write_str(&rendered.join("\n\n"))
    }
}

/// The same as `Display`, so that `unwrap` reads well.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}

/// Escapes the characters that would steer a terminal or reorder the text around them.
pub fn printable(text: &str) -> Cow<'_, str> {
    let steers = |c: char| {
        c.is_control()
            || matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(steers) {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if steers(c) { escaped.extend(c.escape_default()) } else { escaped.push(c) }
    }
    Cow::Owned(escaped)
}
