//! The classes of errors.

use crate::example::example;

/// The class of an [`Error`](crate::Error).
///
/// The kinds of damaged bytes are those of [`specc_runtime::ErrorKind`], and compare equal to them.
#[doc = example!(r#"assert_eq!(schema.find("Invoice").unwrap_err().kind(), ErrorKind::NotFound);"#)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A length, count or offset points outside the bytes.
    Truncated,
    /// The bytes hold another type than the schema declares.
    WrongType,
    /// A number in the bytes does not fit its type.
    OutOfRange,
    /// A string is not UTF-8.
    InvalidUtf8,
    /// The bytes break a rule of the format, such as the order of tags or keys.
    Malformed,
    /// There are bytes besides the value.
    ExtraBytes,
    /// A Durable id or a Layout fingerprint names no known type.
    UnknownType,
    /// A limit was passed. [`Error::limit`](crate::Error::limit) tells which.
    Limit,
    /// The wire cannot represent the value.
    Unsupported,
    /// The value breaks a rule of its schema, such as `@required` or `@range`.
    Invalid,
    /// JSON or a path is not well formed.
    Syntax,
    /// JSON, UDXF or a [`Value`](crate::Value) does not fit the type.
    Mismatch,
    /// JSON or a [`Value`](crate::Value) has a key that the schema lacks.
    UnknownKey,
    /// A name or a path leads to nothing.
    NotFound,
    /// A name could mean several definitions.
    Ambiguous,
    /// The type cannot have the [`Framing`](crate::Framing) that was asked for, or none is named.
    Framing,
    /// The schemas have errors, which [`Error::diagnostics`](crate::Error::diagnostics) gives.
    Schema,
    /// The output could not be written. [`Error::into_io`](crate::Error::into_io) gives the cause.
    Io,
}

impl From<specc_runtime::ErrorKind> for ErrorKind {
    fn from(kind: specc_runtime::ErrorKind) -> Self {
        use specc_runtime::ErrorKind as Runtime;
        match kind {
            Runtime::Truncated => Self::Truncated,
            Runtime::WrongType => Self::WrongType,
            Runtime::OutOfRange => Self::OutOfRange,
            Runtime::InvalidUtf8 => Self::InvalidUtf8,
            Runtime::ExtraBytes => Self::ExtraBytes,
            Runtime::UnknownType => Self::UnknownType,
            Runtime::Limit => Self::Limit,
            Runtime::Unsupported => Self::Unsupported,
            Runtime::Invalid => Self::Invalid,
            _ => Self::Malformed,
        }
    }
}

impl PartialEq<specc_runtime::ErrorKind> for ErrorKind {
    fn eq(&self, other: &specc_runtime::ErrorKind) -> bool {
        *self == Self::from(*other)
    }
}
