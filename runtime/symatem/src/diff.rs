//! The diff, as both of its forms have it.

use std::collections::BTreeMap;

use crate::error::{Result, ensure};
use crate::{Bits, Symbol, Triple};

/// JavaScript's numbers are exact up to here, and sums of a few such cannot overflow.
const MOST_BITS: u64 = 1 << 53;

/// A reversible change to a graph. A whole graph is the diff from the empty one.
///
/// `Display` describes it for a person.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Diff {
    pub(crate) changes: BTreeMap<Symbol, Change>,
    /// The new bits.
    pub(crate) source: Bits,
    /// The old bits that are overwritten or removed.
    pub(crate) restore: Bits,
    /// Each transfer goes from a symbol into `restore`.
    pub(crate) restores: BTreeMap<Symbol, Vec<Transfer>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fate {
    Created,
    Deleted,
}

impl Fate {
    pub fn of(is_created: bool) -> Self {
        if is_created { Self::Created } else { Self::Deleted }
    }
}

/// Offsets into a symbol are *intermediate*: after its insertions, and before its removals.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Change {
    pub fate: Option<Fate>,
    /// The triples that have this symbol as entity, ascending.
    pub edges: Vec<Edge>,
    pub writes: Vec<Transfer>,
    pub copies: BTreeMap<Symbol, Vec<Transfer>>,
    pub creases: Vec<Crease>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub attribute: Symbol,
    pub value: Symbol,
    pub is_linked: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Transfer {
    pub destination: u64,
    pub source: u64,
    pub length: u64,
}

/// A positive length inserts zeros, and a negative one removes bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Crease {
    pub offset: u64,
    pub length: i64,
}

fn check_range(offset: u64, length: u64) -> Result<()> {
    ensure!(length > 0, Malformed, "a length is zero");
    ensure!(
        offset.saturating_add(length) <= MOST_BITS,
        Malformed,
        "a range ends past the size limit of 2^53 bits"
    );
    Ok(())
}

impl Transfer {
    pub fn new(destination: u64, source: u64, length: u64) -> Result<Self> {
        check_range(destination.max(source), length).map(|()| Self { destination, source, length })
    }

    /// Appends it to `transfers`, as part of the last one if it goes on from there.
    pub fn join(self, transfers: &mut Vec<Self>) {
        match transfers.last_mut() {
            Some(last)
                if (last.destination + last.length, last.source + last.length)
                    == (self.destination, self.source) =>
            {
                last.length += self.length
            }
            _ => transfers.push(self),
        }
    }
}

impl Crease {
    pub fn new(offset: u64, length: i64) -> Result<Self> {
        check_range(offset, length.unsigned_abs()).map(|()| Self { offset, length })
    }

    pub fn end(self) -> u64 {
        self.offset + self.length.unsigned_abs()
    }
}

impl Change {
    /// Each write with the symbol that it reads, or `None` for the data source.
    pub fn transfers(&self) -> impl Iterator<Item = (Option<Symbol>, Transfer)> {
        let copies = self
            .copies
            .iter()
            .flat_map(|(&symbol, copies)| copies.iter().map(move |&copy| (Some(symbol), copy)));
        self.writes.iter().map(|&write| (None, write)).chain(copies)
    }
}

impl Diff {
    /// Whether it changes nothing.
    pub fn is_empty(&self) -> bool {
        self.changes.values().all(|change| *change == Change::default())
    }

    /// The symbols that it creates, or those that it deletes.
    pub(crate) fn symbols_with(&self, fate: Fate) -> impl Iterator<Item = Symbol> {
        self.changes
            .iter()
            .filter(move |(_, change)| change.fate == Some(fate))
            .map(|(&symbol, _)| symbol)
    }

    pub(crate) fn fate(&self, symbol: Symbol) -> Option<Fate> {
        self.changes.get(&symbol)?.fate
    }

    /// Each triple that changes, and whether it is linked.
    pub(crate) fn triples(&self) -> impl Iterator<Item = (Triple, bool)> {
        self.changes.iter().flat_map(|(&entity, change)| {
            change
                .edges
                .iter()
                .map(move |edge| (Triple::new(entity, edge.attribute, edge.value), edge.is_linked))
        })
    }

    /// Triples must come in ascending order.
    pub(crate) fn push_triple(
        &mut self,
        Triple { entity, attribute, value }: Triple,
        is_linked: bool,
    ) {
        self.changes.entry(entity).or_default().edges.push(Edge { attribute, value, is_linked });
    }

    /// Saves old bits of `symbol`, which lie at `offset` there and at `from` in `bits`.
    pub(crate) fn save(
        &mut self,
        symbol: Symbol,
        offset: u64,
        bits: &Bits,
        from: u64,
        length: u64,
    ) -> Result<()> {
        if length > 0 {
            let destination = self.restore.append(bits, from, length)?;
            Transfer { destination, source: offset, length }
                .join(self.restores.entry(symbol).or_default());
        }
        Ok(())
    }

    /// Gives the diff the shape that its JSON reads back as.
    pub(crate) fn finish(mut self) -> Self {
        for store in [&mut self.source, &mut self.restore] {
            store.resize(store.len().next_multiple_of(8));
        }
        let sources: Vec<_> =
            self.changes.values().flat_map(|change| change.copies.keys().copied()).collect();
        for source in sources {
            self.changes.entry(source).or_default();
        }
        self
    }

    /// The length of each created or deleted symbol, as far as the ranges that touch it tell.
    pub(crate) fn implied_lengths(&self) -> BTreeMap<Symbol, u64> {
        let is_deleted = |symbol| self.fate(symbol) == Some(Fate::Deleted);
        let mut lengths = BTreeMap::new();
        let mut reach = |symbol, end: u64| {
            _ = lengths
                .entry(symbol)
                .and_modify(|length: &mut u64| *length = end.max(*length))
                .or_insert(end)
        };
        for (&symbol, change) in &self.changes {
            for (source, transfer) in change.transfers() {
                if change.fate == Some(Fate::Created) {
                    reach(symbol, transfer.destination + transfer.length);
                }
                if let Some(source) = source.filter(|&source| is_deleted(source)) {
                    reach(source, transfer.source + transfer.length);
                }
            }
        }
        for (&symbol, restores) in self.restores.iter().filter(|&(&symbol, _)| is_deleted(symbol)) {
            restores.iter().for_each(|restore| reach(symbol, restore.source + restore.length));
        }
        lengths
    }

    /// The creases of each symbol whose bits change, ascending, with implied lengths spelled out.
    pub(crate) fn creases(&self) -> Result<BTreeMap<Symbol, Vec<Crease>>> {
        let implied = self.implied_lengths();
        let mut all = BTreeMap::new();
        for (&symbol, change) in &self.changes {
            let mut creases = match (implied.get(&symbol), change.fate) {
                (Some(&length), Some(Fate::Created)) => {
                    vec![Crease { offset: 0, length: length as i64 }]
                }
                (Some(&length), _) => vec![Crease { offset: 0, length: -(length as i64) }],
                (None, _) => change.creases.clone(),
            };
            creases.sort_unstable();
            ensure!(
                creases.is_sorted_by(|a, b| a.end() <= b.offset),
                Conflict,
                "the length changes of {symbol} overlap"
            );
            let mut written: Vec<_> = change.transfers().map(|(_, transfer)| transfer).collect();
            written.sort_unstable();
            ensure!(
                written.is_sorted_by(|a, b| a.destination + a.length <= b.destination),
                Conflict,
                "the writes to {symbol} overlap"
            );
            if !creases.is_empty() || !written.is_empty() {
                all.insert(symbol, creases);
            }
        }
        for &symbol in self.restores.keys() {
            all.entry(symbol).or_default();
        }
        Ok(all)
    }
}
