//! What several test crates share.

pub mod markdown;
pub mod random;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

/// A temporary directory of files.
pub struct Tree(TempDir);

impl Tree {
    pub fn new<Content: AsRef<[u8]>>(files: &[(&str, Content)]) -> Self {
        let tree = Self(tempfile::Builder::new().prefix("specc").tempdir().unwrap());
        files.iter().for_each(|(name, content)| write(&tree.path(name), content));
        tree
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        write(&self.path(name), content);
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// `text` without the path of this directory.
    pub fn relative(&self, text: impl ToString) -> String {
        text.to_string()
            .replace(&format!("{}/", self.root().display()), "")
            .replace(&self.root().display().to_string(), ".")
    }
}

/// Leaves a file that is already right alone, so that cargo sees no change.
pub fn write(path: &Path, content: impl AsRef<[u8]>) {
    if fs::read(path).ok().as_deref() != Some(content.as_ref()) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
}

/// The root of the checkout.
pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().to_owned()
}
