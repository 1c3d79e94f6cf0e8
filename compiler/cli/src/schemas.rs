//! The flags of every subcommand that reads schemas.

use std::path::PathBuf;

use clap::Args;
use clap::builder::PossibleValuesParser;
use specc_compiler::{Include, Inputs, Schema, wire_names};

use crate::failure::{self, Failure, Result};
use crate::message_format::MessageFormat;

#[derive(Args)]
pub struct Roots {
    /// Import paths that begin with PATH live under DIR
    #[arg(short = 'I', long = "include", value_name = "DIR[:PATH]")]
    includes: Vec<Include>,
    /// The wire of modules that name none: one for Spec, one for Layout
    #[arg(long = "wire", value_name = "NAME", value_parser = PossibleValuesParser::new(wire_names()))]
    wires: Vec<String>,
}

impl Roots {
    pub fn with(&self, paths: &[PathBuf]) -> Inputs {
        let mut inputs = Inputs::default();
        (inputs.includes, inputs.wires, inputs.paths) =
            (self.includes.clone(), self.wires.clone(), paths.to_vec());
        inputs
    }
}

#[derive(Args)]
pub struct Schemas {
    /// Directories, files or import paths [default: everything under -I]
    #[arg(value_name = "INPUT")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    roots: Roots,
}

impl Schemas {
    pub fn inputs(&self) -> Result<Inputs> {
        match self.roots.with(&self.paths) {
            inputs if inputs.paths.is_empty() && inputs.includes.is_empty() => Err(Failure::Usage(
                "no schemas are named: give a directory or a file, or `-I DIR`".to_owned(),
            )),
            inputs => Ok(inputs),
        }
    }

    pub fn load(&self) -> Result<Schema> {
        MessageFormat::Human.load(&self.inputs()?)
    }
}

pub fn reflection_builder(inputs: &Inputs) -> specc_reflect::SchemaBuilder {
    let mut builder = specc_reflect::Schema::builder();
    for include in &inputs.includes {
        builder = builder.include(&include.directory, include.prefix());
    }
    for path in &inputs.paths {
        builder = builder.input(path);
    }
    for wire in &inputs.wires {
        builder = builder.wire(wire);
    }
    builder
}

/// Loads the schemas, and shows their warnings.
pub fn load_for_reflection(inputs: &Inputs) -> Result<specc_reflect::Schema> {
    match reflection_builder(inputs).load() {
        Ok(schema) => {
            failure::show(schema.warnings());
            Ok(schema)
        }
        Err(error) => Err(match error.diagnostics() {
            Some(diagnostics) => diagnostics.clone().into(),
            None => Failure::new(error),
        }),
    }
}
