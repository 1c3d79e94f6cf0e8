use std::path::{Path, PathBuf};

use specc_compiler::{Diagnostics, Inputs, Lock, Schema, Strictness, has_schema_extension};

use super::lock::note_if_outdated;
use crate::baseline;
use crate::failure::{self, Failure, Result};
use crate::message_format::MessageFormat;
use crate::schemas::Schemas;

/// Find changes that break stored data, or code
#[derive(clap::Args)]
#[command(after_help = "Example:\n  specc breaking schemas --against git:main")]
pub struct Breaking {
    #[command(flatten)]
    schemas: Schemas,
    /// A lock file, a directory or file of older schemas, or a git revision
    #[arg(long, value_name = "LOCKFILE|PATH|git:REV")]
    against: String,
    /// Fail on changes that break only source code or JSON, too
    #[arg(long)]
    strict: bool,
    /// Fail on changes that break calls of a service
    #[arg(long)]
    services: bool,
    /// How to print findings
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: MessageFormat,
}

impl Breaking {
    pub fn run(self) -> Result {
        let inputs = self.schemas.inputs()?;
        let schema = self.message_format.load(&inputs)?;
        let strictness = if self.strict { Strictness::Source } else { Strictness::Data };
        let mut missing = Vec::new();
        let mut lock = match self.baseline(&inputs, &schema, &mut missing) {
            Ok(lock) => lock,
            Err(Failure::Input(diagnostics)) => return self.message_format.show(&diagnostics),
            Err(other) => return Err(other),
        };
        let elsewhere = lock.limit_to(&inputs, &schema);

        let mut outcome = Ok(());
        for message in missing {
            let help = "if it was moved, check against a lock file".to_owned();
            let unchecked = Diagnostics::single(strictness.severity(), message, Some(help));
            outcome = outcome.and(self.message_format.show(&unchecked));
        }
        let findings = lock.services(self.services).check(&schema, strictness);
        outcome = outcome.and(self.message_format.show(&findings));
        note_unchecked(&elsewhere);
        if self.services && lock.lacks_services_of(&schema) {
            failure::note(&format!(
                "{} has no services, so none is checked. `specc lock --services` records them",
                self.against
            ));
        }
        note_if_outdated(&lock, self.against.as_ref());
        outcome
    }

    fn baseline(
        &self,
        inputs: &Inputs,
        schema: &Schema,
        missing: &mut Vec<String>,
    ) -> Result<Lock> {
        let path = Path::new(&self.against);
        match self.against.strip_prefix("git:") {
            Some(revision) => baseline::at_revision(revision, inputs.clone(), schema, missing),
            None if path.is_dir() || has_schema_extension(path) => {
                baseline::at_path(path, inputs.clone(), schema)
            }
            None => match path.metadata() {
                Err(error) if path.extension().is_none_or(|extension| extension != "lock") => {
                    Err(Failure::with_help(
                        format_args!("cannot read {}: {error}", self.against),
                        Some(format!("for a git revision, write `git:{}`", self.against)),
                    ))
                }
                _ => Ok(Lock::read(path)?),
            },
        }
    }
}

fn note_unchecked(files: &[PathBuf]) {
    let Some(first) = files.first() else { return };
    let here = Path::new(".").canonicalize().unwrap_or_default();
    let first = first.strip_prefix(here).unwrap_or(first).display();
    failure::note(&match files.len() - 1 {
        0 => format!("{first} is not among the inputs, so it is not checked"),
        more => {
            format!("{first} and {more} more are not among the inputs, so they are not checked")
        }
    });
}
