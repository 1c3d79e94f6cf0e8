//! Finding what a lock file has, the inputs lack, and other files still declare.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use specc_diagnostics::Sources;
use specc_front::{Files, Inputs, Language, analyze, candidates, directories_under};
use specc_ir::Schema;
use uuid::Uuid;

use super::loaded::Loaded;
use super::roots::Roots;
use crate::model::{Paths, Presence, Snapshot, State, full_name, locked_path, module_of};

/// Some schemas, and where they were read from.
#[derive(Clone, Copy)]
pub struct Run<'r> {
    pub inputs: &'r Inputs,
    pub files: &'r dyn Files,
    pub schema: &'r Schema,
    pub sources: &'r Sources,
}

/// How a run relates to a lock file.
#[derive(Default)]
pub struct Scope {
    pub paths: Paths,
    /// Whether the lock file has any of the run's modules or ids.
    pub is_related: bool,
    /// The files that declare the rest.
    pub elsewhere: BTreeSet<PathBuf>,
    modules: HashSet<String>,
    names: HashSet<String>,
    ids: HashSet<Uuid>,
}

impl Scope {
    /// `locked` was read from `origin`. No directory above `project` is searched.
    pub fn of(locked: &Snapshot, origin: &Sources, run: Run<'_>, project: &Path) -> Self {
        let names = locked.live_names();
        let locked_paths: BTreeSet<_> = names.iter().map(|name| module_of(name)).collect();
        let mut lacking_ids = HashSet::new();
        for (id, entry) in &locked.definitions {
            if entry.presence.is_live() && !entry.is_built_in {
                lacking_ids.insert(*id);
            }
        }
        let mut scope = Self::default();
        for durable in run.schema.definitions.iter().filter_map(|definition| definition.durable()) {
            scope.is_related |= lacking_ids.remove(&durable.id);
        }
        if lacking_ids.is_empty() && lacking(&names, run.schema, &scope.paths).is_empty() {
            return scope;
        }

        let mut loaded = Loaded::new(run.schema, run.sources, run.files);
        loaded.pass_over(origin, &run.inputs.includes);
        let roots = Roots::find(run.inputs, &loaded, &locked_paths);
        scope.paths.clone_from(&roots.paths);
        let lacking_names = lacking(&names, run.schema, &scope.paths);
        let mut lacking_modules: BTreeSet<_> =
            lacking_names.iter().map(|name| module_of(name)).collect();
        for module in &run.schema.modules {
            let path = locked_path(module, &roots.paths);
            scope.is_related |= locked_paths.contains(path);
            if lacking_modules.remove(path)
                && let Some(directory) = loaded.directories.get(module.path.as_str())
            {
                scope.add_other_files(path, directory, &lacking_names, &loaded);
            }
        }
        for path in lacking_modules {
            scope.add_module(path, &roots, &loaded);
        }
        if !lacking_ids.is_empty() {
            for file in definitions_files(&roots, &loaded, project) {
                scope.add_ids(file, &lacking_ids, run);
            }
        }
        scope
    }

    /// Of a module that is only read in part.
    fn add_other_files(
        &mut self,
        path: &str,
        directory: &Path,
        lacking: &BTreeSet<&str>,
        loaded: &Loaded<'_>,
    ) {
        for file in loaded.unread(directory) {
            let schema = declared_in(&file, loaded.files);
            for definition in &schema.definitions {
                let name = format!("{path}.{}", definition.name);
                if lacking.contains(name.as_str()) {
                    self.names.insert(name);
                    self.elsewhere.insert(file.clone());
                }
            }
        }
    }

    fn add_module(&mut self, path: &str, roots: &Roots, loaded: &Loaded<'_>) {
        for directory in candidates(&roots.includes, path) {
            let unread = loaded.unread(&directory);
            let is_loaded = loaded
                .files
                .canonical(&directory)
                .is_ok_and(|it| loaded.directories.values().any(|other| *other == it));
            if !unread.is_empty() && !is_loaded {
                self.modules.insert(path.to_owned());
                self.elsewhere.extend(unread);
                return;
            }
        }
    }

    fn add_ids(&mut self, file: PathBuf, lacking: &HashSet<Uuid>, run: Run<'_>) {
        let (other, own) = (declared_in(&file, run.files), durable_names(run.schema));
        let own_names: HashSet<_> = own.iter().map(|(_, name)| name).collect();
        let own_ids: HashSet<_> = own.iter().map(|(id, _)| id).collect();
        let theirs = durable_names(&other);
        // A copy of an input, such as an older revision of it, does not keep an id alive.
        if theirs.iter().any(|(id, name)| own_ids.contains(id) || own_names.contains(name)) {
            return;
        }
        for (id, _) in theirs.into_iter().filter(|(id, _)| lacking.contains(id)) {
            self.ids.insert(id);
            self.elsewhere.insert(file.clone());
        }
    }

    /// Marks in `locked` what other files declare.
    pub fn apply(&self, locked: &mut Snapshot) {
        let mut named = Vec::new();
        named.extend(locked.constants.iter_mut().map(|(name, entry)| (name, &mut entry.presence)));
        named.extend(locked.types.iter_mut().map(|(name, entry)| (name, &mut entry.presence)));
        named.extend(locked.services.iter_mut().map(|(name, entry)| (name, &mut entry.presence)));
        named.extend(
            locked.layouts.iter_mut().map(|((name, _), entry)| (name, &mut entry.presence)),
        );
        named.extend(
            locked.layout_enums.iter_mut().map(|(name, entry)| (name, &mut entry.presence)),
        );
        for (name, presence) in named {
            leave_alone(
                presence,
                self.names.contains(name) || self.modules.contains(module_of(name)),
            );
        }
        for (path, module) in &mut locked.modules {
            leave_alone(&mut module.presence, self.modules.contains(path));
        }
        for (id, entry) in &mut locked.definitions {
            leave_alone(&mut entry.presence, self.ids.contains(id));
        }
    }
}

fn leave_alone(presence: &mut Presence, is_outside: bool) {
    if is_outside && presence.is_live() {
        presence.state = State::Outside;
    }
}

/// Those of `locked` that `schema` does not declare.
fn lacking<'n>(locked: &BTreeSet<&'n str>, schema: &Schema, paths: &Paths) -> BTreeSet<&'n str> {
    let mut lacking = locked.clone();
    for (id, _) in schema.iter() {
        lacking.remove(full_name(schema, id, paths).as_str());
    }
    lacking
}

/// What one file declares, whatever is wrong with it.
fn declared_in(file: &Path, files: &dyn Files) -> Schema {
    let mut inputs = Inputs::default();
    inputs.paths.push(file.to_owned());
    analyze(&inputs, files).ir
}

fn durable_names(schema: &Schema) -> Vec<(Uuid, &str)> {
    let declared = schema.definitions.iter().filter(|definition| definition.module.is_some());
    declared
        .filter_map(|definition| Some((definition.durable()?.id, definition.name.as_str())))
        .collect()
}

/// The Durable files under `roots` that were not read.
fn definitions_files(roots: &Roots, loaded: &Loaded<'_>, project: &Path) -> BTreeSet<PathBuf> {
    let mut found = BTreeSet::new();
    for root in &roots.includes {
        let Ok(root) = loaded.files.canonical(&root.directory) else { continue };
        if project.starts_with(&root) && project != root {
            continue;
        }
        for directory in directories_under(&root, loaded.files).unwrap_or_default() {
            found.extend(loaded.unread(&directory));
        }
    }
    found.retain(|file| Language::of_named(file) == Some(Language::Durable));
    found
}
