//! Working out the new bits of each symbol, beside the graph.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use crate::budget::{Budget, check_grown};
use crate::diff::{Crease, Fate, Transfer};
use crate::error::{Result, ensure, error};
use crate::{Bits, Diff, Options, Symbol};

static EMPTY: Bits = Bits::new();

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Apply,
    Revert,
}

impl Direction {
    /// Reverting swaps the two fates.
    pub fn turn(self, fate: Fate) -> Fate {
        Fate::of((fate == Fate::Created) == (self == Self::Apply))
    }

    fn inserts(self, crease: &Crease) -> bool {
        (crease.length > 0) == (self == Self::Apply)
    }

    fn inserted_bits(self, creases: &[Crease]) -> u64 {
        let insertions = creases.iter().filter(|crease| self.inserts(crease));
        insertions.map(|crease| crease.length.unsigned_abs()).sum()
    }
}

type Data = BTreeMap<Symbol, Bits>;
type Lookup<'l, 'g> = &'l dyn Fn(Symbol) -> Option<&'g Bits>;

pub struct Rewrite<'d> {
    diff: &'d Diff,
    creases: BTreeMap<Symbol, Vec<Crease>>,
    options: Options,
}

fn check_inside(bits: &Bits, offset: u64, length: u64, owner: impl Display) -> Result<()> {
    ensure!(
        offset + length <= bits.len(),
        Conflict,
        "the range {offset}..{} lies outside {owner}, which has {} bits",
        offset + length,
        bits.len()
    );
    Ok(())
}

impl<'d> Rewrite<'d> {
    pub fn new(diff: &'d Diff, options: Options) -> Result<Self> {
        Ok(Self { diff, creases: diff.creases()?, options })
    }

    /// The new bits of each symbol that changes.
    pub fn run<'g>(&self, direction: Direction, old: Lookup<'_, 'g>) -> Result<Data> {
        let mut data = self.insert(direction, old)?;
        if direction == Direction::Revert || self.options.strict {
            // Nothing keeps restore entries from overlapping, so their bits could cost any time.
            let mut budget = Budget::new(self.options.limits);
            for restore in self.diff.restores.values().flatten() {
                budget.spend(restore.length)?;
            }
        }
        self.restore(direction, &mut data)?;
        if direction == Direction::Apply {
            self.write(&mut data, old)?;
        }
        self.remove(direction, &mut data)?;
        for symbol in self.diff.symbols_with(direction.turn(Fate::Deleted)) {
            let left = data.get(&symbol).or(old(symbol)).map_or(0, Bits::len);
            ensure!(
                left == 0,
                Conflict,
                "{symbol} is to be deleted, but has {left} bits more than the diff implies"
            );
        }
        if direction == Direction::Revert && self.options.strict {
            for (symbol, bits) in
                self.run(Direction::Apply, &|symbol| data.get(&symbol).or(old(symbol)))?
            {
                ensure!(
                    bits == *old(symbol).unwrap_or(&EMPTY),
                    Conflict,
                    "{symbol} has other bits than the diff wrote"
                );
            }
        }
        Ok(data)
    }

    fn insert(&self, direction: Direction, old: Lookup<'_, '_>) -> Result<Data> {
        let mut budget = Budget::new(self.options.limits);
        for (&symbol, creases) in &self.creases {
            let inserted = direction.inserted_bits(creases);
            budget.spend(inserted)?;
            if inserted > 0 {
                let before = old(symbol).map_or(0, Bits::len);
                check_grown(symbol, before + inserted, self.options.limits)?;
            }
        }
        let mut data = Data::new();
        for (&symbol, creases) in &self.creases {
            let old = old(symbol).unwrap_or(&EMPTY);
            let mut bits = Bits::zeros(old.len() + direction.inserted_bits(creases))?;
            let (mut from, mut to) = (0, 0);
            for crease in creases.iter().filter(|crease| direction.inserts(crease)) {
                check_inside(old, from, crease.offset - to, symbol)?;
                bits.copy(to, old, from, crease.offset - to);
                (from, to) = (from + crease.offset - to, crease.end());
            }
            bits.copy(to, old, from, old.len() - from);
            data.insert(symbol, bits);
        }
        Ok(data)
    }

    /// Checks each restore entry. Reverting copies its bits back, and strict applying compares them.
    fn restore(&self, direction: Direction, data: &mut Data) -> Result<()> {
        let store = &self.diff.restore;
        for (symbol, bits) in data {
            for &Transfer { destination: stored, source: offset, length } in
                self.diff.restores.get(symbol).into_iter().flatten()
            {
                check_inside(store, stored, length, "the restore store")?;
                check_inside(bits, offset, length, symbol)?;
                match direction {
                    Direction::Revert => bits.copy(offset, store, stored, length),
                    Direction::Apply => ensure!(
                        !self.options.strict
                            || bits.common_prefix(offset, store, stored, length) == length,
                        Conflict,
                        "{symbol} has other bits at {offset} than the diff has on record"
                    ),
                }
            }
        }
        Ok(())
    }

    fn write(&self, data: &mut Data, old: Lookup<'_, '_>) -> Result<()> {
        // Every source is read as it was before any write, so one that is written too is cloned.
        let sources: BTreeSet<_> =
            self.diff.changes.values().flat_map(|change| change.copies.keys()).collect();
        let (mut unwritten, mut targets) = (BTreeMap::new(), Vec::new());
        for (&symbol, bits) in data {
            let is_source = sources.contains(&symbol);
            match self.diff.changes.get(&symbol) {
                Some(change) if change.transfers().next().is_some() => {
                    if is_source {
                        unwritten.insert(symbol, Cow::Owned(bits.try_clone()?));
                    }
                    targets.push((symbol, change, bits));
                }
                _ => unwritten.extend(is_source.then_some((symbol, Cow::Borrowed(&*bits)))),
            }
        }
        for (symbol, change, bits) in targets {
            for (source, Transfer { destination, source: offset, length }) in change.transfers() {
                let (from, owner): (_, &dyn Display) = match &source {
                    None => (&self.diff.source, &"the data source"),
                    Some(source) => {
                        let from = unwritten.get(source).map(Cow::as_ref).or(old(*source));
                        let from = from.ok_or_else(|| {
                            error!(Conflict, "{symbol} copies from {source}, which has no bits")
                        })?;
                        (from, source)
                    }
                };
                check_inside(from, offset, length, owner)?;
                check_inside(bits, destination, length, symbol)?;
                bits.copy(destination, from, offset, length);
            }
        }
        Ok(())
    }

    fn remove(&self, direction: Direction, data: &mut Data) -> Result<()> {
        for ((symbol, bits), creases) in data.iter_mut().zip(self.creases.values()) {
            let mut removals =
                creases.iter().filter(|crease| !direction.inserts(crease)).peekable();
            let Some(mut to) = removals.peek().map(|first| first.offset) else { continue };
            while let Some(crease) = removals.next() {
                let next = removals.peek().map_or(bits.len().max(crease.end()), |next| next.offset);
                check_inside(bits, crease.offset, next - crease.offset, symbol)?;
                bits.shift_down(to, crease.end(), next - crease.end());
                to += next - crease.end();
            }
            bits.resize(to);
        }
        Ok(())
    }
}
