//! What an import could not carry over as it was.

use std::collections::BTreeMap;

use specc_diagnostics::{Diagnostic, DiagnosticKind, Sink, Sources};
use specc_ir::{FileId, Span};

/// Finding a line takes time in proportion to its file, so a file's further warnings are counted.
const MOST_OF_A_KIND_IN_A_FILE: usize = 1000;

/// In the order in which they are shown. What matters most comes last, where the eye is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WarningKind {
    Option,
    ReservedName,
    Alias,
    Extension,
    Default,
    Required,
    Renumbered,
    Renamed,
    Merged,
}

impl WarningKind {
    pub const ALL: [Self; 9] = [
        Self::Option,
        Self::ReservedName,
        Self::Alias,
        Self::Extension,
        Self::Default,
        Self::Required,
        Self::Renumbered,
        Self::Renamed,
        Self::Merged,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Option => "option",
            Self::ReservedName => "reserved-name",
            Self::Alias => "alias",
            Self::Extension => "extension",
            Self::Default => "default",
            Self::Required => "required",
            Self::Renumbered => "renumbered",
            Self::Renamed => "renamed",
            Self::Merged => "merged",
        }
    }

    fn advice(self) -> Option<&'static str> {
        Some(match self {
            Self::Option => return None,
            Self::ReservedName => "Spec knows a field by its tag, so any name may be used again",
            Self::Alias => "a Spec enum has one name for each number",
            Self::Extension => {
                "data in an extension is not converted: make it a field on both sides to keep it"
            }
            Self::Default => {
                "if presence does not matter, remove any `*` or `@required` and write `@default(…)`"
            }
            Self::Required => "no value could have it, so it is optional",
            Self::Renumbered => "tags end at 65535. Data is still converted, if the tag stays",
            Self::Renamed => "rename it as you like, since data is paired by numbers",
            Self::Merged => {
                "modules cannot import one another. The path of a service follows its module"
            }
        })
    }
}

#[derive(Clone, Debug)]
pub struct Warning {
    pub kind: WarningKind,
    pub diagnostic: Diagnostic,
    /// How many it stands for.
    pub count: usize,
}

#[derive(Default)]
pub struct Warnings(BTreeMap<(WarningKind, FileId), Vec<(Span, String)>>);

impl Warnings {
    /// A built-in file has no spans, and is nothing that a user could change, so it draws none.
    pub fn add(&mut self, kind: WarningKind, span: Option<Span>, message: String) {
        if let Some(span) = span {
            self.0.entry((kind, span.file)).or_default().push((span, message));
        }
    }

    /// By kind, and then by place.
    pub fn finish(self, sources: &Sources) -> Vec<Warning> {
        let mut groups: Vec<_> = self.0.into_iter().collect();
        groups.sort_by_key(|&((kind, file), _)| (kind, sources.path(file)));
        let mut warnings = Vec::new();
        for ((kind, _), mut group) in groups {
            group.sort();
            let unlisted = group.split_off(group.len().min(MOST_OF_A_KIND_IN_A_FILE));
            for (span, message) in group {
                warnings.extend(warning(kind, span, message, 1, sources));
            }
            if let [(span, first), ..] = &unlisted[..] {
                let message = format!("{first}, the first of {} more in this file", unlisted.len());
                warnings.extend(warning(kind, *span, message, unlisted.len(), sources));
            }
        }
        warnings
    }
}

/// Each has a sink to itself, since a sink keeps only its first few.
fn warning(
    kind: WarningKind,
    span: Span,
    message: String,
    count: usize,
    sources: &Sources,
) -> Option<Warning> {
    let mut sink = Sink::default();
    let report = sink.warning(DiagnosticKind::Other, message).at(span).code(kind.name());
    if let Some(advice) = kind.advice() {
        report.note(advice);
    }
    let diagnostic = sink.finish(sources).iter().next()?.clone();
    Some(Warning { kind, diagnostic, count })
}
