//! What the names in a `.spec` or `.layout` file refer to.

use std::collections::HashMap;

use super::declarations::{Declarations, Symbol, built_ins};
use crate::diagnostic::{Sink, nearest};
use crate::ir::{ModuleId, Scalar};
use crate::source::{Language, Program, SchemaFile, Span};
use crate::syntax::Name;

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
