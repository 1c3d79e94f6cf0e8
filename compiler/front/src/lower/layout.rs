//! Lowering the definitions of a `.layout` file.

use std::cmp::Ordering;

use specc_diagnostics::DiagnosticKind::InvalidType;
use specc_ir::{Definition, Enum, Field, Integer, Kind, Layout, LayoutWire, Scalar, Span, Type};

use super::members;
use super::scope::{Resolved, Scope, dotted};
use super::symbol::Class;
use crate::syntax::{self, Item, ItemKind, Name, RecordKind, TypeKind};

pub fn lower(item: &Item, wire: LayoutWire, scope: &mut Scope<'_>) -> Option<Definition> {
    let (name, kind) = match &item.kind {
        ItemKind::Enum(item) => {
            let enumeration = enumeration(item, scope);
            (&item.name, Kind::LayoutEnum { layout: layout(&item.name, wire), enumeration })
        }
        ItemKind::Custom(item) => {
            let base = resolve(&item.ty, scope).unwrap_or(Type::UNIT);
            (&item.name, Kind::Custom { layout: layout(&item.fingerprint, wire), base })
        }
        ItemKind::Record(record) => {
            let RecordKind::Entity { hashed_name } = &record.kind else { return None };
            let layout = layout(hashed_name.as_ref().unwrap_or(&record.name), wire);
            (&record.name, Kind::Entity { layout, fields: properties(&record.fields.rows, scope) })
        }
        ItemKind::Module(_) | ItemKind::Imports(_) | ItemKind::Options(_) => return None,
        // Only `.spec` has these.
        ItemKind::Constants(_) | ItemKind::NamedType(_) | ItemKind::Service(_) => return None,
    };
    Some(scope.define(name, &item.docs, kind))
}

/// The fingerprint is filled in once every definition is known.
fn layout(hashed_name: &Name, wire: LayoutWire) -> Layout {
    Layout { wire, hashed_name: hashed_name.text.clone(), fingerprint: Vec::new() }
}

fn enumeration(item: &syntax::Enum, scope: &mut Scope<'_>) -> Enum {
    if item.members.rows.is_empty() {
        scope
            .sink
            .error(InvalidType, format!("the enum `{}` has no members", item.name.text))
            .at(item.name.span)
            .help("add one, which will be its default");
    }
    members::enumeration(item, Scalar::Integer(Integer::I32), "Integer", scope.sink)
}

fn properties(rows: &[syntax::Field], scope: &mut Scope<'_>) -> Vec<Field> {
    members::check_unique("property", rows.iter().map(|row| &row.name), scope.sink);
    let mut fields = Vec::new();
    for row in rows {
        fields.push(members::field(row, resolve(&row.ty, scope)));
    }
    fields.sort_by(|a, b| sorted_order(&a.name, &b.name));
    fields
}

/// Java's order of strings, which differs from Rust's above U+FFFF.
pub fn sorted_order(a: &str, b: &str) -> Ordering {
    a.encode_utf16().cmp(b.encode_utf16())
}

fn resolve(ty: &syntax::Type, scope: &mut Scope<'_>) -> Option<Type> {
    Some(match &ty.kind {
        TypeKind::List(element) | TypeKind::Array(element) => {
            Type::List(resolve(element, scope)?.into())
        }
        TypeKind::Optional(required) => Type::Optional(resolve(required, scope)?.into()),
        TypeKind::Map(key, value) => {
            let (key, value) = (resolve(key, scope), resolve(value, scope));
            Type::Map(key?.into(), value?.into())
        }
        TypeKind::Path(path) => resolve_path(path, ty.span, scope)?,
    })
}

fn resolve_path(path: &[Name], span: Span, scope: &mut Scope<'_>) -> Option<Type> {
    let symbol = match scope.resolve(path, span)? {
        Resolved::BuiltIn(scalar) => return Some(Type::Scalar(scalar)),
        Resolved::Declared(symbol) => symbol,
    };
    if matches!(symbol.class, Class::Entity | Class::LayoutEnum | Class::Custom) {
        return Some(Type::Named(symbol.id));
    }
    let (name, class) = (dotted(path), symbol.class.described());
    scope
        .sink
        .error(InvalidType, format!("`{name}` is {class}, which has no Layout fingerprint"))
        .at(span)
        .label(symbol.span, "declared here")
        .help("hold its encoded form in a `ByteArray`");
    None
}
