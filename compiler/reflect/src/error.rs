//! The one error type.

use std::{fmt, io};

use specc_diagnostics::{Diagnostics, nearest, printable};
use specc_runtime::Limit;

use crate::trail::join;

/// The result of loading schemas, or of reading or writing data.
pub type Result<T> = std::result::Result<T, Error>;

/// What was wrong, in which field, and where in the input.
///
/// ```
/// use specc_reflect::{ErrorKind, Schema};
///
/// let schema = Schema::from_sources([("a/a.spec", "type Note message { text string 1 }")])?;
/// let note = schema.find("Note")?;
/// let mut bytes = note.from_json(r#"{"text": "hi"}"#)?;
/// bytes[1] = 0xff;
///
/// let error = note.verify(&bytes).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidUtf8);
/// assert_eq!((error.path(), error.offset()), ("Note.text", Some(1)));
/// # Ok::<(), specc_reflect::Error>(())
/// ```
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    cause: String,
    help: Option<String>,
    path: String,
    position: Position,
    limit: Option<Limit>,
    source: Source,
}

enum Position {
    Unknown,
    Byte(usize),
    Text { offset: usize, line: usize, column: usize },
}

enum Source {
    None,
    Schemas(Diagnostics),
    Output(io::Error),
}

/// The class of an [`Error`].
///
/// The kinds of damaged bytes are those of [`specc_runtime::ErrorKind`], and compare equal to them.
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
    /// A limit was passed. [`Error::limit`] tells which.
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
    /// The schemas have errors, which [`Error::diagnostics`] gives.
    Schema,
    /// The output could not be written. [`Error::into_io`] gives the cause.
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

impl Error {
    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The field in which the fault lies, such as `Order.lines[2].price`. It may be empty.
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// Where the fault is, in bytes from the start of the encoded value or of the JSON.
    pub fn offset(&self) -> Option<usize> {
        match self.0.position {
            Position::Byte(offset) | Position::Text { offset, .. } => Some(offset),
            Position::Unknown => None,
        }
    }

    /// The same place in JSON. Both count from 1, and a column counts bytes.
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        let Position::Text { line, column, .. } = self.0.position else { return None };
        Some((line, column))
    }

    /// What is wrong, without its place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The limit that was passed, if raising one would cure the error.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// What is wrong and where. `Display` shows this, and then the [`help`](Self::help).
    pub fn message(&self) -> String {
        let Details { cause, path, position, .. } = &*self.0;
        let colon = if path.is_empty() { "" } else { ": " };
        match position {
            Position::Byte(offset) if path.is_empty() => format!("at byte {offset}: {cause}"),
            Position::Byte(offset) => format!("{path} at byte {offset}: {cause}"),
            Position::Text { line, column, .. } => {
                format!("{path}{colon}{cause} at line {line} column {column}")
            }
            Position::Unknown => format!("{path}{colon}{cause}"),
        }
    }

    /// How to put it right, such as the name that was probably meant.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// All that is wrong with schemas that did not load.
    pub fn diagnostics(&self) -> Option<&Diagnostics> {
        if let Source::Schemas(diagnostics) = &self.0.source { Some(diagnostics) } else { None }
    }

    /// The error of the output, or else this error again.
    pub fn into_io(mut self) -> std::result::Result<io::Error, Self> {
        match std::mem::replace(&mut self.0.source, Source::None) {
            Source::Output(error) => Ok(error),
            other => {
                self.0.source = other;
                Err(self)
            }
        }
    }
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            kind,
            cause: cause.to_string(),
            help: None,
            path: String::new(),
            position: Position::Unknown,
            limit: None,
            source: Source::None,
        }))
    }

    pub(crate) fn mismatch(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Mismatch, cause)
    }

    pub(crate) fn of_schemas(diagnostics: Diagnostics) -> Self {
        let mut error = Self::new(ErrorKind::Schema, &diagnostics);
        error.0.source = Source::Schemas(diagnostics);
        error
    }

    pub(crate) fn of_output(cause: io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format_args!("cannot write the output: {cause}"));
        error.0.source = Source::Output(cause);
        error
    }

    /// For an error about bytes that the caller never saw.
    pub(crate) fn unplaced(error: specc_runtime::Error) -> Self {
        Self::from(error).without_position()
    }

    pub(crate) fn without_position(mut self) -> Self {
        self.0.position = Position::Unknown;
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Suggests the one of `known` that `name` is most likely a slip for.
    pub(crate) fn suggesting<'k>(self, name: &str, known: impl Iterator<Item = &'k str>) -> Self {
        match nearest(name, known) {
            Some(near) => self.with_help(format!("did you mean `{near}`?")),
            None => self,
        }
    }

    pub(crate) fn past(mut self, limit: Option<Limit>) -> Self {
        self.0.limit = limit;
        self
    }

    pub(crate) fn at_byte(mut self, offset: usize) -> Self {
        self.0.position = Position::Byte(offset);
        self
    }

    pub(crate) fn in_text_at(mut self, text: &str, offset: usize) -> Self {
        let before = &text.as_bytes()[..offset];
        let line = before.iter().filter(|&&byte| byte == b'\n').count() + 1;
        let column = before.iter().rev().take_while(|&&byte| byte != b'\n').count() + 1;
        self.0.position = Position::Text { offset, line, column };
        self
    }

    /// Puts `outer`, a step or a whole path, in front of the path.
    pub(crate) fn inside(mut self, outer: &str) -> Self {
        self.0.path = join(outer, &self.0.path);
        self
    }

    /// Leaves out all that could show a value that is `@redact`ed.
    pub(crate) fn redacted(self) -> Self {
        match self.kind() {
            kind @ (ErrorKind::Mismatch | ErrorKind::UnknownKey) => Self::new(kind, REDACTED),
            _ => Self::new(self.kind(), self.cause()).past(self.limit()),
        }
    }
}

pub(crate) const REDACTED: &str = "the value, which is redacted, does not fit its type";

impl From<specc_runtime::Error> for Error {
    fn from(error: specc_runtime::Error) -> Self {
        let plain = Self::new(error.kind().into(), error.message());
        plain.past(error.limit()).at_byte(error.offset()).inside(&error.path())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(diagnostics) = self.diagnostics() {
            return diagnostics.fmt(f);
        }
        f.write_str(&printable(&self.message()))?;
        match self.help() {
            Some(help) => write!(f, "; {}", printable(help)),
            None => Ok(()),
        }
    }
}

/// The same as `Display`, so that `unwrap` reads well.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
