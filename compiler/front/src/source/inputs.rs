//! What a user names, and how directories and import paths map to one another.

use std::cmp::Reverse;
use std::convert::Infallible;
use std::path::{Component, Path, PathBuf};
use std::str::FromStr;

use specc_ir::{LayoutWire, SpecWire};

use crate::files::Files;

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

/// The names that [`Inputs::wires`] may hold.
pub fn wire_names() -> impl Iterator<Item = &'static str> {
    SpecWire::ALL.map(SpecWire::name).into_iter().chain(LayoutWire::ALL.map(LayoutWire::name))
}

/// Says that import paths that begin with `prefix` live under `directory`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Include {
    /// Where the modules are.
    pub directory: PathBuf,
    prefix: String,
}

impl Include {
    /// An empty `prefix` matches every import path.
    pub fn new(directory: impl Into<PathBuf>, prefix: &str) -> Self {
        Self { directory: directory.into(), prefix: prefix.trim_matches('/').to_owned() }
    }

    /// What the import paths under it begin with.
    pub fn prefix(&self) -> &str {
        &self.prefix
    }

    /// The import path of `directory`, if it lies under this root.
    pub(super) fn import_path(&self, directory: &Path, files: &dyn Files) -> Option<String> {
        // As written first, so that a symlinked directory keeps the name of its link.
        let (root, inner) =
            (files.absolute(&self.directory).ok()?, files.absolute(directory).ok()?);
        if let Some(path) = self.path_between(&root, &inner) {
            return Some(path);
        }
        self.path_between(
            &files.canonical(&self.directory).ok()?,
            &files.canonical(directory).ok()?,
        )
    }

    fn path_between(&self, root: &Path, inner: &Path) -> Option<String> {
        let mut path = self.prefix.clone();
        for component in inner.strip_prefix(root).ok()?.components() {
            let Component::Normal(name) = component else { return None };
            path = join(&path, &name.to_string_lossy());
        }
        Some(path)
    }

    fn directory_of(&self, import_path: &str) -> Option<PathBuf> {
        match import_path.strip_prefix(&self.prefix)? {
            "" => Some(self.directory.clone()),
            rest if self.prefix.is_empty() => Some(self.directory.join(rest)),
            rest => Some(self.directory.join(rest.strip_prefix('/')?)),
        }
    }
}

/// Parses `DIR` or `DIR:PATH`.
impl FromStr for Include {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(match text.rsplit_once(':') {
            Some((directory, prefix)) if !is_drive(directory) => Self::new(directory, prefix),
            _ => Self::new(text, ""),
        })
    }
}

fn is_drive(directory: &str) -> bool {
    cfg!(windows) && directory.len() == 1
}

pub fn join(import_path: &str, segment: &str) -> String {
    if import_path.is_empty() { segment.to_owned() } else { format!("{import_path}/{segment}") }
}

/// Where `import_path` could be: under the longest prefix first, then in the order given.
pub fn candidates(roots: &[Include], import_path: &str) -> Vec<PathBuf> {
    let mut roots: Vec<_> = roots.iter().collect();
    roots.sort_by_key(|root| Reverse(root.prefix.len()));
    roots.into_iter().filter_map(|root| root.directory_of(import_path)).collect()
}
