//! The lock file, and the check for breaking changes.

use std::path::Path;

use specc_diagnostics::Diagnostics;
use specc_evolve::Strictness;

use crate::schema::Schema;

/// What schemas once promised about their bytes: a lock file, or an older version of them.
#[derive(Debug, Default)]
pub struct Lock(pub(crate) specc_evolve::Lock);

impl Lock {
    /// Reads a lock file.
    pub fn read(path: &Path) -> Result<Self, Diagnostics> {
        specc_evolve::Lock::read(path).map(Self)
    }

    /// What `older` promises. It may lie in a directory of another name than `current` does.
    /// `shown` gives the names under which its files appear in findings.
    pub fn of(older: Schema, current: &Schema, shown: impl Fn(&str) -> String) -> Self {
        Self(specc_evolve::Lock::of(older.0.ir, older.0.sources, &current.0.ir, shown))
    }

    /// Everything in `schema` that breaks these promises.
    pub fn check(&self, schema: &Schema, strictness: Strictness) -> Diagnostics {
        self.0.check(&schema.0.ir, &schema.0.sources, strictness)
    }

    /// The text of a lock file that has all of `schema`, and remembers what is gone from it.
    pub fn updated(&self, schema: &Schema) -> String {
        self.0.updated(&schema.0.ir)
    }
}
