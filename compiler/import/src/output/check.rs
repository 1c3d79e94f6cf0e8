//! Compiling the new modules before any of them is written.

use std::collections::BTreeSet;
use std::path::Path;

use specc_diagnostics::Diagnostics;
use specc_front::{Include, Inputs, analyze, schema_files};

use super::allowances;
use super::overlay::Overlay;
use super::pending::PendingFile;

/// The new modules, with any files that their directories have already.
pub struct Checked {
    pub(super) inputs: Inputs,
    pub(super) files: Overlay,
    pub(super) schemas: specc_front::Checked,
}

impl Checked {
    /// Also gives each file the `@allow` that it needs to pass `specc lint`.
    pub fn new(pending: &mut [PendingFile], root: &Path) -> Result<Self, Diagnostics> {
        let files = Overlay::new(pending);
        let mut inputs = Inputs::default();
        inputs.includes.push(Include::new(root, ""));
        // A directory would also mean the modules under it, which may be none of this import's.
        let directories: BTreeSet<_> =
            pending.iter().filter_map(|file| file.path.parent()).collect();
        for directory in directories {
            inputs.paths.extend(schema_files(directory, &files).unwrap_or_default());
        }
        let analysis = analyze(&inputs, &files);
        allowances::add(&analysis, pending);
        Ok(Self { inputs, files, schemas: analysis.checked()? })
    }
}
