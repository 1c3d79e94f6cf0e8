//! Parsing. The trees keep spans and comments, and know nothing of what names mean.

mod build;
pub mod durable;
mod expected;
mod grammar;
mod language;
mod literal;
mod nesting;
mod stray;
mod tokens;
mod tree;
mod trivia;

pub use build::parse;
pub use language::{Language, has_schema_extension, is_schema_file};
pub(crate) use nesting::report_nesting;
pub use tree::*;
pub use trivia::Comments;
