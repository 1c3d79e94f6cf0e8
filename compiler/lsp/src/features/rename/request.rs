//! The two requests of a rename.

use std::collections::HashMap;

use lsp_types::{Location, PrepareRenameResponse, TextEdit, WorkspaceEdit};
use specc_front::Language;
use specc_ir::Span;

use super::plan::Planner;
use super::proof;
use super::refusal::{self, Refusal, refuse};
use crate::features::symbol::{self, Occurrence, Symbol, occurrences};
use crate::features::{navigation, visible};
use crate::workspace::{Locator, View};

pub fn prepare(view: &View<'_>, offset: usize) -> Result<Option<PrepareRenameResponse>, Refusal> {
    let Some(chosen) = symbol::at(view, offset) else { return Ok(None) };
    refusal::check(view, chosen)?;
    let range = view.lines.range(chosen.span.range());
    let placeholder = current_name(view, chosen).to_owned();
    Ok(Some(PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }))
}

/// In JSON, a reference may be an id, or have a category that is no part of the name.
fn current_name<'v>(view: &View<'v>, chosen: Occurrence) -> &'v str {
    match chosen.symbol {
        Symbol::Definition(id) if view.text[..chosen.span.start].ends_with('"') => {
            &view.ir[id].name
        }
        _ => &view.text[chosen.span.range()],
    }
}

pub fn rename(view: &View<'_>, offset: usize, new: &str) -> Result<WorkspaceEdit, Refusal> {
    let Some(chosen) = symbol::at(view, offset) else {
        return refuse("there is no name here that a schema declares");
    };
    refusal::check(view, chosen)?;
    if new == current_name(view, chosen) {
        return Ok(workspace_edit(Vec::new()));
    }
    let new = in_full(view, chosen, new);
    let own = proven_edits(view, chosen, &new)?;
    let mut edits = located(view, &own);
    // An alias is renamed in its own file, and leaves the declaration as it is.
    if let Some(declared) = navigation::declaration(view, chosen.symbol)
        && own.iter().any(|(span, _)| span.contains(declared))
    {
        for other in view.elsewhere(declared.file) {
            if let Some(same) = symbol::at(&other, declared.start) {
                edits.extend(located(&other, &proven_edits(&other, same, &new)?));
            }
        }
    }
    Ok(workspace_edit(edits))
}

/// A `.spec` file does not show the category with which a Durable name may begin.
fn in_full(view: &View<'_>, chosen: Occurrence, new: &str) -> String {
    match chosen.symbol {
        Symbol::Definition(id) if view.language != Language::Durable => {
            let definition = &view.ir[id];
            let category = definition.name.strip_suffix(definition.short_name());
            format!("{}{new}", category.unwrap_or_default())
        }
        _ => new.to_owned(),
    }
}

fn proven_edits(
    view: &View<'_>,
    chosen: Occurrence,
    new: &str,
) -> Result<Vec<(Span, String)>, Refusal> {
    let all = occurrences(view.analysis, None);
    match chosen.symbol {
        Symbol::Definition(id) => {
            let (name, own_name) = (&view.ir[id].name, visible::own_name(&view.ir[id]));
            refusal::check_damage(view, &[name, &own_name, &format!("{own_name}Array")], &all)?;
        }
        Symbol::Module(_) | Symbol::Member(..) => {
            refusal::check_damage(view, &[current_name(view, chosen)], &all)?;
        }
        Symbol::Field(..) | Symbol::Method(..) => {}
    }
    let mut planner = Planner { view, all: &all, edits: Vec::new() };
    planner.plan(chosen, new)?;
    let edits = joined(planner.edits);
    proof::check(view, &edits)?;
    Ok(edits)
}

/// In order, with those that touch made one, since editors differ on the order of such edits.
fn joined(mut edits: Vec<(Span, String)>) -> Vec<(Span, String)> {
    edits.sort();
    edits.dedup();
    let mut joined = Vec::<(Span, String)>::new();
    for (span, text) in edits {
        match joined.last_mut() {
            Some(last) if last.0.file == span.file && last.0.end == span.start => {
                last.0.end = span.end;
                last.1 += &text;
            }
            _ => joined.push((span, text)),
        }
    }
    joined
}

fn located(view: &View<'_>, edits: &[(Span, String)]) -> Vec<(Location, String)> {
    let mut locator = Locator::new(view.workspace, view.project);
    let mut located = Vec::new();
    for (span, text) in edits {
        located.extend(locator.locate(*span).map(|location| (location, text.clone())));
    }
    located
}

#[expect(clippy::mutable_key_type, reason = "a URI's hash is that of its text, which is fixed")]
fn workspace_edit(edits: Vec<(Location, String)>) -> WorkspaceEdit {
    let mut changes = HashMap::<_, Vec<_>>::new();
    for (location, text) in edits {
        changes.entry(location.uri).or_default().push(TextEdit::new(location.range, text));
    }
    // Two projects may read one file.
    for edits in changes.values_mut() {
        edits.sort_by_key(|edit| edit.range.start);
        edits.dedup();
    }
    WorkspaceEdit::new(changes)
}
