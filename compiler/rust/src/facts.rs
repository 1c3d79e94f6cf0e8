//! What follows for its Rust type from all that a definition holds, however indirectly.

use specc_ir::{Definition, DefinitionId, Format, Graph, Recursion, Scalar, Schema, Type};

#[derive(Debug)]
pub struct Facts {
    needs_heap: Vec<bool>,
    has_float: Vec<bool>,
    has_tagged: Vec<bool>,
    has_checks: Vec<bool>,
    recursion: Recursion,
}

impl Facts {
    pub fn of(schema: &Schema) -> Self {
        let graph = schema.graph(Type::mentions);
        Self {
            needs_heap: reaching(schema, &graph, needs_heap),
            has_float: reaching(schema, &graph, |definition| holds(definition, is_float)),
            has_tagged: reaching(schema, &graph, |definition| holds(definition, is_tagged)),
            has_checks: reaching(schema, &graph, has_checks),
            recursion: Recursion::of(schema),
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

fn needs_heap(definition: &Definition) -> bool {
    let has_text = definition.enumeration().is_some_and(|members| members.base == Scalar::String);
    has_text || definition.is_message() || holds(definition, is_on_heap)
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
            | Type::Map(..)
            | Type::Scalar(
                String | Bytes | Any | AnyMessage | BigDecimal | BigInteger | Container(_)
            )
    )
}
