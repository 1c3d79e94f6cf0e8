#![doc = include_str!("../README.md")]
// The syntax tree keeps what only the formatter reads.
#![cfg_attr(not(feature = "tools"), allow(dead_code, unused_imports))]

mod compat;
#[cfg(feature = "tools")]
pub mod data;
mod diagnostic;
#[cfg(feature = "tools")]
pub mod format;
mod graph;
mod ir;
mod lower;
mod output;
mod rust;
mod source;
mod syntax;

use std::path::PathBuf;

pub use compat::{Lock, Strictness};
pub use diagnostic::{Diagnostic, Diagnostics, Location, Severity, Style, printable};
pub use output::{AtomicFile, write_if_changed};
pub use rust::RustOptions;
pub use source::text::{DecodeError, Text};
pub use source::{Include, Inputs, has_schema_extension, is_schema_file};

use diagnostic::Sink;
use source::Sources;

/// The names that [`Inputs::wires`] may hold.
pub fn wire_names() -> impl Iterator<Item = &'static str> {
    ir::SpecWire::ALL
        .map(ir::SpecWire::name)
        .into_iter()
        .chain(ir::LayoutWire::ALL.map(ir::LayoutWire::name))
}

/// Schemas that have been read and found valid.
#[derive(Debug)]
pub struct Schema {
    ir: ir::Schema,
    sources: Sources,
    warnings: Diagnostics,
    directories: Vec<PathBuf>,
}

impl Schema {
    /// Reads and checks `inputs` and all that they import.
    pub fn load(inputs: &Inputs) -> Result<Self, Diagnostics> {
        let mut sources = Sources::default();
        let mut sink = Sink::default();
        let program = source::load(inputs, &mut sources, &mut sink);
        // A definition lost to a syntax error would be reported again wherever it is used.
        let ir = (!sink.has_errors())
            .then(|| lower::lower(&program, &inputs.wires, &mut sources, &mut sink));
        let diagnostics = sink.finish(&sources);
        match ir {
            Some(ir) if !diagnostics.has_errors() => {
                Ok(Self { ir, sources, warnings: diagnostics, directories: program.directories })
            }
            _ => Err(diagnostics),
        }
    }

    /// What is allowed but doubtful.
    pub fn warnings(&self) -> &Diagnostics {
        &self.warnings
    }

    /// The paths in which a change can change the schemas.
    pub fn watched_paths(&self) -> &[PathBuf] {
        &self.directories
    }

    /// Each Layout entity as `module.Name`, with its fingerprint.
    pub fn fingerprints(&self) -> impl Iterator<Item = (String, &[u8])> {
        self.ir.definitions.iter().filter(|definition| definition.is_entity()).filter_map(
            |entity| {
                Some((
                    format!("{}.{}", self.ir[entity.module?].name, entity.name),
                    &entity.layout()?.fingerprint[..],
                ))
            },
        )
    }

    /// Generates one self-contained Rust file.
    pub fn to_rust(&self, options: &RustOptions) -> Result<String, Diagnostics> {
        let mut sink = Sink::default();
        rust::generate(&self.ir, options, &mut sink).ok_or_else(|| sink.finish(&self.sources))
    }
}
