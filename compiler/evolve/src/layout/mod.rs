//! Changes of Layout types.
//!
//! A fingerprint nearly decides an entity's bytes, but a custom type can have any fingerprint over
//! any bytes. So two types with one fingerprint are compared by what they hold.

mod check;
mod encoding;
mod enums;
mod rivals;

pub use check::{check, remember};
