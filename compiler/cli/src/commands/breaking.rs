use std::path::Path;

use specc_compiler::{Inputs, Lock, Schema, Strictness};

use crate::failure::{Failure, Result};
use crate::git::Checkout;
use crate::schemas::{MessageFormat, Schemas};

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
    /// How to print findings
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: MessageFormat,
}

impl Breaking {
    pub fn run(self) -> Result {
        let inputs = self.schemas.inputs()?;
        let schema = self.message_format.load(&inputs)?;
        let path = Path::new(&self.against);
        let is_schema = path.extension().is_some_and(|extension| {
            ["spec", "layout", "json"].iter().any(|known| extension.eq_ignore_ascii_case(known))
        });
        let lock = match self.against.strip_prefix("git:") {
            Some(revision) => at_revision(revision, inputs, &schema),
            None if path.is_dir() || is_schema => at_path(path, inputs, &schema),
            None => Lock::read(path).map_err(Failure::Input),
        };
        let strictness = if self.strict { Strictness::Source } else { Strictness::Data };
        match lock {
            Ok(lock) => self.message_format.show(&lock.check(&schema, strictness)),
            Err(Failure::Input(diagnostics)) => self.message_format.show(&diagnostics),
            Err(other) => Err(other),
        }
    }
}

/// `path` takes the place of the inputs, and of the import root that they are.
fn at_path(path: &Path, mut inputs: Inputs, current: &Schema) -> Result<Lock> {
    let is_input = |directory: &Path| {
        inputs.paths.iter().any(|input| input.canonicalize().ok() == directory.canonicalize().ok())
    };
    let replaced = inputs
        .includes
        .iter()
        .position(|include| inputs.paths.is_empty() || is_input(&include.directory));
    match replaced.filter(|_| path.is_dir()) {
        Some(index) => inputs.includes[index].directory = path.to_owned(),
        None => inputs.paths = vec![path.to_owned()],
    }
    inputs.paths.iter_mut().for_each(|input| path.clone_into(input));
    Ok(Lock::of(Schema::load(&inputs)?, current, str::to_owned))
}

fn at_revision(revision: &str, mut inputs: Inputs, current: &Schema) -> Result<Lock> {
    let near = inputs
        .paths
        .iter()
        .chain(inputs.includes.iter().map(|include| &include.directory))
        .find(|path| path.exists());
    let checkout = Checkout::new(revision, near.map_or(Path::new("."), |path| path))?;
    let (root, had_paths) = (checkout.root(), !inputs.paths.is_empty());
    inputs.paths.iter_mut().for_each(|path| *path = checkout.locate(path));
    inputs
        .includes
        .iter_mut()
        .for_each(|include| include.directory = checkout.locate(&include.directory));
    // What did not exist yet has promised nothing.
    inputs.paths.retain(|path| path.exists() || !path.starts_with(&root));
    inputs.includes.retain(|include| include.directory.exists());
    if had_paths && inputs.paths.is_empty() {
        return Ok(Lock::default());
    }
    let prefix = format!("{}/", root.display());
    Ok(Lock::of(Schema::load(&inputs)?, current, |path| {
        path.replacen(&prefix, &format!("{revision}:"), 1)
    }))
}
