//! The error type.

use std::fmt;

use specc_runtime::Limit;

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
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    message: String,
    position: Option<Position>,
    limit: Option<Limit>,
}

impl Error {
    #[cold]
    pub(crate) fn new(message: impl Into<String>, position: Option<Position>) -> Self {
        Self(Box::new(Details { message: message.into(), position, limit: None }))
    }

    #[cold]
    pub(crate) fn past(mut self, limit: Limit) -> Self {
        self.0.limit = Some(limit);
        self
    }

    /// What was wrong, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where the fault is. An error from writing has no position.
    pub fn position(&self) -> Option<Position> {
        self.0.position
    }

    /// The limit that was passed, if raising one would cure the error.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.position() {
            Some(Position::Text { line, column }) => write!(f, "line {line}, column {column}: ")?,
            Some(Position::Byte(offset)) => write!(f, "byte {offset}: ")?,
            None => {}
        }
        f.write_str(self.message())
    }
}

/// The same as `Display`, so that `unwrap` reads well.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
