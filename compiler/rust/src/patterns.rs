//! The types and fields that a pattern names.

use specc_diagnostics::DiagnosticKind::GeneratorOption;
use specc_diagnostics::{Sink, nearest};
use specc_ir::{Definition, DefinitionId, Schema};

pub const EVERYTHING: &str = "*";

/// A field or a variant of an owned type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    /// The field or member at this index.
    Declared(usize),
    /// `unknown_fields`, or `Unrecognized`.
    Unknown,
}

/// The types that `module.Name`, `module` or `*` names, in order.
pub fn types(schema: &Schema, pattern: &str) -> Vec<DefinitionId> {
    let mut found = schema.named(pattern);
    for (id, definition) in schema.iter() {
        if pattern == EVERYTHING || schema.is_in(definition, pattern) {
            found.push(id);
        }
    }
    found.retain(|&id| schema[id].is_type());
    found.sort();
    found.dedup();
    found
}

/// Reports a pattern that names no type. `consequence` ends the sentence.
pub fn report_no_type(schema: &Schema, pattern: &str, consequence: &str, sink: &mut Sink) {
    let name = pattern.rsplit('.').next().unwrap_or(pattern);
    let near = nearest(name, schema.definitions.iter().map(|definition| definition.name.as_str()));
    let help = match near {
        Some(near) if near != name => format!("did you mean `{near}`?"),
        _ => "write `module.Name`, `module` or `*`".to_owned(),
    };
    sink.error(GeneratorOption, format!("no type matches `{pattern}`, so {consequence}"))
        .help(help);
}

/// All the parts of the types that `pattern` names, or the one that its last segment names.
pub fn parts(schema: &Schema, pattern: &str, sink: &mut Sink) -> Vec<(DefinitionId, Part)> {
    let (owners, wanted) = match (types(schema, pattern), pattern.rsplit_once('.')) {
        (owners, Some((owner, name))) if owners.is_empty() => (types(schema, owner), Some(name)),
        (owners, _) => (owners, None),
    };
    let (mut found, mut others) = (Vec::new(), Vec::new());
    for id in owners {
        for (part, name) in named_parts(&schema[id]) {
            if wanted.is_none_or(|wanted| wanted == name) {
                found.push((id, part));
            } else {
                others.push(name);
            }
        }
    }
    if found.is_empty() && pattern != EVERYTHING {
        let help = match wanted.and_then(|wanted| nearest(wanted, others)) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "write `module.Name.field`, `module.Name`, `module` or `*`".to_owned(),
        };
        let message = format!("no field matches `{pattern}`, so it cannot have an attribute");
        sink.error(GeneratorOption, message).help(help);
    }
    found
}

fn named_parts(definition: &Definition) -> Vec<(Part, &str)> {
    let mut parts = Vec::new();
    for (index, field) in definition.fields().iter().enumerate() {
        parts.push((Part::Declared(index), field.name.as_str()));
    }
    if let Some(enumeration) = definition.enumeration() {
        for (index, member) in enumeration.members.iter().enumerate() {
            parts.push((Part::Declared(index), member.name.as_str()));
        }
        if definition.format().is_spec() {
            parts.push((Part::Unknown, "Unrecognized"));
        }
    }
    if definition.is_union() {
        parts.push((Part::Unknown, "Unrecognized"));
    }
    if definition.is_message() {
        parts.push((Part::Unknown, "unknown_fields"));
    }
    parts
}
