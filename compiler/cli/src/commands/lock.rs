use std::path::PathBuf;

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
}

impl Lock {
    pub fn run(self) -> Result {
        let schema = self.schemas.load()?;
        let lock = if self.file.exists() {
            specc_compiler::Lock::read(&self.file)?
        } else {
            specc_compiler::Lock::default()
        };
        let findings = lock.check(&schema, Strictness::Data);
        failure::show(&findings);
        if findings.has_errors() && !self.force {
            let help = "undo those changes, or pass `--force` if no such data exists".to_owned();
            return Err(Failure::with_help(
                "the lock file was left alone, since the changes break data",
                Some(help),
            ));
        }
        write_if_changed(&self.file, lock.updated(&schema).as_bytes())
            .map_err(|error| cannot("write", &self.file, &error))
    }
}
