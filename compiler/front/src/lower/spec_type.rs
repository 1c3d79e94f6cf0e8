//! Resolving the types of a `.spec` file.

use specc_diagnostics::DiagnosticKind::{InvalidType, Wire};
use specc_diagnostics::Sink;
use specc_ir::{Span, SpecWire, Type};
use specc_wire::Kind as Code;

use super::scope::{Resolved, Scope, dotted};
use super::symbol::Class;
use crate::syntax::{self, Name, TypeKind};

/// Where a type stands, which decides what it may be.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Field,
    Case,
    /// What a named type names.
    Base,
    Element,
    InArray,
    Key,
    InValue,
}

/// Whether the type may stand at `position` is checked later, once every named type is known.
pub fn resolve(
    ty: &syntax::Type,
    position: Position,
    wire: SpecWire,
    scope: &mut Scope<'_>,
) -> Option<Type> {
    Some(match &ty.kind {
        TypeKind::List(element) => {
            Type::List(resolve(element, Position::Element, wire, scope)?.into())
        }
        TypeKind::Array(element) => {
            Type::Array(resolve(element, Position::InArray, wire, scope)?.into())
        }
        TypeKind::Map(key, value) => {
            let key = resolve(key, Position::Key, wire, scope);
            let value = resolve(value, Position::Element, wire, scope);
            Type::Map(key?.into(), value?.into())
        }
        TypeKind::Optional(required) if matches!(required.kind, TypeKind::Optional(_)) => {
            let report = scope.sink.error(InvalidType, "a type cannot be optional twice");
            report.at(ty.span).help("remove one `*`");
            return None;
        }
        TypeKind::Optional(required) => {
            let required = resolve(required, Position::Element, wire, scope)?;
            if position == Position::Element {
                require_code(Code::Nil, "an optional element", ty.span, wire, scope.sink);
            }
            Type::Optional(required.into())
        }
        // A case with no payload is written as an empty message, which every wire has.
        TypeKind::Path(_) if ty.is_nil() && matches!(position, Position::Case | Position::Base) => {
            Type::UNIT
        }
        TypeKind::Path(path) => resolve_path(path, ty.span, wire, scope)?,
    })
}

fn resolve_path(path: &[Name], span: Span, wire: SpecWire, scope: &mut Scope<'_>) -> Option<Type> {
    let symbol = match scope.resolve(path, span)? {
        Resolved::Declared(symbol) => symbol,
        Resolved::BuiltIn(scalar) => {
            if let Some(code) = scalar.rare_kind() {
                require_code(code, &format!("`{code}`"), span, wire, scope.sink);
            }
            return Some(Type::Scalar(scalar));
        }
    };
    match symbol.class {
        Class::Message
        | Class::Value
        | Class::SpecEnum
        | Class::Union
        | Class::NamedType
        | Class::Entity
        | Class::Durable => Some(Type::Named(symbol.id)),
        Class::Constant | Class::Service | Class::LayoutEnum | Class::Custom => {
            let (name, class) = (dotted(path), symbol.class.described());
            scope
                .sink
                .error(InvalidType, format!("`{name}` is {class}, which a field cannot hold"))
                .at(span)
                .label(symbol.span, "declared here");
            None
        }
    }
}

fn require_code(code: Code, what: &str, span: Span, wire: SpecWire, sink: &mut Sink) {
    if !wire.has(code) {
        let others: Vec<_> =
            SpecWire::ALL.into_iter().filter(|other| other.has(code)).map(SpecWire::name).collect();
        sink.error(Wire, format!("the `{}` wire has no code for {what}", wire.name()))
            .at(span)
            .help(format!("use another type, or the `{}` wire", others.join("` or `")));
    }
}
