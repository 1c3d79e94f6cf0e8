//! Which types hold themselves in place, with no list or map in between.

use crate::definition::Definition;
use crate::ids::DefinitionId;
use crate::schema::Schema;
use crate::types::Type;

#[derive(Clone, Debug)]
pub struct Recursion {
    /// Definitions that hold one another in place share a label.
    knots: Vec<usize>,
    /// The same, counting no way that leads through a union.
    message_knots: Vec<usize>,
    owners: Vec<Owner>,
}

/// The kinds of definition at which a circle is cut.
#[derive(Clone, Copy, Debug)]
enum Owner {
    Message,
    Union,
    Other,
}

impl Recursion {
    pub fn of(schema: &Schema) -> Self {
        let without_unions = schema.graph_by(|_, definition| {
            if definition.is_union() { Vec::new() } else { held_in_place(definition) }
        });
        Self {
            knots: schema.graph_by(|_, definition| held_in_place(definition)).components(),
            message_knots: without_unions.components(),
            owners: schema.definitions.iter().map(Owner::of).collect(),
        }
    }

    /// Whether a field or case of `owner` with this type leads back to `owner`.
    ///
    /// Such a field's zero value would have no end, so an absent one has no value. A union's zero is
    /// no case at all, so a circle through a union is cut there, and at no field.
    pub fn leads_back(&self, owner: DefinitionId, ty: &Type) -> bool {
        let knots = match self.owners[owner.0] {
            Owner::Message => &self.message_knots,
            Owner::Union => &self.knots,
            Owner::Other => return false,
        };
        ty.inline().is_some_and(|target| knots[target.0] == knots[owner.0])
    }
}

impl Owner {
    fn of(definition: &Definition) -> Self {
        if definition.is_message() {
            Self::Message
        } else if definition.is_union() {
            Self::Union
        } else {
            Self::Other
        }
    }
}

fn held_in_place(definition: &Definition) -> Vec<DefinitionId> {
    definition.types().filter_map(Type::inline).collect()
}
