//! Finding the import root that a lock file was made from, when an input lies below it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use specc_front::{Include, Inputs};

use super::loaded::{Loaded, directory_of};
use crate::model::Paths;

/// The directories in which the modules of a lock file may be.
#[derive(Default)]
pub struct Roots {
    pub includes: Vec<Include>,
    pub paths: Paths,
}

impl Roots {
    /// `locked` has the import paths of the lock file.
    pub fn find(inputs: &Inputs, loaded: &Loaded<'_>, locked: &BTreeSet<&str>) -> Self {
        let mut roots = Self { includes: inputs.includes.clone(), paths: Paths::new() };
        let named: Vec<_> = inputs
            .includes
            .iter()
            .filter_map(|root| loaded.files.canonical(&root.directory).ok())
            .collect();
        let existing = inputs.paths.iter().filter(|input| loaded.files.exists(input));
        let directories: BTreeSet<_> =
            existing.filter_map(|input| directory_of(input, loaded.files)).collect();
        for input in
            directories.iter().filter(|input| !named.iter().any(|root| input.starts_with(root)))
        {
            // It is a root of its own, as the front end took it.
            roots.includes.push(Include::new(input, ""));
            if let Some(root) = root_above(input, loaded, locked) {
                roots.realign(input, &root, loaded, locked);
                roots.includes.push(Include::new(root, ""));
            }
        }
        roots
    }

    /// Names the modules under `input` as seen from `root`, unless the lock file knows them better as they are.
    fn realign(&mut self, input: &Path, root: &Path, loaded: &Loaded<'_>, locked: &BTreeSet<&str>) {
        let mut paths = Paths::new();
        for (path, directory) in
            loaded.directories.iter().filter(|(_, directory)| directory.starts_with(input))
        {
            paths.extend(import_path(root, directory).map(|longer| ((*path).to_owned(), longer)));
        }
        let known_as_they_are = paths.keys().filter(|path| locked.contains(path.as_str())).count();
        let known_from_root = paths.values().filter(|path| locked.contains(path.as_str())).count();
        let is_taken = |longer: &String| {
            !paths.contains_key(longer) && loaded.directories.contains_key(longer.as_str())
        };
        let has_others = locked.iter().any(|path| is_unread_at(root, path, loaded));
        let is_better = known_from_root > known_as_they_are
            || known_from_root == known_as_they_are && has_others;
        if is_better && !paths.values().any(is_taken) {
            self.paths.extend(paths);
        }
    }
}

/// The directory above `input` under which the most locked modules lie.
fn root_above(input: &Path, loaded: &Loaded<'_>, locked: &BTreeSet<&str>) -> Option<PathBuf> {
    let is_module = loaded.directories.values().any(|directory| directory == input);
    let is_root = loaded
        .directories
        .iter()
        .any(|(path, directory)| locked.contains(path) && input.join(path) == *directory);
    if is_root && !is_module {
        return None;
    }
    let deepest = locked.iter().map(|path| path.split('/').count()).max().unwrap_or(0);
    // A lock file with nothing but Durable ids has no paths to go by.
    let mut best = (0, input.parent().filter(|_| is_module));
    for root in input.ancestors().skip(1).take(deepest + 2) {
        let count = locked.iter().filter(|path| loaded.is_module(&root.join(path))).count();
        if count > best.0 {
            best = (count, Some(root));
        }
    }
    best.1.map(Path::to_owned)
}

fn is_unread_at(root: &Path, path: &str, loaded: &Loaded<'_>) -> bool {
    !loaded.unread(&root.join(path)).is_empty()
}

fn import_path(root: &Path, directory: &Path) -> Option<String> {
    let segments: Vec<_> =
        directory.strip_prefix(root).ok()?.iter().map(|name| name.to_string_lossy()).collect();
    Some(segments.join("/"))
}
