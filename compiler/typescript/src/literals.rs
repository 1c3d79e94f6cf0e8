//! The values that a schema states, as TypeScript spells them.

use specc_ir::{Scalar, Value, quoted};

/// Up to this size, a `number` holds every integer.
const MAX_SAFE_INTEGER: u128 = (1 << 53) - 1;

/// Whether TypeScript holds it in a `bigint`.
pub fn is_big(scalar: Scalar) -> bool {
    matches!(scalar, Scalar::Integer(integer) if integer.bits() == 64)
}

/// A value of the type `scalar`.
pub fn typed(value: &Value, scalar: Scalar) -> String {
    match value {
        Value::Integer(number) if is_big(scalar) => format!("{number}n"),
        _ => constant(value),
    }
}

/// A value that has no declared type. An integer is a `bigint` only where it must be.
pub fn constant(value: &Value) -> String {
    match value {
        Value::Integer(number) if number.unsigned_abs() > MAX_SAFE_INTEGER => format!("{number}n"),
        // Older compilers take these two for the end of a line.
        Value::String(text) => {
            quoted(text).replace('\u{2028}', r"\u2028").replace('\u{2029}', r"\u2029")
        }
        Value::Bool(_) | Value::Integer(_) | Value::Float(_) => value.to_string(),
    }
}
