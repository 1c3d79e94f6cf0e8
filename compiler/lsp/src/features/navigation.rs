//! From a name to its declaration, and to its other uses.

use lsp_types::{DocumentHighlight, DocumentHighlightKind, Location, ReferenceContext};
use specc_ir::{ModuleId, Span};

use super::symbol::{self, Occurrence, Role, Symbol, name_span, occurrences, rows};
use super::visible;
use crate::text::{scan, tokens};
use crate::workspace::{Locator, View};

pub fn definition(view: &View<'_>, offset: usize) -> Option<Location> {
    let span = match symbol_at(view, offset) {
        Some(symbol) => declaration(view, symbol)?,
        None => lost_declaration(view, offset)?,
    };
    Locator::new(view.workspace, view.project).locate(span)
}

pub fn symbol_at(view: &View<'_>, offset: usize) -> Option<Symbol> {
    match symbol::at(view, offset) {
        Some(occurrence) => Some(occurrence.symbol),
        None => visible::guess(view, &tokens::code(view.text), offset).map(Symbol::Definition),
    }
}

pub fn declaration(view: &View<'_>, symbol: Symbol) -> Option<Span> {
    match symbol {
        Symbol::Module(id) => start_of_module(view, id),
        Symbol::Definition(id) => Some(name_span(&view.ir[id])),
        Symbol::Field(id, _) | Symbol::Member(id, _) | Symbol::Method(id, _) => {
            Some(rows(id, &view.ir[id]).iter().find(|row| row.symbol == symbol)?.name_span)
        }
    }
}

/// Its `module` line, or else the top of its first file.
fn start_of_module(view: &View<'_>, id: ModuleId) -> Option<Span> {
    let module = &view.analysis.program.modules[id.0];
    if let Some(name) = module.files.iter().flat_map(|file| file.tree.module_names()).next() {
        return Some(name.span);
    }
    let first = module.files.first().map(|file| file.tree.id);
    Some(first.or(module.definitions_files.first().map(|file| file.id))?.span(0..0))
}

/// The declaration of the name at the cursor, if that has a syntax error of its own.
fn lost_declaration(view: &View<'_>, offset: usize) -> Option<Span> {
    let (project, code) = (view.project, tokens::code(view.text));
    let written = visible::written_at(view, &code, offset)?;
    let (mut name, mut module) = (written.as_str(), project.module_of(view.file));
    for (import, target) in visible::imports(view, &code) {
        if let Some(rest) = written.strip_prefix(import).and_then(|rest| rest.strip_prefix('.')) {
            (name, module) = (rest, Some(target));
        }
    }
    for file in view.analysis.sources.files() {
        if project.is_damaged(file) && project.module_of(file) == module {
            let declared =
                scan::declarations(&tokens::code(project.text(file)), project.language(file));
            if let Some(token) = declared.iter().find(|token| token.content_text() == name) {
                return Some(file.span(token.content()));
            }
        }
    }
    None
}

pub fn references(
    view: &View<'_>,
    offset: usize,
    context: &ReferenceContext,
) -> Option<Vec<Location>> {
    let symbol = symbol_at(view, offset)?;
    let mut locations = in_project(view, symbol, context);
    if let Some(declared) = declaration(view, symbol) {
        for other in view.elsewhere(declared.file) {
            if let Some(same) = symbol::at(&other, declared.start) {
                locations.extend(in_project(&other, same.symbol, context));
            }
        }
    }
    locations.sort_by(|a, b| (a.uri.as_str(), a.range.start).cmp(&(b.uri.as_str(), b.range.start)));
    locations.dedup();
    Some(locations)
}

fn in_project(view: &View<'_>, symbol: Symbol, context: &ReferenceContext) -> Vec<Location> {
    let mut locator = Locator::new(view.workspace, view.project);
    let mut locations = Vec::new();
    for occurrence in occurrences(view.analysis, None) {
        let is_wanted = context.include_declaration || occurrence.role != Role::Declaration;
        if (occurrence.symbol == symbol && is_wanted) || is_array_of(view, occurrence, symbol) {
            locations.extend(locator.locate(occurrence.span));
        }
    }
    locations
}

/// The name of a Durable array is also a use of its element.
fn is_array_of(view: &View<'_>, occurrence: Occurrence, element: Symbol) -> bool {
    match (occurrence.role, occurrence.symbol, element) {
        (Role::Declaration, Symbol::Definition(array), Symbol::Definition(element)) => {
            symbol::is_array_of(&view.ir[array], &view.ir[element])
        }
        _ => false,
    }
}

pub fn highlights(view: &View<'_>, offset: usize) -> Option<Vec<DocumentHighlight>> {
    let symbol = symbol_at(view, offset)?;
    let mut highlights = Vec::new();
    for occurrence in occurrences(view.analysis, Some(view.file)) {
        if occurrence.symbol == symbol {
            let kind = match occurrence.role {
                Role::Declaration | Role::Alias => DocumentHighlightKind::WRITE,
                Role::Use | Role::ImportPath => DocumentHighlightKind::READ,
            };
            let range = view.lines.range(occurrence.span.range());
            highlights.push(DocumentHighlight { range, kind: Some(kind) });
        }
    }
    Some(highlights)
}
