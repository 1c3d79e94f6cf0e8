//! Where schema files come from.

mod disk;
mod memory;
mod provider;

pub use disk::Disk;
pub use memory::Memory;
pub use provider::Files;
