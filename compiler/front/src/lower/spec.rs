//! Lowering the definitions of a `.spec` file.

use specc_diagnostics::DiagnosticKind::InvalidType;
use specc_diagnostics::Sink;
use specc_ir::{Definition, Enum, Integer, Kind, Rules, Scalar, SpecWire, Type, Value};

use super::scope::Scope;
use super::spec_type::{Position, resolve};
use super::{members, records, service};
use crate::syntax::{self, Item, ItemKind, RecordKind, Setting};

const INT32: Scalar = Scalar::Integer(Integer::I32);

pub fn lower(item: &Item, wire: SpecWire, scope: &mut Scope<'_>) -> Vec<Definition> {
    let (name, kind) = match &item.kind {
        ItemKind::Constants(block) => return constants(&block.rows, scope),
        ItemKind::Service(service) => return service::lower(service, &item.docs, wire, scope),
        ItemKind::Enum(item) => {
            (&item.name, Kind::SpecEnum { wire, enumeration: enumeration(item, scope.sink) })
        }
        ItemKind::NamedType(item) => {
            let base = resolve(&item.base, Position::Base, wire, scope).unwrap_or(Type::UNIT);
            (&item.name, Kind::NamedType { wire, base, rules: Rules::default() })
        }
        ItemKind::Record(syntax::Record { name, kind, fields }) => match kind {
            RecordKind::Message(_) => (
                name,
                Kind::Message {
                    wire,
                    fields: records::tagged(&fields.rows, Position::Field, wire, scope),
                },
            ),
            RecordKind::Value(_) => {
                (name, Kind::Value { wire, fields: records::value(&fields.rows, wire, scope) })
            }
            RecordKind::Union => (
                name,
                Kind::Union {
                    wire,
                    cases: records::tagged(&fields.rows, Position::Case, wire, scope),
                },
            ),
            RecordKind::Entity { .. } => return Vec::new(),
        },
        ItemKind::Module(_) | ItemKind::Imports(_) | ItemKind::Options(_) | ItemKind::Custom(_) => {
            return Vec::new();
        }
    };
    vec![scope.define(name, &item.docs, kind)]
}

fn constants(rows: &[Setting], scope: &mut Scope<'_>) -> Vec<Definition> {
    let mut constants = Vec::new();
    for row in rows {
        if let Some(literal) = &row.value {
            constants.push(scope.define(
                &row.name,
                &row.docs,
                Kind::Constant(literal.value.clone()),
            ));
        }
    }
    constants
}

fn enumeration(item: &syntax::Enum, sink: &mut Sink) -> Enum {
    let Some(base) = &item.base else { return go_enumeration(item, sink) };
    match Scalar::from_name(&Scalar::SPEC, &base.text) {
        Some(scalar @ (Scalar::String | Scalar::Integer(_))) => {
            members::enumeration(item, scalar, &base.text, sink)
        }
        _ => {
            sink.error(InvalidType, format!("an enum cannot be based on `{}`", base.text))
                .at(base.span)
                .help("use `string` or an integer type, such as `uint32`");
            Enum { base: INT32, members: Vec::new() }
        }
    }
}

fn go_enumeration(item: &syntax::Enum, sink: &mut Sink) -> Enum {
    let lowered = members::enumeration(item, INT32, "int32", sink);
    if !lowered.members.iter().any(|member| member.value == Value::Integer(0)) {
        let message = format!("the enum `{}` has no member with the value 0", item.name.text);
        sink.error(InvalidType, message)
            .at(item.name.span)
            .note("0 is an enum's default, and the Go syntax requires a member for it")
            .help(format!(
                "give it a base, as in `enum {} int32`, or add a member such as `UNDEFINED = 0;`",
                item.name.text
            ));
    }
    lowered
}
