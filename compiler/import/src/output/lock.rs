//! Reserving numbers in the lock file.

use std::path::Path;

use specc_diagnostics::Diagnostics;
use specc_evolve::{Lock, Run, Strictness};

use super::check::Checked;
use super::pending::{Origin, Overwrite, PendingFile};
use crate::emit::Reservation;

/// The lock file at `path` with the new modules and their reservations added, unless it has them.
pub fn with_reservations(
    path: &Path,
    reservations: Vec<Reservation>,
    Checked { inputs, files, schemas }: &Checked,
    overwrite: Overwrite,
) -> Result<Option<PendingFile>, Diagnostics> {
    let (schema, sources) = (&schemas.ir, &schemas.sources);
    let mut lock = Lock::default();
    if path.exists() {
        lock = Lock::read(path)?;
        lock.limit_to(Run { inputs, files, schema, sources });
        let findings = lock.check(schema, sources, Strictness::Data);
        if findings.has_errors() && overwrite == Overwrite::Never {
            return Err(findings);
        }
    }
    for Reservation { full_name, numbers } in reservations {
        lock.reserve(&full_name, numbers);
    }
    let pending = |content| PendingFile { path: path.to_owned(), content, origin: Origin::Lock };
    Ok(lock.updated_file(schema).map(pending))
}
