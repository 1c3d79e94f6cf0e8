//! From Protocol Buffers to Spec.
//!
//! A field may come anywhere in its message, and more than once. So a message's fields are first
//! found and sorted, and then written. Each function takes the position to write at, and returns the
//! one after.

mod collections;
mod messages;

pub use messages::{Stacks, ToSpec};
