//! Taking a scalar out of a value.

use super::tree::Value;
use crate::example::example;

impl Value {
    /// The value, if it is a `bool`.
    #[doc = example!("assert_eq!(Value::from(true).as_bool(), Some(true));")]
    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(value) = *self { Some(value) } else { None }
    }

    /// The value, if it is an integer that fits.
    #[doc = example!(r#"assert_eq!(value.get("lines[0].price").and_then(Value::as_i64), Some(250));"#)]
    pub fn as_i64(&self) -> Option<i64> {
        if let Self::Integer(number) = *self { number.try_into().ok() } else { None }
    }

    /// The value, if it is an integer that fits.
    #[doc = example!("assert_eq!(Value::from(-1).as_u64(), None);")]
    pub fn as_u64(&self) -> Option<u64> {
        if let Self::Integer(number) = *self { number.try_into().ok() } else { None }
    }

    /// The value, if it is a float.
    #[doc = example!("assert_eq!(Value::from(0.5f32).as_f64(), Some(0.5));")]
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::Float32(number) => Some(number.into()),
            Self::Float64(number) => Some(number),
            _ => None,
        }
    }

    /// The value if it is a string, or the name of an enum's member.
    #[doc = example!(r#"assert_eq!(value.get("lines[0].item").and_then(Value::as_str), Some("tea"));"#)]
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    /// The value, if it is `bytes` or a bin.
    #[doc = example!("assert_eq!(Value::from(vec![7u8]).as_bytes(), Some(&[7][..]));")]
    pub fn as_bytes(&self) -> Option<&[u8]> {
        if let Self::Bytes(bytes) = self { Some(bytes) } else { None }
    }
}
