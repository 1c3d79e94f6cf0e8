//! Tests of generated code, of the runtime and of the compiler as a library.

mod agreement;
mod allocation;
mod breaking;
mod builds;
mod common;
mod diagnostics;
mod durable;
mod formatter;
mod frozen;
mod grammar;
mod hostile;
mod json;
mod layout;
mod spec;
mod spec_edges;
mod strategies;
