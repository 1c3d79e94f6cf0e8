//! How directories and import paths map to one another.

use std::collections::HashSet;
use std::convert::Infallible;
use std::path::{Component, Path, PathBuf};
use std::str::FromStr;
use std::{fs, io};

use super::Language;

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

    /// The import path of `directory`, if it lies under this root.
    pub(super) fn import_path(&self, directory: &Path) -> Option<String> {
        let relative = |root: PathBuf, inner: PathBuf| {
            let rest = inner.strip_prefix(root).ok()?;
            rest.components().try_fold(self.prefix.clone(), |path, component| match component {
                Component::Normal(name) => Some(join(&path, &name.to_string_lossy())),
                _ => None,
            })
        };
        // As written first, so that a symlinked directory keeps the name of its link.
        relative(std::path::absolute(&self.directory).ok()?, std::path::absolute(directory).ok()?)
            .or_else(|| {
                relative(fs::canonicalize(&self.directory).ok()?, fs::canonicalize(directory).ok()?)
            })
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
        let is_drive = |directory: &str| cfg!(windows) && directory.len() == 1;
        Ok(match text.rsplit_once(':') {
            Some((directory, prefix)) if !is_drive(directory) => Self::new(directory, prefix),
            _ => Self::new(text, ""),
        })
    }
}

pub fn join(import_path: &str, segment: &str) -> String {
    if import_path.is_empty() { segment.to_owned() } else { format!("{import_path}/{segment}") }
}

/// Where `import_path` could be: under the longest prefix first, then in the order given.
pub fn candidates(roots: &[Include], import_path: &str) -> Vec<PathBuf> {
    let mut roots: Vec<_> = roots.iter().collect();
    roots.sort_by_key(|root| std::cmp::Reverse(root.prefix.len()));
    roots.into_iter().filter_map(|root| root.directory_of(import_path)).collect()
}

fn sorted_entries(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths =
        fs::read_dir(directory)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// The schema files of one module. A broken link counts, so that it is reported.
pub fn schema_files(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let is_schema =
        |path: &PathBuf| Language::of_found(path).is_some() && (path.is_file() || !path.exists());
    Ok(sorted_entries(directory)?.into_iter().filter(is_schema).collect())
}

/// `top` and the directories under it, each once. Hidden ones and build caches are left out.
pub fn directories_under(top: &Path) -> io::Result<Vec<PathBuf>> {
    let mut seen = HashSet::new();
    let mut found = Vec::new();
    // Links wait, so that a directory that is also reached directly goes by its own name.
    let (mut direct, mut links) = (vec![top.to_owned()], Vec::new());
    while let Some(directory) = direct.pop().or_else(|| links.pop()) {
        if !seen.insert(fs::canonicalize(&directory)?) {
            continue;
        }
        for path in sorted_entries(&directory)?.into_iter().rev() {
            let is_hidden =
                path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            if !is_hidden && path.is_dir() && !path.join("CACHEDIR.TAG").exists() {
                if path.is_symlink() { links.push(path) } else { direct.push(path) }
            }
        }
        found.push(directory);
    }
    Ok(found)
}
