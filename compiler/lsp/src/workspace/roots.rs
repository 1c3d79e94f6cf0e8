//! Finding which files are compiled together, and where their imports lead.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};

use specc_front::{Files, Include, Inputs, is_schema_file, schema_files};

use super::overlay::Overlay;
use crate::settings::Settings;

const SCHEMAS: &str = "schemas";

/// A workspace folder can be a whole home directory.
const MOST_DIRECTORIES: usize = 20_000;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Root {
    /// The `include` option.
    Configured,
    /// A directory called `schemas`, with all that is under it.
    Schemas(PathBuf),
    /// A workspace folder, but for what is under another root.
    Folder(PathBuf),
    /// The directory of a file that is outside the workspace.
    Alone(PathBuf),
}

pub struct Finder<'w> {
    pub settings: &'w Settings,
    pub files: &'w Overlay<'w>,
}

impl Finder<'_> {
    /// The inputs of each project of the workspace, and of each that has one of the `open` files.
    pub fn projects(&self, open: &[&Path]) -> BTreeMap<Root, Inputs> {
        let mut projects = BTreeMap::new();
        for folder in &self.settings.folders {
            self.add(self.root_of_folder(folder), &mut projects);
        }
        if !self.settings.includes.is_empty() {
            projects.retain(|root, _| self.is_beside_configured(root));
            self.add(Root::Configured, &mut projects);
        }
        for directory in open.iter().filter_map(|path| path.parent()) {
            // A search passes over hidden directories, but the user has opened this one.
            let files = schema_files(directory, self.files).unwrap_or_default();
            self.add(self.root_of(directory), &mut projects).paths.extend(files);
        }
        projects.retain(|_, inputs| !inputs.paths.is_empty());
        projects
    }

    fn add<'p>(&self, root: Root, projects: &'p mut BTreeMap<Root, Inputs>) -> &'p mut Inputs {
        if projects.contains_key(&root) {
            return projects.entry(root).or_default();
        }
        let mut inputs = Inputs::default();
        inputs.includes = self.settings.includes.clone();
        inputs.wires = self.settings.wires.clone();
        match &root {
            Root::Configured => {
                inputs.paths.extend(inputs.includes.iter().map(|root| root.directory.clone()));
                inputs.paths.retain(|directory| self.files.is_directory(directory));
            }
            Root::Schemas(directory) => {
                inputs.includes.push(Include::new(directory, ""));
                inputs.paths.push(directory.clone());
            }
            Root::Folder(folder) => {
                inputs.includes.push(Include::new(folder, ""));
                for file in self.search(folder) {
                    match self.root_of(file.parent().unwrap_or(folder)) {
                        owner if owner == root => inputs.paths.push(file),
                        owner @ Root::Schemas(_) => _ = self.add(owner, projects),
                        Root::Configured | Root::Folder(_) | Root::Alone(_) => {}
                    }
                }
            }
            Root::Alone(directory) => inputs.includes.push(Include::new(directory, "")),
        }
        projects.entry(root).or_insert(inputs)
    }

    /// The `include` option replaces every guess but for `schemas` directories that it leaves alone.
    fn is_beside_configured(&self, root: &Root) -> bool {
        let Root::Schemas(directory) = root else { return false };
        self.settings.includes.iter().all(|named| !named.directory.starts_with(directory))
    }

    fn root_of_folder(&self, folder: &Path) -> Root {
        let schemas = folder.join(SCHEMAS);
        self.root_of(if self.files.is_directory(&schemas) { &schemas } else { folder })
    }

    /// The root of the files that are directly in `directory`.
    pub fn root_of(&self, directory: &Path) -> Root {
        if self
            .settings
            .includes
            .iter()
            .any(|root| self.under(&root.directory, directory).is_some())
        {
            return Root::Configured;
        }
        let mut place: Option<(&Path, PathBuf)> = None;
        for folder in &self.settings.folders {
            if place.as_ref().is_none_or(|(outer, _)| folder.starts_with(outer))
                && let Some(inside) = self.under(folder, directory)
            {
                place = Some((folder, inside));
            }
        }
        let Some((folder, directory)) = place else {
            return match directory.ancestors().find(|above| above.ends_with(SCHEMAS)) {
                Some(schemas) => Root::Schemas(schemas.to_owned()),
                None => Root::Alone(directory.to_owned()),
            };
        };
        let mut root = Root::Folder(folder.to_owned());
        for above in directory.ancestors().filter(|above| above.ends_with(SCHEMAS)) {
            if self.files.is_file(&above.with_file_name("Cargo.toml")) {
                return Root::Schemas(above.to_owned());
            } else if above.starts_with(folder) {
                root = Root::Schemas(above.to_owned());
            }
        }
        root
    }

    /// `path`, spelled so that it begins with `top`, if it lies there.
    fn under(&self, top: &Path, path: &Path) -> Option<PathBuf> {
        if path.starts_with(top) {
            return Some(path.to_owned());
        }
        let disk = self.files.disk;
        Some(top.join(disk.identity(path).strip_prefix(disk.identity(top)).ok()?))
    }

    /// The schema files under a folder that may hold anything else. Links are not followed, and
    /// what cannot be read is passed over.
    fn search(&self, folder: &Path) -> Vec<PathBuf> {
        let (mut found, mut waiting) = (Vec::new(), VecDeque::from([folder.to_owned()]));
        for _ in 0..MOST_DIRECTORIES {
            let Some(directory) = waiting.pop_front() else { break };
            for path in self.files.entries(&directory).unwrap_or_default() {
                if is_schema_file(&path) && self.files.is_file(&path) {
                    found.push(path);
                } else if self.is_searched(&path) {
                    waiting.push_back(path);
                }
            }
        }
        found
    }

    fn is_searched(&self, path: &Path) -> bool {
        let name = path.file_name().unwrap_or_default();
        !name.as_encoded_bytes().starts_with(b".")
            && name != "node_modules"
            && !self.files.exists(&path.join("CACHEDIR.TAG"))
            && self.files.is_directory(path)
            && !self.files.is_link(path)
    }
}
