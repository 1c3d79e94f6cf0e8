//! Telling what was removed from what is merely not among the inputs.
//!
//! A lock file has import paths and no directories, so that it is the same in every checkout.
//! Whether something still exists is therefore found by looking where its path leads.

mod loaded;
mod outside;
mod roots;

pub use outside::{Run, Scope};
