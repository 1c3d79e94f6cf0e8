//! The entries of a revision, under the paths that they have in the working tree.

use std::collections::HashMap;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use super::repository::{Repository, path_of};
use super::submodule;

/// How the stored form of a file begins if Git LFS or git-crypt has its content.
const FILTERED: [&[u8]; 2] = [b"version https://git-lfs.", b"\0GITCRYPT"];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    File,
    Link,
    Directory,
    /// One that nothing has looked into yet. It then becomes a directory.
    Submodule,
}

struct Entry {
    kind: Kind,
    id: String,
    repository: usize,
}

pub struct Tree {
    /// The first is the one whose revision this is.
    repositories: Vec<Repository>,
    entries: HashMap<PathBuf, Entry>,
    children: HashMap<PathBuf, Vec<OsString>>,
    /// Why submodules that were looked into could not be read.
    pub failures: Vec<io::Error>,
}

impl Tree {
    pub fn new(repository: Repository, revision: &str) -> io::Result<Self> {
        let (entries, children) = Default::default();
        let mut tree = Self { repositories: Vec::new(), entries, children, failures: Vec::new() };
        tree.add(repository, revision)?;
        Ok(tree)
    }

    fn add(&mut self, repository: Repository, revision: &str) -> io::Result<()> {
        let listing = repository.run(&[
            "ls-tree",
            "-r",
            "-t",
            "-z",
            "--full-tree",
            "--end-of-options",
            revision,
        ])?;
        let index = self.repositories.len();
        self.entries.insert(
            repository.top.clone(),
            Entry { kind: Kind::Directory, id: String::new(), repository: index },
        );
        for line in listing.split(|&byte| byte == 0) {
            let Some(tab) = line.iter().position(|&byte| byte == b'\t') else { continue };
            let head = String::from_utf8_lossy(&line[..tab]);
            let kind = match head.split(' ').next() {
                Some("040000") => Kind::Directory,
                Some("120000") => Kind::Link,
                Some("160000") => Kind::Submodule,
                _ => Kind::File,
            };
            let path: PathBuf = repository.top.iter().chain(&path_of(&line[tab + 1..])).collect();
            if let (Some(parent), Some(name)) = (path.parent(), path.file_name()) {
                self.children.entry(parent.to_owned()).or_default().push(name.to_owned());
            }
            let id = head.rsplit(' ').next().unwrap_or_default().to_owned();
            self.entries.insert(path, Entry { kind, id, repository: index });
        }
        self.repositories.push(repository);
        Ok(())
    }

    pub fn kind(&self, path: &Path) -> Option<Kind> {
        self.entries.get(path).map(|entry| entry.kind)
    }

    /// Reads the entries of `path`, if it is a submodule.
    pub fn enter(&mut self, path: &Path) {
        let Some(entry) = self.entries.get_mut(path).filter(|entry| entry.kind == Kind::Submodule)
        else {
            return;
        };
        entry.kind = Kind::Directory;
        let (commit, parent) = (entry.id.clone(), &self.repositories[entry.repository]);
        let gitmodules =
            self.entries.get(&parent.top.join(".gitmodules")).map(|entry| entry.id.as_str());
        let added = match submodule::open(parent, path, &commit, gitmodules) {
            Ok(Some(repository)) => self.add(repository, &commit),
            other => other.map(drop),
        };
        self.failures.extend(added.err());
    }

    pub fn names_in(&mut self, directory: &Path) -> &[OsString] {
        self.enter(directory);
        self.children.get(directory).map_or(&[], Vec::as_slice)
    }

    /// The content of a file, or the target of a link. It may stop after `most` bytes.
    pub fn content(&mut self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let entry = self.entries.get(path).ok_or(io::ErrorKind::NotFound)?;
        let repository = &mut self.repositories[entry.repository];
        let stored = repository.blob(&entry.id, most)?;
        if !FILTERED.iter().any(|start| stored.starts_with(start)) {
            return Ok(stored);
        }
        let inside = path.strip_prefix(&repository.top).unwrap_or(path);
        repository.run(&[
            "cat-file",
            "--filters",
            &format!("--path={}", inside.display()),
            &entry.id,
        ])
    }
}
