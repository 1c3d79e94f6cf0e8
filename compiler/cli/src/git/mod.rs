//! The schemas as they were at a git revision. Nothing is checked out, and the repository is not touched.

mod repository;
mod revision;
mod submodule;
mod tree;

pub use revision::Revision;
