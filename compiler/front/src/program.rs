//! The parsed files of a run, as a graph of modules.

use std::collections::HashSet;
use std::path::PathBuf;

use specc_ir::{FileId, ModuleId, PathSource, Span};

use crate::syntax::{self, Import};

#[derive(Debug, Default)]
pub struct Program {
    /// Sorted by import path.
    pub modules: Vec<Module>,
    /// The paths in which a change can change the schemas.
    pub watched: Vec<PathBuf>,
    /// The files about which the parser reported anything.
    pub(crate) remarked: Vec<FileId>,
}

#[derive(Debug)]
pub struct Module {
    pub name: String,
    /// Its import path, which no other module has.
    pub path: String,
    pub path_from: PathSource,
    pub directory: PathBuf,
    pub files: Vec<SchemaFile>,
    pub definitions_files: Vec<syntax::durable::File>,
    /// Whether a file, or a part of a definitions file, could not be read. That could have
    /// declared any name.
    pub is_incomplete: bool,
    /// The words of the text that parsed as no definition. Each could have been declared there.
    pub stray_words: HashSet<String>,
}

/// A `.spec` or `.layout` file.
#[derive(Debug)]
pub struct SchemaFile {
    pub tree: syntax::File,
    /// For each import, in order, its module if that was found.
    pub targets: Vec<Option<ModuleId>>,
}

impl Program {
    /// Each `.spec` and `.layout` file, with its module.
    pub fn files(&self) -> Vec<(ModuleId, &SchemaFile)> {
        let mut files = Vec::new();
        for (index, module) in self.modules.iter().enumerate() {
            files.extend(module.files.iter().map(|file| (ModuleId(index), file)));
        }
        files
    }

    /// Whether `span` lies in a definition that has a syntax error.
    pub fn is_damaged_at(&self, span: Span) -> bool {
        let mut files = self.modules.iter().flat_map(|module| &module.files);
        files.any(|file| file.tree.id == span.file && file.tree.is_damaged_at(span))
    }
}

impl Module {
    /// Whether `name` may be missing only because of an error that has been reported.
    pub fn may_have_lost(&self, name: &str) -> bool {
        self.is_incomplete || self.stray_words.contains(name)
    }
}

impl SchemaFile {
    /// The imports that were found.
    pub fn imports(&self) -> Vec<(&Import, ModuleId)> {
        let mut found = Vec::new();
        for (import, target) in self.tree.imports().into_iter().zip(&self.targets) {
            found.extend(target.map(|target| (import, target)));
        }
        found
    }
}
