//! The lock file, and the check for breaking changes.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use specc_diagnostics::Diagnostics;
use specc_evolve::{Run, Services, Strictness};
use specc_front::{Disk, Inputs};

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

    /// Takes `schema`, which was loaded from `inputs`, for a part of what is locked. Whatever other
    /// files still declare is then not taken to be removed. It gives those files.
    ///
    /// It does nothing if `schema` has no module or id that is locked.
    pub fn limit_to(&mut self, inputs: &Inputs, schema: &Schema) -> Vec<PathBuf> {
        self.0.limit_to_related(run(inputs, schema)).into_iter().collect()
    }

    /// Whether services are recorded, and a change that breaks their calls is an error.
    pub fn services(&mut self, are_locked: bool) -> &mut Self {
        self.0.set_services(if are_locked { Services::Locked } else { Services::Unlocked });
        self
    }

    /// Makes [`updated`](Self::updated) give the newest version of the file's format. Otherwise a
    /// file keeps its version for as long as that can describe the schemas.
    pub fn upgrade(&mut self) -> &mut Self {
        self.0.upgrade();
        self
    }

    /// Whether it is of a version that records too little for some checks.
    pub fn is_outdated(&self) -> bool {
        self.0.is_outdated()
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

/// For the command.
#[doc(hidden)]
impl Lock {
    /// As [`limit_to`](Self::limit_to), even if all of `schema` is new.
    pub fn extend_with(&mut self, inputs: &Inputs, schema: &Schema) {
        self.0.limit_to(run(inputs, schema));
    }

    /// Whether `schema` has services, and this records none.
    pub fn lacks_services_of(&self, schema: &Schema) -> bool {
        self.0.lacks_services_of(&schema.0.ir)
    }

    /// Keeps `numbers` from the new fields, cases or members of the type `full_name`, as in
    /// `shop/v1.Order`, in the file that is written next.
    pub fn reserve(&mut self, full_name: &str, numbers: RangeInclusive<i128>) {
        self.0.reserve(full_name, numbers);
    }

    /// The new content of the file, saved as it was. It is `None` if nothing has changed.
    pub fn updated_file(&self, schema: &Schema) -> Option<Vec<u8>> {
        self.0.updated_file(&schema.0.ir)
    }
}

fn run<'r>(inputs: &'r Inputs, schema: &'r Schema) -> Run<'r> {
    Run { inputs, files: &Disk, schema: &schema.0.ir, sources: &schema.0.sources }
}
