//! Making one diff of a run of them, with no graph at hand.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use crate::budget::{Budget, check_grown};
use crate::diff::{Change, Crease, Fate, Transfer};
use crate::error::{Result, ensure};
use crate::piece::{Content, PIECE_COST, Piece};
use crate::strand::Strand;
use crate::{Diff, Limits, Symbol, Triple, squashed};

impl Diff {
    /// The one diff that does what `diffs` do in turn. What cancels out is left out.
    pub fn squash(diffs: &[Self]) -> Result<Self> {
        Self::squash_with(diffs, Limits::default())
    }

    /// Like [`squash`](Self::squash), under other limits.
    pub fn squash_with(diffs: &[Self], limits: Limits) -> Result<Self> {
        let mut run = Run {
            diffs,
            strands: BTreeMap::new(),
            triples: BTreeMap::new(),
            budget: Budget::new(limits),
            limits,
        };
        for index in 0..diffs.len() {
            run.add(index).map_err(|error| error.within(format_args!("diff {}", index + 1)))?;
        }
        run.finish()
    }
}

struct Run<'d> {
    diffs: &'d [Diff],
    strands: BTreeMap<Symbol, Strand>,
    triples: BTreeMap<Triple, bool>,
    budget: Budget,
    limits: Limits,
}

/// A symbol that no diff has named yet was there before the run.
fn strand(strands: &mut BTreeMap<Symbol, Strand>, symbol: Symbol) -> &mut Strand {
    strands.entry(symbol).or_insert_with(|| Strand::new(symbol, true))
}

/// Bits that are to be written, and where.
struct Write {
    symbol: Symbol,
    destination: u64,
    source: Piece,
}

impl Run<'_> {
    fn add(&mut self, index: usize) -> Result<()> {
        let diff = &self.diffs[index];
        for (&symbol, change) in &diff.changes {
            self.meet(symbol, change)?;
        }
        let creases = diff.creases()?;
        for (&symbol, creases) in &creases {
            self.insert(symbol, creases)?;
            self.save(symbol, index)?;
        }
        self.write(index)?;
        for (&symbol, creases) in &creases {
            self.remove(symbol, creases)?;
        }
        for symbol in diff.symbols_with(Fate::Deleted) {
            strand(&mut self.strands, symbol).delete()?;
        }
        for (triple, is_linked) in diff.triples() {
            match self.triples.entry(triple) {
                Entry::Vacant(vacant) => _ = vacant.insert(is_linked),
                Entry::Occupied(earlier) => ensure!(
                    earlier.remove() != is_linked,
                    Conflict,
                    "the triple {triple} changes in the same way twice"
                ),
            }
        }
        Ok(())
    }

    /// Checks that `symbol` is there, unless `change` creates it.
    fn meet(&mut self, symbol: Symbol, change: &Change) -> Result<()> {
        let is_created = change.fate == Some(Fate::Created);
        let strand = self.strands.entry(symbol).or_insert_with(|| Strand::new(symbol, !is_created));
        ensure!(
            strand.exists != is_created,
            Conflict,
            "{symbol} is {} after the diffs before",
            if is_created { "there" } else { "missing" }
        );
        strand.exists = true;
        Ok(())
    }

    fn insert(&mut self, symbol: Symbol, creases: &[Crease]) -> Result<()> {
        let strand = strand(&mut self.strands, symbol);
        let mut inserted = 0;
        for crease in creases.iter().filter(|crease| crease.length > 0) {
            let len = crease.length.unsigned_abs();
            self.budget.spend(len)?;
            strand.insert_zeros(crease.offset, len)?;
            inserted += len;
        }
        check_grown(symbol, inserted, self.limits)
    }

    /// Notes where the first diff that touches some old bits has saved them.
    fn save(&mut self, symbol: Symbol, index: usize) -> Result<()> {
        let diff = &self.diffs[index];
        let mut restores = diff.restores.get(&symbol).cloned().unwrap_or_default();
        restores.sort_by_key(|restore| restore.source);
        ensure!(
            restores.is_sorted_by(|a, b| a.source + a.length <= b.source),
            Conflict,
            "the restore entries of {symbol} overlap"
        );
        let strand = strand(&mut self.strands, symbol);
        for Transfer { destination: stored, source: offset, length } in restores {
            ensure!(
                stored + length <= diff.restore.len(),
                Conflict,
                "a range lies outside the restore store"
            );
            strand.edit(offset, length, &mut self.budget, |skipped, mut piece| {
                if piece.saved.is_none() && piece.is_untouched(symbol) {
                    piece.saved = Some((index, stored + skipped));
                }
                Some(piece)
            })?;
        }
        Ok(())
    }

    fn write(&mut self, index: usize) -> Result<()> {
        for Write { symbol, destination, source } in self.read_sources(index)? {
            let strand = strand(&mut self.strands, symbol);
            strand.edit(destination, source.len, &mut self.budget, |skipped, piece| {
                Some(Piece { content: source.part(skipped, piece.len).content, ..piece })
            })?;
        }
        Ok(())
    }

    /// Every source is read as it was before any write.
    fn read_sources(&mut self, index: usize) -> Result<Vec<Write>> {
        let (diff, mut writes) = (&self.diffs[index], Vec::new());
        for (&symbol, change) in &diff.changes {
            for &Transfer { destination, source: from, length } in &change.writes {
                ensure!(
                    from + length <= diff.source.len(),
                    Conflict,
                    "a range lies outside the data source"
                );
                let source =
                    Piece { content: Content::New(index, from), ..Piece::inserted(length) };
                writes.push(Write { symbol, destination, source });
            }
            for (&owner, copies) in &change.copies {
                for &Transfer { mut destination, source: from, length } in copies {
                    for source in strand(&mut self.strands, owner).read(from, length)? {
                        self.budget.spend(PIECE_COST)?;
                        writes.push(Write { symbol, destination, source });
                        destination += source.len;
                    }
                }
            }
        }
        Ok(writes)
    }

    /// From the last to the first, so that the offsets hold. Bits that the run inserted just go.
    fn remove(&mut self, symbol: Symbol, creases: &[Crease]) -> Result<()> {
        let strand = strand(&mut self.strands, symbol);
        for crease in creases.iter().rev().filter(|crease| crease.length < 0) {
            let len = crease.length.unsigned_abs();
            strand.edit(crease.offset, len, &mut self.budget, |_, piece| {
                piece.origin.map(|_| Piece { is_removed: true, ..piece })
            })?;
        }
        Ok(())
    }

    fn finish(self) -> Result<Diff> {
        let mut diff = squashed::diff_of(self.diffs, &self.strands, self.budget)?;
        for (triple, is_linked) in self.triples {
            ensure!(
                diff.fate(triple.entity).is_none_or(|fate| fate == Fate::of(is_linked)),
                Conflict,
                "the triple {triple} outlives its entity"
            );
            diff.push_triple(triple, is_linked);
        }
        Ok(diff.finish())
    }
}
