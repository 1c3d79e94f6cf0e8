//! Gathering diagnostics, so that one run reports all that it can.

use super::render::Excerpt;
use super::{Diagnostic, Diagnostics, Severity, printable};
use crate::source::{Sources, Span};

/// More than anyone reads. It also bounds the work that a hostile file can cause.
const MOST_REPORTS: usize = 200;

#[derive(Debug)]
pub struct Report {
    severity: Severity,
    message: String,
    /// The first is the place of the fault.
    labels: Vec<(Span, String)>,
    notes: Vec<String>,
    help: Option<String>,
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
    pub fn error(&mut self, message: impl Into<String>) -> &mut Report {
        self.report(Severity::Error, message)
    }

    pub fn warning(&mut self, message: impl Into<String>) -> &mut Report {
        self.report(Severity::Warning, message)
    }

    pub fn report(&mut self, severity: Severity, message: impl Into<String>) -> &mut Report {
        let report = Report {
            severity,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
        };
        let count = match severity {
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
        self.error(format!("{what} is used twice"))
            .label(again, "used again here")
            .label(first, "first used here")
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors are only counted, so that a costly hint would be wasted.
    pub fn is_full(&self) -> bool {
        self.errors >= MOST_REPORTS
    }

    pub fn finish(mut self, sources: &Sources) -> Diagnostics {
        self.reports.sort_by_key(|report| {
            report.labels.first().map(|(span, _)| (sources.path(span.file), span.start))
        });
        let unshown = self.errors + self.warnings - self.reports.len();
        if unshown > 0 {
            let severity =
                if self.errors > MOST_REPORTS { Severity::Error } else { Severity::Warning };
            (self.errors, self.warnings) = (0, 0);
            self.report(severity, format!("{unshown} more problems are not shown"));
        }
        let clean = |text: &String| printable(text).into_owned();
        let resolve = |report: &Report| Diagnostic {
            severity: report.severity,
            message: clean(&report.message),
            location: report.labels.first().map(|(span, _)| sources.locate(*span)),
            notes: report.notes.iter().map(clean).collect(),
            help: report.help.as_ref().map(clean),
            excerpts: Excerpt::cut(&report.labels, sources),
        };
        Diagnostics(self.reports.iter().map(resolve).collect())
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'c>(name: &str, candidates: impl IntoIterator<Item = &'c str>) -> Option<&'c str> {
    const LONGEST: usize = 100;
    let name = name.to_lowercase();
    let tolerance = (name.len() / 3).max(1);
    candidates
        .into_iter()
        .filter(|candidate| {
            name.len() <= LONGEST && candidate.len().abs_diff(name.len()) <= tolerance
        })
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}
