//! Showing diagnostics to a person or to a program.

use clap::ValueEnum;
use serde_json::json;
use specc_compiler::{Diagnostic, Diagnostics, Inputs, Schema, Severity};

use crate::failure::{self, Failure, Result};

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

pub fn json_line(diagnostic: &Diagnostic) -> String {
    let location = diagnostic.location.as_ref();
    let object = json!({
        "severity": if diagnostic.severity == Severity::Error { "error" } else { "warning" },
        "code": diagnostic.code,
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
