//! Finding schema files, reading them, and pointing into them.

mod files;
mod load;
mod roots;
pub mod text;

use std::path::{Path, PathBuf};

pub use files::{FileId, Language, Sources, Span};
pub use load::{Program, SchemaFile, load};
pub use roots::{Include, directories_under, schema_files};

/// Which schemas to read, and how.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Inputs {
    /// Where import paths lead: `-I`.
    pub includes: Vec<Include>,
    /// Directories, files and import paths. With none, everything under the includes is read.
    pub paths: Vec<PathBuf>,
    /// The wires of modules that name none: at most one for Spec and one for Layout.
    pub wires: Vec<String>,
}

/// Whether a file of this name is read as a schema when it is named outright.
pub fn has_schema_extension(path: &Path) -> bool {
    Language::of_named(path).is_some()
}

/// Whether a file of this name is read as part of its directory's module.
pub fn is_schema_file(path: &Path) -> bool {
    Language::of_found(path).is_some()
}
