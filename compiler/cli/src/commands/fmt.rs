use std::collections::HashMap;
use std::path::{Path, PathBuf};

use specc_compiler::format::{Formatted, files_under};
use specc_compiler::{Lock, write_if_changed};

use super::lock::files_above;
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
    /// The lock file whose tags are retired [default: every specc.lock above each file]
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
            let paths = self.lock_files(file);
            read_locks(&paths, &mut locks)?;
            let locks: Vec<_> = paths.iter().filter_map(|path| locks[path].as_ref()).collect();
            // One bad file does not keep the others from being formatted.
            match self.format(&Input::at(file), &locks) {
                Ok(()) => continue,
                Err(Failure::Input(diagnostics)) => failure::show(&diagnostics),
                Err(Failure::Reported) => {}
                Err(other) => return Err(other),
            }
            outcome = Err(Failure::Reported);
        }
        outcome
    }

    fn lock_files(&self, file: &Path) -> Vec<PathBuf> {
        if let Some(named) = &self.lock {
            return vec![named.clone()];
        }
        let above = files_above(file);
        if above.is_empty() { files_above(Path::new(".")) } else { above }
    }

    fn format(&self, input: &Input, locks: &[&Lock]) -> Result {
        let formatted = Formatted::with_locks(Path::new(&input.name()), input.bytes()?, locks)?;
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

/// Adds to `locks` those of `paths` that it lacks. Only the first has to be readable, since one
/// further up may be of another project.
fn read_locks(paths: &[PathBuf], locks: &mut HashMap<PathBuf, Option<Lock>>) -> Result {
    for (index, path) in paths.iter().enumerate() {
        if locks.get(path).is_some_and(|lock| lock.is_some() || index > 0) {
            continue;
        }
        let lock = match Lock::read(path) {
            Ok(lock) => Some(lock),
            Err(diagnostics) if index == 0 => return Err(diagnostics.into()),
            Err(_) => {
                failure::warn(
                    format_args!("cannot read {}, so its tags may be given out", path.display()),
                    "mend it, or name the right lock file with `--lock`".to_owned(),
                );
                None
            }
        };
        locks.insert(path.clone(), lock);
    }
    Ok(())
}
