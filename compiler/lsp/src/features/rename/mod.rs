//! Renaming, which never changes a byte or a fingerprint.

mod durable;
mod plan;
mod proof;
mod refusal;
mod request;

pub use refusal::Refusal;
pub use request::{prepare, rename};
