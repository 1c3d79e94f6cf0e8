//! The errors of protox, as diagnostics.

use std::iter::once;

use miette::Diagnostic;
use protox::prost_reflect::DescriptorError;
use specc_diagnostics::{DiagnosticKind, Sink};
use specc_ir::Span;

/// Reports `error` and those that come with it. One that has no place of its own is at `fallback`.
pub fn report_all(error: &dyn Diagnostic, kind: DiagnosticKind, fallback: Span, sink: &mut Sink) {
    for error in once(error).chain(error.related().into_iter().flatten()) {
        let report = sink.error(kind, error.to_string());
        let mut labels: Vec<_> = error.labels().into_iter().flatten().collect();
        if labels.is_empty() {
            report.at(fallback);
        }
        // Of two places that contradict one another, the fault is at the later.
        labels.sort_by_key(|label| std::cmp::Reverse(label.offset()));
        for label in &labels {
            let span = fallback.file.span(label.offset()..label.offset() + label.len());
            report.label(span, label.label().filter(|_| labels.len() > 1).unwrap_or_default());
        }
        if let Some(help) = error.help() {
            report.help(help.to_string());
        }
    }
}

/// Reports the first thing that is wrong with the names and numbers of the file `name`.
pub fn report_unresolved(
    error: &DescriptorError,
    name: &str,
    place: Option<Span>,
    sink: &mut Sink,
) {
    let report = sink.error(DiagnosticKind::InvalidType, error.to_string());
    match place {
        Some(span) => report.at(span),
        None => report.note(format!("this is about the built-in {name}")),
    };
    if let Some(help) = error.help() {
        report.help(help.to_string());
    }
    const MOST_OTHERS: usize = 10;
    for other in error.related().into_iter().flatten().take(MOST_OTHERS) {
        report.note(format!("also in this file: {other}"));
    }
}
