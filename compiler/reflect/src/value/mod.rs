//! Owned values of any type.

mod atoms;
mod builder;
mod checker;
mod edit;
mod expect;
mod raw_field;
mod scalars;
mod tree;

pub use atoms::of_leaf;
pub use builder::build;
pub use checker::{Checker, retype};
pub use tree::{Record, Value};
