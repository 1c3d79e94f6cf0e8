#![doc = include_str!("../README.md")]
//!
//! # The examples
//!
//! Most examples in these pages begin with this, which they do not show:
//!
//! ```
//! # use specc_reflect::*;
//! let schema = Schema::load("sample")?;
//! let order = schema.find("shop.Order")?;
//! let codec = Codec::of(&order, Framing::Usual)?;
//! let bytes = order.from_json(r#"{"lines":[{"item":"tea","price":250}]}"#)?;
//! let (view, mut value) = (order.read(&bytes)?, order.decode(&bytes)?);
//! # Ok::<(), Error>(())
//! ```
//!
//! The directory `sample` has one module of each format:
//!
//! ```text
#![doc = concat!("// shop/shop.spec\n\n", include_str!("../sample/shop/shop.spec"))]
#![doc = concat!("// bank/bank.layout\n\n", include_str!("../sample/bank/bank.layout"))]
#![doc = concat!("// scan/definitions.json\n\n", include_str!("../sample/scan/definitions.json"))]
//! ```

// Bytes are walked into a stream of events, from which JSON, UDXF, values and inspections are made.
// JSON, UDXF and values are checked into a tree of nodes, from which bytes are made.

mod atom;
mod codec;
mod describe;
mod dispatch;
mod error;
mod error_kind;
mod example;
mod framing;
mod handles;
mod inspect;
mod json;
mod leaf_seed;
mod meter;
mod model;
mod path;
mod pool;
mod schema;
mod shortcuts;
mod trail;
mod udxf;
mod value;
mod view;
mod walk;
mod write;

pub use codec::Codec;
pub use error::{Error, ErrorKind, Result};
pub use framing::Framing;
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
