//! The two kinds of finding.

use specc_diagnostics::{DiagnosticKind, Report, Severity, Sink};
use specc_ir::Span;

/// What a change that breaks only source code or JSON amounts to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strictness {
    /// A warning.
    Data,
    /// An error.
    Source,
}

impl Strictness {
    /// The severity of a finding that does not show that data breaks.
    pub fn severity(self) -> Severity {
        if self == Self::Source { Severity::Error } else { Severity::Warning }
    }
}

pub struct Findings {
    pub sink: Sink,
    strictness: Strictness,
}

/// Where a thing stands now, if it still does, and where it stood.
pub type Places = (Option<Span>, Span);

impl Findings {
    pub fn new(strictness: Strictness) -> Self {
        Self { sink: Sink::default(), strictness }
    }

    pub fn breaks_data(&mut self, message: String, places: Places) -> &mut Report {
        self.report(Severity::Error, DiagnosticKind::BreaksData, message, places)
    }

    pub fn breaks_source(&mut self, message: String, places: Places) -> &mut Report {
        self.report(self.strictness.severity(), DiagnosticKind::BreaksSource, message, places)
    }

    pub fn renamed(&mut self, what: &str, old: &str, new: &str, places: Places) {
        self.breaks_source(format!("{what} `{old}` is now `{new}`"), places)
            .note("the bytes are the same, but code and JSON that use the old name stop working")
            .help("update those with it, or keep the old name");
    }

    /// `harm` says what the move does to data.
    pub fn moved_wire(&mut self, name: &str, old: &str, new: &str, harm: &str, places: Places) {
        self.breaks_data(format!("`{name}` moved from the `{old}` wire to `{new}`"), places)
            .note(harm)
            .help(format!("name the old wire with `options ( wire = \"{old}\" )`"));
    }

    fn report(
        &mut self,
        severity: Severity,
        kind: DiagnosticKind,
        message: String,
        (new, old): Places,
    ) -> &mut Report {
        let report = self.sink.report(severity, kind, message);
        if let Some(new) = new {
            report.at(new);
        }
        report.label(old, "as it was")
    }
}
