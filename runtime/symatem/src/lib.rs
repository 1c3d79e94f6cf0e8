#![doc = include_str!("../README.md")]

mod apply;
mod between;
mod binary;
mod bits;
mod budget;
mod diff;
mod envelope;
mod error;
mod generated;
mod graph;
mod hunks;
mod json_reader;
mod json_writer;
mod keys;
mod options;
mod piece;
mod rewrite;
mod rope;
mod show;
mod squash;
mod squashed;
mod strand;

pub use bits::Bits;
pub use diff::Diff;
pub use envelope::{Packing, Unpacking};
pub use error::{Error, ErrorKind, Result};
pub use graph::{Graph, Symbol, Triple};
pub use json_writer::JsonStyle;
pub use keys::{EncryptionKey, SigningKey, VerifyingKey};
pub use options::Options;
pub use specc_runtime::Limits;
