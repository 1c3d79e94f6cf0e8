//! Changing schemas safely: the lock file, and the check for breaking changes.
//!
//! The IR and a lock file both give a snapshot (`model`). Each format compares two of those by what
//! their bytes mean, and says what the newer has to remember of the older.

#![doc(hidden)]

mod constants;
mod durable;
mod file;
mod findings;
mod generated;
mod layout;
mod lock;
mod model;
mod scope;
mod services;
mod spec;
mod tags;

pub use findings::Strictness;
pub use lock::{Depth, Lock};
pub use scope::Run;
pub use services::Services;
pub use tags::{Draft, DraftField, KnownTags};
