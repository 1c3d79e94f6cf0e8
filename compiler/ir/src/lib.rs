//! The one model that everything after the front end reads.
//!
//! It knows nothing of files, syntax or any target language. Each [`Definition`] has one [`Kind`],
//! and a `match` on that names every kind, so that a new one is a compile error wherever it matters.

#![doc(hidden)]

mod definition;
mod field;
mod fixed_size;
mod format;
mod graph;
mod grpc;
mod ids;
mod names;
mod namespace;
mod obligations;
mod recursion;
mod rules;
mod schema;
mod service;
mod span;
mod types;
mod value;

pub use definition::{Definition, Durable, Kind, Layout};
pub use field::{Docs, Enum, Field, Member};
pub use fixed_size::FixedSizes;
pub use format::{Format, LayoutWire, SpecWire};
pub use graph::Graph;
pub use grpc::grpc_service_name;
pub use ids::{DefinitionId, ModuleId};
pub use names::{undotted, without_category};
pub use namespace::{Declared, Namespace, Spelling, distinct_module_names};
pub use obligations::Obligations;
pub use recursion::Recursion;
pub use rules::{Bounds, Presence, Rules};
pub use schema::{Module, PathSource, Schema};
pub use service::{Method, Reply, Service};
pub use span::{FileId, Span};
pub use types::{Container, Integer, MAX_NESTING, Scalar, Type};
pub use value::{Float, Value, quoted};
