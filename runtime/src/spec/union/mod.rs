//! Unions: messages that have exactly one field.

pub(crate) mod cases;
pub(crate) mod decode;
pub(crate) mod encode;
pub(crate) mod lazy;
mod macros;
pub(crate) mod reader;
pub(crate) mod unknown;
pub(crate) mod writer;
