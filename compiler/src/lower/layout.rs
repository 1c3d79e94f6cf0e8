//! Lowering the definitions of a `.layout` file.

use super::declarations::Kind;
use super::members;
use super::scope::{Resolved, Scope, dotted};
use crate::ir::{Definition, Encoding, Integer, Layout, LayoutWire, Scalar, Shape, Type};
use crate::syntax::{self, Item, ItemKind, RecordKind, TypeKind};

pub fn lower(item: &Item, wire: LayoutWire, scope: &mut Scope<'_>) -> Option<Definition> {
    let (name, hashed_name, shape) = match &item.kind {
        ItemKind::Enum(item) => {
            if item.members.rows.is_empty() {
                scope
                    .sink
                    .error(format!("the enum `{}` has no members", item.name.text))
                    .at(item.name.span)
                    .help("add one, which will be its default");
            }
            let shape =
                members::enumeration(item, Scalar::Integer(Integer::I32), "Integer", scope.sink);
            (&item.name, &item.name, Shape::Enum(shape))
        }
        ItemKind::Custom(item) => (
            &item.name,
            &item.fingerprint,
            Shape::Newtype(resolve(&item.ty, scope).unwrap_or(Type::UNIT)),
        ),
        ItemKind::Record(syntax::Record {
            name,
            kind: RecordKind::Entity { hashed_name },
            fields,
        }) => {
            members::check_unique(
                "property",
                fields.rows.iter().map(|field| &field.name),
                scope.sink,
            );
            let lower =
                |field: &syntax::Field| members::field(field, resolve(&field.ty, scope), None);
            let mut fields: Vec<_> = fields.rows.iter().map(lower).collect();
            fields.sort_by(|a, b| sorted_order(&a.name, &b.name));
            (name, hashed_name.as_ref().unwrap_or(name), Shape::Record(fields))
        }
        _ => return None,
    };
    let layout = Layout { wire, hashed_name: hashed_name.text.clone(), fingerprint: Vec::new() };
    Some(scope.define(name, &item.docs, shape, Encoding::Layout(layout)))
}

/// Java's order of strings, which differs from Rust's above U+FFFF.
pub fn sorted_order(a: &str, b: &str) -> std::cmp::Ordering {
    a.encode_utf16().cmp(b.encode_utf16())
}

fn resolve(ty: &syntax::Type, scope: &mut Scope<'_>) -> Option<Type> {
    let mut inner = |ty| resolve(ty, scope).map(Box::new);
    Some(match &ty.kind {
        TypeKind::List(element) => Type::List(inner(element)?),
        TypeKind::Optional(required) => Type::Optional(inner(required)?),
        TypeKind::Map(key, value) => {
            let (key, value) = (inner(key), inner(value));
            Type::Map(key?, value?)
        }
        TypeKind::Path(path) => match scope.resolve(path, ty.span)? {
            Resolved::BuiltIn(scalar) => Type::Scalar(scalar),
            Resolved::Declared(symbol)
                if matches!(symbol.kind, Kind::Entity | Kind::LayoutEnum | Kind::Custom) =>
            {
                Type::Named(symbol.id?)
            }
            Resolved::Declared(symbol) => {
                scope
                    .sink
                    .error(format!(
                        "`{}` is {}, which has no Layout fingerprint",
                        dotted(path),
                        symbol.kind.described()
                    ))
                    .at(ty.span)
                    .label(symbol.span, "declared here")
                    .help("hold its encoded form in a `ByteArray`");
                return None;
            }
        },
    })
}
