//! Reading the inputs and all that they import into a graph of parsed modules.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::roots::{self, Include};
use super::{Inputs, Language, Sources};
use crate::diagnostic::Sink;
use crate::syntax::{self, Import};

/// Every module of a run, sorted by import path.
#[derive(Debug, Default)]
pub struct Program {
    pub modules: Vec<Module>,
    pub directories: Vec<PathBuf>,
}

#[derive(Debug)]
pub struct Module {
    pub name: String,
    /// Its import path, which no other module has.
    pub path: String,
    pub files: Vec<SchemaFile>,
    pub definitions_files: Vec<syntax::durable::File>,
}

/// A `.spec` or `.layout` file.
#[derive(Debug)]
pub struct SchemaFile {
    pub tree: syntax::File,
    /// For each import, in order, its index in [`Program::modules`].
    pub imports: Vec<usize>,
}

/// A module that is being read. It is known by its canonical directory.
struct Draft {
    directory: PathBuf,
    import_path: String,
    files: BTreeMap<PathBuf, (syntax::File, Vec<PathBuf>)>,
    definitions_files: BTreeMap<PathBuf, syntax::durable::File>,
}

struct Loader<'a> {
    roots: Vec<Include>,
    drafts: BTreeMap<PathBuf, Draft>,
    /// Each file's module and path.
    queue: Vec<(PathBuf, PathBuf)>,
    queued: BTreeSet<PathBuf>,
    resolved: HashMap<String, PathBuf>,
    watched: BTreeSet<PathBuf>,
    sink: &'a mut Sink,
}

pub fn load(inputs: &Inputs, sources: &mut Sources, sink: &mut Sink) -> Program {
    let mut loader = Loader {
        roots: inputs.includes.clone(),
        drafts: BTreeMap::new(),
        queue: Vec::new(),
        queued: BTreeSet::new(),
        resolved: HashMap::new(),
        watched: BTreeSet::new(),
        sink,
    };
    loader.add_inputs(inputs);
    while let Some((module, path)) = loader.queue.pop() {
        loader.read(&module, &path, sources);
    }
    loader.finish()
}

fn directory_of(path: &Path) -> &Path {
    match path.parent() {
        _ if path.is_dir() => path,
        Some(parent) if parent != Path::new("") => parent,
        _ => Path::new("."),
    }
}

impl Loader<'_> {
    fn add_inputs(&mut self, inputs: &Inputs) {
        for include in inputs.includes.iter().filter(|include| !include.directory.is_dir()) {
            self.sink.error(format!(
                "the import root {} is not a directory",
                include.directory.display()
            ));
        }
        let mut paths = inputs.paths.clone();
        if paths.is_empty() {
            paths.extend(
                inputs
                    .includes
                    .iter()
                    .map(|include| include.directory.clone())
                    .filter(|path| path.is_dir()),
            );
        }
        // Outer directories come first, and the order given makes no difference.
        paths.sort_by_cached_key(|path| (fs::canonicalize(directory_of(path)).ok(), path.clone()));
        let (on_disk, imports): (Vec<_>, Vec<_>) = paths.iter().partition(|path| path.exists());
        for path in on_disk {
            if let Err(error) = self.add_input(path) {
                self.sink.error(format!("cannot read {}: {error}", path.display()));
            }
        }
        for path in imports {
            if let Err(tried) = self.resolve(&path.to_string_lossy()) {
                let report = self
                    .sink
                    .error(format!("{} is no file, directory or import path", path.display()));
                tried.iter().for_each(|directory| {
                    _ = report.note(format!("tried {}", directory.display()))
                });
            }
        }
    }

    fn add_input(&mut self, path: &Path) -> io::Result<()> {
        let directory = directory_of(path);
        let under = |root: &Include| {
            Some((fs::canonicalize(&root.directory).ok()?, root.import_path(directory)?))
        };
        let import_path =
            match self.roots.iter().rev().filter_map(under).max_by_key(|(root, _)| root.clone()) {
                Some((_, import_path)) => import_path,
                None => {
                    self.roots.push(Include::new(directory, ""));
                    String::new()
                }
            };
        self.watched.insert(path.to_owned());
        if !path.is_dir() {
            if Language::of_named(path).is_none() {
                self.sink
                    .error(format!("{} is not a schema", path.display()))
                    .help("schema files end in .spec, .layout or .json");
                return Ok(());
            }
            return self.add_files(directory, import_path, vec![path.to_owned()]).map(drop);
        }
        let top = Include::new(path, &import_path);
        let mut any = false;
        for directory in roots::directories_under(path)? {
            let files = roots::schema_files(&directory)?;
            if !files.is_empty() {
                any = true;
                self.add_files(&directory, top.import_path(&directory).unwrap_or_default(), files)?;
            }
        }
        if !any {
            self.sink
                .error(format!("there are no schemas under {}", path.display()))
                .help("a module is a directory with *.spec, *.layout or definitions.json files");
        }
        Ok(())
    }

    /// Queues `files` as part of the module in `directory`, and returns that module's key.
    fn add_files(
        &mut self,
        directory: &Path,
        import_path: String,
        files: Vec<PathBuf>,
    ) -> io::Result<PathBuf> {
        let key = fs::canonicalize(directory)?;
        self.drafts.entry(key.clone()).or_insert_with(|| Draft {
            directory: directory.to_owned(),
            import_path,
            files: BTreeMap::new(),
            definitions_files: BTreeMap::new(),
        });
        for file in files {
            if self.queued.insert(key.join(file.file_name().unwrap_or_default())) {
                self.queue.push((key.clone(), file));
            }
        }
        Ok(key)
    }

    /// The key of the module at `import_path`, or the directories that did not have it.
    fn resolve(&mut self, import_path: &str) -> Result<PathBuf, Vec<PathBuf>> {
        if let Some(key) = self.resolved.get(import_path) {
            return Ok(key.clone());
        }
        let candidates = roots::candidates(&self.roots, import_path);
        for directory in &candidates {
            // A module added here later would hide the one that is found further on.
            self.watched.extend(directory.is_dir().then(|| directory.clone()));
            if let Ok(files) = roots::schema_files(directory)
                && !files.is_empty()
                && let Ok(key) = self.add_files(directory, import_path.to_owned(), files)
            {
                self.resolved.insert(import_path.to_owned(), key.clone());
                return Ok(key);
            }
        }
        Err(candidates)
    }

    fn import(&mut self, import: &Import) -> Option<PathBuf> {
        let path = &import.path;
        if path
            .text
            .split('/')
            .any(|segment| matches!(segment, "" | "." | "..") || segment.contains(['\\', ':']))
        {
            self.sink.error(format!("`{}` is not a full import path", path.text)).at(path.span)
                .help("write the module's directory as seen from an import root, such as \"shop/money\"");
            return None;
        }
        let resolved = self.resolve(&path.text).inspect_err(|tried| {
            let report =
                self.sink.error(format!("cannot find the module `{}`", path.text)).at(path.span);
            tried
                .iter()
                .for_each(|directory| _ = report.note(format!("tried {}", directory.display())));
            report.help(
                "say where it lives with `-I DIR:PATH`, or `Config::include` in a build script",
            );
        });
        resolved.ok()
    }

    fn read(&mut self, module: &Path, path: &Path, sources: &mut Sources) -> Option<()> {
        let file = sources.read(path, self.sink)?;
        let name = PathBuf::from(path.file_name()?);
        match Language::of_named(path)? {
            Language::Durable => {
                let tree = syntax::durable::parse(file, sources, self.sink)?;
                self.drafts.get_mut(module)?.definitions_files.insert(name, tree);
            }
            language => {
                let tree = syntax::parse(language, file, sources, self.sink)?;
                let imports = tree.imports().filter_map(|import| self.import(import)).collect();
                self.drafts.get_mut(module)?.files.insert(name, (tree, imports));
            }
        }
        Some(())
    }

    fn finish(self) -> Program {
        let mut named: Vec<_> = self
            .drafts
            .into_iter()
            .map(|(key, draft)| {
                let name = draft.name(&key, self.sink);
                let path = if draft.import_path.is_empty() {
                    name.clone()
                } else {
                    draft.import_path.clone()
                };
                (path, key, name, draft)
            })
            .collect();
        separate_paths(named.iter_mut().map(|(path, key, ..)| (path, key.as_path())).collect());
        named.sort_by(|a, b| a.0.cmp(&b.0));
        let indexes: HashMap<_, _> =
            named.iter().enumerate().map(|(index, named)| (named.1.clone(), index)).collect();
        let link = |(tree, imports): (_, Vec<PathBuf>)| SchemaFile {
            tree,
            imports: imports.iter().map(|key| indexes[key]).collect(),
        };
        let modules = named.into_iter().map(|(path, _, name, draft)| Module {
            name,
            path,
            files: draft.files.into_values().map(link).collect(),
            definitions_files: draft.definitions_files.into_values().collect(),
        });
        Program { modules: modules.collect(), directories: self.watched.into_iter().collect() }
    }
}

impl Draft {
    fn name(&self, canonical: &Path, sink: &mut Sink) -> String {
        let mut lines = self.files.values().flat_map(|(tree, _)| tree.module_names());
        let Some(first) = lines.next() else {
            let name = self.directory.file_name().or(canonical.file_name());
            return name.map_or("root".into(), |name| name.to_string_lossy().into_owned());
        };
        for other in lines.filter(|other| other.text != first.text) {
            sink.error("the files of one directory name different modules")
                .label(other.span, format!("`{}` here", other.text))
                .label(first.span, format!("`{}` here", first.text))
                .help("a directory is one module: use one name, or move a file");
        }
        first.text.clone()
    }
}

/// Modules under different roots can have the same path. Their directories' parents tell them apart.
fn separate_paths(mut modules: Vec<(&mut String, &Path)>) {
    for round in 0.. {
        let mut counts = HashMap::<String, usize>::new();
        modules.iter().for_each(|(path, _)| *counts.entry(path.to_string()).or_default() += 1);
        let mut clashing =
            modules.iter_mut().filter(|(path, _)| counts[path.as_str()] > 1).enumerate().peekable();
        if clashing.peek().is_none() {
            return;
        }
        for (index, (path, directory)) in clashing {
            **path = match directory.iter().rev().nth(path.split('/').count()) {
                Some(parent) => roots::join(&parent.to_string_lossy(), path),
                None => format!("{path}-{}", round + index + 1),
            };
        }
    }
}
