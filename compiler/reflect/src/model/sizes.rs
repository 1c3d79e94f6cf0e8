//! The sizes of types in Durable, in Layout, and as the elements of a Spec array.

use specc_ir::{Definition, Rules, Schema, Type};
use specc_runtime::__private::durable::ID_LEN;
use specc_runtime::__private::packed::Size;

use crate::atom::packed_size;

pub struct Sizes(Vec<Size>);

impl Sizes {
    pub fn new(schema: &Schema) -> Self {
        let mut sizes = Self(vec![Size::COUNTED; schema.definitions.len()]);
        for index in schema.graph(|ty| ty.as_named().into_iter().collect()).postorder() {
            let definition = &schema.definitions[index];
            let mut size = own_size(definition);
            for ty in definition.types() {
                size = size.then(sizes.of(ty));
            }
            sizes.0[index] = size;
        }
        sizes
    }

    pub fn of(&self, ty: &Type) -> Size {
        match ty {
            Type::Named(id) => self.0[id.0],
            Type::List(_) | Type::Array(_) | Type::Map(..) => Size::COUNTED,
            Type::Optional(_) => Size::at_least(1),
            Type::Scalar(scalar) => packed_size(*scalar),
        }
    }
}

/// What a definition takes besides the types that it holds.
fn own_size(definition: &Definition) -> Size {
    let has_bounds = definition.rules().is_some_and(Rules::has_bounds)
        || definition.fields().iter().any(|field| field.rules.has_bounds());
    match definition.enumeration() {
        Some(enumeration) if definition.format().is_spec() => packed_size(enumeration.base),
        Some(enumeration) => Size::checked(packed_size(enumeration.base).least),
        None if definition.is_semantic() => Size::checked(ID_LEN),
        None if has_bounds => Size::checked(0),
        None => Size::plain(definition.padding()),
    }
}
