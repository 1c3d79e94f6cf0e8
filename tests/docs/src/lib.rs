//! Makes each Rust example in the README and the docs a doctest.

specc_runtime::include_generated!();

/// The directory that has the schemas of the docs.
pub const SCHEMAS: &str = concat!(env!("OUT_DIR"), "/schemas");

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
