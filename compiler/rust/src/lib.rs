//! The backend: from the IR to one Rust file.
//!
//! Types and accessors are written out, since users read them. Trait impls are tables that the
//! runtime's macros expand.

#![doc(hidden)]

mod attributes;
mod choices;
mod codec;
mod common_traits;
mod default_bytes;
mod derives;
mod docs;
mod entities;
mod facts;
mod file;
mod generator;
mod ident;
mod impls;
mod json;
mod modules;
mod named;
mod names;
mod options;
mod owned;
mod parallel;
mod paths;
mod patterns;
mod print;
mod query;
mod reader;
mod rules;
mod scope;
mod services;
mod surface;
mod tokens;
mod traits;
mod types;
mod union;
mod writer;

pub use file::generate;
pub use options::RustOptions;
pub use query::{Question, describe, describe_scalar};
pub use surface::{Exposed, Part, constant_type, surface};
