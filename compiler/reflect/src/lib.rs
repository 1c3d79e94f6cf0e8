#![doc = include_str!("../README.md")]

// Bytes are walked into a stream of events, from which JSON, UDXF, values and inspections are made.
// JSON, UDXF and values are checked into a tree of nodes, from which bytes are made.

mod atom;
mod codec;
mod describe;
mod dispatch;
mod error;
mod handles;
mod inspect;
mod json;
mod leaf_seed;
mod meter;
mod model;
mod path;
mod pool;
mod schema;
mod trail;
mod udxf;
mod value;
mod view;
mod walk;
mod write;

pub use codec::{Codec, Framing};
pub use error::{Error, ErrorKind, Result};
pub use handles::{
    Annotations, Bounds, Definition, DefinitionKind, Field, Format, Member, Method, Module, Scalar,
    Type, TypeKind,
};
pub use inspect::Extent;
pub use json::JsonStyle;
pub use schema::{Schema, SchemaBuilder};
#[doc(inline)]
pub use specc_diagnostics::{Diagnostic, DiagnosticKind, Diagnostics, Location, Severity, Style};
pub use specc_runtime::layout::{BigDecimal, BigInt};
pub use specc_runtime::{Limit, Limits, Timestamp, TimestampTz, Uuid};
pub use value::{Record, Value};
pub use view::{Children, Key, View, ViewKind};
