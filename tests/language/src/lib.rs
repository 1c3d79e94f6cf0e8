//! The generated code that the tests use.

#![deny(warnings)]

pub mod own_types;

specc_runtime::include_generated!();
specc_runtime::include_generated!("own");

/// The import root of the modules `spec`, `go` and `baseproto`.
pub const WIRES: &str = env!("WIRES");
