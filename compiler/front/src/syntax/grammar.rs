//! The parser of the `.pest` files. It is checked in, since pest_derive would have every build
//! script wait for a dozen more crates and a C compiler.

pub struct Grammar;
include!("generated.rs");

pub type Pair<'i> = pest::iterators::Pair<'i, Rule>;

pub fn child<'i>(pair: &Pair<'i>, rule: Rule) -> Option<Pair<'i>> {
    children(pair, rule).next()
}

pub fn children<'i>(pair: &Pair<'i>, rule: Rule) -> impl Iterator<Item = Pair<'i>> + use<'i> {
    pair.clone().into_inner().filter(move |child| child.as_rule() == rule)
}
