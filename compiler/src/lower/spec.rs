//! Lowering the definitions of a `.spec` file.

use std::collections::HashMap;

use specc_runtime::spec::Kind as Code;

use super::declarations::Kind;
use super::scope::{Resolved, Scope, dotted};
use super::{members, service};
use crate::ir::{self, Definition, Encoding, Integer, Scalar, Shape, SpecWire, Type, Value};
use crate::source::Span;
use crate::syntax::{self, Item, ItemKind, RecordKind, TypeKind};

/// Where a type stands, which decides what it may be.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Field,
    Element,
    Key,
    InValue,
}

pub fn lower(item: &Item, wire: SpecWire, scope: &mut Scope<'_>) -> Vec<Definition> {
    let (name, shape, encoding) = match &item.kind {
        ItemKind::Constants(block) => {
            let constant = |row: &syntax::Setting| {
                Some(scope.define(
                    &row.name,
                    &row.docs,
                    Shape::Constant(row.value.as_ref()?.value.clone()),
                    Encoding::None,
                ))
            };
            return block.rows.iter().filter_map(constant).collect();
        }
        ItemKind::Service(service) => return service::lower(service, wire, scope),
        ItemKind::Enum(item) => {
            (&item.name, Shape::Enum(enumeration(item, scope)), Encoding::Value(wire))
        }
        ItemKind::Record(record) => match record.kind {
            RecordKind::Message(_) => {
                (&record.name, message(&record.fields.rows, wire, scope), Encoding::Message(wire))
            }
            _ => (&record.name, value(&record.fields.rows, wire, scope), Encoding::Value(wire)),
        },
        _ => return Vec::new(),
    };
    vec![scope.define(name, &item.docs, shape, encoding)]
}

fn enumeration(item: &syntax::Enum, scope: &mut Scope<'_>) -> ir::Enum {
    let int32 = Scalar::Integer(Integer::I32);
    let Some(name) = &item.base else {
        let lowered = members::enumeration(item, int32, "int32", scope.sink);
        if !lowered.members.iter().any(|member| member.value == Value::Integer(0)) {
            scope
                .sink
                .error(format!("the enum `{}` has no member with the value 0", item.name.text))
                .at(item.name.span)
                .note("0 is an enum's default, and the Go syntax requires a member for it")
                .help("add one, such as `UNDEFINED = 0;`");
        }
        return lowered;
    };
    match Scalar::from_name(&Scalar::SPEC, &name.text) {
        Some(base @ (Scalar::String | Scalar::Integer(_))) => {
            members::enumeration(item, base, &name.text, scope.sink)
        }
        _ => {
            scope
                .sink
                .error(format!("an enum cannot be based on `{}`", name.text))
                .at(name.span)
                .help("use `string` or an integer type, such as `uint32`");
            ir::Enum { base: int32, members: Vec::new() }
        }
    }
}

pub fn message(fields: &[syntax::Field], wire: SpecWire, scope: &mut Scope<'_>) -> Shape {
    members::check_unique("field", fields.iter().map(|field| &field.name), scope.sink);
    let mut seen = HashMap::new();
    let mut lowered = Vec::new();
    for field in fields {
        let ty = resolve(&field.ty, Position::Field, wire, scope);
        let tag = tag(field, scope);
        if let (Some(tag), Some(literal)) = (tag, &field.tag)
            && let Some(first) = seen.insert(tag, literal.span)
        {
            scope
                .sink
                .repeated(format_args!("the tag {tag}"), first, literal.span)
                .help("remove the newer field's tag, and `specc fmt` gives it a free one");
        }
        lowered.push(members::field(field, ty, tag));
    }
    lowered.sort_by_key(|field| field.tag);
    Shape::Record(lowered)
}

fn tag(field: &syntax::Field, scope: &mut Scope<'_>) -> Option<u16> {
    let Some(literal) = &field.tag else {
        scope
            .sink
            .error(format!("the field `{}` has no tag", field.name.text))
            .label(field.span(), "expected a tag after this")
            .help("run `specc fmt`, which gives it one");
        return None;
    };
    let tag = literal.as_tag();
    if tag.is_none() {
        scope
            .sink
            .error(format!("{} is not a valid tag", literal.value))
            .at(literal.span)
            .help("tags go from 1 to 65535");
    }
    tag
}

fn value(fields: &[syntax::Field], wire: SpecWire, scope: &mut Scope<'_>) -> Shape {
    members::check_unique("field", fields.iter().map(|field| &field.name), scope.sink);
    let lower = |field: &syntax::Field| {
        if let Some(tag) = &field.tag {
            scope
                .sink
                .error("the fields of a value have no tags")
                .at(tag.span)
                .help("remove the tag, or make the type a message, whose fields can change");
        }
        members::field(field, resolve(&field.ty, Position::InValue, wire, scope), None)
    };
    Shape::Record(fields.iter().map(lower).collect())
}

fn resolve(
    ty: &syntax::Type,
    position: Position,
    wire: SpecWire,
    scope: &mut Scope<'_>,
) -> Option<Type> {
    let mut inner = |ty, position| resolve(ty, position, wire, scope).map(Box::new);
    let (resolved, kind) = match &ty.kind {
        TypeKind::List(element) => (Type::List(inner(element, Position::Element)?), None),
        TypeKind::Map(key, value) => {
            let (key, value) = (inner(key, Position::Key), inner(value, Position::Element));
            (Type::Map(key?, value?), None)
        }
        TypeKind::Optional(required) if matches!(required.kind, TypeKind::Optional(_)) => {
            scope.sink.error("a type cannot be optional twice").at(ty.span).help("remove one `*`");
            return None;
        }
        TypeKind::Optional(required) => {
            let required = inner(required, Position::Element)?;
            if position == Position::Element {
                require_code(Code::Nil, "an optional element", ty.span, wire, scope);
            }
            (Type::Optional(required), None)
        }
        TypeKind::Path(path) => match scope.resolve(path, ty.span)? {
            Resolved::BuiltIn(scalar) => {
                if let Some(code) = scalar.rare_kind() {
                    require_code(code, &format!("`{code}`"), ty.span, wire, scope);
                }
                (Type::Scalar(scalar), None)
            }
            Resolved::Declared(symbol) => match symbol.kind {
                Kind::Message | Kind::Value | Kind::SpecEnum | Kind::Entity | Kind::Durable => {
                    (Type::Named(symbol.id?), Some(symbol.kind))
                }
                other => {
                    scope
                        .sink
                        .error(format!(
                            "`{}` is {}, which a field cannot hold",
                            dotted(path),
                            other.described()
                        ))
                        .at(ty.span)
                        .label(symbol.span, "declared here");
                    return None;
                }
            },
        },
    };
    let (message, help) = match (position, &resolved, kind) {
        (Position::Field | Position::Element, ..)
        | (
            Position::Key,
            Type::Scalar(Scalar::Integer(_) | Scalar::String | Scalar::Bin(_) | Scalar::Uuid),
            _,
        )
        | (Position::InValue, Type::Scalar(_), _)
        | (Position::InValue, _, Some(Kind::Value))
        | (_, _, Some(Kind::SpecEnum)) => return Some(resolved),
        (Position::Key, ..) => {
            ("this type cannot be a map's key", "keys are integers, strings, bins, `uuid` or enums")
        }
        (Position::InValue, ..) => (
            "a value cannot hold this type",
            "a value holds built-in types, enums and other values; a message holds anything",
        ),
    };
    scope.sink.error(message).at(ty.span).help(help);
    None
}

fn require_code(code: Code, what: &str, span: Span, wire: SpecWire, scope: &mut Scope<'_>) {
    if !wire.has(code) {
        let others: Vec<_> =
            SpecWire::ALL.into_iter().filter(|other| other.has(code)).map(SpecWire::name).collect();
        scope
            .sink
            .error(format!("the `{}` wire has no code for {what}", wire.name()))
            .at(span)
            .help(format!("use another type, or the `{}` wire", others.join("` or `")));
    }
}
