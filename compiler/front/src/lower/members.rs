//! The checks on fields and enum members that `.spec` and `.layout` share.

use std::collections::HashMap;

use specc_diagnostics::DiagnosticKind::InvalidValue;
use specc_diagnostics::Sink;
use specc_ir::{self as ir, Scalar, Value};

use crate::syntax::{self, Name};

pub fn check_unique<'n>(what: &str, names: impl Iterator<Item = &'n Name>, sink: &mut Sink) {
    let mut seen = HashMap::new();
    for name in names {
        if let Some(first) = seen.insert(&name.text, name.span) {
            sink.repeated(format_args!("the {what} name `{}`", name.text), first, name.span)
                .help("rename one of the two");
        }
    }
}

/// A type that did not resolve has been reported, and stands as `nil`.
pub fn field(row: &syntax::Field, ty: Option<ir::Type>) -> ir::Field {
    let field = ir::Field::new(row.name.text.clone(), row.span(), ty.unwrap_or(ir::Type::UNIT));
    ir::Field { docs: row.docs.clone(), ..field }
}

/// A member with no value has the one after the member above it.
pub fn enumeration(
    item: &syntax::Enum,
    base: Scalar,
    base_name: &str,
    sink: &mut Sink,
) -> ir::Enum {
    check_unique("member", item.members.rows.iter().map(|member| &member.name), sink);
    let mut seen = HashMap::new();
    let mut next = 0;
    let mut members = Vec::new();
    for member in &item.members.rows {
        let (value, span) = match &member.value {
            Some(literal) => (literal.value.clone(), literal.span),
            None => (Value::Integer(next), member.name.span),
        };
        match (&value, base) {
            (Value::String(_), Scalar::String) => {}
            (Value::Integer(number), Scalar::Integer(integer)) => {
                next = number + 1;
                let range = integer.range();
                if !range.contains(number) {
                    sink.error(InvalidValue, format!("{number} does not fit {base_name}"))
                        .at(span)
                        .note(format!("its range is {} to {}", range.start(), range.end()));
                }
            }
            (_, Scalar::String) => {
                _ = sink
                    .error(InvalidValue, "expected a string, as this is an enum of strings")
                    .at(span)
            }
            _ => {
                sink.error(
                    InvalidValue,
                    format!("expected an integer, as this is an enum of {base_name}"),
                )
                .at(span)
                .help(format!("for strings, write `enum {} string`", item.name.text));
            }
        }
        if let Some(first) = seen.insert(value.clone(), span) {
            sink.repeated(format_args!("the value {value}"), first, span)
                .help("give each member a value of its own");
        }
        members.push(ir::Member {
            name: member.name.text.clone(),
            docs: member.docs.clone(),
            span: member.span(),
            value,
            deprecated: None,
        });
    }
    ir::Enum { base, members }
}
