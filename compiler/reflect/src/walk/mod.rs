//! Walking bytes into a stream of events, from which JSON, UDXF, values and inspections are made.
//!
//! A walk checks exactly what generated code does, on the runtime's own primitives.

mod durable;
mod event;
mod message;
mod packed;
mod spec;
mod subject;
mod walker;

pub use event::{Diagnosis, Discard, Events, Group, Interruption, Label, Leaf, Place};
pub use message::{Case, is_absent, open_union};
pub use spec::{NIL, open_array, struct_fields, tuple_fields};
pub use subject::Subject;
pub use walker::Walker;
