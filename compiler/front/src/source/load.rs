//! Reading the inputs and all that they import.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::path::{Path, PathBuf};

use specc_diagnostics::DiagnosticKind::{File, Module};
use specc_diagnostics::{LARGEST_SCHEMA_FILE, Report, Sink, Sources, add_schema_file};
use specc_ir::FileId;

use super::directories::{directories_under, schema_files};
use super::draft::{self, Draft, Key};
use super::inputs::{Include, Inputs, candidates};
use super::reuse::Earlier;
use crate::files::Files;
use crate::program::Program;
use crate::syntax::{self, Import, Language};

struct Loader<'a> {
    files: &'a dyn Files,
    roots: Vec<Include>,
    drafts: BTreeMap<Key, Draft>,
    /// Each file's module and path.
    queue: Vec<(Key, PathBuf)>,
    queued: BTreeSet<PathBuf>,
    resolved: HashMap<String, Key>,
    watched: BTreeSet<PathBuf>,
    earlier: Earlier,
    remarked: Vec<FileId>,
    sources: &'a mut Sources,
    sink: &'a mut Sink,
}

pub fn load(
    inputs: &Inputs,
    files: &dyn Files,
    earlier: Earlier,
    sources: &mut Sources,
    sink: &mut Sink,
) -> Program {
    let mut loader = Loader {
        files,
        roots: inputs.includes.clone(),
        drafts: BTreeMap::new(),
        queue: Vec::new(),
        queued: BTreeSet::new(),
        resolved: HashMap::new(),
        watched: BTreeSet::new(),
        earlier,
        remarked: Vec::new(),
        sources,
        sink,
    };
    loader.add_inputs(inputs);
    while let Some((module, path)) = loader.queue.pop() {
        if loader.parse(&module, &path).is_none() {
            loader.draft(&module).has_unread_file = true;
        }
    }
    for (key, draft) in &loader.drafts {
        draft.check_name(key, files, loader.sink);
    }
    let (watched, remarked) = (loader.watched.into_iter().collect(), loader.remarked);
    Program { modules: draft::link(loader.drafts, sources, sink), watched, remarked }
}

impl Loader<'_> {
    fn draft(&mut self, module: &Key) -> &mut Draft {
        self.drafts.entry(module.clone()).or_default()
    }

    fn directory_of<'p>(&self, path: &'p Path) -> &'p Path {
        match path.parent() {
            _ if self.files.is_directory(path) => path,
            Some(parent) if parent != Path::new("") => parent,
            _ => Path::new("."),
        }
    }

    fn add_inputs(&mut self, inputs: &Inputs) {
        let mut paths = inputs.paths.clone();
        for Include { directory, .. } in &inputs.includes {
            if !self.files.is_directory(directory) {
                let message = format!("the import root {} is not a directory", directory.display());
                self.sink.error(File, message);
            } else if inputs.paths.is_empty() {
                paths.push(directory.clone());
            }
        }
        // Outer directories come first, and the order given makes no difference.
        paths.sort_by_cached_key(|path| {
            (self.files.canonical(self.directory_of(path)).ok(), path.clone())
        });
        let are_named = !inputs.paths.is_empty();
        let (existing, imports): (Vec<_>, Vec<_>) = paths.iter().partition(|path| {
            self.files.exists(path) && !(are_named && self.only_hides_import_path(path))
        });
        for path in existing {
            if let Err(error) = self.add_input(path) {
                self.sink.error(File, format!("cannot read {}: {error}", path.display()));
            }
        }
        for path in imports {
            if let Err(tried) = self.resolve(&path.to_string_lossy()) {
                let message = format!("{} is no file, directory or import path", path.display());
                note_tried(self.sink.error(File, message), &tried);
            }
        }
    }

    /// Whether `path` has no schema, and is also the import path of a module.
    fn only_hides_import_path(&self, path: &Path) -> bool {
        let is_module = |directory: &PathBuf| {
            schema_files(directory, self.files).is_ok_and(|files| !files.is_empty())
        };
        let text = path.to_string_lossy();
        if !text.split('/').all(is_plain_segment)
            || !candidates(&self.roots, &text).iter().any(is_module)
        {
            return false;
        }
        if !self.files.is_directory(path) {
            return Language::of_named(path).is_none();
        }
        directories_under(path, self.files).is_ok_and(|all| !all.iter().any(is_module))
    }

    fn add_input(&mut self, path: &Path) -> io::Result<()> {
        let directory = self.directory_of(path);
        let import_path = self.import_path(directory).unwrap_or_else(|| {
            self.roots.push(Include::new(directory, ""));
            String::new()
        });
        self.watched.insert(path.to_owned());
        if self.files.is_directory(path) {
            return self.add_tree(&Include::new(path, &import_path));
        }
        if Language::of_named(path).is_some() {
            self.add_files(directory, import_path, vec![path.to_owned()])?;
        } else {
            self.sink
                .error(File, format!("{} is not a schema", path.display()))
                .help("schema files end in .spec, .layout or .json");
        }
        Ok(())
    }

    /// The path of `directory` under the innermost root that has it, and the first of equals.
    fn import_path(&self, directory: &Path) -> Option<String> {
        let mut innermost: Option<(PathBuf, String)> = None;
        for root in &self.roots {
            if let Ok(canonical) = self.files.canonical(&root.directory)
                && innermost.as_ref().is_none_or(|(best, _)| canonical > *best)
                && let Some(path) = root.import_path(directory, self.files)
            {
                innermost = Some((canonical, path));
            }
        }
        Some(innermost?.1)
    }

    /// Queues every module under `top`.
    fn add_tree(&mut self, top: &Include) -> io::Result<()> {
        let mut has_schemas = false;
        for directory in directories_under(&top.directory, self.files)? {
            let files = schema_files(&directory, self.files)?;
            if !files.is_empty() {
                has_schemas = true;
                let import_path = top.import_path(&directory, self.files).unwrap_or_default();
                self.add_files(&directory, import_path, files)?;
            }
        }
        if !has_schemas {
            self.sink
                .error(File, format!("there are no schemas under {}", top.directory.display()))
                .help("a module is a directory with *.spec, *.layout or definitions.json files");
        }
        Ok(())
    }

    /// Queues `files` as part of the module in `directory`.
    fn add_files(
        &mut self,
        directory: &Path,
        import_path: String,
        files: Vec<PathBuf>,
    ) -> io::Result<Key> {
        let key = Key(self.files.canonical(directory)?);
        let draft = Draft { directory: directory.to_owned(), import_path, ..Draft::default() };
        self.drafts.entry(key.clone()).or_insert(draft);
        for file in files {
            if self.queued.insert(key.0.join(file.file_name().unwrap_or_default())) {
                self.queue.push((key.clone(), file));
            }
        }
        Ok(key)
    }

    /// The module at `import_path`, or the directories that did not have it.
    fn resolve(&mut self, import_path: &str) -> Result<Key, Vec<PathBuf>> {
        if let Some(key) = self.resolved.get(import_path) {
            return Ok(key.clone());
        }
        let candidates = candidates(&self.roots, import_path);
        for directory in &candidates {
            // A module added here later would hide the one that is found further on.
            let nearest = directory.ancestors().find(|above| self.files.is_directory(above));
            self.watched.extend(nearest.map(Path::to_owned));
            if let Ok(files) = schema_files(directory, self.files)
                && !files.is_empty()
                && let Ok(key) = self.add_files(directory, import_path.to_owned(), files)
            {
                self.resolved.insert(import_path.to_owned(), key.clone());
                return Ok(key);
            }
        }
        Err(candidates)
    }

    fn import(&mut self, Import { path, .. }: &Import) -> Option<Key> {
        if !path.text.split('/').all(is_plain_segment) {
            self.sink
                .error(Module, format!("`{}` is not a full import path", path.text))
                .at(path.span)
                .help("write the module's directory as seen from an import root, such as \"shop/money\"");
            return None;
        }
        let tried = match self.resolve(&path.text) {
            Ok(key) => return Some(key),
            Err(tried) => tried,
        };
        let report = self.sink.error(Module, format!("cannot find the module `{}`", path.text));
        note_tried(report.at(path.span), &tried)
            .help("say where it lives with `-I DIR:PATH`, or `Config::include` in a build script");
        None
    }

    fn read(&mut self, path: &Path) -> Option<FileId> {
        let shown = path.display().to_string();
        match self.files.read(path, LARGEST_SCHEMA_FILE + 1) {
            Ok(bytes) => add_schema_file(&shown, bytes, self.sources, self.sink),
            Err(error) => {
                self.sink.error(File, format!("cannot read {shown}: {error}"));
                None
            }
        }
    }

    fn reported(&self) -> usize {
        self.sink.errors() + self.sink.warnings()
    }

    fn parse(&mut self, module: &Key, path: &Path) -> Option<()> {
        let file = self.read(path)?;
        let name = PathBuf::from(path.file_name()?);
        let reported = self.reported();
        match Language::of_named(path)? {
            Language::Durable => {
                let kept = self.earlier.definitions(file, self.sources);
                let tree =
                    kept.or_else(|| syntax::durable::parse(file, self.sources, self.sink))?;
                self.remarked.extend((self.reported() > reported).then_some(file));
                self.draft(module).definitions_files.insert(name, tree);
            }
            language @ (Language::Spec | Language::Layout) => {
                let kept = self.earlier.schema(file, self.sources);
                let tree =
                    kept.or_else(|| syntax::parse(language, file, self.sources, self.sink))?;
                self.remarked.extend((self.reported() > reported).then_some(file));
                let targets = tree.imports().into_iter().map(|row| self.import(row)).collect();
                self.draft(module).files.insert(name, (tree, targets));
            }
        }
        Some(())
    }
}

fn is_plain_segment(segment: &str) -> bool {
    !matches!(segment, "" | "." | "..") && !segment.contains(['\\', ':'])
}

fn note_tried<'r>(report: &'r mut Report, tried: &[PathBuf]) -> &'r mut Report {
    for directory in tried {
        report.note(format!("tried {}", directory.display()));
    }
    report
}
