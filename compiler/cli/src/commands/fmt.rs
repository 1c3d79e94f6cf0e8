use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use specc_compiler::format::{Formatted, files_under};
use specc_compiler::{Lock, write_if_changed};

use super::lock::DEFAULT_FILE;
use crate::failure::{self, Failure, Result};
use crate::io::{Input, Output, cannot};

/// Format .spec and .layout files, and give untagged fields their tags
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc fmt --check schemas")]
pub struct Fmt {
    /// Files and directories, or `-` for stdin to stdout
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Change nothing, and fail with a diff if a file is not formatted
    #[arg(long)]
    check: bool,
    /// The lock file whose tags are retired [default: the nearest specc.lock above each file]
    #[arg(long, value_name = "FILE")]
    lock: Option<PathBuf>,
}

impl Fmt {
    pub fn run(self) -> Result {
        let mut files = Vec::new();
        for path in &self.paths {
            files.extend(if path.is_dir() {
                files_under(path).map_err(|error| cannot("read", path, &error))?
            } else {
                vec![path.clone()]
            });
        }
        let (mut locks, mut outcome) = (HashMap::new(), Ok(()));
        for file in &files {
            let lock = match self.lock_file(file).map(|path| locks.entry(path)) {
                Some(Entry::Vacant(vacant)) => {
                    Lock::read(vacant.key()).map(|lock| Some(&*vacant.insert(lock)))?
                }
                Some(Entry::Occupied(known)) => Some(&*known.into_mut()),
                None => None,
            };
            // One bad file does not keep the others from being formatted.
            match self.format(&Input::at(file), lock) {
                Ok(()) => continue,
                Err(Failure::Input(diagnostics)) => failure::show(&diagnostics),
                Err(Failure::Reported) => {}
                Err(other) => return Err(other),
            }
            outcome = Err(Failure::Reported);
        }
        outcome
    }

    fn lock_file(&self, file: &Path) -> Option<PathBuf> {
        let nearest = |from: &Path| {
            std::path::absolute(from)
                .ok()?
                .ancestors()
                .map(|above| above.join(DEFAULT_FILE))
                .find(|lock| lock.is_file())
        };
        self.lock.clone().or_else(|| nearest(file)).or_else(|| nearest(Path::new(".")))
    }

    fn format(&self, input: &Input, lock: Option<&Lock>) -> Result {
        let formatted = Formatted::new(Path::new(&input.name()), input.bytes()?, lock)?;
        let is_changed = formatted.before() != formatted.after();
        match input.path() {
            _ if self.check && is_changed => {
                crate::diff::print(&input.name(), formatted.before(), formatted.after())
                    .and(Err(Failure::Reported))
            }
            None if !self.check => Output::default().bytes(&formatted.to_bytes()),
            Some(path) if is_changed => write_if_changed(path, &formatted.to_bytes())
                .map_err(|error| cannot("write", path, &error)),
            _ => Ok(()),
        }
    }
}
