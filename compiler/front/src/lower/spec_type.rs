//! Resolving the types of a `.spec` file, and checking that each may stand where it does.

use specc_diagnostics::DiagnosticKind::{InvalidType, Wire};
use specc_diagnostics::Sink;
use specc_ir::{Scalar, Span, SpecWire, Type};
use specc_runtime::spec::Kind as Code;

use super::scope::{Resolved, Scope, dotted};
use super::symbol::Class;
use crate::syntax::{self, Name, TypeKind};

/// Where a type stands, which decides what it may be.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Field,
    Element,
    Key,
    InValue,
}

pub fn resolve(
    ty: &syntax::Type,
    position: Position,
    wire: SpecWire,
    scope: &mut Scope<'_>,
) -> Option<Type> {
    let (resolved, class) = match &ty.kind {
        TypeKind::List(element) => {
            (Type::List(resolve(element, Position::Element, wire, scope)?.into()), None)
        }
        TypeKind::Map(key, value) => {
            let key = resolve(key, Position::Key, wire, scope);
            let value = resolve(value, Position::Element, wire, scope);
            (Type::Map(key?.into(), value?.into()), None)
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
            (Type::Optional(required.into()), None)
        }
        TypeKind::Path(path) => resolve_path(path, ty.span, wire, scope)?,
    };
    let (message, help) = match (position, &resolved, class) {
        (Position::Field | Position::Element, ..)
        | (
            Position::Key,
            Type::Scalar(Scalar::Integer(_) | Scalar::String | Scalar::Bin(_) | Scalar::Uuid),
            _,
        )
        | (Position::InValue, Type::Scalar(_), _)
        | (Position::InValue, _, Some(Class::Value))
        | (_, _, Some(Class::SpecEnum)) => return Some(resolved),
        (Position::Key, ..) => {
            ("this type cannot be a map's key", "keys are integers, strings, bins, `uuid` or enums")
        }
        (Position::InValue, ..) => (
            "a value cannot hold this type",
            "a value holds built-in types, enums and other values; a message holds anything",
        ),
    };
    scope.sink.error(InvalidType, message).at(ty.span).help(help);
    None
}

fn resolve_path(
    path: &[Name],
    span: Span,
    wire: SpecWire,
    scope: &mut Scope<'_>,
) -> Option<(Type, Option<Class>)> {
    let symbol = match scope.resolve(path, span)? {
        Resolved::Declared(symbol) => symbol,
        Resolved::BuiltIn(scalar) => {
            if let Some(code) = scalar.rare_kind() {
                require_code(code, &format!("`{code}`"), span, wire, scope.sink);
            }
            return Some((Type::Scalar(scalar), None));
        }
    };
    match symbol.class {
        Class::Message | Class::Value | Class::SpecEnum | Class::Entity | Class::Durable => {
            Some((Type::Named(symbol.id), Some(symbol.class)))
        }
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
