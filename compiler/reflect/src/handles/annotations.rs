//! What a schema says of a field or a definition besides its type.

use specc_ir::{self as ir, Float, Rules};

use crate::example::example;
use crate::value::Value;

/// The annotations that one field, case or definition has itself.
///
/// A field must also obey those of its named type, which [`Type::kind`](crate::Type::kind) leads to.
///
/// ```
/// # use specc_reflect::{Schema, Value};
/// let text = "type Job message { retries uint32 1 @default(3) @range(..=9) }";
/// let job = Schema::from_sources([("a/a.spec", text)])?.find("Job")?;
/// let annotations = job.field("retries").unwrap().annotations();
/// assert_eq!(annotations.default, Some(Value::Integer(3)));
/// assert_eq!(annotations.range.unwrap().max, Some(Value::Integer(9)));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Annotations {
    /// `@required`
    pub is_required: bool,
    /// `@default`. For an enum it is the name of the member.
    pub default: Option<Value>,
    /// `@range`, in integers or floats.
    pub range: Option<Bounds<Value>>,
    /// `@len`
    pub len: Option<Bounds<u64>>,
    /// The reason of `@deprecated`, or of Durable's `obsolete`. It may be empty.
    pub deprecated: Option<String>,
    /// `@redact`
    pub is_redacted: bool,
}

/// The ends of a range. Both are included.
#[doc = example!(
    r#"let len = order.field("lines").unwrap().annotations().len;"#,
    "assert_eq!(len, Some(Bounds { min: None, max: Some(64) }));",
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds<T> {
    /// The least, if there is one.
    pub min: Option<T>,
    /// The most, if there is one.
    pub max: Option<T>,
}

impl Annotations {
    pub(super) fn new(rules: &Rules, deprecated: Option<&String>) -> Self {
        Self {
            range: rules.range.as_ref().map(|range| Bounds {
                min: range.min.as_ref().map(literal),
                max: range.max.as_ref().map(literal),
            }),
            len: rules.len.as_ref().map(|len| Bounds { min: len.min, max: len.max }),
            deprecated: deprecated.cloned(),
            is_redacted: rules.is_redacted,
            ..Self::default()
        }
    }
}

pub(super) fn literal(value: &ir::Value) -> Value {
    match value {
        ir::Value::Bool(value) => Value::Bool(*value),
        ir::Value::Integer(number) => Value::Integer(*number),
        ir::Value::Float(Float::Single(number)) => Value::Float32(*number),
        ir::Value::Float(Float::Double(number)) => Value::Float64(*number),
        ir::Value::String(text) => Value::String(text.clone()),
    }
}
