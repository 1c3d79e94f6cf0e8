//! Makes each Rust example in the README and the docs a doctest.

specc_runtime::include_generated!();

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
