//! One definition: its shape, and how it is encoded.

use specc_runtime::Uuid;

use super::{Docs, ModuleId, Scalar, SpecWire, Type, Value};
use crate::source::Span;

#[derive(Debug)]
pub struct Definition {
    pub name: String,
    /// The module that declares it. Built-in Durable definitions have none.
    pub module: Option<ModuleId>,
    pub docs: Docs,
    pub deprecated: Option<String>,
    /// Where its name stands.
    pub span: Span,
    pub shape: Shape,
    pub encoding: Encoding,
}

#[derive(Debug)]
pub enum Shape {
    /// The fields are in the order of their bytes, or of their tags.
    Record(Vec<Field>),
    Enum(Enum),
    Newtype(Type),
    Constant(Value),
}

#[derive(Debug)]
pub struct Field {
    pub name: String,
    pub docs: Docs,
    pub span: Span,
    pub ty: Type,
    /// Only the fields of a message have one.
    pub tag: Option<u16>,
}

#[derive(Debug)]
pub struct Enum {
    /// A string or an integer.
    pub base: Scalar,
    pub members: Vec<Member>,
}

impl Enum {
    /// Layout's default: the ordinal 0, else the lowest.
    pub fn default_member(&self) -> Option<&Member> {
        self.members.iter().min_by_key(|member| (member.value != Value::Integer(0), &member.value))
    }
}

#[derive(Debug)]
pub struct Member {
    pub name: String,
    pub docs: Docs,
    pub span: Span,
    pub value: Value,
}

#[derive(Debug)]
pub enum Encoding {
    /// A constant has no bytes.
    None,
    /// A Spec record whose fields have tags.
    Message(SpecWire),
    /// A Spec `value` or enum.
    Value(SpecWire),
    Durable(Durable),
    Layout(Layout),
}

#[derive(Debug)]
pub struct Durable {
    pub id: Uuid,
    /// `None` where the module is the category.
    pub category: Option<String>,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A primitive or an array. Whatever refers to it has its type directly.
    Alias,
    /// Its id comes before its value, wherever that stands.
    Semantic,
    Structure {
        padding: usize,
    },
}

#[derive(Debug)]
pub struct Layout {
    pub wire: LayoutWire,
    /// What an entity's fingerprint begins with, or the whole fingerprint of a custom type.
    pub hashed_name: String,
    pub fingerprint: Vec<u8>,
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

impl Definition {
    pub fn fields(&self) -> &[Field] {
        match &self.shape {
            Shape::Record(fields) => fields,
            _ => &[],
        }
    }

    /// The field of a message that has `tag`.
    pub fn field_tagged(&self, tag: u16) -> Option<&Field> {
        let fields = self.fields();
        fields.binary_search_by_key(&Some(tag), |field| field.tag).ok().map(|slot| &fields[slot])
    }

    /// The types that it holds directly.
    pub fn types(&self) -> impl Iterator<Item = &Type> {
        let inner = match &self.shape {
            Shape::Newtype(ty) => Some(ty),
            _ => None,
        };
        self.fields().iter().map(|field| &field.ty).chain(inner)
    }

    pub fn is_message(&self) -> bool {
        matches!(self.encoding, Encoding::Message(_))
    }

    pub fn is_semantic(&self) -> bool {
        self.durable().is_some_and(|durable| durable.role == Role::Semantic)
    }

    /// The bytes after a Durable structure's fields.
    pub fn padding(&self) -> usize {
        match self.durable() {
            Some(Durable { role: Role::Structure { padding }, .. }) => *padding,
            _ => 0,
        }
    }

    pub fn is_entity(&self) -> bool {
        self.layout().is_some() && matches!(self.shape, Shape::Record(_))
    }

    pub fn spec_wire(&self) -> Option<SpecWire> {
        match self.encoding {
            Encoding::Message(wire) | Encoding::Value(wire) => Some(wire),
            _ => None,
        }
    }

    pub fn durable(&self) -> Option<&Durable> {
        match &self.encoding {
            Encoding::Durable(durable) => Some(durable),
            _ => None,
        }
    }

    pub fn layout(&self) -> Option<&Layout> {
        match &self.encoding {
            Encoding::Layout(layout) => Some(layout),
            _ => None,
        }
    }

    /// The name without its Durable category.
    pub fn short_name(&self) -> &str {
        without_category(&self.name, self.durable().and_then(|durable| durable.category.as_deref()))
    }
}

pub fn without_category<'n>(name: &'n str, category: Option<&str>) -> &'n str {
    category.and_then(|category| name.strip_prefix(category)?.strip_prefix('.')).unwrap_or(name)
}

/// A Durable name as one identifier: `Colors3b.Reference` is `Colors3bReference`, `V3f[]` is `V3fArray`.
pub fn undotted(name: &str) -> String {
    let name = name.replace("[]", ".Array");
    let capitalized = |word: &str| {
        let mut chars = word.chars();
        chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect::<String>()
    };
    name.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric()).map(capitalized).collect()
}
