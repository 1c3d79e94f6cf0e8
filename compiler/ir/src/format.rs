//! The formats, and the wires of each.

pub use specc_wire::WireId as SpecWire;

/// The format in which a type stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Spec(SpecWire),
    Durable,
    Layout(LayoutWire),
}

impl Format {
    pub fn is_spec(self) -> bool {
        matches!(self, Self::Spec(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutWire {
    Rfc,
    Es4j,
}

impl LayoutWire {
    pub const ALL: [Self; 2] = [Self::Rfc, Self::Es4j];

    pub fn name(self) -> &'static str {
        match self {
            Self::Rfc => "rfc",
            Self::Es4j => "es4j",
        }
    }
}
