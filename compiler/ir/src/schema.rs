//! All the modules and definitions of one run, and how to find one among them.

use std::collections::HashMap;
use std::ops::Index;

use heck::ToSnakeCase;
use uuid::Uuid;

use crate::definition::{Definition, Kind};
use crate::field::Docs;
use crate::graph::Graph;
use crate::ids::{DefinitionId, ModuleId};
use crate::rules::Rules;
use crate::types::{MAX_NESTING, Type};

#[derive(Clone, Debug, Default)]
pub struct Schema {
    pub modules: Vec<Module>,
    pub definitions: Vec<Definition>,
}

#[derive(Clone, Debug)]
pub struct Module {
    pub name: String,
    /// Its import path, which no other module has.
    pub path: String,
    pub path_from: PathSource,
    pub docs: Docs,
}

impl Module {
    /// The segments of its import path that can tell it from a namesake, outermost first.
    pub fn parents(&self) -> Vec<String> {
        let mut parents: Vec<_> = self.path.split('/').map(str::to_owned).collect();
        parents.pop();
        parents
    }
}

/// What gave a module its import path.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PathSource {
    /// Its place under an import root.
    ImportRoot,
    /// It is a root itself, and has a `module` line.
    ModuleLine,
    /// It is a root itself, and goes by the name of its directory.
    Directory,
}

impl Schema {
    pub fn iter(&self) -> impl Iterator<Item = (DefinitionId, &Definition)> {
        (0..).map(DefinitionId).zip(&self.definitions)
    }

    /// The definitions, each pointing at those that `targets` finds in its types.
    pub fn graph(&self, targets: impl Fn(&Type) -> Vec<DefinitionId>) -> Graph {
        self.graph_by(|_, definition| definition.types().flat_map(&targets).collect())
    }

    /// The definitions, each pointing at its `targets`.
    pub fn graph_by(
        &self,
        targets: impl Fn(DefinitionId, &Definition) -> Vec<DefinitionId>,
    ) -> Graph {
        let mut edges = Vec::with_capacity(self.definitions.len());
        for (id, definition) in self.iter() {
            edges.push(targets(id, definition).into_iter().map(|id| id.0).collect());
        }
        Graph::from_iter(edges)
    }

    /// `ty`, and then the base of each named type. It ends even in a schema that has errors.
    fn layers<'t>(&'t self, ty: &'t Type) -> impl Iterator<Item = &'t Type> {
        let layers = std::iter::successors(Some(ty), |ty| {
            let Kind::NamedType { base, .. } = &self[ty.as_named()?].kind else { return None };
            Some(base)
        });
        layers.take(MAX_NESTING + 1)
    }

    /// `ty` without the named types around it. What lies in a list or a map keeps its name.
    pub fn underlying<'t>(&'t self, ty: &'t Type) -> &'t Type {
        self.layers(ty).last().unwrap_or(ty)
    }

    /// The rules of all the named types that `T` or `*T` is, as one.
    pub fn rules_of(&self, ty: &Type) -> Rules {
        let mut all = Rules::default();
        for id in self.layers(ty.required()).filter_map(Type::as_named) {
            if let Some(rules) = self[id].rules() {
                all = all.and(rules);
            }
        }
        all
    }

    /// Whether `qualifier` names the module or the category of `definition`.
    pub fn is_in(&self, definition: &Definition, qualifier: &str) -> bool {
        let mut names = Vec::new();
        if let Some(module) = definition.module {
            names.extend([&self[module].name, &self[module].path]);
        }
        if let Some(durable) = definition.durable() {
            names.extend(&durable.category);
        }
        names.iter().any(|name| qualifier == *name || qualifier == name.to_snake_case())
    }

    /// The ids in front of a Durable definition's content in the tagged form, and that content.
    pub fn tagged_form(&self, mut id: DefinitionId) -> (Vec<Uuid>, Type) {
        let mut ids = Vec::new();
        loop {
            ids.extend(self[id].durable().map(|durable| durable.id));
            match self[id].base() {
                Some(Type::Named(inner)) if self[*inner].is_semantic() => id = *inner,
                Some(content) => return (ids, content.clone()),
                None => return (ids, Type::Named(id)),
            }
        }
    }

    /// Every Durable definition in the order of their ids, with its key in JSON: its name, or its
    /// id where two share the name.
    pub fn durable_keys(&self) -> Vec<(DefinitionId, String)> {
        let mut all = Vec::new();
        let mut namesakes = HashMap::<_, usize>::new();
        for (id, definition) in self.iter() {
            if let Some(durable) = definition.durable() {
                all.push((durable.id, id));
                *namesakes.entry(&definition.name).or_default() += 1;
            }
        }
        all.sort();
        let mut keys = Vec::new();
        for (uuid, id) in all {
            let name = &self[id].name;
            keys.push((id, if namesakes[name] == 1 { name.clone() } else { uuid.to_string() }));
        }
        keys
    }

    /// The definitions that a user could mean by `Name` or `module.Name`.
    pub fn named(&self, name: &str) -> Vec<DefinitionId> {
        let mut found = Vec::new();
        for (id, definition) in self.iter() {
            if self.answers_to(definition, name) {
                found.push(id);
            }
        }
        found
    }

    fn answers_to(&self, definition: &Definition, name: &str) -> bool {
        let before =
            name.strip_suffix(&definition.name).or(name.strip_suffix(definition.short_name()));
        match before.and_then(|before| before.strip_suffix('.')) {
            _ if definition.name == name => true,
            Some(qualifier) => self.is_in(definition, qualifier),
            None => false,
        }
    }

    /// `import/path.Name`, or a Durable definition's own name.
    pub fn full_name(&self, id: DefinitionId) -> String {
        let definition = &self[id];
        match definition.module {
            Some(module) if definition.durable().is_none() => {
                format!("{}.{}", self[module].path, definition.name)
            }
            _ => definition.name.clone(),
        }
    }
}

impl Index<DefinitionId> for Schema {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0]
    }
}

impl Index<ModuleId> for Schema {
    type Output = Module;

    fn index(&self, id: ModuleId) -> &Module {
        &self.modules[id.0]
    }
}
