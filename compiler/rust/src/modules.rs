//! Which Rust module each definition lives in.

use std::collections::{BTreeMap, HashMap};
use std::ops::Index;

use heck::ToSnakeCase;
use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Definition, DefinitionId, Docs, Kind, ModuleId, Schema};

use crate::options::RustOptions;

/// A Rust module: a schema module, a Durable category, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Home(pub usize);

pub struct RustModule {
    pub name: String,
    /// The segments of its import path that can tell it from a namesake, outermost first.
    pub parents: Vec<String>,
    pub docs: Docs,
    pub definitions: Vec<DefinitionId>,
    pub origin: Origin,
}

pub enum Origin {
    Local,
    /// It was generated elsewhere, at this Rust path.
    Extern(String),
    /// It is a category that was generated beside the module at this Rust path.
    Beside(String),
}

pub struct Homes {
    pub modules: Vec<RustModule>,
    of_definition: Vec<Home>,
}

impl Homes {
    pub fn assign(schema: &Schema, options: &RustOptions, sink: &mut Sink) -> Self {
        let externs = extern_paths(schema, options, sink);
        let module = |(index, module): (usize, &specc_ir::Module)| {
            let origin = externs
                .get(&ModuleId(index))
                .map_or(Origin::Local, |&path| Origin::Extern(path.to_owned()));
            RustModule {
                name: module.name.clone(),
                parents: module.parents(),
                docs: module.docs.clone(),
                definitions: Vec::new(),
                origin,
            }
        };
        let mut modules: Vec<_> = schema.modules.iter().enumerate().map(module).collect();

        // The primitives have the same content everywhere, so each output has its own.
        let category = |definition: &Definition| {
            let name = definition.durable()?.category.as_ref()?.to_snake_case();
            Some((
                definition
                    .module
                    .filter(|_| name != "primitives")
                    .and_then(|module| externs.get(&module)),
                name,
            ))
        };
        let mut categories = BTreeMap::new();
        for definition in &schema.definitions {
            if let (Some(key), Some(module)) = (category(definition), definition.module)
                && key.1 == schema[module].name.to_snake_case()
                && key.0 == externs.get(&module)
            {
                categories.entry(key).or_insert(Home(module.0));
            }
        }
        let mut of_definition = Vec::new();
        for (id, definition) in schema.iter() {
            let home = match category(definition) {
                None => Home(definition.module.map_or(0, |module| module.0)),
                Some(key) => *categories.entry(key).or_insert_with_key(|(beside, name)| {
                    let origin =
                        beside.map_or(Origin::Local, |&path| Origin::Beside(path.to_owned()));
                    let (parents, docs, definitions) = Default::default();
                    modules.push(RustModule {
                        name: name.clone(),
                        parents,
                        docs,
                        definitions,
                        origin,
                    });
                    Home(modules.len() - 1)
                }),
            };
            if !matches!(definition.kind, Kind::Service(_)) {
                modules[home.0].definitions.push(id);
            }
            of_definition.push(home);
        }
        Self { modules, of_definition }
    }

    pub fn of(&self, id: DefinitionId) -> Home {
        self.of_definition[id.0]
    }

    /// The modules to generate. One that only holds the files of Durable categories is left out.
    pub fn local(&self) -> impl Iterator<Item = Home> {
        let is_wanted = |module: &RustModule| {
            matches!(module.origin, Origin::Local) && !module.definitions.is_empty()
        };
        (0..self.modules.len()).map(Home).filter(move |&home| is_wanted(&self[home]))
    }
}

impl Index<Home> for Homes {
    type Output = RustModule;

    fn index(&self, home: Home) -> &RustModule {
        &self.modules[home.0]
    }
}

fn extern_paths<'o>(
    schema: &Schema,
    options: &'o RustOptions,
    sink: &mut Sink,
) -> HashMap<ModuleId, &'o str> {
    let mut externs = HashMap::new();
    for (import_path, rust_path) in &options.extern_modules {
        if syn::parse::Parser::parse_str(syn::Path::parse_mod_style, rust_path).is_err() {
            sink.error(GeneratorOption, format!("`{rust_path}` is not the path of a Rust module"))
                .help("write it as `::other_crate::schemas::money`");
        }
        if let Some(index) = schema.modules.iter().position(|module| module.path == *import_path) {
            externs.insert(ModuleId(index), rust_path.as_str());
        } else {
            let near =
                nearest(import_path, schema.modules.iter().map(|module| module.path.as_str()));
            sink.error(
                GeneratorOption,
                format!("`{import_path}` is named as an extern module, but no schema imports it"),
            )
            .help(
                near.map_or("give the module's full import path".to_owned(), |near| {
                    format!("did you mean `{near}`?")
                }),
            );
        }
    }
    externs
}
