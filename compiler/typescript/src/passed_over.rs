//! Warnings about the formats that have no TypeScript.

use std::collections::HashSet;

use specc_diagnostics::{DiagnosticKind, Sink};
use specc_ir::{Format, Schema};

/// Warns once for each module and format.
pub fn warn(schema: &Schema, sink: &mut Sink) {
    let mut warned = HashSet::new();
    for definition in &schema.definitions {
        let what = match definition.format() {
            Format::Spec(_) => continue,
            Format::Durable => "Durable definitions",
            Format::Layout(_) => "Layout declarations",
        };
        if let Some(module) = definition.module
            && warned.insert((module, what))
        {
            let message = format!("the {what} of `{}` are passed over", schema[module].path);
            sink.warning(DiagnosticKind::GeneratorOption, message)
                .at(definition.span)
                .note("TypeScript covers Spec, and a field of another format is its `Uint8Array`");
        }
    }
}
