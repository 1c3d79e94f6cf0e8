//! What annotations ask of values: presence, bounds and redaction.

pub(crate) mod annotations;
pub(crate) mod bounded_writer;
pub(crate) mod fields;
mod macros;
pub(crate) mod measure;
pub(crate) mod redacted;
pub(crate) mod ruled;
