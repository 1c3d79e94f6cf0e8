//! Working out the new bits of each symbol, beside the graph.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use crate::diff::{Crease, Fate, Transfer};
use crate::error::{Budget, Result, ensure, error};
use crate::{Bits, Diff, Options, Symbol};

static EMPTY: Bits = Bits::new();

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Apply,
    Revert,
}

impl Direction {
    pub fn fate(self, diff: &Diff, symbol: Symbol) -> Option<Fate> {
        let fate = diff.changes.get(&symbol)?.fate?;
        Some(Fate::of((fate == Fate::Created) == (self == Self::Apply)))
    }

    fn inserts(self, crease: &Crease) -> bool {
        (crease.length > 0) == (self == Self::Apply)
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
        match direction {
            Direction::Apply if self.options.strict => {
                self.restores(&mut data, |bits, restore| {
                    bits.common_prefix(
                        restore.source,
                        &self.diff.restore,
                        restore.destination,
                        restore.length,
                    ) == restore.length
                })?
            }
            Direction::Apply => {}
            Direction::Revert => self.restores(&mut data, |bits, restore| {
                bits.copy(restore.source, &self.diff.restore, restore.destination, restore.length);
                true
            })?,
        }
        if direction == Direction::Apply {
            self.write(&mut data, old)?;
        }
        self.remove(direction, &mut data)?;
        for &symbol in self
            .diff
            .changes
            .keys()
            .filter(|&&symbol| direction.fate(self.diff, symbol) == Some(Fate::Deleted))
        {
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
        let inserted = |creases: &[Crease]| {
            creases
                .iter()
                .filter(|crease| direction.inserts(crease))
                .map(|crease| crease.length.unsigned_abs())
                .sum::<u64>()
        };
        let mut budget = Budget::new(self.options.limits);
        self.creases.values().try_for_each(|creases| budget.spend(inserted(creases)))?;

        let widen = |(&symbol, creases): (&Symbol, &Vec<Crease>)| {
            let old = old(symbol).unwrap_or(&EMPTY);
            let (mut bits, mut from, mut to) = (Bits::zeros(old.len() + inserted(creases)), 0, 0);
            for crease in creases.iter().filter(|crease| direction.inserts(crease)) {
                check_inside(old, from, crease.offset - to, symbol)?;
                bits.copy(to, old, from, crease.offset - to);
                (from, to) = (from + crease.offset - to, crease.end());
            }
            bits.copy(to, old, from, old.len() - from);
            Ok((symbol, bits))
        };
        self.creases.iter().map(widen).collect()
    }

    /// Runs `step` on each restore entry. It says whether the symbol has the bits of the entry.
    fn restores(&self, data: &mut Data, step: impl Fn(&mut Bits, &Transfer) -> bool) -> Result<()> {
        // Nothing keeps entries from overlapping, so they could cost any time.
        let mut budget = Budget::new(self.options.limits);
        self.diff
            .restores
            .values()
            .flatten()
            .try_for_each(|restore| budget.spend(restore.length))?;
        for (symbol, bits) in data {
            for restore in self.diff.restores.get(symbol).into_iter().flatten() {
                check_inside(
                    &self.diff.restore,
                    restore.destination,
                    restore.length,
                    "the restore store",
                )?;
                check_inside(bits, restore.source, restore.length, symbol)?;
                ensure!(
                    step(bits, restore),
                    Conflict,
                    "{symbol} has other bits at {} than the diff has on record",
                    restore.source
                );
            }
        }
        Ok(())
    }

    fn write(&self, data: &mut Data, old: Lookup<'_, '_>) -> Result<()> {
        // Every source is read as it was before any write.
        let sources: BTreeSet<_> =
            self.diff.changes.values().flat_map(|change| change.copies.keys()).collect();
        let unwritten: Data = sources
            .into_iter()
            .filter_map(|source| Some((*source, data.get(source)?.clone())))
            .collect();
        for (&symbol, bits) in data {
            for restore in self.diff.restores.get(&symbol).into_iter().flatten() {
                check_inside(
                    &self.diff.restore,
                    restore.destination,
                    restore.length,
                    "the restore store",
                )?;
                check_inside(bits, restore.source, restore.length, symbol)?;
            }
            for (source, transfer) in
                self.diff.changes.get(&symbol).into_iter().flat_map(|change| change.transfers())
            {
                let from = match source {
                    None => check_inside(
                        &self.diff.source,
                        transfer.source,
                        transfer.length,
                        "the data source",
                    )
                    .map(|()| &self.diff.source)?,
                    Some(source) => {
                        let from = unwritten.get(&source).or(old(source));
                        let from = from.ok_or_else(|| {
                            error!(Conflict, "{symbol} copies from {source}, which has no bits")
                        })?;
                        check_inside(from, transfer.source, transfer.length, source)
                            .map(|()| from)?
                    }
                };
                check_inside(bits, transfer.destination, transfer.length, symbol)?;
                bits.copy(transfer.destination, from, transfer.source, transfer.length);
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
