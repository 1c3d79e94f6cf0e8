//! The one error for types that nest too deeply, however they do.

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_ir::{MAX_NESTING, Span};

pub fn report_nesting(span: Span, sink: &mut Sink) {
    sink.error(DiagnosticKind::Limit, format!("types nest deeper than the limit of {MAX_NESTING}"))
        .at(span)
        .help("rustc cannot build types this deep: flatten some of the levels");
}
