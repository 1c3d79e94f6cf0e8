//! The lock files above a workspace's schemas, each read once for a project.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use specc_diagnostics::Diagnostics;
use specc_evolve::Lock;

use super::disk::SeenDisk;
use super::roots::Root;

pub struct LockFile {
    pub path: PathBuf,
    pub lock: Result<Lock, Diagnostics>,
}

#[derive(Default)]
pub struct Locks(RefCell<BTreeMap<(Root, PathBuf), Rc<LockFile>>>);

impl Locks {
    /// `limit` fits a lock that has just been read to the project of `root`.
    pub fn nearest(
        &self,
        root: &Root,
        directory: &Path,
        disk: &SeenDisk,
        limit: impl FnOnce(&mut Lock),
    ) -> Option<Rc<LockFile>> {
        let mut paths = directory.ancestors().map(|above| above.join("specc.lock"));
        let path = paths.find(|path| disk.kind(path).is_some_and(|kind| kind.is_file()))?;
        let mut known = self.0.borrow_mut();
        let file = known.entry((root.clone(), path.clone())).or_insert_with(|| {
            let mut lock = Lock::read(&path);
            if let Ok(lock) = &mut lock {
                limit(lock);
            }
            Rc::new(LockFile { path, lock })
        });
        Some(Rc::clone(file))
    }
}
