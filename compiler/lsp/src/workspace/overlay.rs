//! The files as the user sees them: the editor's unsaved text, over the disk.

use std::collections::BTreeMap;
use std::io;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use specc_front::Files;

use super::disk::SeenDisk;

pub struct Overlay<'w> {
    pub disk: &'w SeenDisk,
    /// By identity. Neither these files nor their directories need to exist.
    pub texts: BTreeMap<PathBuf, String>,
}

impl Overlay<'_> {
    /// The first name of each unsaved file's path below `directory`.
    fn unsaved_entries(&self, directory: &Path) -> Vec<PathBuf> {
        let identity = self.disk.identity(directory);
        let after = (Bound::Excluded(identity.as_path()), Bound::Unbounded);
        let mut entries = Vec::new();
        for (path, _) in self.texts.range::<Path, _>(after) {
            let Ok(rest) = path.strip_prefix(&identity) else { break };
            entries.extend(rest.iter().next().map(|name| directory.join(name)));
        }
        entries
    }
}

impl Files for Overlay<'_> {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        match self.texts.get(&self.disk.identity(path)) {
            Some(text) => Ok(text.clone().into_bytes()),
            None => self.disk.read(path, most),
        }
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<PathBuf>> {
        let mut entries = self.unsaved_entries(directory);
        match self.disk.entries(directory) {
            Ok(saved) => entries.extend(saved),
            Err(error) if entries.is_empty() => return Err(error),
            Err(_) => {}
        }
        entries.sort();
        entries.dedup();
        Ok(entries)
    }

    fn exists(&self, path: &Path) -> bool {
        self.disk.kind(path).is_some() || self.is_file(path) || self.is_directory(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        match self.disk.kind(path) {
            Some(kind) => kind.is_file(),
            None => self.texts.contains_key(&self.disk.identity(path)),
        }
    }

    fn is_directory(&self, path: &Path) -> bool {
        match self.disk.kind(path) {
            Some(kind) => kind.is_dir(),
            None => !self.unsaved_entries(path).is_empty(),
        }
    }

    fn is_link(&self, path: &Path) -> bool {
        self.disk.is_link(path)
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        std::path::absolute(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        if !self.exists(path) {
            return Err(io::ErrorKind::NotFound.into());
        }
        Ok(self.disk.identity(path))
    }
}
