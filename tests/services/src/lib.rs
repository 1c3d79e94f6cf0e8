//! The generated services of the tests, built with every warning denied.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, rust_2018_idioms, clippy::pedantic)]

macro_rules! outputs {
    ($($(#[$attribute:meta])* $module:ident $name:literal;)*) => {$(
        $(#[$attribute])*
        pub mod $module {
            specc_runtime::include_generated!($name);
        }
    )*};
}

outputs! {
    /// Every kind of method, on the `spec` wire.
    spec "spec";
    /// The same on the `go` wire.
    go "go";
    /// The same on the `baseproto` wire.
    baseproto "baseproto";
    /// A service before a change.
    old "old";
    /// The service after it.
    new "new";
    /// Names that meet those of Rust and of the generated code.
    awkward "awkward";
    /// A service whose messages and subservice are generated elsewhere.
    gateway "gateway";
    /// The schema that the docs show.
    docs "docs";
    /// The schemas of the Go library.
    #[cfg(has_go_library)]
    go_library "go_library";
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/services.md")]
mod page {}
