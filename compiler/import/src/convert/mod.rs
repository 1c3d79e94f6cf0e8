//! Converting data between Protocol Buffers and Spec, with no tree of values in between.

mod converter;
mod counterpart;
mod delimited;
mod leaf;
mod model;
mod pairing;
mod proto_leaf;
mod spec_leaf;
mod to_proto;
mod to_spec;
mod wire;

pub use converter::{Converter, Counterpart};
pub use delimited::{DelimitedReader, write_delimited};
pub use model::Unknown;
