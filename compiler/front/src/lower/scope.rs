//! What the names in a `.spec` or `.layout` file refer to.

use std::collections::HashMap;

use specc_diagnostics::DiagnosticKind::{AmbiguousName, UnknownName};
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Definition, DefinitionId, Docs, Kind, ModuleId, Scalar, Span};

use super::declarations::{Declarations, built_ins};
use super::symbol::{Class, Namespace, Reference, Symbol, Target};
use crate::program::{Program, SchemaFile};
use crate::syntax::{Import, Language, Name, foreign_spelling};

/// A type's name, resolved.
pub enum Resolved {
    BuiltIn(Scalar),
    Declared(Symbol),
}

/// The names that one file can see.
pub struct Scope<'a> {
    program: &'a Program,
    declarations: &'a Declarations,
    language: Language,
    module: ModuleId,
    imports: HashMap<&'a str, ModuleId>,
    /// Whether an import was not found. Any unknown qualifier could then be its name.
    lacks_import: bool,
    references: &'a mut Vec<Reference>,
    /// The id that the next definition gets.
    pub next_id: DefinitionId,
    pub sink: &'a mut Sink,
}

impl<'a> Scope<'a> {
    pub fn new(
        program: &'a Program,
        declarations: &'a Declarations,
        (module, file): (ModuleId, &'a SchemaFile),
        references: &'a mut Vec<Reference>,
        sink: &'a mut Sink,
    ) -> Self {
        let mut imports = HashMap::new();
        for (import, target) in file.imports() {
            imports.insert(import_name(import, target, program), target);
        }
        let (language, lacks_import) = (file.tree.language, file.targets.contains(&None));
        Self {
            program,
            declarations,
            language,
            module,
            imports,
            lacks_import,
            references,
            next_id: DefinitionId(0),
            sink,
        }
    }

    /// Takes note of what the imports refer to, and refuses two of one name.
    pub fn check_imports(&mut self, file: &SchemaFile) {
        let mut seen = HashMap::new();
        for (import, target) in file.imports() {
            self.refer(import.path.span, Target::Module(target));
            let name = import_name(import, target, self.program);
            if let Some(first) = seen.insert(name, import.span()) {
                self.sink
                    .repeated(format_args!("the import name `{name}`"), first, import.span())
                    .help("remove one import, or put an alias before its path");
            }
        }
    }

    pub fn refer(&mut self, span: Span, target: Target) {
        self.references.push(Reference { span, target });
    }

    /// An import is in use even where the name after it is not found.
    pub fn refer_to_import(&mut self, qualifiers: &[Name]) {
        if let Some(first) = qualifiers.first()
            && let Some(module) = self.import(first)
        {
            self.refer(first.span, Target::Module(module));
        }
    }

    /// The definition that `name` declares, unless an earlier one has taken the name.
    pub fn declared(&self, name: &Name) -> Option<DefinitionId> {
        let symbol = self.declarations.modules[self.module.0].get(&name.text)?;
        (symbol.span == name.span).then_some(symbol.id)
    }

    /// What `path` names, if anything. It reports nothing.
    pub fn peek(&self, path: &[Name]) -> Option<Symbol> {
        let (name, qualifiers) = path.split_last()?;
        self.namespaces(qualifiers).iter().find_map(|names| names.get(&name.text)).copied()
    }

    /// Reports that `path` names no constant.
    pub fn report_unknown_constant(&mut self, path: &[Name], span: Span) {
        let Some((name, qualifiers)) = path.split_last() else { return };
        if self.may_be_lost(qualifiers, name) {
            return;
        }
        let mut constants = Vec::new();
        for (known, symbol) in self.namespaces(qualifiers).into_iter().flatten() {
            if symbol.class == Class::Constant && !self.sink.is_full() {
                constants.push(known.as_str());
            }
        }
        self.sink
            .error(UnknownName, format!("unknown constant `{}`", dotted(path)))
            .at(span)
            .help(format!("write a literal, or declare it: `const ( {} = … )`", name.text))
            .suggest(nearest(&name.text, constants))
            .replacing(name.span);
    }

    /// The next definition of this module.
    pub fn define(&mut self, name: &Name, docs: &Docs, kind: Kind) -> Definition {
        self.next_id.0 += 1;
        Definition {
            name: name.text.clone(),
            module: Some(self.module),
            docs: docs.clone(),
            deprecated: None,
            span: name.span,
            kind,
        }
    }

    fn import(&self, name: &Name) -> Option<ModuleId> {
        self.imports.get(name.text.as_str()).copied()
    }

    /// This module and each imported one, in a fixed order.
    fn visible_modules(&self) -> Vec<ModuleId> {
        let mut modules = vec![self.module];
        modules.extend(self.imports.values());
        modules.sort();
        modules.dedup();
        modules
    }

    /// What a module declares outside any Durable category.
    fn top_level(&self, module: ModuleId) -> Vec<&'a Namespace> {
        let Declarations { modules, categories } = self.declarations;
        let mut namespaces = vec![&modules[module.0]];
        namespaces.extend(categories.get(Some(module), None));
        namespaces
    }

    /// The namespaces that `qualifiers` could mean.
    fn namespaces(&self, qualifiers: &[Name]) -> Vec<&'a Namespace> {
        let categories = &self.declarations.categories;
        let mut namespaces = Vec::new();
        match qualifiers {
            [] => namespaces = self.top_level(self.module),
            [first] => {
                if let Some(module) = self.import(first) {
                    namespaces = self.top_level(module);
                }
                for module in self.visible_modules() {
                    namespaces.extend(categories.get(Some(module), Some(&first.text)));
                }
                namespaces.extend(categories.get(None, Some(&first.text)));
            }
            [first, category] => {
                if let Some(module) = self.import(first) {
                    namespaces.extend(categories.get(Some(module), Some(&category.text)));
                }
            }
            _ => {}
        }
        namespaces
    }

    pub fn resolve(&mut self, path: &[Name], span: Span) -> Option<Resolved> {
        let (name, qualifiers) = path.split_last()?;
        if qualifiers.is_empty()
            && let Some(scalar) = Scalar::from_name(built_ins(self.language), &name.text)
        {
            return Some(Resolved::BuiltIn(scalar));
        }
        self.refer_to_import(qualifiers);
        let namespaces = self.namespaces(qualifiers);
        let mut found = namespaces.iter().filter_map(|names| names.get(&name.text));
        let Some(&first) = found.next() else {
            self.report_unknown(qualifiers, name, span, &namespaces);
            return None;
        };
        if let Some(second) = found.find(|other| other.id != first.id) {
            self.sink
                .error(AmbiguousName, format!("`{}` could mean two definitions", dotted(path)))
                .at(span)
                .label(first.span, "this one")
                .label(second.span, "or this one")
                .help("write `import.category.Name`, or give the import an alias");
            return None;
        }
        self.references.push(Reference { span: name.span, target: Target::Definition(first.id) });
        Some(Resolved::Declared(first))
    }

    /// Whether an error that has been reported may be all that keeps the name from resolving.
    fn may_be_lost(&self, qualifiers: &[Name], name: &Name) -> bool {
        let modules = &self.program.modules;
        let Some(first) = qualifiers.first() else {
            return modules[self.module.0].may_have_lost(&name.text);
        };
        match self.import(first) {
            Some(module) => modules[module.0].may_have_lost(&name.text),
            None => {
                self.lacks_import
                    || modules[self.module.0].may_have_lost(&first.text)
                    || self.visible_modules().iter().any(|id| modules[id.0].is_incomplete)
            }
        }
    }

    fn report_unknown(
        &mut self,
        qualifiers: &[Name],
        name: &Name,
        span: Span,
        namespaces: &[&Namespace],
    ) {
        if self.may_be_lost(qualifiers, name) {
            return;
        }
        let qualifier = dotted(qualifiers);
        if namespaces.is_empty() {
            self.sink
                .error(UnknownName, format!("`{qualifier}` is no import or Durable category"))
                .at(span)
                .help("an import is visible in its own file alone: add `import ( \"path\" )`")
                .suggest(nearest(&qualifier, self.imports.keys().copied()))
                .replacing(
                    qualifiers.iter().map(|name| name.span).reduce(Span::union).unwrap_or(span),
                );
            return;
        }
        let meant = self.meant(&name.text, qualifiers.is_empty(), namespaces);
        let dot = if qualifiers.is_empty() { "" } else { "." };
        let is_qualified = meant.as_ref().is_some_and(|meant| meant.contains('.'));
        self.sink
            .error(UnknownName, format!("unknown type `{qualifier}{dot}{}`", name.text))
            .at(span)
            .suggest(meant.as_deref())
            .replacing(if is_qualified { span } else { name.span });
    }

    /// What an unknown name was likely meant to be.
    fn meant(&self, name: &str, is_bare: bool, namespaces: &[&Namespace]) -> Option<String> {
        if self.sink.is_full() {
            return None;
        }
        let mut having = Vec::new();
        for (import, module) in &self.imports {
            if self.declarations.modules[module.0].contains_key(name) {
                having.push(import);
            }
        }
        if let Some(import) = having.iter().min() {
            return Some(format!("{import}.{name}"));
        }
        let mut known: Vec<_> =
            namespaces.iter().flat_map(|names| names.keys()).map(String::as_str).collect();
        if is_bare {
            known.extend(built_ins(self.language).iter().map(|row| row.0));
        }
        foreign_spelling(name, self.language).or(nearest(name, known)).map(str::to_owned)
    }
}

fn import_name<'n>(import: &'n Import, target: ModuleId, program: &'n Program) -> &'n str {
    match &import.alias {
        Some(alias) => &alias.text,
        None => &program.modules[target.0].name,
    }
}

pub fn dotted(path: &[Name]) -> String {
    path.iter().map(|name| name.text.as_str()).collect::<Vec<_>>().join(".")
}
