#![doc = include_str!("../README.md")]

#[cfg(feature = "tools")]
pub mod data;
#[cfg(feature = "tools")]
pub mod format;
mod lock;
mod output;
mod schema;

pub use lock::Lock;
pub use output::{AtomicFile, write_if_changed};
pub use schema::Schema;
#[doc(inline)]
pub use specc_diagnostics::{
    DecodeError, Diagnostic, DiagnosticKind, Diagnostics, Location, Severity, Style, Text,
    printable,
};
#[doc(inline)]
pub use specc_evolve::Strictness;
#[doc(inline)]
pub use specc_front::{Include, Inputs, has_schema_extension, is_schema_file, wire_names};
#[doc(inline)]
pub use specc_rust::RustOptions;
