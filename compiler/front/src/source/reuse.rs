//! The syntax trees of an earlier run. Parsing is most of a run, and a keystroke changes one file.

use std::collections::HashMap;

use specc_diagnostics::Sources;
use specc_ir::FileId;

use crate::program::Program;
use crate::syntax::{self, durable};

#[derive(Default)]
pub struct Earlier {
    sources: Sources,
    schemas: HashMap<FileId, syntax::File>,
    definitions: HashMap<FileId, durable::File>,
}

impl Earlier {
    /// Keeps only the trees about which the parser had nothing to say, since it will not say it again.
    pub fn new(program: Program, sources: Sources) -> Self {
        let mut earlier = Self { sources, ..Self::default() };
        for module in program.modules {
            earlier.schemas.extend(module.files.into_iter().map(|file| (file.tree.id, file.tree)));
            let definitions = module.definitions_files.into_iter();
            earlier.definitions.extend(definitions.map(|file| (file.id, file)));
        }
        for file in &program.remarked {
            earlier.schemas.remove(file);
            earlier.definitions.remove(file);
        }
        earlier
    }

    pub fn schema(&mut self, file: FileId, now: &Sources) -> Option<syntax::File> {
        self.schemas.remove(&file).filter(|_| self.is_same(file, now))
    }

    pub fn definitions(&mut self, file: FileId, now: &Sources) -> Option<durable::File> {
        self.definitions.remove(&file).filter(|_| self.is_same(file, now))
    }

    /// The spans of a tree hold the id of its file, so that must be the same too.
    fn is_same(&self, file: FileId, now: &Sources) -> bool {
        self.sources.path(file) == now.path(file)
            && self.sources.text(file) == now.text(file)
            && now.decoded(file).legacy().is_empty()
    }
}
