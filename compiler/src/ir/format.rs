//! The format in which a type stands.

use super::{Definition, Encoding, LayoutWire, SpecWire};

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Spec(SpecWire),
    Durable,
    Layout(LayoutWire),
}

impl Format {
    pub fn of(definition: &Definition) -> Self {
        match &definition.encoding {
            Encoding::Message(wire) | Encoding::Value(wire) => Self::Spec(*wire),
            Encoding::None => Self::Spec(SpecWire::Spec),
            Encoding::Durable(_) => Self::Durable,
            Encoding::Layout(layout) => Self::Layout(layout.wire),
        }
    }

    pub fn is_spec(self) -> bool {
        matches!(self, Self::Spec(_))
    }
}
