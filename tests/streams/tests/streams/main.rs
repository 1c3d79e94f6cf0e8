//! Generic code, owned bytes, frames and merging.

mod common;
mod encoded;
