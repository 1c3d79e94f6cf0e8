//! Spec's type codes and varints, which the runtime and the compiler both need.
//!
//! They are a crate of their own so that a build script need not compile the runtime.

#![no_std]
#![doc(hidden)]

mod codes;
pub mod varint;

pub use codes::{Kind, WireId};
