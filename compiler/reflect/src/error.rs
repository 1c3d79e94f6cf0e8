//! The one error type.

use std::{fmt, io};

use specc_diagnostics::{Diagnostics, nearest, printable};
use specc_runtime::Limit;

pub use crate::error_kind::ErrorKind;
use crate::example::example;
use crate::trail::join;

/// The result of loading schemas, or of reading or writing data.
#[doc = example!("let json: Result<String> = order.to_json(&bytes);")]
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

impl Error {
    /// The class of the error.
    #[doc = example!(r#"assert_eq!(order.from_json("{").unwrap_err().kind(), ErrorKind::Syntax);"#)]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The field in which the fault lies, such as `Order.lines[2].price`. It may be empty.
    #[doc = example!(
        r##"assert_eq!(order.from_json(r#"{"lines": [7]}"#).unwrap_err().path(), "lines[0]");"##,
    )]
    pub fn path(&self) -> &str {
        &self.0.path
    }

    /// Where the fault is, in bytes from the start of the encoded value or of the JSON.
    #[doc = example!("assert_eq!(order.verify(&[0, 0, 60]).unwrap_err().offset(), Some(2));")]
    pub fn offset(&self) -> Option<usize> {
        match self.0.position {
            Position::Byte(offset) | Position::Text { offset, .. } => Some(offset),
            Position::Unknown => None,
        }
    }

    /// The same place in JSON. Both count from 1, and a column counts bytes.
    #[doc = example!(
        r#"assert_eq!(order.from_json("{\n ?").unwrap_err().line_and_column(), Some((2, 2)));"#,
    )]
    pub fn line_and_column(&self) -> Option<(usize, usize)> {
        let Position::Text { line, column, .. } = self.0.position else { return None };
        Some((line, column))
    }

    /// What is wrong, without its place.
    #[doc = example!(
        r#"assert_eq!(order.from_json("{} x").unwrap_err().cause(), "trailing characters");"#,
    )]
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The limit that was passed, if raising one would cure the error.
    #[doc = example!(
        "let mut limits = Limits::default();",
        "limits.depth = 2;",
        "let error = codec.with_limits(limits).verify(&bytes).unwrap_err();",
        "assert_eq!(error.limit(), Some(Limit::Depth));",
    )]
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// What is wrong and where. `Display` shows this, and then the [`help`](Self::help).
    #[doc = example!(
        r#"let error = order.from_json("{} x").unwrap_err();"#,
        r#"assert_eq!(error.message(), "trailing characters at line 1 column 4");"#,
    )]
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
    #[doc = example!(
        r#"assert_eq!(view.select("lnes").unwrap_err().help(), Some("did you mean `lines`?"));"#,
    )]
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// All that is wrong with schemas that did not load.
    #[doc = example!(
        r#"let error = Schema::from_sources([("a/a.spec", "type ?")]).unwrap_err();"#,
        "assert!(error.diagnostics().unwrap().has_errors());",
    )]
    pub fn diagnostics(&self) -> Option<&Diagnostics> {
        if let Source::Schemas(diagnostics) = &self.0.source { Some(diagnostics) } else { None }
    }

    /// The error of the output, or else this error again.
    #[doc = example!(
        "let error = view.write_json(&mut &mut [0; 4][..], JsonStyle::Compact).unwrap_err();",
        "assert_eq!(error.into_io()?.kind(), std::io::ErrorKind::WriteZero);",
    )]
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

    /// For the parts of specc that check bytes which their user never saw.
    #[doc(hidden)]
    pub fn without_position(mut self) -> Self {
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
