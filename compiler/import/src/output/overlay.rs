//! The disk as it would be after an import.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use specc_front::{Disk, Files, Memory};

use super::pending::PendingFile;

/// The pending files, by their canonical paths.
pub struct Overlay(Memory);

impl Overlay {
    pub fn new(files: &[PendingFile]) -> Self {
        Self(files.iter().map(|file| (future_path(&file.path), &file.content[..])).collect())
    }
}

/// The canonical path that `path` will have once it exists.
fn future_path(path: &Path) -> PathBuf {
    let absolute = Disk.absolute(path).unwrap_or_else(|_| path.to_owned());
    for above in absolute.ancestors() {
        if let (Ok(real), Ok(rest)) = (above.canonicalize(), absolute.strip_prefix(above)) {
            return real.components().chain(rest.components()).collect();
        }
    }
    absolute
}

impl Files for Overlay {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        self.0.read(&future_path(path), most).or_else(|_| Disk.read(path, most))
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<PathBuf>> {
        let Ok(pending) = self.0.entries(&future_path(directory)) else {
            return Disk.entries(directory);
        };
        let mut all = BTreeSet::from_iter(Disk.entries(directory).unwrap_or_default());
        all.extend(pending.iter().filter_map(|path| Some(directory.join(path.file_name()?))));
        Ok(all.into_iter().collect())
    }

    fn exists(&self, path: &Path) -> bool {
        Disk.exists(path) || self.0.exists(&future_path(path))
    }

    fn is_file(&self, path: &Path) -> bool {
        Disk.is_file(path) || self.0.is_file(&future_path(path))
    }

    fn is_directory(&self, path: &Path) -> bool {
        Disk.is_directory(path) || self.0.is_directory(&future_path(path))
    }

    fn is_link(&self, path: &Path) -> bool {
        Disk.is_link(path)
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Disk.absolute(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        Disk.canonical(path).or_else(|_| self.0.canonical(&future_path(path)))
    }
}
