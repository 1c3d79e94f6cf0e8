//! The whole pipeline: files to the IR, and the IR to Rust or TypeScript.

use std::path::PathBuf;

use specc_diagnostics::{Diagnostics, Sink};
use specc_front::{Checked, Disk, Inputs, analyze};
use specc_ir::Kind;
use specc_rust::RustOptions;

/// Schemas that have been read and found valid.
#[derive(Debug)]
pub struct Schema(pub(crate) Checked);

impl Schema {
    /// Reads and checks `inputs` and all that they import.
    pub fn load(inputs: &Inputs) -> Result<Self, Diagnostics> {
        analyze(inputs, &Disk).checked().map(Self)
    }

    /// What is allowed but doubtful.
    pub fn warnings(&self) -> &Diagnostics {
        &self.0.warnings
    }

    /// The paths in which a change can change the schemas.
    pub fn watched_paths(&self) -> &[PathBuf] {
        &self.0.watched
    }

    /// Each Layout entity as `module.Name`, with its fingerprint.
    pub fn fingerprints(&self) -> impl Iterator<Item = (String, &[u8])> {
        let ir = &self.0.ir;
        let mut fingerprints = Vec::new();
        for entity in &ir.definitions {
            if let (Kind::Entity { layout, .. }, Some(module)) = (&entity.kind, entity.module) {
                let name = format!("{}.{}", ir[module].name, entity.name);
                fingerprints.push((name, layout.fingerprint.as_slice()));
            }
        }
        fingerprints.into_iter()
    }

    /// Generates one self-contained Rust file.
    pub fn to_rust(&self, options: &RustOptions) -> Result<String, Diagnostics> {
        let mut sink = Sink::default();
        specc_rust::generate(&self.0.ir, options, &mut sink)
            .ok_or_else(|| sink.finish(&self.0.sources))
    }

    /// Generates one TypeScript module, and gives the warnings about what that leaves out.
    pub fn to_typescript(&self) -> (String, Diagnostics) {
        let mut sink = Sink::default();
        let code = specc_typescript::generate(&self.0.ir, &mut sink);
        (code, sink.finish(&self.0.sources))
    }
}

/// For the inner crates' other users, such as tests that load from memory.
#[doc(hidden)]
impl From<Checked> for Schema {
    fn from(checked: Checked) -> Self {
        Self(checked)
    }
}
