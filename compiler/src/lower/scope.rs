//! What the names in a `.spec` or `.layout` file refer to.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use super::durable::Categories;
use super::service;
use crate::diagnostic::{Sink, nearest};
use crate::graph::Graph;
use crate::ir::{DefinitionId, ModuleId, Scalar};
use crate::source::{Language, Program, SchemaFile, Span};
use crate::syntax::{Item, ItemKind, Name, RecordKind};

/// What kind of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Constant,
    Message,
    Value,
    SpecEnum,
    Service,
    Entity,
    LayoutEnum,
    Custom,
    Durable,
}

impl Kind {
    pub fn described(self) -> &'static str {
        match self {
            Self::Constant => "a constant",
            Self::Message => "a Spec message",
            Self::Value => "a Spec value",
            Self::SpecEnum => "a Spec enum",
            Self::Service => "a service",
            Self::Entity => "a Layout entity",
            Self::LayoutEnum => "a Layout enum",
            Self::Custom => "a Layout custom type",
            Self::Durable => "a Durable definition",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub kind: Kind,
    /// A service has none, as nothing is generated for it.
    pub id: Option<DefinitionId>,
    pub span: Span,
}

/// Every module's names.
pub struct Declarations {
    modules: Vec<HashMap<String, Symbol>>,
    categories: Categories,
}

/// The names that an item declares, in the order in which lowering defines them.
fn declared(item: &Item, language: Language) -> Vec<(Name, Kind)> {
    let one = |name: &Name, kind| vec![(name.clone(), kind)];
    match &item.kind {
        ItemKind::Module(_) | ItemKind::Imports(_) | ItemKind::Options(_) => Vec::new(),
        ItemKind::Constants(block) => {
            block.rows.iter().map(|row| (row.name.clone(), Kind::Constant)).collect()
        }
        ItemKind::Enum(item) if language == Language::Layout => one(&item.name, Kind::LayoutEnum),
        ItemKind::Enum(item) => one(&item.name, Kind::SpecEnum),
        ItemKind::Custom(item) => one(&item.name, Kind::Custom),
        ItemKind::Record(item) => one(
            &item.name,
            match item.kind {
                RecordKind::Message(_) => Kind::Message,
                RecordKind::Value(_) => Kind::Value,
                RecordKind::Entity { .. } => Kind::Entity,
            },
        ),
        ItemKind::Service(item) => {
            let messages =
                service::inline_messages(item).map(|message| (message.name, Kind::Message));
            one(&item.name, Kind::Service).into_iter().chain(messages).collect()
        }
    }
}

fn built_ins(language: Language) -> &'static [(&'static str, Scalar)] {
    if language == Language::Layout { &Scalar::LAYOUT } else { &Scalar::SPEC }
}

impl Declarations {
    pub fn gather(
        program: &Program,
        categories: Categories,
        mut next_id: usize,
        sink: &mut Sink,
    ) -> Self {
        let mut modules = Vec::new();
        for module in &program.modules {
            let mut names = HashMap::<String, Symbol>::new();
            for tree in module.files.iter().map(|file| &file.tree) {
                for (name, kind) in tree.items.iter().flat_map(|item| declared(item, tree.language))
                {
                    let id = (kind != Kind::Service).then_some(DefinitionId(next_id));
                    next_id += usize::from(id.is_some());
                    if kind != Kind::Constant
                        && Scalar::from_name(built_ins(tree.language), &name.text).is_some()
                    {
                        sink.error(format!("`{}` is a built-in type", name.text))
                            .at(name.span)
                            .help("choose another name");
                    }
                    match names.entry(name.text) {
                        Entry::Occupied(first) => {
                            sink.repeated(format_args!("the name `{}`", first.key()), first.get().span, name.span)
                                .help("the files of a directory share one namespace: rename one of the two");
                        }
                        Entry::Vacant(slot) => {
                            _ = slot.insert(Symbol { kind, id, span: name.span })
                        }
                    }
                }
            }
            modules.push(names);
        }
        Self { modules, categories }
    }
}

pub fn check_import_cycles(program: &Program, sink: &mut Sink) {
    let imports = |module: usize| {
        let files = program.modules[module].files.iter();
        files.flat_map(|file| file.imports.iter().copied().zip(file.tree.imports()))
    };
    let graph: Graph = (0..program.modules.len())
        .map(|module| imports(module).map(|(to, _)| to).collect())
        .collect();
    for cycle in graph.cycles() {
        let paths: Vec<_> = cycle
            .iter()
            .chain(&cycle[..1])
            .map(|&index| program.modules[index].path.as_str())
            .collect();
        let report = sink.error(format!("modules import one another: {}", paths.join(" → ")));
        for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            if let Some((_, import)) = imports(from).find(|&(target, _)| target == to) {
                report.at(import.path.span);
            }
        }
        report.help("move what they share into a module of its own");
    }
}

/// A type's name, resolved.
pub enum Resolved {
    BuiltIn(Scalar),
    Declared(Symbol),
}

/// The names that one file can see.
pub struct Scope<'a> {
    declarations: &'a Declarations,
    language: Language,
    imports: HashMap<&'a str, (ModuleId, Span)>,
    pub module: ModuleId,
    pub sink: &'a mut Sink,
}

impl<'a> Scope<'a> {
    pub fn new(
        program: &'a Program,
        declarations: &'a Declarations,
        module: ModuleId,
        file: &'a SchemaFile,
        sink: &'a mut Sink,
    ) -> Self {
        let mut imports = HashMap::new();
        for (import, &target) in file.tree.imports().zip(&file.imports) {
            let name =
                import.alias.as_ref().map_or(&program.modules[target].name, |alias| &alias.text);
            if let Some((_, first)) =
                imports.insert(name.as_str(), (ModuleId(target), import.span()))
            {
                sink.repeated(format_args!("the import name `{name}`"), first, import.span())
                    .help("remove one import, or put an alias before its path");
            }
        }
        Self { declarations, language: file.tree.language, imports, module, sink }
    }

    /// This module, then each imported one.
    fn visible_modules(&self) -> Vec<ModuleId> {
        let mut modules: Vec<_> =
            self.imports.values().map(|&(module, _)| module).chain([self.module]).collect();
        modules.sort();
        modules.dedup();
        modules
    }

    /// The namespaces that `qualifiers` could mean.
    fn namespaces(&self, qualifiers: &[Name]) -> Vec<&'a HashMap<String, Symbol>> {
        let Declarations { modules, categories } = self.declarations;
        let own = |module: ModuleId| {
            [Some(&modules[module.0]), categories.get(Some(module), None)].into_iter().flatten()
        };
        let import = |name: &Name| self.imports.get(name.text.as_str()).map(|&(module, _)| module);
        match qualifiers {
            [] => own(self.module).collect(),
            [first] => {
                let visible = self.visible_modules().into_iter().map(Some).chain([None]);
                let categories =
                    visible.filter_map(|module| categories.get(module, Some(&first.text)));
                import(first).into_iter().flat_map(own).chain(categories).collect()
            }
            [first, category] => import(first)
                .and_then(|module| categories.get(Some(module), Some(&category.text)))
                .into_iter()
                .collect(),
            _ => Vec::new(),
        }
    }

    pub fn resolve(&mut self, path: &[Name], span: Span) -> Option<Resolved> {
        let (name, qualifiers) = path.split_last()?;
        if let (Some(scalar), []) =
            (Scalar::from_name(built_ins(self.language), &name.text), qualifiers)
        {
            return Some(Resolved::BuiltIn(scalar));
        }
        let namespaces = self.namespaces(qualifiers);
        let mut found = namespaces.iter().filter_map(|names| names.get(&name.text));
        let Some(&first) = found.next() else {
            self.report_unknown(path, span, &namespaces);
            return None;
        };
        if let Some(second) = found.find(|other| other.id != first.id) {
            self.sink
                .error(format!("`{}` could mean two definitions", dotted(path)))
                .at(span)
                .label(first.span, "this one")
                .label(second.span, "or this one")
                .help("write `import.category.Name`, or give the import an alias");
            return None;
        }
        Some(Resolved::Declared(first))
    }

    fn report_unknown(
        &mut self,
        path: &[Name],
        span: Span,
        namespaces: &[&HashMap<String, Symbol>],
    ) {
        let (name, qualifiers) = (&path[path.len() - 1].text, &path[..path.len() - 1]);
        if namespaces.is_empty() {
            let qualifier = dotted(qualifiers);
            let help = match nearest(&qualifier, self.imports.keys().copied()) {
                Some(import) => format!("did you mean `{import}`?"),
                None => "an import is visible in its own file alone: add `import ( \"path\" )`"
                    .to_owned(),
            };
            self.sink
                .error(format!("`{qualifier}` is no import or Durable category"))
                .at(span)
                .help(help);
            return;
        }
        let help = (!self.sink.is_full()).then(|| {
            let built_ins =
                built_ins(self.language).iter().map(|row| row.0).filter(|_| qualifiers.is_empty());
            let declared = namespaces.iter().flat_map(|names| names.keys().map(String::as_str));
            let imported = self
                .imports
                .iter()
                .filter(|(_, (module, _))| self.declarations.modules[module.0].contains_key(name));
            match (
                imported.map(|(import, _)| import).min(),
                nearest(name, built_ins.chain(declared)),
            ) {
                (Some(import), _) => Some(format!("did you mean `{import}.{name}`?")),
                (None, near) => foreign_spelling(name, self.language)
                    .or(near)
                    .map(|near| format!("did you mean `{near}`?")),
            }
        });
        let report = self.sink.error(format!("unknown type `{}`", dotted(path))).at(span);
        if let Some(help) = help.flatten() {
            report.help(help);
        }
    }
}

/// What people who come from Rust, Go or Protocol Buffers mean.
fn foreign_spelling(name: &str, language: Language) -> Option<&'static str> {
    let (spec, layout) = match name.to_lowercase().as_str() {
        "int" | "i64" | "long" => ("int64", "Long"),
        "i32" | "integer" | "sint32" => ("int32", "Integer"),
        "u32" | "fixed32" => ("uint32", "Long"),
        "u64" | "uint" | "fixed64" => ("uint64", "BigInteger"),
        "f32" | "float" => ("float32", "Float"),
        "f64" | "double" => ("float64", "Double"),
        "boolean" | "bool" => ("bool", "Boolean"),
        "str" | "text" => ("string", "String"),
        "list" | "vec" => ("list<T>", "List[T]"),
        "map" => ("map<K, V>", "Map[K][V]"),
        "optional" | "option" => ("*T", "Optional[T]"),
        _ => return None,
    };
    Some(if language == Language::Layout { layout } else { spec })
}

pub fn dotted(path: &[Name]) -> String {
    path.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(".")
}
