//! Types that stand without a schema, since they name what they hold.

use std::collections::BTreeMap;

use specc_ir::{LayoutWire, Scalar};
use uuid::Uuid;

/// From the old full names of types to their new ones.
pub type Renames = BTreeMap<String, String>;

pub fn renamed<'n>(name: &'n str, renames: &'n Renames) -> &'n str {
    renames.get(name).map_or(name, String::as_str)
}

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Scalar(Scalar),
    /// A Durable primitive that its width does not tell from others, with its id.
    Opaque(Scalar, Uuid),
    /// A Spec or Layout type, as `import/path.Name`.
    Named(String),
    Durable(Uuid),
    /// A Layout type, by its fingerprint in hex. Version 1 does not know the wire.
    Fingerprint(String, Option<LayoutWire>),
    /// The payload of a union's `nil` case, which is an empty message.
    Empty,
    /// Data of several types, or of one that can no longer be named. Nothing can read it.
    Lost,
    /// A Layout `Integer` or enum, which version 1 spells alike.
    IntegerOrEnum,
    List(Box<Ty>),
    Array(Box<Ty>),
    Optional(Box<Ty>),
    Map(Box<Ty>, Box<Ty>),
}

impl Ty {
    /// `T` for `*T`, and any other type as it is.
    pub fn required(&self) -> &Self {
        if let Self::Optional(inner) = self { inner } else { self }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Scalar(_))
    }

    pub fn is_optional(&self) -> bool {
        matches!(self, Self::Optional(_))
    }

    /// The types that are written directly inside it.
    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::List(inner) | Self::Array(inner) | Self::Optional(inner) => vec![inner],
            Self::Map(key, value) => vec![key, value],
            Self::Scalar(_)
            | Self::Opaque(..)
            | Self::Named(_)
            | Self::Durable(_)
            | Self::Fingerprint(..)
            | Self::Empty
            | Self::Lost
            | Self::IntegerOrEnum => Vec::new(),
        }
    }

    /// This type and every one written inside it.
    pub fn parts(&self) -> Vec<&Self> {
        let mut parts = vec![self];
        let mut next = 0;
        while let Some(part) = parts.get(next) {
            parts.extend(part.children());
            next += 1;
        }
        parts
    }

    /// The same type, with what `replace` makes of each part that holds no other.
    pub fn with_leaves(&self, replace: &dyn Fn(&Self) -> Self) -> Self {
        match self {
            Self::List(element) => Self::List(element.with_leaves(replace).into()),
            Self::Array(element) => Self::Array(element.with_leaves(replace).into()),
            Self::Optional(required) => Self::Optional(required.with_leaves(replace).into()),
            Self::Map(key, value) => {
                Self::Map(key.with_leaves(replace).into(), value.with_leaves(replace).into())
            }
            leaf => replace(leaf),
        }
    }

    pub fn has_array(&self) -> bool {
        self.parts().iter().any(|part| matches!(part, Self::Array(_)))
    }

    /// Whether `new` is written as this is, but for renames and what version 1 does not record.
    pub fn is_written_as(&self, new: &Self, renames: &Renames) -> bool {
        match (self, new) {
            (Self::Named(old), Self::Named(new)) => renamed(old, renames) == new,
            (Self::Scalar(old), Self::Opaque(new, _)) => old == new,
            (Self::Fingerprint(old, None), Self::Fingerprint(new, _)) => old == new,
            (Self::List(old), Self::List(new))
            | (Self::Array(old), Self::Array(new))
            | (Self::Optional(old), Self::Optional(new)) => old.is_written_as(new, renames),
            (Self::Map(old_key, old), Self::Map(new_key, new)) => {
                old_key.is_written_as(new_key, renames) && old.is_written_as(new, renames)
            }
            (old, new) => old == new,
        }
    }
}
