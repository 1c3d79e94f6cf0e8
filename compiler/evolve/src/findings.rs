//! What a comparison finds, before it is decided how much that weighs.

use specc_diagnostics::{DiagnosticKind, Severity, Sink};
use specc_ir::Span;

use crate::model::Presence;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Impact {
    /// Stored data would be refused or misread.
    Data,
    /// The same, because a number that was retired or reserved is in use.
    Reuse,
    /// Only code or JSON breaks.
    Source,
}

/// Where a thing stands now, and where it stood.
#[derive(Clone, Copy, Debug)]
pub struct Places {
    pub now: Option<Span>,
    pub before: Option<Span>,
}

impl Places {
    pub fn of(before: Presence, now: Presence) -> Self {
        Self { now: Some(now.span), before: Some(before.span) }
    }

    pub fn gone(before: Presence) -> Self {
        Self { now: None, before: Some(before.span) }
    }

    pub fn at(now: Span) -> Self {
        Self { now: Some(now), before: None }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub impact: Impact,
    pub message: String,
    pub places: Places,
    pub notes: Vec<String>,
    pub help: String,
}

impl Finding {
    pub fn new(impact: Impact, message: String, places: Places) -> Self {
        Self { impact, message, places, notes: Vec::new(), help: String::new() }
    }

    pub fn data(message: String, places: Places) -> Self {
        Self::new(Impact::Data, message, places)
    }

    pub fn source(message: String, places: Places) -> Self {
        Self::new(Impact::Source, message, places)
    }

    pub fn renamed(what: &str, old: &str, new: &str, places: Places) -> Self {
        Self::source(format!("the {what} `{old}` is now `{new}`"), places)
            .note("the bytes are the same, but code and JSON that use the old name stop working")
            .help("update those with it, or keep the old name")
    }

    /// The removal of something that no stored data needs.
    pub fn removed(what: &str, name: &str, before: Presence) -> Self {
        Self::source(format!("the {what} `{name}` was removed"), Places::gone(before))
            .note("code that uses it stops compiling")
            .help("keep it while such code exists")
    }

    pub fn moved_wire(name: &str, old: &str, new: &str, places: Places) -> Self {
        Self::data(format!("`{name}` moved from the `{old}` wire to `{new}`"), places)
            .help(format!("name the old wire with `options ( wire = \"{old}\" )`"))
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(self, text: impl Into<String>) -> Self {
        Self { help: text.into(), ..self }
    }

    pub fn breaks_data(&self) -> bool {
        self.impact != Impact::Source
    }

    pub fn report(self, strictness: Strictness, sink: &mut Sink) {
        let report = if self.breaks_data() {
            sink.error(DiagnosticKind::BreaksData, self.message)
        } else {
            sink.report(strictness.severity(), DiagnosticKind::BreaksSource, self.message)
        };
        if let Some(now) = self.places.now {
            report.at(now);
        }
        if let Some(before) = self.places.before {
            report.label(before, "as it was");
        }
        for note in self.notes {
            report.note(note);
        }
        report.help(self.help);
    }
}
