//! Parsing. The trees keep spans and comments, and know nothing of what names mean.

mod annotations;
mod braces;
mod build;
pub mod durable;
mod durable_recovery;
mod expected;
mod grammar;
mod habits;
mod language;
mod literal;
mod methods;
mod nesting;
mod rows;
mod stray;
mod tokens;
mod tree;
mod trivia;
mod types;

pub use build::parse;
pub(crate) use habits::foreign_spelling;
pub use language::{Language, has_schema_extension, is_schema_file};
pub(crate) use nesting::report_nesting;
pub use tree::*;
pub use trivia::Comments;
