//! The front end: from text to syntax, to names, to the IR.

#![doc(hidden)]

mod analysis;
mod files;
mod lower;
mod program;
mod source;
pub mod syntax;

pub use analysis::{Analysis, Checked, analyze, reanalyze};
pub use files::{Disk, Files, Memory};
pub use lower::{ANNOTATIONS, Reference, Target, inline_messages, primitive_name};
pub use program::{Module, Program, SchemaFile};
pub use source::{Include, Inputs, candidates, directories_under, schema_files, wire_names};
pub use syntax::{Language, has_schema_extension, is_schema_file};
