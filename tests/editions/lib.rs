//! Awkward schemas, built without `std` and with every warning denied, once for each edition.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]

/// The output works at any depth.
pub mod one {
    /// The second level.
    pub mod two {
        /// The third level.
        pub mod three {
            specc_runtime::include_generated!();
        }
    }
}
