//! What follows from all that a definition holds, however indirectly.

use super::{Definition, DefinitionId, Encoding, Role, Scalar, Schema, Shape, Type};

#[derive(Debug)]
pub struct Facts {
    needs_heap: Vec<bool>,
    has_float: Vec<bool>,
    has_tagged: Vec<bool>,
    has_checks: Vec<bool>,
    /// Definitions that hold one another in place share a label.
    knots: Vec<usize>,
}

impl Facts {
    pub fn of(schema: &Schema) -> Self {
        let graph = schema.graph(Type::mentions);
        let reaching = |own: fn(&Definition) -> bool, part: fn(&Type) -> bool| {
            graph.reaching(|index| {
                let definition = &schema.definitions[index];
                own(definition) || definition.types().any(|ty| ty.any(part))
            })
        };
        Self {
            needs_heap: reaching(
                |definition| match &definition.shape {
                    Shape::Enum(shape) => shape.base == Scalar::String,
                    _ => definition.is_message(),
                },
                is_on_heap,
            ),
            has_float: reaching(
                |_| false,
                |ty| matches!(ty, Type::Scalar(Scalar::Float32 | Scalar::Float64)),
            ),
            has_tagged: reaching(|_| false, |ty| matches!(ty, Type::Scalar(Scalar::Container(_)))),
            has_checks: reaching(
                |definition| !matches!(&definition.encoding, Encoding::Durable(durable) if durable.role != Role::Semantic),
                needs_check,
            ),
            knots: schema.graph(|ty| ty.inline().into_iter().collect()).components(),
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
        ty.inline().is_some_and(|target| self.knots[target.0] == self.knots[owner.0])
    }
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
