//! Which Rust module each definition lives in.

use std::collections::{BTreeMap, HashMap};
use std::ops::Index;

use heck::ToSnakeCase;
use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Definition, DefinitionId, Docs, Kind, Module, ModuleId, Schema};

use crate::options::RustOptions;
use crate::paths::is_module_path;

/// A Rust module: a schema module, a Durable category, or both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Home(pub usize);

pub struct RustModule {
    pub name: String,
    /// The segments of its import path that can tell it from a namesake, outermost first.
    pub parents: Vec<String>,
    pub docs: Docs,
    pub definitions: Vec<DefinitionId>,
    /// None unless they are asked for.
    pub services: Vec<DefinitionId>,
    pub origin: Origin,
}

impl RustModule {
    fn of(module: &Module, extern_path: Option<&str>) -> Self {
        let origin = match extern_path {
            Some(path) => Origin::Extern(path.to_owned()),
            None => Origin::Local,
        };
        let (name, parents, docs) = (module.name.clone(), module.parents(), module.docs.clone());
        Self { name, parents, docs, definitions: Vec::new(), services: Vec::new(), origin }
    }

    fn is_generated(&self) -> bool {
        let is_empty = self.definitions.is_empty() && self.services.is_empty();
        matches!(self.origin, Origin::Local) && !is_empty
    }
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
        let mut modules = Vec::with_capacity(schema.modules.len());
        for (index, module) in schema.modules.iter().enumerate() {
            modules.push(RustModule::of(module, externs.get(&ModuleId(index)).copied()));
        }
        let mut categories = categories_named_as_their_module(schema, &externs);
        let mut of_definition = Vec::with_capacity(schema.definitions.len());
        for (id, definition) in schema.iter() {
            let home = match Category::of(definition, &externs) {
                None => Home(definition.module.map_or(0, |module| module.0)),
                Some(category) => *categories.entry(category).or_insert_with_key(|category| {
                    modules.push(category.module());
                    Home(modules.len() - 1)
                }),
            };
            if !matches!(definition.kind, Kind::Service(_)) {
                modules[home.0].definitions.push(id);
            } else if options.services {
                modules[home.0].services.push(id);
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
        (0..self.modules.len()).map(Home).filter(|&home| self[home].is_generated())
    }
}

impl Index<Home> for Homes {
    type Output = RustModule;

    fn index(&self, home: Home) -> &RustModule {
        &self.modules[home.0]
    }
}

/// The Rust path of each module that is generated elsewhere.
type Externs<'o> = HashMap<ModuleId, &'o str>;

/// A Durable category, in one output.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Category<'o> {
    /// The extern module that it was generated beside.
    beside: Option<&'o str>,
    name: String,
}

impl<'o> Category<'o> {
    fn of(definition: &Definition, externs: &Externs<'o>) -> Option<Self> {
        let name = definition.durable()?.category.as_ref()?.to_snake_case();
        let beside = match definition.module {
            // The primitives have the same content everywhere, so each output has its own.
            Some(module) if name != "primitives" => externs.get(&module).copied(),
            _ => None,
        };
        Some(Self { beside, name })
    }

    fn module(&self) -> RustModule {
        let origin = match self.beside {
            Some(path) => Origin::Beside(path.to_owned()),
            None => Origin::Local,
        };
        let (parents, docs, definitions, services) = Default::default();
        RustModule { name: self.name.clone(), parents, docs, definitions, services, origin }
    }
}

/// Such a category shares its Rust module with the schema's.
fn categories_named_as_their_module<'o>(
    schema: &Schema,
    externs: &Externs<'o>,
) -> BTreeMap<Category<'o>, Home> {
    let mut categories = BTreeMap::new();
    for definition in &schema.definitions {
        if let Some(category) = Category::of(definition, externs)
            && let Some(module) = definition.module
            && category.name == schema[module].name.to_snake_case()
            && category.beside == externs.get(&module).copied()
        {
            categories.entry(category).or_insert(Home(module.0));
        }
    }
    categories
}

fn extern_paths<'o>(schema: &Schema, options: &'o RustOptions, sink: &mut Sink) -> Externs<'o> {
    let mut externs = HashMap::new();
    for (import_path, rust_path) in &options.extern_modules {
        if !is_module_path(rust_path) {
            sink.error(GeneratorOption, format!("`{rust_path}` is not the path of a Rust module"))
                .help("write it as `::other_crate::schemas::money`");
        }
        match schema.modules.iter().position(|module| module.path == *import_path) {
            Some(index) => _ = externs.insert(ModuleId(index), rust_path.as_str()),
            None => report_unknown_module(schema, import_path, sink),
        }
    }
    externs
}

fn report_unknown_module(schema: &Schema, import_path: &str, sink: &mut Sink) {
    let help = match nearest(import_path, schema.modules.iter().map(|module| module.path.as_str()))
    {
        Some(near) => format!("did you mean `{near}`?"),
        None => "give the module's full import path".to_owned(),
    };
    let message = format!("`{import_path}` is named as an extern module, but no schema imports it");
    sink.error(GeneratorOption, message).help(help);
}
