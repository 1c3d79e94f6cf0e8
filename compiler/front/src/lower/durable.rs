//! Lowering definitions.json files. Ids are global, so all of a run's files make one namespace.

use std::collections::HashMap;

use heck::ToSnakeCase;
use specc_diagnostics::{DiagnosticKind, Sink, Sources};
use specc_ir::{self as ir, Definition, DefinitionId, Kind, MAX_NESTING, ModuleId, Span, Type};
use uuid::Uuid;

use super::durable_forms::{Declared, Form, Resolver};
use super::primitives;
use super::symbol::{Class, Namespace, Reference, Symbol, Target};
use crate::program::Program;
use crate::syntax::durable::{self, Entry};
use crate::syntax::report_nesting;

/// The names by which `.spec` files know Durable definitions, by module and category.
#[derive(Default)]
pub struct Categories(HashMap<(Option<ModuleId>, Option<String>), Namespace>);

impl Categories {
    /// No module means the built-in definitions, and no category a file of the flat shape.
    pub fn get(&self, module: Option<ModuleId>, category: Option<&str>) -> Option<&Namespace> {
        self.0.get(&(module, category.map(str::to_owned)))
    }

    fn declare(&mut self, (module, entry): Declared<'_>, id: DefinitionId) {
        let category = entry.category.as_deref();
        let names = self.0.entry((module, category.map(ToSnakeCase::to_snake_case))).or_default();
        let name = ir::undotted(ir::without_category(&entry.name.text, category));
        names.entry(name).or_insert(Symbol { class: Class::Durable, id, span: entry.name.span });
    }
}

pub fn lower(
    program: &Program,
    schema: &mut ir::Schema,
    references: &mut Vec<Reference>,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Categories {
    let mut categories = Categories::default();
    if program.modules.iter().all(|module| module.definitions_files.is_empty()) {
        return categories;
    }
    let mut entries: Vec<Declared<'_>> = Vec::new();
    for (index, module) in program.modules.iter().enumerate() {
        for entry in module.definitions_files.iter().flat_map(|file| &file.entries) {
            entries.push((Some(ModuleId(index)), entry));
        }
    }
    let primitives = built_in(primitives::PRIMITIVES, sources, sink);
    let cells = built_in(primitives::PADDED_CELLS, sources, sink);
    let elements: Vec<_> =
        entries.iter().filter_map(|(_, entry)| primitives::padded_element(entry.id)).collect();
    let cells = cells.iter().filter(|cell| elements.contains(&cell.id));
    entries.extend(primitives.iter().chain(cells).map(|entry| (None, entry)));

    let mut resolver = Resolver::new(&entries, &primitives, program, sink);
    let forms: Vec<_> = entries.iter().map(|&declared| resolver.form(declared)).collect();
    let mentions = resolver.mentions;

    let distinct = distinct(&entries, &forms, sink);
    let mut types = Types(HashMap::new());
    for (id, &index) in distinct.iter().enumerate() {
        types.0.insert(entries[index].1.id, (DefinitionId(id), forms[index].as_ref()));
    }
    for &index in &distinct {
        schema.definitions.push(types.definition(entries[index], sink));
    }
    for (span, id) in mentions {
        references.push(Reference { span, target: Target::Definition(types.0[&id].0) });
    }
    for declared in entries {
        categories.declare(declared, types.0[&declared.1.id].0);
    }
    categories
}

fn built_in(text: &str, sources: &mut Sources, sink: &mut Sink) -> Vec<Entry> {
    let file = sources.add("<built in>", text.into());
    durable::parse(file, sources, sink).map(|file| file.entries).unwrap_or_default()
}

/// The index of the first entry of each id. Later ones must agree with it.
fn distinct(entries: &[Declared<'_>], forms: &[Option<Form<'_>>], sink: &mut Sink) -> Vec<usize> {
    let mut first = HashMap::new();
    let mut distinct = Vec::new();
    for (index, (_, entry)) in entries.iter().enumerate() {
        let earlier = *first.entry(entry.id).or_insert(index);
        if earlier == index {
            distinct.push(index);
        } else if let (Some(before), Some(now)) = (&forms[earlier], &forms[index])
            && before != now
        {
            let message = format!("the id {} is declared with two shapes", entry.id);
            sink.error(DiagnosticKind::Duplicate, message)
                .at(entries[earlier].1.name.span)
                .label(entry.name.span, "and differently here")
                .help("a definition never changes: give the new shape a new GUID");
        }
    }
    distinct
}

/// Each id's definition and form. A form is missing where a reference did not resolve.
struct Types<'f>(HashMap<Uuid, (DefinitionId, Option<&'f Form<'f>>)>);

impl Types<'_> {
    /// The type that a reference to `id` has. `None` if arrays nest too deeply.
    fn referred(&self, id: Uuid, depth: usize) -> Option<Type> {
        Some(match self.0[&id] {
            _ if depth > MAX_NESTING => return None,
            (_, Some(Form::Primitive(scalar))) => Type::Scalar(*scalar),
            (_, Some(Form::Array(element))) => {
                Type::List(Box::new(self.referred(*element, depth + 1)?))
            }
            (definition, _) => Type::Named(definition),
        })
    }

    /// The type of a reference to `id` in the definition at `span`.
    fn ty(&self, id: Uuid, span: Span, sink: &mut Sink) -> Type {
        self.referred(id, 0).unwrap_or_else(|| {
            report_nesting(span, sink);
            Type::UNIT
        })
    }

    fn kind(&self, entry: &Entry, sink: &mut Sink) -> Kind {
        let refers_to = match self.0[&entry.id].1 {
            None | Some(Form::Primitive(_)) => Vec::new(),
            Some(Form::Array(id) | Form::Semantic(id)) => vec![*id],
            Some(Form::Structure(parts)) => parts.iter().map(|&(_, id)| id).collect(),
        };
        let durable = ir::Durable { id: entry.id, category: entry.category.clone(), refers_to };
        let span = entry.name.span;
        match self.0[&entry.id].1 {
            None => Kind::Alias { durable, base: Type::UNIT },
            Some(Form::Primitive(_) | Form::Array(_)) => {
                Kind::Alias { durable, base: self.ty(entry.id, span, sink) }
            }
            Some(Form::Semantic(target)) => {
                Kind::Semantic { durable, base: self.ty(*target, span, sink) }
            }
            Some(Form::Structure(parts)) => {
                let mut fields = Vec::new();
                for (&(_, id), (name, _)) in parts.iter().zip(entry.layout.iter().flatten()) {
                    fields.push(ir::Field::new(
                        name.text.clone(),
                        name.span,
                        self.ty(id, span, sink),
                    ));
                }
                let padding =
                    if primitives::is_padded_cell(entry.id) { primitives::CELL_PADDING } else { 0 };
                Kind::Structure { durable, fields, padding }
            }
        }
    }

    fn definition(&self, (module, entry): Declared<'_>, sink: &mut Sink) -> Definition {
        let lines = entry.description.iter().flat_map(|description| description.text.lines());
        Definition {
            name: entry.name.text.clone(),
            module,
            docs: lines.map(|line| line.trim().to_owned()).collect(),
            deprecated: entry.obsolete.as_ref().map(|message| message.text.clone()),
            span: entry.name.span,
            kind: self.kind(entry, sink),
        }
    }
}
