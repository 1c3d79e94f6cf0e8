//! From syntax trees to the IR: names, imports and every check.

mod declarations;
mod durable;
mod durable_forms;
mod fingerprint;
mod habits;
mod imports;
mod inline;
mod layout;
mod members;
mod nesting;
mod primitives;
mod program;
mod records;
mod scope;
mod service;
mod spec;
mod spec_type;
mod symbol;
mod wire;

pub use inline::inline_messages;
pub use program::lower;
pub use symbol::{Reference, Target};
