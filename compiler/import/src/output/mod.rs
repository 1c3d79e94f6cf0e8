//! Checking what an import would write, and writing it all or not at all.

mod allowances;
mod check;
mod lock;
mod overlay;
mod pending;
mod staging;

pub use check::Checked;
pub use lock::with_reservations;
pub use pending::{Origin, Overwrite, PendingFile, refuse_to_replace};
pub use staging::write_all;
