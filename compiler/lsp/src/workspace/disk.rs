//! The disk as it was last seen, so that a keystroke reads nothing again.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::ffi::OsString;
use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, SystemTime};

use specc_front::{Disk, Files, is_schema_file};

/// What changes when a file is written, or when a directory gains or loses an entry.
#[derive(PartialEq)]
struct Stamp {
    kind: FileType,
    length: u64,
    modified: Option<SystemTime>,
}

struct Seen {
    /// `None` if nothing is there.
    stamp: Option<Stamp>,
    /// If it had only just changed, a second change could leave the stamp as it is. It is then
    /// read once more after this time.
    in_doubt_until: Option<SystemTime>,
    is_link: OnceCell<bool>,
    identity: OnceCell<PathBuf>,
    content: OnceCell<Vec<u8>>,
    entries: OnceCell<Vec<PathBuf>>,
}

#[derive(Default)]
pub struct SeenDisk(RefCell<HashMap<OsString, Rc<Seen>>>);

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok()?;
        let (kind, length) = (metadata.file_type(), metadata.len());
        Some(Self { kind, length, modified: metadata.modified().ok() })
    }

    fn in_doubt_until(&self) -> Option<SystemTime> {
        let modified = self.modified?;
        let is_coarse = modified.duration_since(SystemTime::UNIX_EPOCH).ok()?.subsec_nanos() == 0;
        let tick = Duration::from_millis(if is_coarse { 2000 } else { 20 });
        (modified.elapsed().ok()? < tick).then(|| modified + tick)
    }
}

impl SeenDisk {
    fn seen(&self, path: &Path) -> Rc<Seen> {
        if let Some(seen) = self.0.borrow().get(path.as_os_str()) {
            return Rc::clone(seen);
        }
        let stamp = Stamp::of(path);
        let seen = Rc::new(Seen {
            in_doubt_until: stamp.as_ref().and_then(Stamp::in_doubt_until),
            stamp,
            is_link: OnceCell::new(),
            identity: OnceCell::new(),
            content: OnceCell::new(),
            entries: OnceCell::new(),
        });
        self.0.borrow_mut().insert(path.into(), Rc::clone(&seen));
        seen
    }

    /// Whether anything that was asked about may now get another answer.
    pub fn has_changed(&self) -> bool {
        let now = SystemTime::now();
        self.0.borrow().iter().any(|(path, seen)| {
            seen.in_doubt_until.is_some_and(|until| until <= now)
                || Stamp::of(Path::new(path)) != seen.stamp
        })
    }

    /// The one name of `path`, whichever links lead there, and even if it does not exist yet.
    pub fn identity(&self, path: &Path) -> PathBuf {
        self.seen(path).identity.get_or_init(|| identity(path)).clone()
    }

    pub fn is_link(&self, path: &Path) -> bool {
        *self.seen(path).is_link.get_or_init(|| path.is_symlink())
    }

    /// After following links.
    pub fn kind(&self, path: &Path) -> Option<FileType> {
        Some(self.seen(path).stamp.as_ref()?.kind)
    }

    pub fn read(&self, path: &Path, most: usize) -> io::Result<Vec<u8>> {
        let seen = self.seen(path);
        if let Some(content) = seen.content.get() {
            return Ok(content.clone());
        }
        let content = Disk.read(path, most)?;
        Ok(seen.content.get_or_init(|| content).clone())
    }

    /// Only directories, links and schemas, so that no other file is watched.
    pub fn entries(&self, directory: &Path) -> io::Result<Vec<PathBuf>> {
        let seen = self.seen(directory);
        if let Some(entries) = seen.entries.get() {
            return Ok(entries.clone());
        }
        let mut entries = Vec::new();
        for entry in fs::read_dir(directory)? {
            let entry = entry?;
            if !entry.file_type()?.is_file() || is_schema_file(&entry.path()) {
                entries.push(entry.path());
            }
        }
        Ok(seen.entries.get_or_init(|| entries).clone())
    }
}

fn identity(path: &Path) -> PathBuf {
    for existing in path.ancestors() {
        if let (Ok(mut identity), Ok(rest)) = (existing.canonicalize(), path.strip_prefix(existing))
        {
            identity.extend(rest);
            return identity;
        }
    }
    path.to_owned()
}
