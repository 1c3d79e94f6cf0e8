//! The older schemas that `breaking` compares with, from a directory or a git revision.

use std::path::{Path, PathBuf};

use specc_compiler::{Include, Inputs, Lock, Schema};
use specc_front::{Files, analyze, candidates, directories_under, schema_files};

use crate::failure::{Failure, Result};
use crate::git::Revision;

/// `path` is the older form of an import root, or of the inputs. Imports must lead into it too.
pub fn at_path(path: &Path, mut inputs: Inputs, current: &Schema) -> Result<Lock> {
    let mut roots = inputs.includes.iter().enumerate();
    match roots
        .find_map(|(index, root)| Some((index, older_root(path, &root.directory, &inputs.paths)?)))
    {
        Some((index, (root, parts))) if is_under(path, &root, &parts) => {
            inputs.paths = parts.iter().map(|part| root.join(part)).collect();
            inputs.includes[index].directory = root;
        }
        _ => inputs.paths = vec![path.to_owned()],
    }
    Ok(Lock::of(Schema::load(&inputs)?, current, str::to_owned))
}

/// The directory at or above `path` that has all `inputs` as `root` has them, and their paths in it.
fn older_root(path: &Path, root: &Path, inputs: &[PathBuf]) -> Option<(PathBuf, Vec<PathBuf>)> {
    let parts: Vec<_> = inputs.iter().map(|input| below(root, input)).collect::<Option<_>>()?;
    let depth = parts.first().map_or(0, |part| part.iter().count());
    for older in path.ancestors().take(depth + 1) {
        let older = Path::new(".").join(older);
        if older.is_dir() && parts.iter().all(|part| older.join(part).exists()) {
            return Some((older, parts));
        }
    }
    None
}

/// Where the directory, file or import path `input` is under `root`.
fn below(root: &Path, input: &Path) -> Option<PathBuf> {
    match input.canonicalize() {
        Ok(input) => Some(input.strip_prefix(root.canonicalize().ok()?).ok()?.to_owned()),
        Err(_) => root.join(input).exists().then(|| input.to_owned()),
    }
}

fn is_under(path: &Path, root: &Path, parts: &[PathBuf]) -> bool {
    parts.first().is_none_or(|part| root.join(part).starts_with(Path::new(".").join(path)))
}

/// Adds to `missing` a message for each input that the revision lacks.
pub fn at_revision(
    name: &str,
    mut inputs: Inputs,
    current: &Schema,
    missing: &mut Vec<String>,
) -> Result<Lock> {
    let mut named = inputs.paths.iter().chain(inputs.includes.iter().map(|root| &root.directory));
    let near = named.find(|path| path.exists()).map_or(Path::new("."), PathBuf::as_path);
    let revision = Revision::new(name, near).map_err(Failure::new)?;

    let mut lacking = Vec::new();
    if inputs.paths.is_empty() {
        inputs.paths = inputs.includes.iter().map(|root| root.directory.clone()).collect();
    }
    for root in inputs.includes.extract_if(.., |root| !revision.exists(&root.directory)) {
        lacking.push(root.directory);
    }
    lacking.extend(
        inputs.paths.extract_if(.., |input| !had_schemas(input, &inputs.includes, &revision)),
    );
    lacking.sort();
    lacking.dedup();
    let older = (!inputs.paths.is_empty()).then(|| analyze(&inputs, &revision).checked());
    // What is then missing would only be reported as an import that leads nowhere, if at all.
    if let Some(failure) = revision.failure() {
        return Err(Failure::new(failure));
    }
    for path in lacking {
        let path = revision.inside(&path).filter(|inside| inside != Path::new("")).unwrap_or(path);
        missing.push(format!("{} did not exist at {name}, so it is not checked", path.display()));
    }
    match older {
        Some(older) => Ok(Lock::of(older?.into(), current, |path| revision.shown(path))),
        None => Ok(Lock::default()),
    }
}

/// Whether the directory, file or import path `input` led to any schema.
fn had_schemas(input: &Path, roots: &[Include], revision: &Revision) -> bool {
    if revision.is_file(input) {
        return true;
    }
    let directories = if input.exists() {
        directories_under(input, revision).unwrap_or_default()
    } else {
        candidates(roots, &input.to_string_lossy())
    };
    directories
        .iter()
        .any(|directory| schema_files(directory, revision).is_ok_and(|files| !files.is_empty()))
}
