//! Tests of generated code, of the runtime and of the compiler as a library.

mod agreement;
mod allocation;
mod builds;
mod common;
mod diagnostics;
mod durable;
mod formatter;
mod frozen;
mod grammar;
mod growth;
mod gzip;
mod hostile;
mod json;
mod json_spellings;
mod layout;
mod memory;
mod reflection;
mod serde_formats;
mod serde_limits;
mod spec;
mod spec_edges;
mod stack;
mod strategies;
mod wire;
mod writers;
