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

#[derive(pest_derive::Parser)]
#[grammar = "syntax/common.pest"]
#[grammar = "syntax/spec.pest"]
#[grammar = "syntax/layout.pest"]
#[grammar = "syntax/durable.pest"]
struct Grammar;

type Pair<'i> = pest::iterators::Pair<'i, Rule>;

pub fn report_nesting(span: crate::source::Span, sink: &mut crate::diagnostic::Sink) {
    sink.error(format!("types nest deeper than the limit of {MAX_NESTING}"))
        .at(span)
        .help("rustc cannot build types this deep: flatten some of the levels");
}
