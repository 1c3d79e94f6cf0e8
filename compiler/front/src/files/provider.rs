//! All that the front end asks of a file system.

use std::io;
use std::path::{Path, PathBuf};

pub trait Files {
    /// The content of a file. It may stop after `most` bytes.
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>>;

    /// The paths of a directory's entries, in any order.
    fn entries(&self, directory: &Path) -> io::Result<Vec<PathBuf>>;

    /// Whether anything is there, after following links.
    fn exists(&self, path: &Path) -> bool;

    /// Whether it is a regular file, which a pipe or a device is not.
    fn is_file(&self, path: &Path) -> bool;

    fn is_directory(&self, path: &Path) -> bool;

    fn is_link(&self, path: &Path) -> bool;

    /// `path` from the root, with its links as they are written.
    fn absolute(&self, path: &Path) -> io::Result<PathBuf>;

    /// The one name of what `path` leads to.
    fn canonical(&self, path: &Path) -> io::Result<PathBuf>;
}
