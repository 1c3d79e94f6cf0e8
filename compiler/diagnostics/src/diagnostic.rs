//! Errors and warnings, as they are handed out.

use std::fmt;

use crate::excerpt::Excerpt;
use crate::kind::DiagnosticKind;
use crate::printable::printable;
use crate::sources::Location;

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

/// One error or warning.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the run.
    pub severity: Severity,
    /// Its class.
    pub kind: DiagnosticKind,
    /// What is wrong, in one line.
    pub message: String,
    /// Where, if it is about one place.
    pub location: Option<Location>,
    /// Why it matters.
    pub notes: Vec<String>,
    /// How to put it right.
    pub help: Option<String>,
    /// The name of the lint that it comes from.
    pub code: Option<&'static str>,
    /// The other places that it points at, each with its label.
    #[doc(hidden)]
    pub related: Vec<(Location, String)>,
    /// What a "did you mean" would replace, and with what.
    #[doc(hidden)]
    pub suggestion: Option<(Location, String)>,
    pub(crate) excerpts: Vec<Excerpt>,
}

/// Everything that one run found, sorted by position.
#[derive(Clone, Default)]
pub struct Diagnostics(pub(crate) Vec<Diagnostic>);

impl Diagnostics {
    /// One error that is about no place in a schema, with any hint for the fix.
    pub fn error(message: impl fmt::Display, help: Option<String>) -> Self {
        Self::single(Severity::Error, message, help)
    }

    /// One error or warning that is about no place in a schema.
    pub fn single(severity: Severity, message: impl fmt::Display, help: Option<String>) -> Self {
        Self(vec![Diagnostic {
            severity,
            kind: DiagnosticKind::Other,
            message: printable(&message.to_string()).into_owned(),
            location: None,
            notes: Vec::new(),
            help: help.map(|help| printable(&help).into_owned()),
            code: None,
            related: Vec::new(),
            suggestion: None,
            excerpts: Vec::new(),
        }])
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
