//! A file that is to be written, and whether it may be.

use std::path::PathBuf;

use specc_diagnostics::DiagnosticKind::File;
use specc_diagnostics::Sink;
use specc_front::{Disk, Files};

/// Whether an import may replace files, and record changes that break data in the lock file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overwrite {
    Never,
    Forced,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A `.proto` file that the user named.
    Named,
    /// One that another imports.
    Imported,
    Lock,
}

#[derive(Debug)]
pub struct PendingFile {
    pub path: PathBuf,
    pub content: Vec<u8>,
    pub origin: Origin,
}

impl PendingFile {
    pub fn is_written(&self) -> bool {
        let most = self.content.len() + 1;
        self.path.is_file() && Disk.read(&self.path, most).is_ok_and(|old| old == self.content)
    }
}

/// Two imports often share what they import, so such a file may be there if it is the same.
pub fn refuse_to_replace(files: &[PendingFile], overwrite: Overwrite, sink: &mut Sink) {
    for file in files.iter().filter(|file| file.path.symlink_metadata().is_ok()) {
        let shown = file.path.display();
        if !file.path.is_file() {
            sink.error(File, format!("{shown} is in the way, and is not a regular file"));
        } else if overwrite == Overwrite::Never
            && (file.origin == Origin::Named || !file.is_written())
        {
            sink.error(File, format!("{shown} exists already"))
                .help("pass `--force` to replace it, or choose another directory with `-o`");
        }
    }
}
