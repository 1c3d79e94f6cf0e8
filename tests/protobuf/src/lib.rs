//! The Rust of imported schemas, built with every warning denied.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]

/// That of the files under `protos`.
pub mod samples {
    specc_runtime::include_generated!("samples");
}

/// That of the file which the guide shows.
pub mod guide {
    specc_runtime::include_generated!("guide");
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/from-protobuf.md")]
mod page {}
