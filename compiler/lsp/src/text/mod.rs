//! Text as an editor has it, before the compiler has understood any of it.

pub mod document;
pub mod lines;
pub mod scan;
pub mod tokens;
pub mod uri;
