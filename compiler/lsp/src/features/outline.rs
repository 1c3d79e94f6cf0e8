//! The symbols of one file, and the search among those of the workspace.

#![expect(deprecated, reason = "the protocol's structs have a retired field, which must be named")]

use lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, SymbolTag, Uri,
};
use specc_ir::{Definition, DefinitionId, Kind, Schema, Span, Type};

use super::symbol::{Symbol, is_inline, name_span, rows};
use crate::workspace::{Locator, View, Workspace};

pub fn of_file(view: &View<'_>, uri: &Uri) -> DocumentSymbolResponse {
    let mut own: Vec<_> = view.ir.iter().filter(|(_, own)| own.span.file == view.file).collect();
    own.sort_by_key(|(_, definition)| definition.span);
    let mut symbols = Vec::<DocumentSymbol>::new();
    for (id, definition) in own {
        if !is_inline(definition) {
            symbols.push(of_definition(view, id, definition));
        }
    }
    if view.workspace.settings.nests_symbols {
        return DocumentSymbolResponse::Nested(symbols);
    }
    let mut flat = Vec::new();
    for symbol in &symbols {
        flat.push(flattened(symbol, None, uri));
        for child in symbol.children.iter().flatten() {
            flat.push(flattened(child, Some(symbol.name.clone()), uri));
        }
    }
    DocumentSymbolResponse::Flat(flat)
}

fn of_definition(view: &View<'_>, id: DefinitionId, definition: &Definition) -> DocumentSymbol {
    let mut children = Vec::new();
    for row in rows(id, definition) {
        let mut child = entry(view, row.symbol, row.name, [row.span, row.name_span]);
        if definition.durable().is_none() {
            let rest = view.text[row.name_span.end..row.span.end].split_whitespace();
            child.detail = Some(rest.collect::<Vec<_>>().join(" "));
        }
        children.push(child);
    }
    let spans = [view.project.extent(definition), name_span(definition)];
    let symbol = entry(view, Symbol::Definition(id), &definition.name, spans);
    let detail = definition.kind.described().trim_start_matches("a ").to_owned();
    DocumentSymbol { detail: Some(detail), children: Some(children), ..symbol }
}

fn entry(view: &View<'_>, symbol: Symbol, name: &str, [whole, own]: [Span; 2]) -> DocumentSymbol {
    DocumentSymbol {
        name: shown(name),
        detail: None,
        kind: kind(view.ir, symbol),
        tags: tags(view.ir, symbol),
        deprecated: None,
        range: view.lines.range(whole.range()),
        selection_range: view.lines.range(own.range()),
        children: None,
    }
}

fn flattened(symbol: &DocumentSymbol, parent: Option<String>, uri: &Uri) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        tags: symbol.tags.clone(),
        deprecated: None,
        location: Location::new(uri.clone(), symbol.range),
        container_name: parent,
    }
}

/// VS Code drops a whole outline in which a name is blank, as a key of JSON may be.
fn shown(name: &str) -> String {
    if name.trim().is_empty() { format!("\"{name}\"") } else { name.to_owned() }
}

fn tags(ir: &Schema, symbol: Symbol) -> Option<Vec<SymbolTag>> {
    symbol.notes(ir).deprecated.map(|_| vec![SymbolTag::DEPRECATED])
}

pub fn kind(ir: &Schema, symbol: Symbol) -> SymbolKind {
    match symbol {
        Symbol::Module(_) => SymbolKind::MODULE,
        Symbol::Field(..) => SymbolKind::FIELD,
        Symbol::Member(..) => SymbolKind::ENUM_MEMBER,
        Symbol::Method(..) => SymbolKind::METHOD,
        Symbol::Definition(id) => match ir[id].kind {
            Kind::Constant(_) => SymbolKind::CONSTANT,
            Kind::Service(_) => SymbolKind::INTERFACE,
            Kind::SpecEnum { .. } | Kind::LayoutEnum { .. } | Kind::Union { .. } => {
                SymbolKind::ENUM
            }
            Kind::Message { .. }
            | Kind::Value { .. }
            | Kind::Entity { .. }
            | Kind::Structure { .. } => SymbolKind::STRUCT,
            Kind::Alias { base: Type::List(_), .. } => SymbolKind::ARRAY,
            Kind::NamedType { .. }
            | Kind::Custom { .. }
            | Kind::Alias { .. }
            | Kind::Semantic { .. } => SymbolKind::CLASS,
        },
    }
}

/// The definitions whose names have the letters of `query` in order, the closest first.
pub fn search(workspace: &Workspace, query: &str) -> Vec<SymbolInformation> {
    let (query, mut found) = (query.trim().to_lowercase(), Vec::new());
    for project in workspace.projects() {
        let (ir, mut locator) = (&project.analysis.ir, Locator::new(workspace, project));
        for (id, definition) in ir.iter() {
            let searched = if query.contains('.') { &ir.full_name(id) } else { &definition.name };
            if has_in_order(searched, &query)
                && let Some(location) = locator.locate(name_span(definition))
            {
                found.push(SymbolInformation {
                    name: shown(&definition.name),
                    kind: kind(ir, Symbol::Definition(id)),
                    tags: tags(ir, Symbol::Definition(id)),
                    deprecated: None,
                    location,
                    container_name: definition.module.map(|module| ir[module].path.clone()),
                });
            }
        }
    }
    found.sort_by_cached_key(|symbol| {
        let (name, Location { uri, range }) = (symbol.name.to_lowercase(), &symbol.location);
        (!name.contains(&query), name.len(), name, uri.as_str().to_owned(), range.start)
    });
    // Two projects may read one file.
    found.dedup_by(|a, b| a.name == b.name && a.location == b.location);
    found
}

fn has_in_order(name: &str, query: &str) -> bool {
    let name = name.to_lowercase();
    let mut rest = name.chars();
    query.chars().all(|wanted| rest.any(|c| c == wanted))
}
