//! JSON, in the forms that the runtime's serde support has.

mod collections;
mod document;
mod habits;
mod leaf;
mod records;
mod seed;
mod writer;

pub use document::read;
pub use leaf::{AsValue, TerminalSafe};
pub use writer::{JsonStyle, to_string, write};
