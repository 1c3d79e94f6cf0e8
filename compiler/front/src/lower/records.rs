//! Lowering the fields of Spec's messages and values, and the cases of its unions.

use std::collections::HashMap;

use specc_diagnostics::DiagnosticKind::{InvalidValue, MissingTag};
use specc_diagnostics::Sink;
use specc_ir::{Field, SpecWire};

use super::members;
use super::scope::Scope;
use super::spec_type::{Position, resolve};
use crate::syntax;

/// In the order of their tags.
pub fn tagged(
    rows: &[syntax::Field],
    position: Position,
    wire: SpecWire,
    scope: &mut Scope<'_>,
) -> Vec<Field> {
    let what = if position == Position::Case { "case" } else { "field" };
    members::check_unique(what, rows.iter().map(|row| &row.name), scope.sink);
    let mut seen = HashMap::new();
    let mut fields = Vec::new();
    for row in rows {
        let mut field = members::field(row, resolve(&row.ty, position, wire, scope));
        field.tag = tag(row, what, scope.sink);
        if let (Some(tag), Some(literal)) = (field.tag, &row.tag)
            && let Some(first) = seen.insert(tag, literal.span)
        {
            scope
                .sink
                .repeated(format_args!("the tag {tag}"), first, literal.span)
                .help("remove the newer field's tag, and `specc fmt` gives it a free one");
        }
        fields.push(field);
    }
    fields.sort_by_key(|field| field.tag);
    fields
}

fn tag(row: &syntax::Field, what: &str, sink: &mut Sink) -> Option<u16> {
    let Some(literal) = &row.tag else {
        sink.error(MissingTag, format!("the {what} `{}` has no tag", row.name.text))
            .label(row.name.span.union(row.ty.span), "expected a tag after this")
            .help("run `specc fmt`, which gives it one");
        return None;
    };
    let tag = literal.as_tag();
    if tag.is_none() {
        sink.error(InvalidValue, format!("{} is not a valid tag", literal.value))
            .at(literal.span)
            .help("tags go from 1 to 65535");
    }
    tag
}

pub fn value(rows: &[syntax::Field], wire: SpecWire, scope: &mut Scope<'_>) -> Vec<Field> {
    members::check_unique("field", rows.iter().map(|row| &row.name), scope.sink);
    let mut fields = Vec::new();
    for row in rows {
        if let Some(tag) = &row.tag {
            scope
                .sink
                .error(InvalidValue, "the fields of a value have no tags")
                .at(tag.span)
                .help("remove the tag, or make the type a message, whose fields can change");
        }
        fields.push(members::field(row, resolve(&row.ty, Position::InValue, wire, scope)));
    }
    fields
}
