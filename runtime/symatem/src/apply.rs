//! Applying and reverting. Everything is checked before the graph is touched.

use crate::diff::Fate;
use crate::error::{Result, ensure};
use crate::graph::Node;
use crate::rewrite::{Direction, Rewrite};
use crate::{Diff, Graph, Options, Symbol};

impl Graph {
    /// The graph that `diff` makes of the empty one.
    pub fn from_diff(diff: &Diff) -> Result<Self> {
        let mut graph = Self::new();
        graph.apply(diff).map(|()| graph)
    }

    /// Applies `diff`. If it does not fit, the graph stays as it was.
    pub fn apply(&mut self, diff: &Diff) -> Result<()> {
        self.apply_with(diff, Options::default())
    }

    /// Undoes `diff`. If it does not fit, the graph stays as it was.
    pub fn revert(&mut self, diff: &Diff) -> Result<()> {
        self.revert_with(diff, Options::default())
    }

    /// Like [`apply`](Self::apply), with options.
    pub fn apply_with(&mut self, diff: &Diff, options: Options) -> Result<()> {
        self.run(diff, Direction::Apply, options)
    }

    /// Like [`revert`](Self::revert), with options.
    pub fn revert_with(&mut self, diff: &Diff, options: Options) -> Result<()> {
        self.run(diff, Direction::Revert, options)
    }

    fn run(&mut self, diff: &Diff, direction: Direction, options: Options) -> Result<()> {
        self.check_symbols(diff, direction)?;
        let uses = self.count_uses(diff, direction)?;
        let data = Rewrite::new(diff, options)?.run(direction, &|symbol| self.get(symbol))?;

        for symbol in diff.symbols_with(direction.turn(Fate::Created)) {
            self.nodes.insert(symbol, Node::default());
        }
        for (symbol, bits) in data {
            self.insert(symbol, bits);
        }
        for (symbol, uses) in uses {
            self.nodes.entry(symbol).or_default().uses = uses;
        }
        if self.triples.is_empty() {
            // Building the set whole is several times faster, and this is how a graph is loaded.
            self.triples = diff.triples().map(|(triple, _)| triple).collect();
        } else {
            for (triple, _) in diff.triples() {
                if !self.triples.remove(&triple) {
                    self.triples.insert(triple);
                }
            }
        }
        for symbol in diff.symbols_with(direction.turn(Fate::Deleted)) {
            self.nodes.remove(&symbol);
        }
        Ok(())
    }

    fn check_symbols(&self, diff: &Diff, direction: Direction) -> Result<()> {
        for &symbol in diff.changes.keys().chain(diff.restores.keys()) {
            let fate = diff.fate(symbol).map(|fate| direction.turn(fate));
            match (fate, self.nodes.contains_key(&symbol)) {
                (Some(Fate::Created), exists) => {
                    ensure!(!exists, Conflict, "{symbol} is to be created, but exists")
                }
                (Some(Fate::Deleted), exists) => {
                    ensure!(exists, Conflict, "{symbol} is to be deleted, but is missing")
                }
                (None, exists) => {
                    ensure!(exists, Conflict, "the diff names {symbol}, which is missing")
                }
            }
        }
        Ok(())
    }

    /// Checks the triples, and gives the new use count of each symbol that they name.
    fn count_uses(&self, diff: &Diff, direction: Direction) -> Result<Vec<(Symbol, usize)>> {
        let mut steps = Vec::new();
        for (triple, is_linked) in diff.triples() {
            let links = is_linked == (direction == Direction::Apply);
            ensure!(
                !links || !self.contains(triple),
                Conflict,
                "the triple {triple} is to be linked, but is there"
            );
            ensure!(
                links || self.contains(triple),
                Conflict,
                "the triple {triple} is to be unlinked, but is not there"
            );
            steps.extend(triple.symbols().map(|symbol| (symbol, if links { 1i8 } else { -1 })));
        }
        // In this order each symbol is looked up once, and near the one before.
        steps.sort_unstable_by_key(|&(symbol, _)| {
            u64::from(symbol.namespace) << 32 | u64::from(symbol.identity)
        });
        let mut uses = Vec::new();
        for same in steps.chunk_by(|a, b| a.0 == b.0) {
            let (symbol, change) =
                (same[0].0, same.iter().map(|&(_, step)| isize::from(step)).sum());
            let before = self.nodes.get(&symbol).map(|node| node.uses);
            ensure!(
                before.is_some() || diff.fate(symbol) == Some(direction.turn(Fate::Created)),
                Conflict,
                "a triple to link names {symbol}, which is missing"
            );
            uses.push((symbol, before.unwrap_or(0).wrapping_add_signed(change)));
        }
        for symbol in diff.symbols_with(direction.turn(Fate::Deleted)) {
            let after = uses
                .binary_search_by_key(&symbol, |&(symbol, _)| symbol)
                .map_or_else(|_| self.nodes[&symbol].uses, |index| uses[index].1);
            ensure!(after == 0, Conflict, "{symbol} is to be deleted, but keeps a triple");
        }
        Ok(uses)
    }
}
