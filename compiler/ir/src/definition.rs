//! One definition, and the kinds that there are.

use uuid::Uuid;

use crate::field::{Docs, Enum, Field};
use crate::format::{Format, LayoutWire, SpecWire};
use crate::ids::ModuleId;
use crate::names::without_category;
use crate::rules::Rules;
use crate::service::Service;
use crate::span::Span;
use crate::types::Type;
use crate::value::Value;

#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// The module that declares it. Built-in Durable definitions have none.
    pub module: Option<ModuleId>,
    pub docs: Docs,
    /// The reason, which may be empty.
    pub deprecated: Option<String>,
    /// Where its name stands.
    pub span: Span,
    pub kind: Kind,
}

/// What a definition is. Fields are in the order of their tags, or else of their bytes.
#[derive(Clone, Debug)]
pub enum Kind {
    Constant(Value),
    Service(Service),

    /// A Spec record whose fields have tags.
    Message {
        wire: SpecWire,
        fields: Vec<Field>,
    },
    /// A Spec record whose fields never change.
    Value {
        wire: SpecWire,
        fields: Vec<Field>,
    },
    SpecEnum {
        wire: SpecWire,
        enumeration: Enum,
    },
    /// One of several cases, each with a tag. A case that is `nil` has no payload.
    Union {
        wire: SpecWire,
        cases: Vec<Field>,
    },
    /// A Spec type that has the bytes and the JSON of `base`.
    NamedType {
        wire: SpecWire,
        base: Type,
        rules: Rules,
    },

    Entity {
        layout: Layout,
        fields: Vec<Field>,
    },
    LayoutEnum {
        layout: Layout,
        enumeration: Enum,
    },
    /// A Layout type that has the bytes of `base`, and a fingerprint of its own.
    Custom {
        layout: Layout,
        base: Type,
    },

    /// A Durable primitive or array. Whatever refers to it has `base` directly.
    Alias {
        durable: Durable,
        base: Type,
    },
    /// A Durable type whose id comes before its value, wherever that stands.
    Semantic {
        durable: Durable,
        base: Type,
    },
    /// A Durable record, with `padding` bytes after its fields.
    Structure {
        durable: Durable,
        fields: Vec<Field>,
        padding: usize,
    },
}

/// What every Durable definition has.
#[derive(Clone, Debug)]
pub struct Durable {
    pub id: Uuid,
    /// `None` where the module is the category.
    pub category: Option<String>,
    /// The ids that its fields, its type or its element name. Primitives of one width differ only here.
    pub refers_to: Vec<Uuid>,
}

/// What every Layout definition has.
#[derive(Clone, Debug)]
pub struct Layout {
    pub wire: LayoutWire,
    /// What an entity's fingerprint begins with, or the whole fingerprint of a custom type.
    pub hashed_name: String,
    pub fingerprint: Vec<u8>,
}

/// What kinds of one format have in common.
#[derive(Clone, Copy)]
enum Family<'d> {
    Constant,
    Service(SpecWire),
    Spec(SpecWire),
    Layout(&'d Layout),
    Durable(&'d Durable),
}

/// What kinds of one structure have in common.
#[derive(Clone, Copy)]
enum Content<'d> {
    Nothing,
    Fields(&'d [Field]),
    Members(&'d Enum),
    Base(&'d Type),
}

impl Kind {
    /// What it is called in a sentence.
    pub fn described(&self) -> &'static str {
        match self {
            Self::Constant(_) => "a constant",
            Self::Service(_) => "a service",
            Self::Message { .. } => "a Spec message",
            Self::Value { .. } => "a Spec value",
            Self::SpecEnum { .. } => "a Spec enum",
            Self::Union { .. } => "a Spec union",
            Self::NamedType { .. } => "a Spec named type",
            Self::Entity { .. } => "a Layout entity",
            Self::LayoutEnum { .. } => "a Layout enum",
            Self::Custom { .. } => "a Layout custom type",
            Self::Alias { .. } | Self::Semantic { .. } | Self::Structure { .. } => {
                "a Durable definition"
            }
        }
    }

    fn family(&self) -> Family<'_> {
        match self {
            Self::Constant(_) => Family::Constant,
            Self::Service(service) => Family::Service(service.wire),
            Self::Message { wire, .. }
            | Self::Value { wire, .. }
            | Self::SpecEnum { wire, .. }
            | Self::Union { wire, .. }
            | Self::NamedType { wire, .. } => Family::Spec(*wire),
            Self::Entity { layout, .. }
            | Self::LayoutEnum { layout, .. }
            | Self::Custom { layout, .. } => Family::Layout(layout),
            Self::Alias { durable, .. }
            | Self::Semantic { durable, .. }
            | Self::Structure { durable, .. } => Family::Durable(durable),
        }
    }

    fn content(&self) -> Content<'_> {
        match self {
            Self::Constant(_) | Self::Service(_) => Content::Nothing,
            Self::Message { fields, .. }
            | Self::Value { fields, .. }
            | Self::Union { cases: fields, .. }
            | Self::Entity { fields, .. }
            | Self::Structure { fields, .. } => Content::Fields(fields),
            Self::SpecEnum { enumeration, .. } | Self::LayoutEnum { enumeration, .. } => {
                Content::Members(enumeration)
            }
            Self::NamedType { base, .. }
            | Self::Custom { base, .. }
            | Self::Alias { base, .. }
            | Self::Semantic { base, .. } => Content::Base(base),
        }
    }
}

impl Definition {
    /// Whether it describes data, as constants and services do not.
    pub fn is_type(&self) -> bool {
        !matches!(self.kind.family(), Family::Constant | Family::Service(_))
    }

    /// A constant has no bytes, and counts as the plainest Spec.
    pub fn format(&self) -> Format {
        match self.kind.family() {
            Family::Constant => Format::Spec(SpecWire::Spec),
            Family::Service(wire) | Family::Spec(wire) => Format::Spec(wire),
            Family::Layout(layout) => Format::Layout(layout.wire),
            Family::Durable(_) => Format::Durable,
        }
    }

    /// The wire of a Spec type.
    pub fn spec_wire(&self) -> Option<SpecWire> {
        if let Family::Spec(wire) = self.kind.family() { Some(wire) } else { None }
    }

    pub fn durable(&self) -> Option<&Durable> {
        if let Family::Durable(durable) = self.kind.family() { Some(durable) } else { None }
    }

    pub fn layout(&self) -> Option<&Layout> {
        if let Family::Layout(layout) = self.kind.family() { Some(layout) } else { None }
    }

    /// The fields of a record, or the cases of a union.
    pub fn fields(&self) -> &[Field] {
        if let Content::Fields(fields) = self.kind.content() { fields } else { &[] }
    }

    pub fn enumeration(&self) -> Option<&Enum> {
        if let Content::Members(members) = self.kind.content() { Some(members) } else { None }
    }

    /// The one type that it wraps.
    pub fn base(&self) -> Option<&Type> {
        if let Content::Base(base) = self.kind.content() { Some(base) } else { None }
    }

    /// The types that it holds directly.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        self.fields().iter().map(|field| &field.ty).chain(self.base())
    }

    /// The field that has `tag`.
    pub fn field_tagged(&self, tag: u16) -> Option<&Field> {
        let fields = self.fields();
        let slot = fields.binary_search_by_key(&Some(tag), |field| field.tag).ok()?;
        Some(&fields[slot])
    }

    pub fn service(&self) -> Option<&Service> {
        if let Kind::Service(service) = &self.kind { Some(service) } else { None }
    }

    pub fn is_message(&self) -> bool {
        matches!(self.kind, Kind::Message { .. })
    }

    pub fn is_union(&self) -> bool {
        matches!(self.kind, Kind::Union { .. })
    }

    /// The rules that a named type states itself.
    pub fn rules(&self) -> Option<&Rules> {
        if let Kind::NamedType { rules, .. } = &self.kind { Some(rules) } else { None }
    }

    pub fn is_semantic(&self) -> bool {
        matches!(self.kind, Kind::Semantic { .. })
    }

    pub fn is_entity(&self) -> bool {
        matches!(self.kind, Kind::Entity { .. })
    }

    /// The bytes after a Durable structure's fields.
    pub fn padding(&self) -> usize {
        if let Kind::Structure { padding, .. } = self.kind { padding } else { 0 }
    }

    /// The name without its Durable category.
    pub fn short_name(&self) -> &str {
        without_category(&self.name, self.durable().and_then(|durable| durable.category.as_deref()))
    }
}
