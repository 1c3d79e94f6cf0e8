//! From syntax trees to the IR: names, imports and every check.

mod annotate;
mod annotations;
mod bounds;
mod declarations;
mod dialect;
mod durable;
mod durable_forms;
mod fingerprint;
mod imports;
mod inline;
mod layout;
mod members;
mod nesting;
mod operands;
mod positions;
mod primitives;
mod program;
mod records;
mod satisfiable;
mod scope;
mod service;
mod spec;
mod spec_type;
mod symbol;
mod wire;

pub use annotations::ANNOTATIONS;
pub use inline::inline_messages;
pub use primitives::primitive_name;
pub use program::lower;
pub use symbol::{Reference, Target};
