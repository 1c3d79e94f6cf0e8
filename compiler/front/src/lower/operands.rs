//! The values of an annotation's arguments.

use specc_diagnostics::DiagnosticKind::{Annotation, InvalidValue, UnknownName};
use specc_diagnostics::nearest;
use specc_ir::{DefinitionId, Enum, Float, Integer, Kind, Scalar, Schema, Span, Type, Value};

use super::scope::{Resolved, Scope, dotted};
use super::symbol::{Class, Target};
use crate::syntax::{Name, Operand};

pub struct Operands<'o, 's> {
    pub schema: &'o Schema,
    pub scope: &'o mut Scope<'s>,
}

impl Operands<'_, '_> {
    /// That of a literal or a constant.
    pub fn value(&mut self, operand: &Operand) -> Option<Value> {
        let (names, span) = match operand {
            Operand::Literal(literal) => return Some(literal.value.clone()),
            Operand::Path { names, span } => (names, *span),
        };
        let Some(symbol) = self.scope.peek(names) else {
            self.scope.refer_to_import(names.split_last()?.1);
            self.scope.report_unknown_constant(names, span);
            return None;
        };
        self.scope.resolve(names, span)?;
        if let Kind::Constant(value) = &self.schema[symbol.id].kind {
            return Some(value.clone());
        }
        let message =
            format!("`{}` is {}, and not a constant", dotted(names), symbol.class.described());
        self.scope.sink.error(InvalidValue, message).at(span).label(symbol.span, "declared here");
        None
    }

    /// The value of `operand` as a `scalar`, which is a bool, a number or a string.
    pub fn fitted(&mut self, operand: &Operand, scalar: Scalar) -> Option<Value> {
        let value = self.value(operand)?;
        let name = if scalar == Scalar::Integer(Integer::U8) {
            "uint8"
        } else {
            scalar.name_in(&Scalar::SPEC)
        };
        let (message, note) = match (scalar, &value) {
            (Scalar::Bool, Value::Bool(_)) | (Scalar::String, Value::String(_)) => {
                return Some(value);
            }
            (Scalar::Integer(integer), Value::Integer(number)) => {
                let range = integer.range();
                if range.contains(number) {
                    return Some(value);
                }
                (
                    format!("{value} does not fit {name}"),
                    format!("its range is {} to {}", range.start(), range.end()),
                )
            }
            (Scalar::Float32 | Scalar::Float64, Value::Integer(_) | Value::Float(_)) => {
                if let Some(float) = rounded(&value, scalar) {
                    return Some(Value::Float(float));
                }
                (
                    format!("{value} does not fit {name}"),
                    format!("its largest value is {:?}", f32::MAX),
                )
            }
            _ => (
                format!("expected {}, found {value}", described(scalar)),
                format!("the type is {name}"),
            ),
        };
        self.scope.sink.error(InvalidValue, message).at(operand.span()).note(note);
        None
    }

    /// The argument of `@default` on a field of the type `ty`.
    pub fn default(&mut self, operand: &Operand, ty: &Type) -> Option<Value> {
        use Scalar::{Bool, Float32, Float64, Integer, String};
        let schema = self.schema;
        match *schema.underlying(ty) {
            Type::Scalar(scalar @ (Bool | Integer(_) | Float32 | Float64 | String)) => {
                return self.fitted(operand, scalar);
            }
            Type::Named(id) => {
                if let Kind::SpecEnum { enumeration, .. } = &schema[id].kind {
                    return self.member(operand, id, enumeration);
                }
            }
            _ => {}
        }
        self.scope
            .sink
            .error(Annotation, "a field of this type cannot have a default")
            .at(operand.span())
            .help("`@default` is for numbers, bools, strings and enums");
        None
    }

    /// The value of a member of the enum `id`, which is given by its name or by its value.
    fn member(&mut self, operand: &Operand, id: DefinitionId, enumeration: &Enum) -> Option<Value> {
        let members = &enumeration.members;
        let mut written = None;
        if let Operand::Path { names, span } = operand
            && let Some(name) = self.member_name(names, *span, id)
        {
            if let Some(index) = members.iter().position(|member| member.name == name.text) {
                self.scope.refer(name.span, Target::Member(id, index));
                return Some(members[index].value.clone());
            }
            if self.scope.peek(names).is_none() {
                written = Some(name.text.clone());
            }
        }
        let written = match written {
            Some(name) => name,
            None => {
                let value = self.value(operand)?;
                if members.iter().any(|member| member.value == value) {
                    return Some(value);
                }
                value.to_string()
            }
        };
        let known = members.iter().map(|member| member.name.as_str());
        self.scope
            .sink
            .error(
                UnknownName,
                format!("the enum `{}` has no member `{written}`", self.schema[id].name),
            )
            .at(operand.span())
            .label(self.schema[id].span, "declared here")
            .suggest(nearest(written.trim_matches('"'), known));
        None
    }

    /// The last of `names`, if it stands alone or after the name of the enum `id`.
    fn member_name<'n>(
        &mut self,
        names: &'n [Name],
        span: Span,
        id: DefinitionId,
    ) -> Option<&'n Name> {
        let (name, qualifiers) = names.split_last()?;
        if qualifiers.is_empty() {
            return Some(name);
        }
        self.scope
            .peek(qualifiers)
            .filter(|symbol| symbol.class == Class::SpecEnum && symbol.id == id)?;
        matches!(self.scope.resolve(qualifiers, span)?, Resolved::Declared(_)).then_some(name)
    }
}

/// The nearest float of the type `scalar`, if it has one.
fn rounded(value: &Value, scalar: Scalar) -> Option<Float> {
    // By way of its digits, since rounding twice can miss the nearest.
    let digits = value.to_string();
    let float = match scalar {
        Scalar::Float32 => Float::Single(digits.parse().ok()?),
        _ => Float::Double(digits.parse().ok()?),
    };
    float.get().is_finite().then_some(float)
}

fn described(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Bool => "`true` or `false`",
        Scalar::String => "a string",
        Scalar::Integer(_) => "an integer",
        _ => "a number",
    }
}
