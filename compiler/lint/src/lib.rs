//! Warnings that a reviewer of a schema would give. Each has a name that silences it.

#![doc(hidden)]

mod allowances;
mod case;
mod deprecated;
mod enums;
mod finding;
mod imports;
mod lint;
mod linter;
mod lists;
mod parts;
mod subject;
mod tags;

pub use finding::{Finding, Fix};
pub use lint::Lint;
pub use linter::Linter;
