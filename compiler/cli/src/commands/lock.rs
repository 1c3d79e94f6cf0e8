use std::path::{Path, PathBuf};

use specc_compiler::{Strictness, write_if_changed};

use crate::failure::{self, Failure, Result};
use crate::io::cannot;
use crate::schemas::Schemas;

pub const DEFAULT_FILE: &str = "specc.lock";

/// Record every tag, enum value, id and fingerprint, so that none is ever reused
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc lock schemas")]
pub struct Lock {
    #[command(flatten)]
    schemas: Schemas,
    /// The lock file
    #[arg(long, value_name = "FILE", default_value = DEFAULT_FILE)]
    file: PathBuf,
    /// Record the schemas even if they break stored data
    #[arg(long)]
    force: bool,
    /// Record services too, and refuse changes that break their calls
    #[arg(long)]
    services: bool,
    /// Write the newest version of the file's format, which allows more checks
    #[arg(long)]
    upgrade: bool,
}

impl Lock {
    pub fn run(self) -> Result {
        let schema = self.schemas.load()?;
        let is_there = self.file.exists();
        let mut lock = if is_there {
            specc_compiler::Lock::read(&self.file)?
        } else {
            specc_compiler::Lock::default()
        };
        lock.services(self.services).extend_with(&self.schemas.inputs()?, &schema);
        if self.upgrade {
            lock.upgrade();
        }
        let findings = lock.check(&schema, Strictness::Data);
        failure::show(&findings);
        if findings.has_errors() && !self.force {
            let help = "undo those changes, or pass `--force` if no such data exists".to_owned();
            return Err(Failure::with_help(
                "the lock file was left alone, since the changes break data",
                Some(help),
            ));
        }
        if let Some(content) = lock.updated_file(&schema) {
            write_if_changed(&self.file, &content)
                .map_err(|error| cannot("write", &self.file, &error))?;
        }
        if !is_there {
            warn_if_below_another(&self.file);
        }
        if lock.is_outdated() {
            note_if_outdated(&specc_compiler::Lock::read(&self.file)?, &self.file);
        }
        Ok(())
    }
}

/// Every lock file in or above `path`, the nearest first.
pub fn files_above(path: &Path) -> Vec<PathBuf> {
    let Ok(path) = std::path::absolute(path) else { return Vec::new() };
    path.ancestors().map(|above| above.join(DEFAULT_FILE)).filter(|file| file.is_file()).collect()
}

/// One who runs the command in the wrong directory starts a file with no history.
fn warn_if_below_another(created: &Path) {
    let Ok(path) = created.canonicalize() else { return };
    if path.ends_with(DEFAULT_FILE)
        && let Some(above) = files_above(&path).get(1)
    {
        let (created, above) = (created.display(), above.display());
        failure::warn(
            format_args!("created {created}, which knows nothing of what {above} has recorded"),
            format!(
                "if these schemas belong to that one, delete the new file, and pass `--file {above}`"
            ),
        );
    }
}

pub fn note_if_outdated(lock: &specc_compiler::Lock, path: &Path) {
    if lock.is_outdated() {
        failure::note(&format!(
            "{} is of version 1, so these are not checked: Durable primitives of equal width, the enums \
             and custom types that a Layout type holds, Layout enums, constants, and the names of modules. \
             `specc lock --upgrade` records them",
            path.display()
        ));
    }
}
