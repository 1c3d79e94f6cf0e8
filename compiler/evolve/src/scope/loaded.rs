//! The files and modules that a run has read.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use specc_diagnostics::Sources;
use specc_front::{Files, Include, schema_files};
use specc_ir::Schema;

pub struct Loaded<'l> {
    pub files: &'l dyn Files,
    /// The canonical directory of each module, by its import path.
    pub directories: BTreeMap<&'l str, PathBuf>,
    read: HashSet<PathBuf>,
}

impl<'l> Loaded<'l> {
    pub fn new(schema: &'l Schema, sources: &Sources, files: &'l dyn Files) -> Self {
        let mut directories = BTreeMap::new();
        for definition in &schema.definitions {
            if let Some(path) = definition.module.map(|module| schema[module].path.as_str())
                && !directories.contains_key(path)
                && let Some(directory) =
                    directory_of(sources.path(definition.span.file).as_ref(), files)
            {
                directories.insert(path, directory);
            }
        }
        let read =
            sources.files().filter_map(|file| files.canonical(sources.path(file).as_ref()).ok());
        Self { files, directories, read: read.collect() }
    }

    /// Older schemas that lie beside the inputs do not keep anything alive, unless both import them.
    pub fn pass_over(&mut self, older: &Sources, roots: &[Include]) {
        let roots: Vec<_> =
            roots.iter().filter_map(|root| self.files.canonical(&root.directory).ok()).collect();
        for file in
            older.files().filter_map(|file| self.files.canonical(older.path(file).as_ref()).ok())
        {
            if !roots.iter().any(|root| file.starts_with(root)) {
                self.read.insert(file);
            }
        }
    }

    /// The schema files of `directory` that were not read.
    pub fn unread(&self, directory: &Path) -> Vec<PathBuf> {
        let mut paths = schema_files(directory, self.files).unwrap_or_default();
        paths
            .retain(|path| self.files.canonical(path).is_ok_and(|path| !self.read.contains(&path)));
        paths
    }

    pub fn is_module(&self, directory: &Path) -> bool {
        schema_files(directory, self.files).is_ok_and(|paths| !paths.is_empty())
    }
}

/// The canonical form of the directory `path`, or of the one that the file `path` is in.
pub fn directory_of(path: &Path, files: &dyn Files) -> Option<PathBuf> {
    let directory = if files.is_directory(path) { path } else { path.parent()? };
    files.canonical(&Path::new(".").join(directory)).ok()
}
