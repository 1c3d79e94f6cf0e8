//! The file system as it would be with a revision checked out. What lies outside the repository is
//! as it is now.

use std::cell::RefCell;
use std::io;
use std::path::{Component, Path, PathBuf};

use specc_front::{Disk, Files};

use super::repository::{Repository, path_of};
use super::tree::{Kind, Tree};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;
const LONGEST_LINK: usize = 4096;

pub struct Revision {
    name: String,
    top: PathBuf,
    tree: RefCell<Tree>,
}

impl Revision {
    /// The revision `name` of the repository that has the file or directory `near`.
    pub fn new(name: &str, near: &Path) -> io::Result<Self> {
        let directory = near.ancestors().find(|path| path.is_dir()).unwrap_or(Path::new("."));
        let repository = Repository::around(directory)?;
        let top = repository.top.clone();
        let tree = Tree::new(repository, name).map_err(|error| {
io::Error::other(format!("cannot read the revision `{name}`, which a shallow clone may have to fetch: {error}"))
})?;
        Ok(Self { name: name.to_owned(), top, tree: tree.into() })
    }

    /// `path` from the top of the repository, if it is inside.
    pub fn inside(&self, path: &Path) -> Option<PathBuf> {
        let resolved = self.resolve(path).or_else(|_| path.canonicalize()).ok()?;
        Some(resolved.strip_prefix(&self.top).ok()?.to_owned())
    }

    /// How findings name the file at `path`.
    pub fn shown(&self, path: &str) -> String {
        match self.inside(path.as_ref()) {
            Some(inside) => format!("{}:{}", self.name, inside.display()),
            None => path.to_owned(),
        }
    }

    /// Why a submodule that was looked into could not be read, if one could not.
    pub fn failure(&self) -> Option<io::Error> {
        self.tree.borrow_mut().failures.pop()
    }

    /// What is at `path`, which has no link before its last component.
    fn kind(&self, path: &Path) -> io::Result<Kind> {
        if !path.starts_with(&self.top) {
            let kind = path.symlink_metadata()?.file_type();
            return Ok(if kind.is_symlink() {
                Kind::Link
            } else if kind.is_dir() {
                Kind::Directory
            } else {
                Kind::File
            });
        }
        let mut tree = self.tree.borrow_mut();
        tree.enter(path.parent().unwrap_or(path));
        tree.kind(path).ok_or(io::ErrorKind::NotFound.into())
    }

    fn link_target(&self, link: &Path) -> io::Result<PathBuf> {
        if !link.starts_with(&self.top) {
            return link.read_link();
        }
        Ok(path_of(&self.tree.borrow_mut().content(link, LONGEST_LINK)?))
    }

    /// The one name of what `path` leads to.
    fn resolve(&self, path: &Path) -> io::Result<PathBuf> {
        let (mut resolved, mut links) = (PathBuf::new(), 0);
        // In its canonical form the working directory is spelled as the repository's top is.
        let mut rest = Path::new(".").canonicalize()?.join(path);
        loop {
            let mut components = rest.components();
            let Some(component) = components.next() else { return Ok(resolved) };
            let mut after = components.as_path().to_owned();
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = resolved.pop(),
                Component::Prefix(_) | Component::RootDir => resolved.push(component),
                Component::Normal(name) => {
                    resolved.push(name);
                    if self.kind(&resolved)? == Kind::Link {
                        links += 1;
                        after = self.link_target(&resolved)?.join(after);
                        resolved.pop();
                    }
                }
            }
            if links > MOST_LINKS {
                return Err(io::Error::other("too many levels of symbolic links"));
            }
            rest = after;
        }
    }

    fn followed(&self, path: &Path) -> Option<Kind> {
        self.kind(&self.resolve(path).ok()?).ok()
    }
}

impl Files for Revision {
    fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        match self.resolve(path)? {
            inside if inside.starts_with(&self.top) => {
                self.tree.borrow_mut().content(&inside, most)
            }
            outside => Disk.read(&outside, most),
        }
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<PathBuf>> {
        let resolved = self.resolve(directory)?;
        if !resolved.starts_with(&self.top) {
            let entries = Disk.entries(&resolved)?;
            return Ok(entries
                .iter()
                .filter_map(|entry| Some(directory.join(entry.file_name()?)))
                .collect());
        }
        Ok(self
            .tree
            .borrow_mut()
            .names_in(&resolved)
            .iter()
            .map(|name| directory.join(name))
            .collect())
    }

    fn exists(&self, path: &Path) -> bool {
        self.resolve(path).is_ok()
    }

    fn is_file(&self, path: &Path) -> bool {
        match self.resolve(path) {
            Ok(inside) if inside.starts_with(&self.top) => {
                self.followed(&inside) == Some(Kind::File)
            }
            Ok(outside) => Disk.is_file(&outside),
            Err(_) => false,
        }
    }

    fn is_directory(&self, path: &Path) -> bool {
        matches!(self.followed(path), Some(Kind::Directory | Kind::Submodule))
    }

    fn is_link(&self, path: &Path) -> bool {
        let (Some(parent), Some(name)) = (path.parent(), path.file_name()) else { return false };
        self.resolve(parent)
            .and_then(|parent| self.kind(&parent.join(name)))
            .is_ok_and(|kind| kind == Kind::Link)
    }

    fn absolute(&self, path: &Path) -> io::Result<PathBuf> {
        Disk.absolute(path)
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        self.resolve(path)
    }
}
