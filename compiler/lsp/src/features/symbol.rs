//! The things that have names, and the places where those names stand.

use std::collections::HashMap;

use specc_front::{Analysis, SchemaFile, Target};
use specc_ir::{Definition, DefinitionId, FileId, Kind, Method, ModuleId, Schema, Span};

use crate::workspace::View;

/// The numbers are indices into a definition's rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Module(ModuleId),
    Definition(DefinitionId),
    /// A field, a case or a property.
    Field(DefinitionId, usize),
    Member(DefinitionId, usize),
    Method(DefinitionId, usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Declaration,
    Use,
    ImportPath,
    /// The name that an import gives its module.
    Alias,
}

#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    /// Without any quotes.
    pub span: Span,
    pub symbol: Symbol,
    pub role: Role,
}

/// A field, a member or a method.
pub struct Row<'s> {
    pub symbol: Symbol,
    pub name: &'s str,
    pub name_span: Span,
    pub span: Span,
}

/// What a definition and its rows all have.
pub struct Notes<'s> {
    pub docs: &'s [String],
    pub deprecated: Option<&'s str>,
}

impl Symbol {
    pub fn notes(self, ir: &Schema) -> Notes<'_> {
        let (docs, deprecated) = match self {
            Self::Module(id) => (&ir[id].docs, &None),
            Self::Definition(id) => (&ir[id].docs, &ir[id].deprecated),
            Self::Field(id, index) => {
                let field = &ir[id].fields()[index];
                (&field.docs, &field.deprecated)
            }
            Self::Member(id, index) => {
                let member = &members(&ir[id])[index];
                (&member.docs, &member.deprecated)
            }
            Self::Method(id, index) => {
                let method = &methods(&ir[id])[index];
                (&method.docs, &method.deprecated)
            }
        };
        Notes { docs, deprecated: deprecated.as_deref() }
    }
}

pub fn members(definition: &Definition) -> &[specc_ir::Member] {
    definition.enumeration().map_or(&[], |enumeration| &enumeration.members)
}

pub fn methods(definition: &Definition) -> &[Method] {
    if let Kind::Service(service) = &definition.kind { &service.methods } else { &[] }
}

/// In the order of the text.
pub fn rows(id: DefinitionId, definition: &Definition) -> Vec<Row<'_>> {
    let mut rows = Vec::new();
    for (index, field) in definition.fields().iter().enumerate() {
        rows.push(row(Symbol::Field(id, index), &field.name, field.span));
    }
    for (index, member) in members(definition).iter().enumerate() {
        rows.push(row(Symbol::Member(id, index), &member.name, member.span));
    }
    for (index, method) in methods(definition).iter().enumerate() {
        rows.push(row(Symbol::Method(id, index), &method.name, method.span));
    }
    if definition.durable().is_some() {
        for row in &mut rows {
            row.name_span = unquoted(row.span);
        }
    }
    rows.sort_by_key(|row| row.span);
    rows
}

fn row(symbol: Symbol, name: &str, span: Span) -> Row<'_> {
    Row { symbol, name, name_span: span.file.span(span.start..span.start + name.len()), span }
}

pub fn unquoted(span: Span) -> Span {
    span.file.span(span.start + 1..span.end - 1)
}

pub fn name_span(definition: &Definition) -> Span {
    if definition.durable().is_some() { unquoted(definition.span) } else { definition.span }
}

/// Whether it is made of a method's parameters or results. It then stands at the method's name.
pub fn is_inline(definition: &Definition) -> bool {
    definition.is_message() && definition.span.range().len() != definition.name.len()
}

pub fn is_array_of(array: &Definition, element: &Definition) -> bool {
    match (&array.kind, element.durable()) {
        (Kind::Alias { durable, .. }, Some(element)) => durable.refers_to == [element.id],
        _ => false,
    }
}

/// Those of one file, or of all, in order.
pub fn occurrences(analysis: &Analysis, only: Option<FileId>) -> Vec<Occurrence> {
    let mut found = Occurrences { analysis, only, all: Vec::new() };
    found.add_uses();
    found.add_definitions();
    found.add_entries();
    for (module, file) in analysis.program.files() {
        found.add_module_names(module, file);
    }
    found.all.sort_by_key(|occurrence| occurrence.span);
    found.all
}

/// The name that the cursor is in, or at either end of.
pub fn at(view: &View<'_>, offset: usize) -> Option<Occurrence> {
    let mut all = occurrences(view.analysis, Some(view.file)).into_iter();
    all.rfind(|occurrence| {
        let quote = usize::from(view.text[..occurrence.span.start].ends_with('"'));
        (occurrence.span.start - quote..=occurrence.span.end).contains(&offset)
    })
}

struct Occurrences<'a> {
    analysis: &'a Analysis,
    only: Option<FileId>,
    all: Vec<Occurrence>,
}

impl Occurrences<'_> {
    fn wants(&self, span: Span) -> bool {
        self.only.is_none_or(|file| file == span.file)
    }

    fn add(&mut self, span: Span, symbol: Symbol, role: Role) {
        if self.wants(span) {
            self.all.push(Occurrence { span, symbol, role });
        }
    }

    fn add_uses(&mut self) {
        for reference in &self.analysis.references {
            let span = reference.span;
            let is_quoted = self.analysis.sources.text(span.file)[span.start..].starts_with('"');
            let (symbol, role) = match reference.target {
                Target::Module(id) if is_quoted => (Symbol::Module(id), Role::ImportPath),
                Target::Module(id) => (Symbol::Module(id), Role::Use),
                Target::Definition(id) => (Symbol::Definition(id), Role::Use),
                Target::Member(id, index) => (Symbol::Member(id, index), Role::Use),
            };
            self.add(if is_quoted { unquoted(span) } else { span }, symbol, role);
        }
    }

    fn add_definitions(&mut self) {
        for (id, definition) in self.analysis.ir.iter() {
            if !self.wants(definition.span) {
                continue;
            }
            if definition.durable().is_none() && !is_inline(definition) {
                self.add(definition.span, Symbol::Definition(id), Role::Declaration);
            }
            for row in rows(id, definition) {
                self.add(row.name_span, row.symbol, Role::Declaration);
            }
        }
    }

    /// Several files may declare one Durable id, and the IR has only the first.
    fn add_entries(&mut self) {
        let mut ids = HashMap::new();
        for (id, definition) in self.analysis.ir.iter() {
            ids.extend(definition.durable().map(|durable| (durable.id, id)));
        }
        let modules = &self.analysis.program.modules;
        for file in modules.iter().flat_map(|module| &module.definitions_files) {
            for entry in &file.entries {
                if let Some(&id) = ids.get(&entry.id) {
                    self.add(unquoted(entry.name.span), Symbol::Definition(id), Role::Declaration);
                }
            }
        }
    }

    fn add_module_names(&mut self, module: ModuleId, file: &SchemaFile) {
        for name in file.tree.module_names() {
            self.add(name.span, Symbol::Module(module), Role::Declaration);
        }
        for (import, target) in file.imports() {
            if let Some(alias) = &import.alias {
                self.add(alias.span, Symbol::Module(target), Role::Alias);
            }
        }
    }
}
