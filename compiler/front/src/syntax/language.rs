//! Telling a schema's language from the name of its file.

use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Spec,
    Layout,
    Durable,
}

impl Language {
    /// The language of a file that is named outright.
    pub fn of_named(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "spec" => Some(Self::Spec),
            "layout" => Some(Self::Layout),
            "json" => Some(Self::Durable),
            _ => None,
        }
    }

    /// The language of a file that is found in a directory, where most JSON is not a schema.
    pub fn of_found(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let is_definitions = name == "definitions.json" || name.ends_with(".definitions.json");
        let is_editors = name.starts_with(['.', '#', '~']);
        Self::of_named(path)
            .filter(|&language| !is_editors && (language != Self::Durable || is_definitions))
    }
}

/// Whether a file of this name is read as a schema when it is named outright.
pub fn has_schema_extension(path: &Path) -> bool {
    Language::of_named(path).is_some()
}

/// Whether a file of this name is read as part of its directory's module.
pub fn is_schema_file(path: &Path) -> bool {
    Language::of_found(path).is_some()
}
