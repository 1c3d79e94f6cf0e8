//! Gathering diagnostics, so that one run reports all that it can.

use specc_ir::Span;

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::excerpt::Excerpt;
use crate::kind::DiagnosticKind::{self, Duplicate, Limit};
use crate::printable::printable;
use crate::sources::Sources;

/// More than anyone reads. It also bounds the work that a hostile file can cause.
const MOST_REPORTS: usize = 200;

#[derive(Debug)]
pub struct Report {
    severity: Severity,
    kind: DiagnosticKind,
    message: String,
    /// The first is the place of the fault.
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
    help: Option<String>,
    code: Option<&'static str>,
    suggestion: Option<(Span, String)>,
}

impl Report {
    pub fn at(&mut self, span: Span) -> &mut Self {
        self.label(span, "")
    }

    pub fn label(&mut self, span: Span, text: impl Into<String>) -> &mut Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(&mut self, text: impl Into<String>) -> &mut Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(&mut self, text: impl Into<String>) -> &mut Self {
        self.help = Some(text.into());
        self
    }

    pub fn code(&mut self, code: &'static str) -> &mut Self {
        self.code = Some(code);
        self
    }

    /// Asks whether `near` was meant in the place of the fault, if there is such a name.
    pub fn suggest(&mut self, near: Option<&str>) -> &mut Self {
        let Some(near) = near else { return self };
        self.suggestion = self.place().map(|span| (span, near.to_owned()));
        self.help(format!("did you mean `{near}`?"))
    }

    /// Says that the suggestion replaces only `span`, a part of the place of the fault.
    pub fn replacing(&mut self, span: Span) -> &mut Self {
        if let Some((replaced, _)) = &mut self.suggestion {
            *replaced = span;
        }
        self
    }

    fn place(&self) -> Option<Span> {
        self.labels.first().map(|(span, _)| *span)
    }

    fn resolve(&self, sources: &Sources) -> Diagnostic {
        let mut related = Vec::new();
        for (span, text) in self.labels.iter().skip(1) {
            related.push((sources.locate(*span), clean(text)));
        }
        Diagnostic {
            severity: self.severity,
            kind: self.kind,
            message: clean(&self.message),
            location: self.place().map(|span| sources.locate(span)),
            notes: self.notes.iter().map(|note| clean(note)).collect(),
            help: self.help.as_deref().map(clean),
            code: self.code,
            related,
            suggestion: self.suggestion.clone().map(|(span, text)| (sources.locate(span), text)),
            excerpts: Excerpt::cut(&self.labels, sources),
        }
    }
}

#[derive(Debug, Default)]
pub struct Sink {
    reports: Vec<Report>,
    /// Takes the details of a report that is only counted.
    spare: Option<Report>,
    errors: usize,
    warnings: usize,
}

impl Sink {
    pub fn error(&mut self, kind: DiagnosticKind, message: impl Into<String>) -> &mut Report {
        self.report(Severity::Error, kind, message)
    }

    pub fn warning(&mut self, kind: DiagnosticKind, message: impl Into<String>) -> &mut Report {
        self.report(Severity::Warning, kind, message)
    }

    pub fn report(
        &mut self,
        severity: Severity,
        kind: DiagnosticKind,
        message: impl Into<String>,
    ) -> &mut Report {
        self.add(Report {
            severity,
            kind,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            code: None,
            suggestion: None,
        })
    }

    fn add(&mut self, report: Report) -> &mut Report {
        let count = match report.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        if *count > MOST_REPORTS {
            return self.spare.insert(report);
        }
        let index = self.reports.len();
        self.reports.push(report);
        &mut self.reports[index]
    }

    /// Reports that `what` is declared a second time.
    pub fn repeated(
        &mut self,
        what: impl std::fmt::Display,
        first: Span,
        again: Span,
    ) -> &mut Report {
        self.error(Duplicate, format!("{what} is used twice"))
            .label(again, "used again here")
            .label(first, "first used here")
    }

    pub fn errors(&self) -> usize {
        self.errors
    }

    pub fn warnings(&self) -> usize {
        self.warnings
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors are only counted, so that a costly hint would be wasted.
    pub fn is_full(&self) -> bool {
        self.errors >= MOST_REPORTS
    }

    /// Takes over the reports of `other`, but for those about a place that `is_muted`.
    pub fn absorb(&mut self, other: Self, is_muted: impl Fn(Span) -> bool) {
        for report in other.reports {
            if !report.place().is_some_and(&is_muted) {
                self.add(report);
            }
        }
        self.errors += other.errors.saturating_sub(MOST_REPORTS);
        self.warnings += other.warnings.saturating_sub(MOST_REPORTS);
    }

    pub fn finish(mut self, sources: &Sources) -> Diagnostics {
        self.reports
            .sort_by_key(|report| report.place().map(|span| (sources.path(span.file), span.start)));
        let unshown = self.errors + self.warnings - self.reports.len();
        if unshown > 0 {
            let severity =
                if self.errors > MOST_REPORTS { Severity::Error } else { Severity::Warning };
            (self.errors, self.warnings) = (0, 0);
            self.report(severity, Limit, format!("{unshown} more problems are not shown"));
        }
        Diagnostics(self.reports.iter().map(|report| report.resolve(sources)).collect())
    }
}

fn clean(text: &str) -> String {
    printable(text).into_owned()
}
