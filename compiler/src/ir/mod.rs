//! The one model that everything after lowering reads.
//!
//! All formats share one vocabulary of [`Shape`]s and [`Type`]s. What differs between them is the
//! [`Encoding`] of each definition.

mod definition;
mod facts;
mod format;
mod types;

use std::collections::HashMap;
use std::ops::Index;

use heck::ToSnakeCase;
use specc_runtime::Uuid;

pub use definition::*;
pub use facts::Facts;
pub use format::Format;
pub use specc_runtime::__private::spec::WireId as SpecWire;
pub use types::{Container, Integer, Scalar, Type};

use crate::graph::Graph;
pub use crate::syntax::{Docs, Value};

#[derive(Debug, Default)]
pub struct Schema {
    pub modules: Vec<Module>,
    pub definitions: Vec<Definition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ModuleId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DefinitionId(pub usize);

#[derive(Debug)]
pub struct Module {
    pub name: String,
    /// Its import path, which no other module has.
    pub path: String,
    pub docs: Docs,
}

impl Schema {
    pub fn iter(&self) -> impl Iterator<Item = (DefinitionId, &Definition)> {
        self.definitions
            .iter()
            .enumerate()
            .map(|(index, definition)| (DefinitionId(index), definition))
    }

    /// The definitions, each pointing at those that `targets` finds in its types.
    pub fn graph(&self, targets: impl Fn(&Type) -> Vec<DefinitionId>) -> Graph {
        let edges = |definition: &Definition| {
            definition.types().flat_map(&targets).map(|id| id.0).collect()
        };
        self.definitions.iter().map(edges).collect()
    }

    /// The names that may stand before the dot in `module.Name`.
    fn qualifiers<'s>(&'s self, definition: &'s Definition) -> impl Iterator<Item = &'s str> {
        let module = definition.module.map(|module| &self[module]);
        let category = definition.durable().and_then(|durable| durable.category.as_deref());
        module
            .into_iter()
            .flat_map(|module| [module.name.as_str(), module.path.as_str()])
            .chain(category)
    }

    /// Whether `module` names the module or the category of `definition`.
    pub fn is_in(&self, definition: &Definition, module: &str) -> bool {
        self.qualifiers(definition)
            .any(|qualifier| module == qualifier || module == qualifier.to_snake_case())
    }

    /// The ids in front of a Durable definition's content in the tagged form, and that content.
    pub fn tagged_form(&self, mut id: DefinitionId) -> (Vec<Uuid>, Type) {
        let mut ids = Vec::new();
        loop {
            ids.extend(self[id].durable().map(|durable| durable.id));
            match &self[id].shape {
                Shape::Newtype(Type::Named(inner)) if self[*inner].is_semantic() => id = *inner,
                Shape::Newtype(content) => return (ids, content.clone()),
                _ => return (ids, Type::Named(id)),
            }
        }
    }

    /// Every Durable definition in the order of their ids, with its key in JSON: its name, or its
    /// id where two share the name.
    pub fn durable_keys(&self) -> Vec<(DefinitionId, String)> {
        let mut all: Vec<_> = self
            .iter()
            .filter_map(|(id, definition)| Some((definition.durable()?.id, id)))
            .collect();
        all.sort();
        let mut counts = HashMap::<_, usize>::new();
        all.iter().for_each(|&(_, id)| *counts.entry(&self[id].name).or_default() += 1);
        let key = |(uuid, id): (Uuid, DefinitionId)| match &self[id].name {
            name if counts[name] == 1 => (id, name.clone()),
            _ => (id, uuid.to_string()),
        };
        all.into_iter().map(key).collect()
    }

    /// The definitions that a user could mean by `Name` or `module.Name`.
    pub fn named(&self, name: &str) -> Vec<DefinitionId> {
        let fits = |definition: &Definition| {
            let written =
                name.strip_suffix(&definition.name).or(name.strip_suffix(definition.short_name()));
            let module = written.and_then(|rest| rest.strip_suffix('.'));
            definition.name == name || module.is_some_and(|module| self.is_in(definition, module))
        };
        self.iter().filter(|(_, definition)| fits(definition)).map(|(id, _)| id).collect()
    }

    /// `import/path.Name`, or a Durable definition's own name.
    pub fn full_name(&self, id: DefinitionId) -> String {
        match &self[id] {
            Definition { module: Some(module), name, encoding, .. }
                if !matches!(encoding, Encoding::Durable(_)) =>
            {
                format!("{}.{name}", self[*module].path)
            }
            definition => definition.name.clone(),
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
