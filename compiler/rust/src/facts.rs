//! What follows for its Rust type from all that a definition holds, however indirectly.

use std::collections::HashSet;

use specc_ir::{
    Definition, DefinitionId, Field, FixedSizes, Format, Graph, Obligations, Presence, Recursion,
    Rules, Scalar, Schema, Type,
};

use crate::choices::{Choices, is_named_type, is_string_enum, key_types};

#[derive(Debug)]
pub struct Facts {
    needs_heap: Vec<bool>,
    has_float: Vec<bool>,
    has_tagged: Vec<bool>,
    has_checks: Vec<bool>,
    is_ruled: Vec<bool>,
    has_additions: Vec<bool>,
    keys: HashSet<DefinitionId>,
    sizes: FixedSizes,
    obligations: Obligations,
    recursion: Recursion,
}

impl Facts {
    pub fn of(schema: &Schema, choices: &Choices<'_>) -> Self {
        let graph = schema.graph(Type::mentions);
        let recursion = Recursion::of(schema);
        let is_ruled = graph.reaching(|index| {
            choices.own_type(DefinitionId(index)).is_some()
                || has_annotations(&schema.definitions[index])
        });
        Self {
            needs_heap: graph
                .reaching(|index| needs_heap(schema, DefinitionId(index), choices, &recursion)),
            has_float: reaching(schema, &graph, |definition| holds(definition, is_float)),
            has_tagged: reaching(schema, &graph, |definition| holds(definition, is_tagged)),
            has_checks: reaching(schema, &graph, has_checks),
            has_additions: graph.reaching(|index| {
                is_ruled[index]
                    || is_addition(&schema.definitions[index])
                    || choices.drops_unknown_fields(DefinitionId(index))
            }),
            is_ruled,
            keys: key_types(schema),
            sizes: FixedSizes::of(schema),
            obligations: Obligations::of(schema, &recursion),
            recursion,
        }
    }

    pub fn is_copy(&self, id: DefinitionId) -> bool {
        !self.needs_heap[id.0]
    }

    /// Whether it can be `Eq` and `Hash`. A tagged Durable value could be a float.
    pub fn is_eq(&self, id: DefinitionId) -> bool {
        !self.has_float[id.0] && !self.holds_tagged(id)
    }

    /// Whether reading it needs to know the other Durable definitions.
    pub fn holds_tagged(&self, id: DefinitionId) -> bool {
        self.has_tagged[id.0]
    }

    /// Whether a Durable type has a fixed size, and any bytes of that size are a value of it.
    pub fn is_plain(&self, ty: &Type) -> bool {
        match ty {
            Type::Named(id) => !self.has_checks[id.0],
            _ => !needs_check(ty),
        }
    }

    /// Whether an annotation or a user's own type bears on anything in a value of this type.
    pub fn is_ruled(&self, ty: &Type) -> bool {
        ty.mentions().iter().any(|id| self.is_ruled[id.0])
    }

    /// Whether it holds anything that the first runtime has no code for.
    pub fn has_additions(&self, id: DefinitionId) -> bool {
        self.has_additions[id.0]
    }

    /// Whether a named type is the key of some map here.
    pub fn is_used_as_key(&self, id: DefinitionId) -> bool {
        self.keys.contains(&id)
    }

    /// Whether a field of `owner` has something for a writer to add, if it may be left unset at all.
    pub fn has_defaults(&self, owner: DefinitionId, field: &Field) -> bool {
        matches!(field.presence, Presence::Default(_))
            || self.obligations.is_always_written(&field.ty) && !self.leads_back(owner, &field.ty)
    }

    pub fn fits_in_array(&self, ty: &Type) -> bool {
        self.sizes.get(ty).is_some()
    }

    /// Whether a field of `owner` with this type leads back to `owner`, and so needs a box.
    pub fn leads_back(&self, owner: DefinitionId, ty: &Type) -> bool {
        self.recursion.leads_back(owner, ty)
    }
}

/// Whether each definition is, or holds, one that passes `test`.
fn reaching(schema: &Schema, graph: &Graph, test: fn(&Definition) -> bool) -> Vec<bool> {
    graph.reaching(|index| test(&schema.definitions[index]))
}

fn holds(definition: &Definition, test: fn(&Type) -> bool) -> bool {
    definition.types().any(|ty| ty.any(test))
}

fn needs_heap(
    schema: &Schema,
    id: DefinitionId,
    choices: &Choices<'_>,
    recursion: &Recursion,
) -> bool {
    let definition = &schema[id];
    let keeps_unknown = definition.is_union()
        || is_string_enum(definition)
        || definition.is_message() && !choices.drops_unknown_fields(id);
    // A user's own type need be `Copy` only where getters give it.
    let is_own_message = choices.own_type(id).is_some()
        && schema
            .underlying(&Type::Named(id))
            .as_named()
            .is_some_and(|base| schema[base].is_message() || schema[base].spec_wire().is_none());
    keeps_unknown
        || is_own_message
        || holds(definition, is_on_heap)
        || definition.types().any(|ty| recursion.leads_back(id, ty))
}

/// Whether a field or a case has an annotation that the runtime must know of.
pub fn is_annotated(field: &Field) -> bool {
    field.rules != Rules::default() || field.presence != Presence::Implicit
}

fn has_annotations(definition: &Definition) -> bool {
    definition.fields().iter().any(is_annotated)
        || definition.rules().is_some_and(|rules| *rules != Rules::default())
}

fn is_addition(definition: &Definition) -> bool {
    definition.is_union()
        || is_named_type(definition)
        || holds(definition, |ty| matches!(ty, Type::Array(_)))
}

fn has_checks(definition: &Definition) -> bool {
    definition.format() != Format::Durable
        || definition.is_semantic()
        || holds(definition, needs_check)
}

fn is_float(ty: &Type) -> bool {
    matches!(ty, Type::Scalar(Scalar::Float32 | Scalar::Float64))
}

fn is_tagged(ty: &Type) -> bool {
    matches!(ty, Type::Scalar(Scalar::Container(_)))
}

fn needs_check(ty: &Type) -> bool {
    is_on_heap(ty) || *ty == Type::Scalar(Scalar::Unknown)
}

fn is_on_heap(ty: &Type) -> bool {
    use Scalar::{Any, AnyMessage, BigDecimal, BigInteger, Bytes, Container, String};
    matches!(
        ty,
        Type::List(_)
            | Type::Array(_)
            | Type::Map(..)
            | Type::Scalar(
                String | Bytes | Any | AnyMessage | BigDecimal | BigInteger | Container(_)
            )
    )
}
