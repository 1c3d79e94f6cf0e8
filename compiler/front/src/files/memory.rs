//! Files that exist only in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::provider::Files;

/// A tree of files whose root is both `.` and `/`.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    files: BTreeMap<PathBuf, Vec<u8>>,
    directories: BTreeMap<PathBuf, BTreeSet<OsString>>,
}

impl Memory {
    /// Adds or replaces a file, with the directories above it.
    pub fn insert(&mut self, path: impl AsRef<Path>, content: impl Into<Vec<u8>>) {
        let path = from_root(path.as_ref());
        for entry in path.ancestors() {
            if let (Some(directory), Some(name)) = (entry.parent(), entry.file_name()) {
                self.directories.entry(directory.to_owned()).or_default().insert(name.to_owned());
            }
        }
        self.files.insert(path, content.into());
    }
}

impl<P: AsRef<Path>, C: Into<Vec<u8>>> FromIterator<(P, C)> for Memory {
    fn from_iter<I: IntoIterator<Item = (P, C)>>(files: I) -> Self {
        let mut memory = Self::default();
        for (path, content) in files {
            memory.insert(path, content);
        }
        memory
    }
}

fn from_root(path: &Path) -> PathBuf {
    let mut rooted = PathBuf::from("/");
    for component in path.components() {
        match component {
            Component::Normal(name) => rooted.push(name),
            Component::ParentDir => _ = rooted.pop(),
            Component::CurDir | Component::RootDir | Component::Prefix(_) => {}
        }
    }
    rooted
}

impl Files for Memory {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let content = self.files.get(&from_root(path)).ok_or(io::ErrorKind::NotFound)?;
        Ok(content[..content.len().min(most)].to_vec())
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<PathBuf>> {
        let names = self.directories.get(&from_root(directory)).ok_or(io::ErrorKind::NotFound)?;
        // A file is then named in diagnostics as it was when it was added.
        let directory = directory.strip_prefix(".").unwrap_or(directory);
        Ok(names.iter().map(|name| directory.join(name)).collect())
    }

    fn exists(&self, path: &Path) -> bool {
        self.is_file(path) || self.is_directory(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.files.contains_key(&from_root(path))
    }

    fn is_directory(&self, path: &Path) -> bool {
        self.directories.contains_key(&from_root(path))
    }

    fn is_link(&self, _: &Path) -> bool {
        false
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(from_root(path))
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        if self.exists(path) { Ok(from_root(path)) } else { Err(io::ErrorKind::NotFound.into()) }
    }
}
