//! What follows for a type from the annotations of all that it holds.

use crate::definition::{Definition, Kind};
use crate::ids::DefinitionId;
use crate::recursion::Recursion;
use crate::rules::{Presence, Rules};
use crate::schema::Schema;
use crate::types::Type;

#[derive(Clone, Debug)]
pub struct Obligations {
    has_rules: Vec<bool>,
    is_always_written: Vec<bool>,
}

impl Obligations {
    pub fn of(schema: &Schema, recursion: &Recursion) -> Self {
        let held = schema.graph(Type::mentions);
        let plainly_held = schema.graph_by(|id, definition| plain_parts(id, definition, recursion));
        Self {
            has_rules: held.reaching(|index| states_rules(&schema.definitions[index])),
            is_always_written: plainly_held
                .reaching(|index| has_written_field(&schema.definitions[index])),
        }
    }

    /// Whether a value of this type can break a bound or lack a required field, at any depth.
    pub fn has_rules(&self, ty: &Type) -> bool {
        ty.mentions().iter().any(|id| self.has_rules[id.0])
    }

    /// Whether a field of this type is written even at its zero value. That holds for a message with
    /// a required or default field, itself or through plain message fields and named types.
    pub fn is_always_written(&self, ty: &Type) -> bool {
        ty.as_named().is_some_and(|id| self.is_always_written[id.0])
    }
}

fn states_rules(definition: &Definition) -> bool {
    let mut fields = definition.fields().iter();
    definition.rules().is_some_and(Rules::has_bounds)
        || fields.any(|field| field.rules.has_bounds() || field.presence == Presence::Required)
}

fn has_written_field(definition: &Definition) -> bool {
    definition.fields().iter().any(|field| field.presence != Presence::Implicit)
}

/// The definitions that are part of the zero value of `definition`.
fn plain_parts(
    id: DefinitionId,
    definition: &Definition,
    recursion: &Recursion,
) -> Vec<DefinitionId> {
    if matches!(definition.kind, Kind::Union { .. }) {
        return Vec::new();
    }
    let plain = definition.types().filter(|ty| !recursion.leads_back(id, ty));
    plain.filter_map(Type::as_named).collect()
}
