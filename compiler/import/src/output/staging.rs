//! Writing many files so that a failure leaves none of them.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use specc_diagnostics::Diagnostics;

use super::pending::PendingFile;

/// Each file is written beside its place, and all are moved there only when all are whole.
pub fn write_all(files: &[PendingFile]) -> Result<(), Diagnostics> {
    let mut staging = Staging::default();
    for file in files.iter().filter(|file| !file.is_written()) {
        staging.add(file).map_err(|error| unwritable(&file.path, &error))?;
    }
    while let Some((temporary, target)) = staging.files.last() {
        fs::rename(temporary, target).map_err(|error| unwritable(target, &error))?;
        staging.files.pop();
    }
    staging.directories.clear();
    Ok(())
}

fn unwritable(path: &Path, error: &io::Error) -> Diagnostics {
    Diagnostics::error(format_args!("cannot write {}: {error}", path.display()), None)
}

#[derive(Default)]
struct Staging {
    /// Each temporary file, and its target.
    files: Vec<(PathBuf, PathBuf)>,
    /// Those that were made for them, outermost first.
    directories: Vec<PathBuf>,
}

impl Staging {
    fn add(&mut self, file: &PendingFile) -> io::Result<()> {
        let target = file.path.canonicalize().unwrap_or_else(|_| file.path.clone());
        let is_missing = |above: &&Path| *above != Path::new("") && !above.is_dir();
        let missing: Vec<_> = target.ancestors().skip(1).take_while(is_missing).collect();
        for directory in missing.into_iter().rev() {
            // `a/..` is there as soon as `a` is.
            if !directory.is_dir() {
                fs::create_dir(directory)?;
                self.directories.push(directory.to_owned());
            }
        }
        let name = format!(".specc-{}-{}.tmp", std::process::id(), self.files.len());
        let temporary = target.with_file_name(name);
        let mut written = File::create_new(&temporary)?;
        let replaced = fs::metadata(&target);
        self.files.push((temporary, target));
        written.write_all(&file.content)?;
        if let Ok(replaced) = replaced {
            written.set_permissions(replaced.permissions())?;
            written.sync_data()?;
        }
        Ok(())
    }
}

impl Drop for Staging {
    /// The error that led here is the one to report.
    fn drop(&mut self) {
        for (temporary, _) in &self.files {
            let _ = fs::remove_file(temporary);
        }
        for directory in self.directories.iter().rev() {
            let _ = fs::remove_dir(directory);
        }
    }
}
