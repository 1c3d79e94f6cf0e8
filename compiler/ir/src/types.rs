//! The types that fields have.

use std::ops::RangeInclusive;

use specc_wire::Kind;

use crate::ids::DefinitionId;

/// How deeply a schema's types may nest, written out or by holding one another.
pub const MAX_NESTING: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Scalar(Scalar),
    List(Box<Type>),
    /// Spec's packed elements of a fixed size.
    Array(Box<Type>),
    Optional(Box<Type>),
    Map(Box<Type>, Box<Type>),
    Named(DefinitionId),
}

/// A type that names no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Unit,
    Bool,
    Integer(Integer),
    Float32,
    Float64,
    String,
    Bytes,
    /// So many raw bytes.
    Bin(usize),
    Uuid,
    Timestamp,
    TimestampTz,
    Any,
    AnyMessage,
    /// Layout's Timestamp.
    Milliseconds,
    Character,
    BigDecimal,
    BigInteger,
    Container(Container),
    /// A Durable primitive with no known encoding.
    Unknown,
}

/// The Durable primitives that hold tagged values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Map { alignment: usize },
    NamedMap,
    GZipped,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integer {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    U64,
}

impl Integer {
    pub fn bits(self) -> u32 {
        match self {
            Self::I8 | Self::U8 => 8,
            Self::I16 | Self::U16 => 16,
            Self::I32 | Self::U32 => 32,
            Self::I64 | Self::U64 => 64,
        }
    }

    pub fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64)
    }

    pub fn range(self) -> RangeInclusive<i128> {
        let count = 1 << self.bits();
        if self.is_signed() { -count / 2..=count / 2 - 1 } else { 0..=count - 1 }
    }
}

impl Scalar {
    /// The built-in types of `.spec`. Where two names mean one type, the first is shown.
    pub const SPEC: [(&str, Self); 24] = [
        ("nil", Self::Unit),
        ("bool", Self::Bool),
        ("int8", Self::Integer(Integer::I8)),
        ("int16", Self::Integer(Integer::I16)),
        ("int32", Self::Integer(Integer::I32)),
        ("int64", Self::Integer(Integer::I64)),
        ("byte", Self::Integer(Integer::U8)),
        ("uint8", Self::Integer(Integer::U8)),
        ("uint16", Self::Integer(Integer::U16)),
        ("uint32", Self::Integer(Integer::U32)),
        ("uint64", Self::Integer(Integer::U64)),
        ("float32", Self::Float32),
        ("float64", Self::Float64),
        ("bytes", Self::Bytes),
        ("string", Self::String),
        ("bin64", Self::Bin(8)),
        ("bin128", Self::Bin(16)),
        ("bin192", Self::Bin(24)),
        ("bin256", Self::Bin(32)),
        ("uuid", Self::Uuid),
        ("timestamp", Self::Timestamp),
        ("timestamptz", Self::TimestampTz),
        ("message", Self::AnyMessage),
        ("any", Self::Any),
    ];

    /// The built-in types of `.layout`. Each name is also the type's fingerprint.
    pub const LAYOUT: [(&str, Self); 14] = [
        ("Boolean", Self::Bool),
        ("Byte", Self::Integer(Integer::I8)),
        ("Short", Self::Integer(Integer::I16)),
        ("Integer", Self::Integer(Integer::I32)),
        ("Long", Self::Integer(Integer::I64)),
        ("Float", Self::Float32),
        ("Double", Self::Float64),
        ("BigDecimal", Self::BigDecimal),
        ("ByteArray", Self::Bytes),
        ("Character", Self::Character),
        ("String", Self::String),
        ("UUID", Self::Uuid),
        ("Timestamp", Self::Milliseconds),
        ("BigInteger", Self::BigInteger),
    ];

    pub fn from_name(table: &[(&str, Self)], name: &str) -> Option<Self> {
        table.iter().find(|row| row.0 == name).map(|row| row.1)
    }

    pub fn name_in(self, table: &[(&'static str, Self)]) -> &'static str {
        table.iter().find(|row| row.1 == self).map_or("?", |row| row.0)
    }

    /// The Spec code that it needs, if some wire lacks that code.
    pub fn rare_kind(self) -> Option<Kind> {
        match self {
            Self::Unit => Some(Kind::Nil),
            Self::Bin(8) => Some(Kind::Bin64),
            Self::Bin(24) => Some(Kind::Bin192),
            _ => None,
        }
    }
}

impl Type {
    pub const UNIT: Self = Self::Scalar(Scalar::Unit);

    /// This type and every one written inside it, each with the number of types around it.
    pub fn parts(&self) -> Vec<(&Self, usize)> {
        let mut parts = vec![(self, 0)];
        let mut next = 0;
        while let Some(&(ty, depth)) = parts.get(next) {
            match ty {
                Self::List(inner) | Self::Array(inner) | Self::Optional(inner) => {
                    parts.push((inner, depth + 1))
                }
                Self::Map(key, value) => parts.extend([(&**key, depth + 1), (&**value, depth + 1)]),
                Self::Scalar(_) | Self::Named(_) => {}
            }
            next += 1;
        }
        parts
    }

    pub fn any(&self, test: impl Fn(&Self) -> bool) -> bool {
        self.parts().into_iter().any(|(part, _)| test(part))
    }

    pub fn as_named(&self) -> Option<DefinitionId> {
        match self {
            Self::Named(id) => Some(*id),
            _ => None,
        }
    }

    /// Every definition that it names.
    pub fn mentions(&self) -> Vec<DefinitionId> {
        self.parts().into_iter().filter_map(|(part, _)| part.as_named()).collect()
    }

    /// The definition that it holds in place, with no list or map in between.
    pub fn inline(&self) -> Option<DefinitionId> {
        match self {
            Self::Optional(inner) => inner.inline(),
            _ => self.as_named(),
        }
    }

    /// `T` for `*T`, and any other type as it is.
    pub fn required(&self) -> &Self {
        match self {
            Self::Optional(inner) => inner,
            _ => self,
        }
    }
}
