//! The fast paths against the plain ones, and `decode_into`.

mod agreement;
mod arrays;
mod lists;
mod node;
mod numbers;
mod random;
mod reuse;
mod short;
