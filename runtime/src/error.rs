//! The one error type, and the field path that it gathers on its way out.

use alloc::borrow::ToOwned;
use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

/// The result of reading or writing a value.
pub type Result<T> = core::result::Result<T, Error>;

/// What was wrong, in which field, and at which byte.
///
/// It is one pointer wide, and is built only once something has failed.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    limit: Option<Limit>,
    message: String,
    /// The message without the value that it shows.
    redacted: Option<String>,
    offset: usize,
    root: String,
    /// Innermost first, the order in which unwinding meets them.
    steps: Vec<String>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A length, count or offset points outside the bytes.
    Truncated,
    /// The bytes hold another type than the schema declares.
    WrongType,
    /// A number does not fit its type.
    OutOfRange,
    /// A string is not UTF-8.
    InvalidUtf8,
    /// The bytes break a rule of the format, such as the order of tags or keys.
    Malformed,
    /// There are bytes besides the value.
    ExtraBytes,
    /// A Durable id or a Layout fingerprint names no known type.
    UnknownType,
    /// One of the [`Limits`](crate::Limits) was passed, or a length that the format allows.
    /// [`Error::limit`] tells which.
    Limit,
    /// The wire, or this build of the runtime, cannot represent the value.
    Unsupported,
    /// A value breaks a rule of its schema, such as `@required` or `@range`.
    Invalid,
}

/// A field of [`Limits`](crate::Limits).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::depth`](crate::Limits::depth).
    Depth,
    /// [`Limits::expanded_bytes`](crate::Limits::expanded_bytes).
    ExpandedBytes,
    /// [`Limits::number_bytes`](crate::Limits::number_bytes).
    NumberBytes,
    /// [`Limits::empty_elements`](crate::Limits::empty_elements).
    EmptyElements,
    /// [`Limits::frame_bytes`](crate::Limits::frame_bytes).
    FrameBytes,
}

impl Error {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The limit that was passed, if raising one would cure the error.
    ///
    /// It is `None` for a length that the format itself cannot hold.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// Where the fault is, counted from the start of the input or output.
    ///
    /// For a Spec value this is its type byte, which is its last.
    pub fn offset(&self) -> usize {
        self.0.offset
    }

    /// The field in which the fault lies, such as `Order.lines[2].price`.
    pub fn path(&self) -> String {
        let mut path = self.0.root.clone();
        path.extend(self.0.steps.iter().rev().map(String::as_str));
        match path.strip_prefix('.') {
            Some(rest) => rest.to_string(),
            None => path,
        }
    }
}

#[doc(hidden)]
impl Error {
    #[cold]
    #[inline(never)]
    pub fn new(kind: ErrorKind, offset: usize, message: fmt::Arguments<'_>) -> Self {
        let message = alloc::fmt::format(message);
        let (root, steps) = (String::new(), Vec::new());
        Self(Box::new(Details { kind, limit: None, message, redacted: None, offset, root, steps }))
    }

    /// An error of the kind [`ErrorKind::Limit`] that names its limit.
    #[cold]
    #[inline(never)]
    pub fn past_limit(limit: Limit, offset: usize, message: fmt::Arguments<'_>) -> Self {
        let mut error = Self::new(ErrorKind::Limit, offset, message);
        error.0.limit = Some(limit);
        error
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Gives the message that [`redacted`](Self::redacted) puts in place of this one.
    pub(crate) fn or_when_redacted(mut self, message: fmt::Arguments<'_>) -> Self {
        self.0.redacted = Some(alloc::fmt::format(message));
        self
    }

    /// Takes the message of `other`.
    pub(crate) fn worded_as(mut self, other: &Self) -> Self {
        self.0.message.clone_from(&other.0.message);
        self
    }

    /// Takes the value out of the message, for an error that arose under `@redact`.
    #[cold]
    #[inline(never)]
    pub fn redacted(mut self) -> Self {
        match (&self.0.redacted, self.0.kind) {
            (Some(message), _) => self.0.message = message.clone(),
            (None, ErrorKind::OutOfRange | ErrorKind::UnknownType) => {
                "the value does not fit its type".clone_into(&mut self.0.message);
            }
            (None, _) => {}
        }
        self
    }

    /// Names the outermost type so far. A caller further out replaces it.
    #[cold]
    #[inline(never)]
    pub fn in_type(mut self, name: &str) -> Self {
        name.clone_into(&mut self.0.root);
        self
    }

    #[cold]
    #[inline(never)]
    pub fn in_field(self, owner: &str, field: &str) -> Self {
        self.step(format_args!(".{field}")).in_type(owner)
    }

    #[cold]
    #[inline(never)]
    pub fn in_element(self, index: usize) -> Self {
        self.step(format_args!("[{index}]")).in_type("")
    }

    /// For steps that the data names: a tag, a Durable key.
    #[cold]
    #[inline(never)]
    pub fn in_entry(self, key: fmt::Arguments<'_>) -> Self {
        self.step(format_args!("[{key}]")).in_type("")
    }

    #[cold]
    pub fn moved_to(mut self, offset: usize) -> Self {
        self.0.offset = offset;
        self
    }

    fn step(mut self, step: fmt::Arguments<'_>) -> Self {
        self.0.steps.push(alloc::fmt::format(step));
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.path();
        if !path.is_empty() {
            f.write_str(&path)?;
            f.write_char(' ')?;
        }
        write!(f, "at byte {}: {}", self.0.offset, self.0.message)
    }
}

/// The same as `Display`, so that `unwrap` reads well.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for Error {}

/// The kind is always `InvalidData`, so that damage is never taken for the end of a stream.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    #[cold]
    fn from(error: Error) -> Self {
        Self::new(std::io::ErrorKind::InvalidData, error)
    }
}

/// Builds an [`Error`] of a kind, at an offset, with a formatted message.
macro_rules! error {
    ($kind:ident, $offset:expr, $($message:tt)+) => {
        $crate::Error::new($crate::ErrorKind::$kind, $offset, format_args!($($message)+))
    };
}
pub(crate) use error;
