//! The backend: from the IR to one TypeScript module.
//!
//! Types are written out, since users read them. What reads and writes them is a table of fields,
//! which the npm package `specc-runtime` interprets.

#![doc(hidden)]

mod declarations;
mod file;
mod literals;
mod names;
mod passed_over;
mod plan;
mod printer;
mod shapes;
mod spelling;
mod tables;
mod types;

use specc_diagnostics::Sink;
use specc_ir::Schema;

/// Every valid schema has a module. What that leaves out gets a warning.
pub fn generate(schema: &Schema, sink: &mut Sink) -> String {
    passed_over::warn(schema, sink);
    file::print(&plan::Plan::of(schema))
}
