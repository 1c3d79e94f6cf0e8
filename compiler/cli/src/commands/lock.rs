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
        let mut lock = if self.file.exists() {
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
        if lock.is_outdated() {
            note_if_outdated(&specc_compiler::Lock::read(&self.file)?, &self.file);
        }
        Ok(())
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
