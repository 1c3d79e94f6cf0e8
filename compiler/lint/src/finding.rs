//! What a lint found.

use specc_diagnostics::{DiagnosticKind, Report, Sink};
use specc_ir::Span;

use crate::lint::Lint;

#[derive(Clone, Debug)]
pub struct Finding {
    pub lint: Lint,
    pub span: Span,
    pub message: String,
    /// Why it matters.
    pub note: Option<String>,
    pub help: Option<String>,
    pub fix: Option<Fix>,
}

/// An edit that does what a finding's help says.
#[derive(Clone, Debug)]
pub struct Fix {
    pub title: String,
    pub span: Span,
    pub text: String,
}

impl Finding {
    pub(crate) fn new(lint: Lint, span: Span, message: String) -> Self {
        Self { lint, span, message, note: None, help: None, fix: None }
    }

    pub(crate) fn note(self, note: impl Into<String>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn fix(self, title: impl Into<String>, span: Span, text: impl Into<String>) -> Self {
        Self { fix: Some(Fix { title: title.into(), span, text: text.into() }), ..self }
    }

    pub fn report<'s>(&self, sink: &'s mut Sink) -> &'s mut Report {
        let report = sink.warning(DiagnosticKind::Lint, &self.message);
        report.at(self.span).code(self.lint.name());
        if let Some(note) = &self.note {
            report.note(note);
        }
        if let Some(help) = &self.help {
            report.help(help);
        }
        report
    }
}
