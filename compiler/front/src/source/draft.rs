//! Modules while they are being read, and how they get their names and paths.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use specc_diagnostics::{DiagnosticKind, Sink, Sources};
use specc_ir::{ModuleId, PathSource};

use super::inputs::join;
use crate::files::Files;
use crate::program::{Module, SchemaFile};
use crate::syntax;

/// The canonical directory of a module, by which it is known until all have been found.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub PathBuf);

#[derive(Default)]
pub struct Draft {
    pub directory: PathBuf,
    pub import_path: String,
    /// By file name, each with the modules that it imports.
    pub files: BTreeMap<PathBuf, (syntax::File, Vec<Option<Key>>)>,
    pub definitions_files: BTreeMap<PathBuf, syntax::durable::File>,
    pub has_unread_file: bool,
}

struct Named {
    key: Key,
    name: String,
    path: String,
    draft: Draft,
}

/// The modules, sorted by import path and pointing at one another.
pub fn link(drafts: BTreeMap<Key, Draft>, sources: &Sources, sink: &mut Sink) -> Vec<Module> {
    let mut named = Vec::new();
    for (key, draft) in drafts {
        let name = draft.name(&key.0, sink);
        let path = if draft.import_path.is_empty() { &name } else { &draft.import_path }.clone();
        named.push(Named { key, name, path, draft });
    }
    separate_paths(&mut named);
    named.sort_by(|a, b| a.path.cmp(&b.path));

    let mut ids = HashMap::new();
    for (index, module) in named.iter().enumerate() {
        ids.insert(module.key.clone(), ModuleId(index));
    }
    named.into_iter().map(|module| module.finish(&ids, sources)).collect()
}

impl Draft {
    fn has_module_line(&self) -> bool {
        self.files.values().any(|(tree, _)| !tree.module_names().is_empty())
    }

    fn path_source(&self) -> PathSource {
        if !self.import_path.is_empty() {
            PathSource::ImportRoot
        } else if self.has_module_line() {
            PathSource::ModuleLine
        } else {
            PathSource::Directory
        }
    }

    /// Warns of a module that is named after a checkout, since the next one may have another name.
    pub fn check_name(&self, key: &Key, files: &dyn Files, sink: &mut Sink) {
        let mut marks = ["Cargo.toml", ".git"].into_iter();
        if let Some((tree, _)) = self.files.values().next()
            && !self.has_module_line()
            && let Some(mark) = marks.find(|mark| files.exists(&key.0.join(mark)))
        {
            sink.warning(DiagnosticKind::Module, "this module has no `module` line, so it is named after its directory")
                .at(tree.id.span(0..0))
                .note(format!("that directory holds `{mark}`, and another checkout of it may have another name"))
                .help("add a line such as `module shop`, so that the Rust module and the lock stay the same");
        }
    }

    fn name(&self, canonical: &Path, sink: &mut Sink) -> String {
        let mut lines = self.files.values().flat_map(|(tree, _)| tree.module_names());
        let Some(first) = lines.next() else {
            return match self.directory.file_name().or(canonical.file_name()) {
                Some(name) => name.to_string_lossy().into_owned(),
                None => "root".to_owned(),
            };
        };
        for other in lines.filter(|other| other.text != first.text) {
            sink.error(DiagnosticKind::Module, "the files of one directory name different modules")
                .label(other.span, format!("`{}` here", other.text))
                .label(first.span, format!("`{}` here", first.text))
                .help("a directory is one module: use one name, or move a file");
        }
        first.text.clone()
    }
}

impl Named {
    fn finish(self, ids: &HashMap<Key, ModuleId>, sources: &Sources) -> Module {
        let Self { name, path, draft, .. } = self;
        let path_from = draft.path_source();
        let (mut files, mut stray_words) = (Vec::new(), HashSet::new());
        for (tree, keys) in draft.files.into_values() {
            stray_words.extend(tree.stray_words(sources.text(tree.id)).map(str::to_owned));
            let targets = keys.iter().map(|key| Some(ids[key.as_ref()?])).collect();
            files.push(SchemaFile { tree, targets });
        }
        let definitions_files: Vec<_> = draft.definitions_files.into_values().collect();
        let is_incomplete =
            draft.has_unread_file || definitions_files.iter().any(|file| file.is_damaged);
        let directory = draft.directory;
        Module {
            name,
            path,
            path_from,
            directory,
            files,
            definitions_files,
            is_incomplete,
            stray_words,
        }
    }
}

/// Modules under different roots can have the same path. Their directories' parents tell them apart.
fn separate_paths(modules: &mut [Named]) {
    for round in 0.. {
        let mut counts = HashMap::<String, usize>::new();
        for module in modules.iter() {
            *counts.entry(module.path.clone()).or_default() += 1;
        }
        if counts.len() == modules.len() {
            return;
        }
        let clashing = modules.iter_mut().filter(|module| counts[&module.path] > 1);
        for (index, Named { key, path, .. }) in clashing.enumerate() {
            *path = match key.0.iter().rev().nth(path.split('/').count()) {
                Some(parent) => join(&parent.to_string_lossy(), path),
                None => format!("{path}-{}", round + index + 1),
            };
        }
    }
}
