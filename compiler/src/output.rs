//! Replacing files so that a failure leaves the old content alone.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

/// A file that takes the place of its target only on [`commit`](Self::commit).
#[derive(Debug)]
pub struct AtomicFile {
    file: File,
    /// The temporary file and its target. A device or a pipe is written directly, and has none.
    rename: Option<(PathBuf, PathBuf)>,
}

impl AtomicFile {
    /// Starts a replacement for `path`, which keeps its permissions and may be a symlink.
    pub fn create(path: &Path) -> io::Result<Self> {
        static SERIAL: AtomicU32 = AtomicU32::new(0);
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return Ok(Self { file: File::options().write(true).open(path)?, rename: None });
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if let Some(directory) = target.parent() {
            fs::create_dir_all(directory)?;
        }
        let (temporary, file) = loop {
            let name = format!(
                ".specc-{}-{}.tmp",
                std::process::id(),
                SERIAL.fetch_add(1, Ordering::Relaxed)
            );
            let temporary = target.with_file_name(name);
            match File::create_new(&temporary) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                file => break (temporary, file?),
            }
        };
        let this = Self { file, rename: Some((temporary, target)) };
        if let Some(metadata) = existing {
            this.file.set_permissions(metadata.permissions())?;
        }
        Ok(this)
    }

    /// Puts the file in place.
    pub fn commit(mut self) -> io::Result<()> {
        if let Some((temporary, target)) = &self.rename {
            self.file.sync_data()?;
            fs::rename(temporary, target)?;
        }
        self.rename = None;
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for AtomicFile {
    fn drop(&mut self) {
        if let Some((temporary, _)) = &self.rename {
            // The error that led here is the one to report.
            let _ = fs::remove_file(temporary);
        }
    }
}

/// Replaces the file at `path` unless it already holds `content`, so that nothing is rebuilt in vain.
pub fn write_if_changed(path: &Path, content: &[u8]) -> io::Result<()> {
    if path.is_file() && fs::read(path).is_ok_and(|old| old == content) {
        return Ok(());
    }
    let mut file = AtomicFile::create(path)?;
    file.write_all(content)?;
    file.commit()
}
