//! The classes that definitions and built-in types fall into.

use specc_ir::{self as ir, Container, Integer};

use crate::example::example;

/// One of the three formats.
#[doc = example!(r#"assert_eq!(schema.find("Spot")?.format(), Format::Durable);"#)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `.spec` modules.
    Spec,
    /// Aardvark Durable's `definitions.json`.
    Durable,
    /// Eventsourcing's `.layout` declarations.
    Layout,
}

impl Format {
    pub(crate) fn of(format: ir::Format) -> Self {
        match format {
            ir::Format::Spec(_) => Self::Spec,
            ir::Format::Durable => Self::Durable,
            ir::Format::Layout(_) => Self::Layout,
        }
    }
}

/// What a [`Definition`](crate::Definition) is.
#[doc = example!(r#"assert_eq!(schema.find("Admin")?.kind(), DefinitionKind::Subservice);"#)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DefinitionKind {
    /// A constant, which has a value.
    Constant,
    /// A service, which has methods.
    Service,
    /// A service that is reached only through another's method.
    Subservice,
    /// A Spec message, whose fields have tags.
    Message,
    /// A Spec union, whose fields are its cases.
    Union,
    /// A Spec value, whose fields have positions.
    Value,
    /// An enum of Spec or of Layout, which has members and a base.
    Enum,
    /// A Spec named type, which has the bytes of its base.
    Named,
    /// A Layout entity, which has fields and a fingerprint.
    Entity,
    /// A Layout custom type, which has the bytes of its base and a fingerprint of its own.
    Custom,
    /// A Durable primitive or array, whose base says which.
    Alias,
    /// A Durable type that gives a meaning to its base. Its id comes before each value.
    Semantic,
    /// A Durable structure, whose fields have positions.
    Structure,
}

impl DefinitionKind {
    pub(super) fn of(kind: &ir::Kind) -> Self {
        match kind {
            ir::Kind::Constant(_) => Self::Constant,
            ir::Kind::Service(service) if service.is_subservice => Self::Subservice,
            ir::Kind::Service(_) => Self::Service,
            ir::Kind::Message { .. } => Self::Message,
            ir::Kind::Union { .. } => Self::Union,
            ir::Kind::Value { .. } => Self::Value,
            ir::Kind::SpecEnum { .. } | ir::Kind::LayoutEnum { .. } => Self::Enum,
            ir::Kind::NamedType { .. } => Self::Named,
            ir::Kind::Entity { .. } => Self::Entity,
            ir::Kind::Custom { .. } => Self::Custom,
            ir::Kind::Alias { .. } => Self::Alias,
            ir::Kind::Semantic { .. } => Self::Semantic,
            ir::Kind::Structure { .. } => Self::Structure,
        }
    }
}

/// A built-in type of any format.
#[doc = example!(
    r#"let kind = order.field("gift").unwrap().ty().kind();"#,
    "assert!(matches!(kind, TypeKind::Scalar(Scalar::Bool)));",
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scalar {
    /// `nil`, or Durable's `Unit`.
    Nil,
    /// True or false.
    Bool,
    /// A signed integer of 8 bits.
    Int8,
    /// A signed integer of 16 bits.
    Int16,
    /// A signed integer of 32 bits.
    Int32,
    /// A signed integer of 64 bits.
    Int64,
    /// An unsigned integer of 8 bits, which Spec also calls `byte`.
    Uint8,
    /// An unsigned integer of 16 bits.
    Uint16,
    /// An unsigned integer of 32 bits.
    Uint32,
    /// An unsigned integer of 64 bits.
    Uint64,
    /// A float of 32 bits.
    Float32,
    /// A float of 64 bits.
    Float64,
    /// Text in UTF-8.
    String,
    /// Any number of bytes.
    Bytes,
    /// Exactly so many bytes.
    Bin(usize),
    /// A UUID.
    Uuid,
    /// Spec's `timestamp`.
    Timestamp,
    /// Spec's `timestamptz`.
    TimestampTz,
    /// Spec's `any`.
    Any,
    /// Spec's `message`, which is any message.
    AnyMessage,
    /// Layout's `Timestamp`.
    Milliseconds,
    /// Layout's `Character`, which is one unit of UTF-16.
    Character,
    /// Layout's `BigDecimal`.
    BigDecimal,
    /// Layout's `BigInteger`.
    BigInteger,
    /// A Durable map, whose entries are padded to a multiple of so many bytes.
    DurableMap(usize),
    /// A Durable named map.
    DurableNamedMap,
    /// Durable's container of one compressed value.
    GZipped,
    /// A Durable primitive with no known encoding.
    Unknown,
}

impl Scalar {
    pub(super) fn of(scalar: ir::Scalar) -> Self {
        match scalar {
            ir::Scalar::Unit => Self::Nil,
            ir::Scalar::Bool => Self::Bool,
            ir::Scalar::Integer(Integer::I8) => Self::Int8,
            ir::Scalar::Integer(Integer::I16) => Self::Int16,
            ir::Scalar::Integer(Integer::I32) => Self::Int32,
            ir::Scalar::Integer(Integer::I64) => Self::Int64,
            ir::Scalar::Integer(Integer::U8) => Self::Uint8,
            ir::Scalar::Integer(Integer::U16) => Self::Uint16,
            ir::Scalar::Integer(Integer::U32) => Self::Uint32,
            ir::Scalar::Integer(Integer::U64) => Self::Uint64,
            ir::Scalar::Float32 => Self::Float32,
            ir::Scalar::Float64 => Self::Float64,
            ir::Scalar::String => Self::String,
            ir::Scalar::Bytes => Self::Bytes,
            ir::Scalar::Bin(len) => Self::Bin(len),
            ir::Scalar::Uuid => Self::Uuid,
            ir::Scalar::Timestamp => Self::Timestamp,
            ir::Scalar::TimestampTz => Self::TimestampTz,
            ir::Scalar::Any => Self::Any,
            ir::Scalar::AnyMessage => Self::AnyMessage,
            ir::Scalar::Milliseconds => Self::Milliseconds,
            ir::Scalar::Character => Self::Character,
            ir::Scalar::BigDecimal => Self::BigDecimal,
            ir::Scalar::BigInteger => Self::BigInteger,
            ir::Scalar::Container(Container::Map { alignment }) => Self::DurableMap(alignment),
            ir::Scalar::Container(Container::NamedMap) => Self::DurableNamedMap,
            ir::Scalar::Container(Container::GZipped) => Self::GZipped,
            ir::Scalar::Unknown => Self::Unknown,
        }
    }
}
