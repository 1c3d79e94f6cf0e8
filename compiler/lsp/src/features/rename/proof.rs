//! Compiling the renamed text, to be sure that it means what the old text did.

use std::collections::BTreeMap;

use specc_diagnostics::{Diagnostic, Severity};
use specc_front::Analysis;
use specc_ir::{Definition, FileId, Kind, Span};

use super::refusal::{Refusal, refuse};
use crate::features::symbol::{members, methods};
use crate::workspace::View;

/// `edits` are in order.
pub fn check(view: &View<'_>, edits: &[(Span, String)]) -> Result<(), Refusal> {
    let before = view.analysis;
    let after = view.workspace.analyze_with(view.project, edited_texts(view, edits));
    let (old_errors, new_errors) = (errors(before), errors(&after));
    if new_errors.len() > old_errors.len() {
        let mut fresh = new_errors.iter();
        let fresh = fresh.find(|new| old_errors.iter().all(|old| old.message != new.message));
        return refuse(format!(
            "that would be an error: {}",
            fresh.unwrap_or(&new_errors[0]).message
        ));
    }
    let (old, new) = (&before.ir.definitions, &after.ir.definitions);
    match old.iter().zip(new).find(|(old, new)| !has_same_bytes(old, new)) {
        Some((changed, _)) => refuse(format!("that would change what `{}` holds", changed.name)),
        None if old.len() != new.len() => refuse("that would change how the file is parsed"),
        None => Ok(()),
    }
}

fn edited_texts(view: &View<'_>, edits: &[(Span, String)]) -> Vec<(FileId, String)> {
    let mut texts = BTreeMap::new();
    for in_file in edits.chunk_by(|a, b| a.0.file == b.0.file) {
        let (file, mut text, mut copied) = (in_file[0].0.file, String::new(), 0);
        let old = view.project.text(file);
        for (span, new) in in_file {
            text.extend([&old[copied..span.start], new]);
            copied = span.end;
        }
        texts.insert(file, text + &old[copied..]);
    }
    texts.into_iter().collect()
}

fn errors(analysis: &Analysis) -> Vec<&Diagnostic> {
    analysis.diagnostics.iter().filter(|found| found.severity == Severity::Error).collect()
}

/// A rename moves no definition, so those of both analyses have the same ids.
fn has_same_bytes(old: &Definition, new: &Definition) -> bool {
    let mut fields = old.fields().iter().zip(new.fields());
    let mut calls = methods(old).iter().zip(methods(new));
    let is_same_constant = match (&old.kind, &new.kind) {
        (Kind::Constant(old), Kind::Constant(new)) => old == new,
        _ => true,
    };
    old.kind.described() == new.kind.described()
        && is_same_constant
        && old.format() == new.format()
        && old.types().eq(new.types())
        && old.rules() == new.rules()
        && fields.all(|(a, b)| (a.tag, &a.rules, &a.presence) == (b.tag, &b.rules, &b.presence))
        && members(old).iter().map(|at| &at.value).eq(members(new).iter().map(|at| &at.value))
        && calls.all(|(a, b)| {
            (a.input, a.from_client, a.from_server, a.reply)
                == (b.input, b.from_client, b.from_server, b.reply)
        })
        && old.layout().map(|at| &at.fingerprint) == new.layout().map(|at| &at.fingerprint)
        && old.durable().map(|at| (at.id, &at.refers_to))
            == new.durable().map(|at| (at.id, &at.refers_to))
}
