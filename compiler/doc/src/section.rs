//! The headings under which a page lists its definitions.

use specc_ir::{Definition, Kind, Type};

/// In the order in which a page has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Service,
    Message,
    Union,
    Value,
    Entity,
    NamedType,
    Custom,
    Enum,
    Constant,
    Primitive,
    Structure,
    Semantic,
    Array,
}

impl Section {
    pub fn of(definition: &Definition) -> Self {
        match &definition.kind {
            Kind::Constant(_) => Self::Constant,
            Kind::Service(_) => Self::Service,
            Kind::Message { .. } => Self::Message,
            Kind::Value { .. } => Self::Value,
            Kind::Union { .. } => Self::Union,
            Kind::NamedType { .. } => Self::NamedType,
            Kind::SpecEnum { .. } | Kind::LayoutEnum { .. } => Self::Enum,
            Kind::Entity { .. } => Self::Entity,
            Kind::Custom { .. } => Self::Custom,
            Kind::Alias { base: Type::List(_), .. } => Self::Array,
            Kind::Alias { .. } => Self::Primitive,
            Kind::Semantic { .. } => Self::Semantic,
            Kind::Structure { .. } => Self::Structure,
        }
    }

    pub fn singular(self) -> &'static str {
        self.words().0
    }

    pub fn plural(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Service => ("service", "Services"),
            Self::Message => ("message", "Messages"),
            Self::Union => ("union", "Unions"),
            Self::Value => ("value", "Values"),
            Self::Entity => ("entity", "Entities"),
            Self::NamedType => ("named type", "Named types"),
            Self::Custom => ("custom type", "Custom types"),
            Self::Enum => ("enum", "Enums"),
            Self::Constant => ("constant", "Constants"),
            Self::Primitive => ("primitive", "Primitives"),
            Self::Structure => ("structure", "Structures"),
            Self::Semantic => ("semantic type", "Semantic types"),
            Self::Array => ("array", "Arrays"),
        }
    }
}
