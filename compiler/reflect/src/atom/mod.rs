//! Scalars, and the runtime's codec for each.

mod blob;
mod json;
mod packed;
mod scalar;
mod spec;

pub use json::AtomSeed;
pub use packed::packed_size;
pub use scalar::Atom;
