//! The types that an array can hold, and their sizes there.

use crate::definition::{Definition, Kind};
use crate::schema::Schema;
use crate::types::{Scalar, Type};

#[derive(Clone, Debug)]
pub struct FixedSizes(Vec<Option<usize>>);

impl FixedSizes {
    pub fn of(schema: &Schema) -> Self {
        let mut sizes = Self(vec![None; schema.definitions.len()]);
        for index in schema.graph(|ty| ty.as_named().into_iter().collect()).postorder() {
            sizes.0[index] = sizes.of_definition(&schema.definitions[index]);
        }
        sizes
    }

    /// The bytes of one element, which are never none. `None` if the type cannot be an element.
    pub fn get(&self, ty: &Type) -> Option<usize> {
        match ty {
            Type::Scalar(scalar) => of_scalar(*scalar),
            Type::Named(id) => self.0[id.0],
            Type::List(_) | Type::Array(_) | Type::Optional(_) | Type::Map(..) => None,
        }
    }

    fn of_definition(&self, definition: &Definition) -> Option<usize> {
        match &definition.kind {
            Kind::SpecEnum { enumeration, .. } => of_scalar(enumeration.base),
            Kind::NamedType { base, .. } => self.get(base),
            Kind::Value { fields, .. } => {
                let mut total = 0usize;
                for field in fields {
                    total = total.saturating_add(self.get(&field.ty)?);
                }
                (total > 0).then_some(total)
            }
            Kind::Constant(_)
            | Kind::Service(_)
            | Kind::Message { .. }
            | Kind::Union { .. }
            | Kind::Entity { .. }
            | Kind::LayoutEnum { .. }
            | Kind::Custom { .. }
            | Kind::Alias { .. }
            | Kind::Semantic { .. }
            | Kind::Structure { .. } => None,
        }
    }
}

fn of_scalar(scalar: Scalar) -> Option<usize> {
    match scalar {
        Scalar::Bool => Some(1),
        Scalar::Integer(integer) => Some(integer.bits() as usize / 8),
        Scalar::Float32 => Some(4),
        Scalar::Float64 => Some(8),
        Scalar::Bin(len) => Some(len),
        Scalar::Uuid => Some(16),
        _ => None,
    }
}
