use std::path::Path;

use specc_compiler::{
    Diagnostics, Include, Inputs, Lock, Schema, Strictness, has_schema_extension,
};

use crate::failure::{Failure, Result};
use crate::git::Checkout;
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
    /// How to print findings
    #[arg(long, value_name = "FORMAT", value_enum, default_value_t)]
    message_format: MessageFormat,
}

impl Breaking {
    pub fn run(self) -> Result {
        let inputs = self.schemas.inputs()?;
        let schema = self.message_format.load(&inputs)?;
        let strictness = if self.strict { Strictness::Source } else { Strictness::Data };
        let path = Path::new(&self.against);
        let mut missing = Vec::new();
        let lock = match self.against.strip_prefix("git:") {
            Some(revision) => at_revision(revision, inputs, &schema, &mut missing),
            None if path.is_dir() || has_schema_extension(path) => at_path(path, inputs, &schema),
            None => Lock::read(path).map_err(Failure::Input),
        };

        let help = "if it was moved, check against a lock file";
        let unchecked = missing.iter().map(|message| {
            Diagnostics::single(strictness.severity(), message, Some(help.to_owned()))
        });
        let findings = match lock {
            Ok(lock) => lock.check(&schema, strictness),
            Err(Failure::Input(diagnostics)) => diagnostics,
            Err(other) => return Err(other),
        };
        let shown: Vec<_> = unchecked
            .chain([findings])
            .map(|diagnostics| self.message_format.show(&diagnostics))
            .collect();
        shown.into_iter().collect()
    }
}

/// `path` is the older form of an import root, or of the inputs. Imports must lead into it too.
fn at_path(path: &Path, mut inputs: Inputs, current: &Schema) -> Result<Lock> {
    let below = |root: &Path, input: &Path| match input.canonicalize() {
        Ok(input) => Some(input.strip_prefix(root.canonicalize().ok()?).ok()?.to_owned()),
        Err(_) => root.join(input).exists().then(|| input.to_owned()),
    };
    let older_root = |(index, include): (usize, &Include)| {
        let parts = inputs
            .paths
            .iter()
            .map(|input| below(&include.directory, input))
            .collect::<Option<Vec<_>>>()?;
        let root = path
            .ancestors()
            .take(parts.first().map_or(0, |part| part.iter().count()) + 1)
            .find(|root| {
                let root = Path::new(".").join(root);
                root.is_dir() && parts.iter().all(|part| root.join(part).exists())
            });
        Some((index, Path::new(".").join(root?), parts))
    };
    match inputs.includes.iter().enumerate().find_map(older_root) {
        Some((index, root, parts))
            if parts.is_empty() || root.join(&parts[0]).starts_with(Path::new(".").join(path)) =>
        {
            inputs.paths = parts.iter().map(|part| root.join(part)).collect();
            inputs.includes[index].directory = root;
        }
        _ => inputs.paths = vec![path.to_owned()],
    }
    Ok(Lock::of(Schema::load(&inputs)?, current, str::to_owned))
}

/// Adds to `missing` a message for each input that the revision lacks.
fn at_revision(
    revision: &str,
    mut inputs: Inputs,
    current: &Schema,
    missing: &mut Vec<String>,
) -> Result<Lock> {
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
    let named = inputs.paths.iter().chain(inputs.includes.iter().map(|include| &include.directory));
    let absent =
        named.filter(|path| !path.exists()).filter_map(|path| path.strip_prefix(&root).ok());
    missing.extend(absent.map(|path| {
        format!("{} did not exist at {revision}, so it is not checked", path.display())
    }));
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
