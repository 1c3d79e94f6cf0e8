//! The flags of every subcommand that reads schemas.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::json;
use specc_compiler::{Diagnostic, Diagnostics, Include, Inputs, Schema, Severity};

use crate::failure::{self, Failure, Result};

#[derive(Args)]
pub struct Roots {
    /// Import paths that begin with PATH live under DIR
    #[arg(short = 'I', long = "include", value_name = "DIR[:PATH]")]
    includes: Vec<Include>,
    /// The wire of modules that name none: one for Spec, one for Layout
    #[arg(long = "wire", value_name = "NAME", value_parser = Roots::WIRES)]
    wires: Vec<String>,
}

impl Roots {
    pub const WIRES: [&str; 5] = ["spec", "go", "baseproto", "rfc", "es4j"];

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

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum MessageFormat {
    /// Snippets on stderr
    #[default]
    Human,
    /// One JSON object a line on stdout
    Json,
}

impl MessageFormat {
    pub fn load(self, inputs: &Inputs) -> Result<Schema> {
        let loaded = Schema::load(inputs);
        self.show(loaded.as_ref().map_or_else(|diagnostics| diagnostics, Schema::warnings))?;
        loaded.map_err(|_| Failure::Reported)
    }

    /// Fails if any of `diagnostics` is an error.
    pub fn show(self, diagnostics: &Diagnostics) -> Result {
        let shown = match self {
            Self::Human => {
                failure::show(diagnostics);
                Ok(())
            }
            Self::Json => crate::io::print(diagnostics.iter().map(json_line).collect::<String>()),
        };
        if diagnostics.has_errors() { Err(Failure::Reported) } else { shown }
    }
}

fn json_line(diagnostic: &Diagnostic) -> String {
    let location = diagnostic.location.as_ref();
    let object = json!({
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message,
        "file": location.map(|location| &location.file),
        "line": location.map(|location| location.line),
        "column": location.map(|location| location.column),
        "notes": diagnostic.notes,
        "help": diagnostic.help,
        "rendered": diagnostic.render(specc_compiler::Style::Plain),
    });
    format!("{object}\n")
}
