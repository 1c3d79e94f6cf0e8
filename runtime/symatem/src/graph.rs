//! The graph: symbols with their bits, and triples.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use crate::Bits;
use crate::error::{Result, ensure};

/// A namespace and an identity in it. It prints as `4:17`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol {
    /// The namespace.
    pub namespace: u32,
    /// The identity within the namespace.
    pub identity: u32,
}

impl Symbol {
    /// The symbol `namespace:identity`.
    pub const fn new(namespace: u32, identity: u32) -> Self {
        Self { namespace, identity }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.namespace, self.identity)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A statement about an entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Triple {
    /// What it is about.
    pub entity: Symbol,
    /// What it says of the entity.
    pub attribute: Symbol,
    /// The attribute's value.
    pub value: Symbol,
}

impl Triple {
    /// The triple of these three.
    pub const fn new(entity: Symbol, attribute: Symbol, value: Symbol) -> Self {
        Self { entity, attribute, value }
    }

    pub(crate) fn symbols(self) -> [Symbol; 3] {
        [self.entity, self.attribute, self.value]
    }
}

impl fmt::Display for Triple {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {})", self.entity, self.attribute, self.value)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Node {
    pub data: Bits,
    /// How often triples name it, so that deleting it needs no search.
    pub uses: usize,
}

/// Symbols, each with a string of bits, and a set of triples of them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    pub(crate) nodes: BTreeMap<Symbol, Node>,
    pub(crate) triples: BTreeSet<Triple>,
}

impl Graph {
    /// The empty graph.
    pub fn new() -> Self {
        Self::default()
    }

    /// The bits of `symbol`, if it exists.
    pub fn get(&self, symbol: Symbol) -> Option<&Bits> {
        self.nodes.get(&symbol).map(|node| &node.data)
    }

    /// Creates `symbol`, or replaces its bits and returns the old ones.
    pub fn insert(&mut self, symbol: Symbol, data: Bits) -> Option<Bits> {
        let existed = self.nodes.contains_key(&symbol);
        Some(std::mem::replace(&mut self.nodes.entry(symbol).or_default().data, data))
            .filter(|_| existed)
    }

    /// Deletes `symbol`, and returns its bits if it existed. It is an error if a triple names it.
    pub fn remove(&mut self, symbol: Symbol) -> Result<Option<Bits>> {
        ensure!(
            self.nodes.get(&symbol).is_none_or(|node| node.uses == 0),
            Conflict,
            "{symbol} cannot be deleted while a triple names it"
        );
        Ok(self.nodes.remove(&symbol).map(|node| node.data))
    }

    /// Adds `triple`, and says whether it is new. It is an error if one of its symbols is missing.
    pub fn link(&mut self, triple: Triple) -> Result<bool> {
        for symbol in triple.symbols() {
            ensure!(
                self.nodes.contains_key(&symbol),
                Conflict,
                "the triple {triple} names {symbol}, which is missing"
            );
        }
        let is_new = self.triples.insert(triple);
        self.count(triple, isize::from(is_new));
        Ok(is_new)
    }

    /// Removes `triple`, and says whether it was there.
    pub fn unlink(&mut self, triple: Triple) -> bool {
        let was_there = self.triples.remove(&triple);
        self.count(triple, -isize::from(was_there));
        was_there
    }

    /// Whether `triple` is there.
    pub fn contains(&self, triple: Triple) -> bool {
        self.triples.contains(&triple)
    }

    /// The symbols and their bits, in ascending order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = (Symbol, &Bits)> {
        self.nodes.iter().map(|(&symbol, node)| (symbol, &node.data))
    }

    /// The triples, in ascending order.
    pub fn triples(&self) -> impl ExactSizeIterator<Item = Triple> {
        self.triples.iter().copied()
    }

    fn count(&mut self, triple: Triple, change: isize) {
        for symbol in triple.symbols() {
            self.nodes
                .entry(symbol)
                .and_modify(|node| node.uses = node.uses.wrapping_add_signed(change));
        }
    }
}
