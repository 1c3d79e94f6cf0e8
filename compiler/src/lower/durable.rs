//! Lowering definitions.json files. Ids are global, so all of a run's files make one namespace.

use std::collections::HashMap;

use heck::ToSnakeCase;
use specc_runtime::Uuid;

use super::declarations::{Kind, Symbol};
use super::durable_forms::{Declared, Form, Resolver};
use super::primitives;
use crate::diagnostic::Sink;
use crate::ir::{self, Definition, DefinitionId, Encoding, ModuleId, Role, Shape, Type};
use crate::source::{Program, Sources};
use crate::syntax::durable::{self};
use crate::syntax::{MAX_NESTING, Name, report_nesting};

/// The names by which `.spec` files know Durable definitions, by module and category.
#[derive(Default)]
pub struct Categories(HashMap<(Option<ModuleId>, Option<String>), HashMap<String, Symbol>>);

impl Categories {
    /// No module means the built-in definitions, and no category a file of the flat shape.
    pub fn get(
        &self,
        module: Option<ModuleId>,
        category: Option<&str>,
    ) -> Option<&HashMap<String, Symbol>> {
        self.0.get(&(module, category.map(str::to_owned)))
    }
}

pub fn lower(
    program: &Program,
    schema: &mut ir::Schema,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Categories {
    let mut entries: Vec<Declared<'_>> = Vec::new();
    for (index, module) in program.modules.iter().enumerate() {
        entries.extend(
            module
                .definitions_files
                .iter()
                .flat_map(|file| &file.entries)
                .map(|entry| (Some(ModuleId(index)), entry)),
        );
    }
    if program.modules.iter().all(|module| module.definitions_files.is_empty()) {
        return Categories::default();
    }
    let mut built_in = |text: &str| {
        let file = sources.add("<built in>", text.into());
        durable::parse(file, sources, sink).map_or(Vec::new(), |file| file.entries)
    };
    let (primitives, cells) =
        (built_in(primitives::PRIMITIVES), built_in(primitives::PADDED_CELLS));
    let elements: Vec<_> =
        entries.iter().filter_map(|(_, entry)| primitives::padded_element(entry.id)).collect();
    let cells = cells.iter().filter(|cell| elements.contains(&cell.id));
    entries.extend(primitives.iter().chain(cells).map(|entry| (None, entry)));

    let mut resolver = Resolver::new(&entries, &primitives, schema, sink);
    let forms: Vec<_> = entries.iter().map(|&declared| resolver.form(declared)).collect();
    let mut first: HashMap<Uuid, usize> = HashMap::new();
    let mut distinct = Vec::new();
    for (index, (_, entry)) in entries.iter().enumerate() {
        let earlier = *first.entry(entry.id).or_insert(index);
        if earlier == index {
            distinct.push(index);
        } else if forms[earlier].is_some()
            && forms[index].is_some()
            && forms[earlier] != forms[index]
        {
            sink.error(format!("the id {} is declared with two shapes", entry.id))
                .at(entries[earlier].1.name.span)
                .label(entry.name.span, "and differently here")
                .help("a definition never changes: give the new shape a new GUID");
        }
    }

    let known = distinct
        .iter()
        .enumerate()
        .map(|(id, &index)| (entries[index].1.id, (DefinitionId(id), forms[index].as_ref())));
    let types = Types(known.collect());
    schema.definitions.extend(distinct.iter().map(|&index| types.definition(entries[index], sink)));

    let mut categories = Categories::default();
    for &(module, entry) in &entries {
        let id = types.0[&entry.id].0;
        let names = categories
            .0
            .entry((module, entry.category.as_ref().map(|name| name.to_snake_case())))
            .or_default();
        let symbol = Symbol { kind: Kind::Durable, id: Some(id), span: entry.name.span };
        names
            .entry(ir::undotted(ir::without_category(&entry.name.text, entry.category.as_deref())))
            .or_insert(symbol);
    }
    categories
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

    fn definition(&self, (module, entry): Declared<'_>, sink: &mut Sink) -> Definition {
        let mut referred = |id| {
            self.referred(id, 0).unwrap_or_else(|| {
                report_nesting(entry.name.span, sink);
                Type::UNIT
            })
        };
        let (shape, role) = match self.0[&entry.id].1 {
            None => (Shape::Newtype(Type::UNIT), Role::Alias),
            Some(Form::Primitive(_) | Form::Array(_)) => {
                (Shape::Newtype(referred(entry.id)), Role::Alias)
            }
            Some(Form::Semantic(target)) => (Shape::Newtype(referred(*target)), Role::Semantic),
            Some(Form::Structure(fields)) => {
                let field = |(&(_, ty), (name, _)): (_, &(Name, Name))| ir::Field {
                    name: name.text.clone(),
                    docs: Vec::new(),
                    span: name.span,
                    ty: referred(ty),
                    tag: None,
                };
                let padding =
                    if primitives::is_padded_cell(entry.id) { primitives::CELL_PADDING } else { 0 };
                let fields = fields.iter().zip(entry.layout.iter().flatten()).map(field).collect();
                (Shape::Record(fields), Role::Structure { padding })
            }
        };
        Definition {
            name: entry.name.text.clone(),
            module,
            docs: entry
                .description
                .iter()
                .flat_map(|text| text.text.lines())
                .map(|line| line.trim().to_owned())
                .collect(),
            deprecated: entry.obsolete.as_ref().map(|message| message.text.clone()),
            span: entry.name.span,
            shape,
            encoding: Encoding::Durable(ir::Durable {
                id: entry.id,
                category: entry.category.clone(),
                role,
            }),
        }
    }
}
