//! What is decided before any code is written, and the view of it from one Rust module.

use specc_diagnostics::Sink;
use specc_ir::{DefinitionId, Field, Schema};

use crate::attributes::Attributes;
use crate::choices::Choices;
use crate::facts::Facts;
use crate::ident::Name;
use crate::modules::{Home, Homes};
use crate::names::{FieldNames, Names};
use crate::options::RustOptions;
use crate::paths::check_runtime_path;

pub struct Plan<'p> {
    schema: &'p Schema,
    facts: Facts,
    pub homes: Homes,
    names: Names,
    attributes: Attributes<'p>,
    choices: Choices<'p>,
    options: &'p RustOptions,
}

impl<'p> Plan<'p> {
    /// `None` if an option is wrong, which `sink` is told.
    pub fn new(schema: &'p Schema, options: &'p RustOptions, sink: &mut Sink) -> Option<Self> {
        let attributes = Attributes::resolve(schema, options, sink);
        let homes = Homes::assign(schema, options, sink);
        let choices = Choices::resolve(schema, options, sink);
        check_runtime_path(options, sink);
        if sink.has_errors() {
            return None;
        }
        let facts = Facts::of(schema, &choices);
        let names = Names::assign(schema, &facts, &choices, &homes);
        Some(Self { schema, facts, homes, names, attributes, choices, options })
    }

    pub fn inside(&self, home: Option<Home>) -> Generator<'_> {
        let Self { schema, facts, homes, names, attributes, choices, options } = self;
        Generator { schema, facts, homes, names, attributes, choices, options, home }
    }
}

/// Writes the code of one Rust module. Each kind of item has its methods in a file of its own.
pub struct Generator<'p> {
    pub schema: &'p Schema,
    pub facts: &'p Facts,
    pub homes: &'p Homes,
    pub names: &'p Names,
    pub attributes: &'p Attributes<'p>,
    pub choices: &'p Choices<'p>,
    pub options: &'p RustOptions,
    /// `None` in the private module that the others share.
    pub home: Option<Home>,
}

/// A field, with its place among those of its owner.
#[derive(Clone, Copy)]
pub struct Slot<'p> {
    pub owner: DefinitionId,
    pub index: usize,
    pub field: &'p Field,
    pub names: &'p FieldNames,
}

impl<'p> Generator<'p> {
    /// The fields in the order of their tags, or else of their bytes.
    pub fn slots(&self, owner: DefinitionId) -> Vec<Slot<'p>> {
        let mut slots = Vec::new();
        for (index, field) in self.schema[owner].fields().iter().enumerate() {
            slots.push(Slot { owner, index, field, names: &self.names[owner].fields[index] });
        }
        slots
    }

    /// The member that holds the unknown fields of a message, unless it drops them.
    pub fn unknown_fields(&self, id: DefinitionId) -> Option<&'p Name> {
        let keeps = self.schema[id].is_message() && !self.choices.drops_unknown_fields(id);
        keeps.then_some(&self.names[id].unknown)
    }

    /// The fields in the order in which the schema declares them.
    pub fn declared_slots(&self, owner: DefinitionId) -> Vec<Slot<'p>> {
        let mut slots = self.slots(owner);
        slots.sort_by_key(|slot| slot.field.span);
        slots
    }
}
