//! The error type.

use std::fmt;

/// The result of reading or writing UDXF.
pub type Result<T> = std::result::Result<T, Error>;

/// Where in the input an [`Error`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Position {
    /// In text or JSON. Both count from 1.
    Text {
        /// The line.
        line: usize,
        /// The column.
        column: usize,
    },
    /// In the binary form, counted from 0.
    Byte(usize),
}

/// What was wrong, and where.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<(String, Option<Position>)>);

impl Error {
    #[cold]
    pub(crate) fn new(message: impl Into<String>, position: Option<Position>) -> Self {
        Self(Box::new((message.into(), position)))
    }

    /// Where the fault is. An error from writing has no position.
    pub fn position(&self) -> Option<Position> {
        self.0.1
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self.0 {
            (ref message, Some(Position::Text { line, column })) => {
                write!(f, "line {line}, column {column}: {message}")
            }
            (ref message, Some(Position::Byte(offset))) => write!(f, "byte {offset}: {message}"),
            (ref message, None) => f.write_str(message),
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
