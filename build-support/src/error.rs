//! The error that a build script returns.

use std::fmt;

use specc_compiler::Diagnostics;

/// Everything that went wrong, with files, lines and snippets. `Debug` prints the same as
/// `Display`, so it reads well when `main` returns it.
pub struct Error(pub(crate) Diagnostics);

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self(Diagnostics::error(message, None))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `main` has printed "Error: ", which would push the first line out of place.
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
