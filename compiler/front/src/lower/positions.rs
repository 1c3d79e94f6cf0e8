//! Checking that each Spec type may stand where it does.

use specc_diagnostics::DiagnosticKind::InvalidType;
use specc_diagnostics::Sink;
use specc_ir::{FixedSizes, Kind, Scalar, Schema, Type};

use super::spec_type::Position;
use crate::syntax::{self, TypeKind};

pub struct Positions<'p> {
    pub schema: &'p Schema,
    pub sizes: &'p FixedSizes,
}

/// Whether `ty` stands for something that did not resolve, which has been reported.
pub fn is_unresolved(written: &syntax::Type, ty: &Type, schema: &Schema) -> bool {
    *schema.underlying(ty) == Type::UNIT && !written.is_nil()
}

impl Positions<'_> {
    /// `ty` is what `written` resolved to.
    pub fn check(&self, written: &syntax::Type, ty: &Type, position: Position, sink: &mut Sink) {
        if is_unresolved(written, ty, self.schema) {
            return;
        }
        if let Some((message, help)) = self.objection(ty, position) {
            sink.error(InvalidType, message).at(written.span).help(help);
            return;
        }
        match (&written.kind, ty) {
            (TypeKind::List(written), Type::List(inner))
            | (TypeKind::Optional(written), Type::Optional(inner)) => {
                self.check(written, inner, Position::Element, sink);
            }
            (TypeKind::Array(written), Type::Array(element)) => {
                self.check(written, element, Position::InArray, sink);
            }
            (TypeKind::Map(written_key, written_value), Type::Map(key, value)) => {
                self.check(written_key, key, Position::Key, sink);
                self.check(written_value, value, Position::Element, sink);
            }
            _ => {}
        }
    }

    fn objection(&self, ty: &Type, position: Position) -> Option<(&'static str, &'static str)> {
        let is_optional = matches!(ty, Type::Optional(_));
        Some(match position {
            Position::Case if is_optional => (
                "a union's case cannot be optional",
                "remove the `*`, and give the union a `nil` case if it needs one for no value",
            ),
            Position::Base if is_optional => (
                "a named type cannot be optional",
                "remove the `*`, and write it before the name where the type is used",
            ),
            Position::Base if *ty == Type::Scalar(Scalar::AnyMessage) => (
                "a named type cannot be based on `message`",
                "to declare a message, add its braces: `type Name message { … }`",
            ),
            Position::Base if matches!(ty, Type::Scalar(Scalar::Any | Scalar::Unit)) => (
                "a named type cannot be based on `any` or `nil`",
                "use the type as it is, or declare a message that holds it",
            ),
            Position::InArray if self.sizes.get(ty).is_none() => (
                "an array cannot hold this type, since its size is not fixed or is zero",
                "use `list<…>`; an array holds bools, numbers, bins, `uuid`, integer enums, and values made of these",
            ),
            Position::Key if !self.is_key(ty) => (
                "this type cannot be a map's key",
                "keys are integers, strings, bins, `uuid` or enums",
            ),
            Position::InValue if !self.fits_in_value(ty) => (
                "a value cannot hold this type",
                "a value holds built-in types, enums and other values; a message holds anything",
            ),
            _ => return None,
        })
    }

    fn is_key(&self, ty: &Type) -> bool {
        match self.schema.underlying(ty) {
            Type::Scalar(Scalar::Integer(_) | Scalar::String | Scalar::Bin(_) | Scalar::Uuid) => {
                true
            }
            Type::Named(id) => matches!(self.schema[*id].kind, Kind::SpecEnum { .. }),
            _ => false,
        }
    }

    fn fits_in_value(&self, ty: &Type) -> bool {
        match self.schema.underlying(ty) {
            Type::Scalar(_) => true,
            Type::Named(id) => {
                matches!(self.schema[*id].kind, Kind::SpecEnum { .. } | Kind::Value { .. })
            }
            _ => false,
        }
    }
}
