//! The formatter for `.spec` and `.layout`.

use std::path::Path;

use specc_diagnostics::Diagnostics;
#[doc(inline)]
pub use specc_format::files_under;

use crate::lock::Lock;

/// A file before and after formatting.
#[derive(Debug)]
pub struct Formatted(specc_format::Formatted);

impl Formatted {
    /// Formats the content of the file at `path`, and gives its untagged fields tags that `lock`
    /// has not retired. The extension says which language it is. With none, the content does.
    pub fn new(path: &Path, content: Vec<u8>, lock: Option<&Lock>) -> Result<Self, Diagnostics> {
        specc_format::Formatted::new(path, content, lock.map(|lock| &lock.0)).map(Self)
    }

    /// The same, with tags that none of `locks` has retired.
    #[doc(hidden)]
    pub fn with_locks(path: &Path, content: Vec<u8>, locks: &[&Lock]) -> Result<Self, Diagnostics> {
        let locks: Vec<_> = locks.iter().map(|lock| &lock.0).collect();
        specc_format::Formatted::with_locks(path, content, &locks).map(Self)
    }

    /// The text as it was.
    pub fn before(&self) -> &str {
        self.0.before()
    }

    /// The text as it should be.
    pub fn after(&self) -> &str {
        self.0.after()
    }

    /// The new content, with the line ends and the encoding of the old.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }
}
