//! Where `@allow` has silenced each lint.

use std::collections::HashMap;

use specc_diagnostics::nearest;
use specc_front::syntax::{Annotation, Argument, Name, Operand};
use specc_ir::Span;

use crate::finding::Finding;
use crate::lint::Lint;
use crate::parts::{Part, Role};

/// For each lint, spans that do not overlap, in order.
#[derive(Default)]
pub struct Allowances(HashMap<Lint, Vec<Span>>);

impl Allowances {
    /// Also finds the names that are no lints.
    pub fn of(parts: &[Part<'_>], findings: &mut Vec<Finding>) -> Self {
        let mut allowances = Self::default();
        for part in parts {
            let is_file_wide = part.role == Role::Module;
            let span = if is_file_wide { part.span.file.span(0..usize::MAX) } else { part.span };
            for annotation in part.annotations {
                // What is deprecated itself may go on using its old companions.
                if annotation.name.text == "deprecated" {
                    allowances.add(Lint::Deprecated, span);
                }
                for name in allowed_names(annotation) {
                    match Lint::named(&name.text) {
                        Some(lint) => allowances.add(lint, span),
                        None => findings.push(unknown(name)),
                    }
                }
            }
        }
        allowances
    }

    fn add(&mut self, lint: Lint, span: Span) {
        let spans = self.0.entry(lint).or_default();
        while spans.last().is_some_and(|last| span.contains(*last)) {
            spans.pop();
        }
        if !spans.last().is_some_and(|last| last.contains(span)) {
            spans.push(span);
        }
    }

    pub fn covers(&self, finding: &Finding) -> bool {
        let Some(spans) = self.0.get(&finding.lint) else { return false };
        let next = spans.partition_point(|span| span.end < finding.span.end);
        spans.get(next).is_some_and(|span| span.contains(finding.span))
    }
}

fn allowed_names(annotation: &Annotation) -> Vec<&Name> {
    let mut allowed = Vec::new();
    if annotation.name.text == "allow" {
        for argument in &annotation.arguments {
            if let Argument::Single(Operand::Path { names, .. }) = argument {
                allowed.extend(names.last());
            }
        }
    }
    allowed
}

fn unknown(name: &Name) -> Finding {
    let finding = Finding::new(Lint::UnknownLint, name.span, format!("`{}` is no lint", name.text));
    let known = Lint::ALL.map(Lint::name);
    match nearest(&name.text, known) {
        Some(near) => {
            let title = format!("Change to `{near}`");
            finding.help(format!("did you mean `{near}`?")).fix(title, name.span, near)
        }
        None => finding.help(format!("the lints are `{}`", known.join("`, `"))),
    }
}
