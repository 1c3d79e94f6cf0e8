//! The diff between two graphs.

use std::collections::HashMap;

use crate::diff::{Change, Crease, Fate, Transfer};
use crate::error::Result;
use crate::{Bits, Diff, Graph, Symbol, hunks};

/// Fewer bits cost less to store again than to refer to.
const WORTH_COPYING: u64 = 128;

/// So many zeros inside a new symbol are not stored. Fewer are, so that a small one is one write.
const WORTH_SKIPPING: u64 = 8 << 16;

impl Diff {
    /// The diff from the empty graph to `graph`.
    pub fn of(graph: &Graph) -> Self {
        Self::between(&Graph::new(), graph)
    }

    /// The diff that makes `new` of `old`. Bits that stay, in place or as a whole under a new
    /// symbol, are not stored.
    ///
    /// # Panics
    ///
    /// If there is no memory for the bits. [`try_between`](Self::try_between) gives an error.
    pub fn between(old: &Graph, new: &Graph) -> Self {
        Self::try_between(old, new).unwrap_or_else(|error| panic!("{error}"))
    }

    /// Like [`between`](Self::between), for graphs that little input may have made large.
    pub fn try_between(old: &Graph, new: &Graph) -> Result<Self> {
        let mut diff = Self::default();
        let mut originals = HashMap::new();
        for (symbol, before) in old.symbols() {
            match new.get(symbol) {
                Some(now) if now != before => {
                    diff.edit(symbol, before, now)?;
                    continue;
                }
                Some(_) => {}
                None => {
                    diff.changes.entry(symbol).or_default().fate = Some(Fate::Deleted);
                    diff.save(symbol, 0, before, 0, before.len())?;
                }
            }
            if before.len() >= WORTH_COPYING {
                originals.insert(before, symbol);
            }
        }
        for (symbol, now) in new.symbols().filter(|&(symbol, _)| old.get(symbol).is_none()) {
            let mut change = Change { fate: Some(Fate::Created), ..Change::default() };
            if let Some(&original) = originals.get(now) {
                let whole = Transfer { destination: 0, source: 0, length: now.len() };
                change.copies.insert(original, vec![whole]);
            } else {
                change.writes = diff.store_whole(now)?;
            }
            diff.changes.insert(symbol, change);
        }
        for &triple in old.triples.symmetric_difference(&new.triples) {
            diff.push_triple(triple, !old.contains(triple));
        }
        Ok(diff.finish())
    }

    /// The writes that make a new symbol. Of a long run of zeros at its end, the last bit is enough.
    fn store_whole(&mut self, bits: &Bits) -> Result<Vec<Transfer>> {
        let len = bits.len();
        let mut gaps = bits.zero_runs(WORTH_SKIPPING);
        let last_zeros = bits.common_suffix(len, &Bits::new(), len, len);
        if last_zeros >= 2 * WORTH_COPYING {
            gaps.pop_if(|gap| gap.end == len);
            gaps.push(len - last_zeros..len - 1);
        }
        gaps.push(len..len);
        let (mut writes, mut destination) = (Vec::new(), 0);
        for gap in gaps {
            let length = gap.start - destination;
            if length > 0 {
                let source = self.source.append(bits, destination, length)?;
                writes.push(Transfer { destination, source, length });
            }
            destination = gap.end;
        }
        Ok(writes)
    }

    fn edit(&mut self, symbol: Symbol, old: &Bits, new: &Bits) -> Result<()> {
        let (mut change, mut inserted) = (Change::default(), 0);
        for hunk in hunks::find(old, new) {
            let (offset, old_len, new_len) = (
                hunk.old.start + inserted,
                hunk.old.end - hunk.old.start,
                hunk.new.end - hunk.new.start,
            );
            self.save(symbol, offset, old, hunk.old.start, old_len)?;
            if new_len > 0 {
                change.writes.push(Transfer {
                    destination: offset,
                    source: self.source.append(new, hunk.new.start, new_len)?,
                    length: new_len,
                });
            }
            if new_len != old_len {
                change.creases.push(Crease {
                    offset: offset + old_len.min(new_len),
                    length: new_len as i64 - old_len as i64,
                });
            }
            inserted += new_len.saturating_sub(old_len);
        }
        self.changes.insert(symbol, change);
        Ok(())
    }
}
