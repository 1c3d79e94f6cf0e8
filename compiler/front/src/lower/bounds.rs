//! `@range` and `@len`.

use std::fmt::Display;

use specc_diagnostics::DiagnosticKind::Annotation as Misused;
use specc_diagnostics::Sink;
use specc_ir::{Bounds, Integer, Scalar, Type, Value};

use super::operands::Operands;
use crate::syntax::{Annotation, Operand};

/// The lower and the upper bound, as they are written.
type Ends<'e> = [&'e Option<Operand>; 2];

pub fn range(
    annotation: &Annotation,
    ends: Ends<'_>,
    ty: &Type,
    operands: &mut Operands<'_, '_>,
) -> Option<Bounds<Value>> {
    let ty = operands.schema.underlying(ty.required());
    let Some(scalar) = number(ty) else {
        let help = if has_length(ty) {
            "`@len` bounds a length, and a named type such as `type Age uint8 @range(..=150)` bounds each element"
        } else {
            "remove it"
        };
        operands
            .scope
            .sink
            .error(Misused, "`@range` is only for numbers")
            .at(annotation.span)
            .help(help);
        return None;
    };
    inhabited(fitted(ends, scalar, operands)?, annotation, operands.scope.sink)
}

pub fn len(
    annotation: &Annotation,
    ends: Ends<'_>,
    ty: &Type,
    operands: &mut Operands<'_, '_>,
) -> Option<Bounds<u64>> {
    let ty = operands.schema.underlying(ty.required());
    if !has_length(ty) {
        let message = "`@len` is only for strings, bytes, lists, arrays and maps";
        let help = if number(ty).is_some() { "`@range` bounds a number" } else { "remove it" };
        operands.scope.sink.error(Misused, message).at(annotation.span).help(help);
        return None;
    }
    let Bounds { min, max } = fitted(ends, Scalar::Integer(Integer::U64), operands)?;
    let bounds = Bounds { min: min.and_then(length), max: max.and_then(length) };
    inhabited(bounds, annotation, operands.scope.sink)
}

fn number(ty: &Type) -> Option<Scalar> {
    match *ty {
        Type::Scalar(scalar @ (Scalar::Integer(_) | Scalar::Float32 | Scalar::Float64)) => {
            Some(scalar)
        }
        _ => None,
    }
}

fn has_length(ty: &Type) -> bool {
    matches!(
        ty,
        Type::Scalar(Scalar::String | Scalar::Bytes)
            | Type::List(_)
            | Type::Array(_)
            | Type::Map(..)
    )
}

fn length(value: Value) -> Option<u64> {
    let Value::Integer(number) = value else { return None };
    number.try_into().ok()
}

fn fitted(
    [min, max]: Ends<'_>,
    scalar: Scalar,
    operands: &mut Operands<'_, '_>,
) -> Option<Bounds<Value>> {
    let mut bounds = Bounds { min: None, max: None };
    if let Some(min) = min {
        bounds.min = Some(operands.fitted(min, scalar)?);
    }
    if let Some(max) = max {
        bounds.max = Some(operands.fitted(max, scalar)?);
    }
    Some(bounds)
}

fn inhabited<T: Ord + Display>(
    bounds: Bounds<T>,
    annotation: &Annotation,
    sink: &mut Sink,
) -> Option<Bounds<T>> {
    if bounds.is_empty() {
        sink.error(Misused, format!("the range {bounds} is empty"))
            .at(annotation.span)
            .help("write the lower bound first");
        return None;
    }
    Some(bounds)
}
