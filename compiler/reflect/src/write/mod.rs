//! Writing a tree of nodes as bytes.

mod encoder;
mod node;
mod packed;
mod spec;

pub use encoder::encode;
pub use node::Node;
