//! Changes of Spec types.
//!
//! The one question is whether a new type reads all that an old one could have stored, with the same
//! meaning. It is asked of each type and its namesake, and from there of whatever two types stand
//! under one tag, whatever they are called.

mod change;
mod exchange;
mod history;
mod pairs;
mod records;
mod renames;
mod report;
mod slots;
mod wording;
mod zeros;

pub use change::Pair;
pub use exchange::{Exchange, Refusal, as_reader};
pub use history::{Comparison, Judge};
pub use report::report;
