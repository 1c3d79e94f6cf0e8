//! Parsing. The trees keep spans and comments, and know nothing of what names mean.

mod build;
pub mod durable;
mod expected;
mod literal;
mod stray;
mod tree;
mod trivia;

pub use build::parse;
pub use tree::*;
pub use trivia::Comments;

/// How deeply a schema's types may nest, written out or by holding one another.
pub const MAX_NESTING: usize = 64;

/// The parser of the `.pest` files. It is checked in, since pest_derive would have every build
/// script wait for a dozen more crates and a C compiler.
struct Grammar;
include!("generated.rs");

type Pair<'i> = pest::iterators::Pair<'i, Rule>;

pub fn report_nesting(span: crate::source::Span, sink: &mut crate::diagnostic::Sink) {
    sink.error(format!("types nest deeper than the limit of {MAX_NESTING}"))
        .at(span)
        .help("rustc cannot build types this deep: flatten some of the levels");
}
