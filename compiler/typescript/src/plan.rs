//! Everything that is decided before any code is written.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Index;

use specc_ir::{DefinitionId, Field, Kind, ModuleId, Recursion, Schema, Type};

use crate::names::{self, DefinitionNames};

/// A schema module that has something to generate.
pub struct Module {
    pub id: ModuleId,
    pub name: String,
    /// Its Spec types and its constants.
    pub items: Vec<DefinitionId>,
    /// The names of its types, which hide global ones.
    pub declared: HashSet<String>,
}

pub struct Plan<'s> {
    pub schema: &'s Schema,
    pub modules: Vec<Module>,
    names: Vec<DefinitionNames>,
    /// For each definition that is generated, its index in `modules`.
    homes: Vec<usize>,
    recursion: Recursion,
}

impl<'s> Plan<'s> {
    pub fn of(schema: &'s Schema) -> Self {
        let mut items = vec![Vec::new(); schema.modules.len()];
        for (id, definition) in schema.iter() {
            let is_constant = matches!(definition.kind, Kind::Constant(_));
            if let Some(module) = definition.module
                && (is_constant || definition.spec_wire().is_some())
            {
                items[module.0].push(id);
            }
        }
        let ids: Vec<_> =
            (0..items.len()).filter(|&index| !items[index].is_empty()).map(ModuleId).collect();

        let mut plan = Self {
            schema,
            modules: Vec::new(),
            names: vec![DefinitionNames::default(); schema.definitions.len()],
            homes: vec![0; schema.definitions.len()],
            recursion: Recursion::of(schema),
        };
        for (&id, name) in ids.iter().zip(names::of_modules(schema, &ids)) {
            plan.add_module(id, name, std::mem::take(&mut items[id.0]));
        }
        plan
    }

    fn add_module(&mut self, id: ModuleId, name: String, items: Vec<DefinitionId>) {
        let mut declared = HashSet::new();
        for (item, names) in items.iter().zip(names::of_items(self.schema, &items)) {
            declared.insert(names.owned.clone());
            self.names[item.0] = names;
            self.homes[item.0] = self.modules.len();
        }
        self.modules.push(Module { id, name, items, declared });
    }

    pub fn home(&self, id: DefinitionId) -> &Module {
        &self.modules[self.homes[id.0]]
    }

    /// The variable that holds a type's functions. No schema's name has a `$`, so none meet.
    pub fn variable(&self, id: DefinitionId) -> String {
        format!("{}${}", self.home(id).name, self[id].owned)
    }

    /// Whether it is a Durable definition or a Layout entity, which a field holds as bytes.
    pub fn is_foreign(&self, id: DefinitionId) -> bool {
        self.schema[id].spec_wire().is_none()
    }

    /// The type of a field, which is optional if it leads back to its own message.
    pub fn field_type<'f>(&self, owner: DefinitionId, field: &'f Field) -> Cow<'f, Type> {
        if self.schema[owner].is_message() && self.recursion.leads_back(owner, &field.ty) {
            return Cow::Owned(Type::Optional(Box::new(field.ty.required().clone())));
        }
        Cow::Borrowed(&field.ty)
    }

    /// The fields or cases of a definition, each with its name in TypeScript.
    pub fn fields(&self, id: DefinitionId) -> impl Iterator<Item = (&Field, &String)> {
        self.schema[id].fields().iter().zip(&self[id].parts)
    }
}

impl Index<DefinitionId> for Plan<'_> {
    type Output = DefinitionNames;

    fn index(&self, id: DefinitionId) -> &DefinitionNames {
        &self.names[id.0]
    }
}
