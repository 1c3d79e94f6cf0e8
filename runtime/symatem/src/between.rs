//! The diff between two graphs.

use std::collections::HashMap;

use crate::diff::{Change, Crease, Fate, Transfer};
use crate::{Bits, Diff, Graph, Symbol, hunks};

/// Fewer bits cost less to store again than to refer to.
const WORTH_COPYING: u64 = 128;

impl Diff {
    /// The diff from the empty graph to `graph`.
    pub fn of(graph: &Graph) -> Self {
        Self::between(&Graph::new(), graph)
    }

    /// The diff that makes `new` of `old`. Bits that stay, in place or as a whole under a new
    /// symbol, are not stored.
    pub fn between(old: &Graph, new: &Graph) -> Self {
        let mut diff = Self::default();
        let mut originals = HashMap::new();
        for (symbol, before) in old.symbols() {
            match new.get(symbol) {
                Some(now) if now != before => {
                    diff.edit(symbol, before, now);
                    continue;
                }
                Some(_) => {}
                None => {
                    diff.changes.entry(symbol).or_default().fate = Some(Fate::Deleted);
                    diff.save(symbol, 0, before, 0, before.len());
                }
            }
            originals.extend((before.len() >= WORTH_COPYING).then_some((before, symbol)));
        }
        for (symbol, now) in new.symbols().filter(|&(symbol, _)| old.get(symbol).is_none()) {
            let mut change = Change { fate: Some(Fate::Created), ..Change::default() };
            if let Some(&original) = originals.get(now) {
                let whole = Transfer { destination: 0, source: 0, length: now.len() };
                change.copies.insert(original, vec![whole]);
            } else {
                change.writes = diff.store_whole(now);
            }
            diff.changes.insert(symbol, change);
        }
        old.triples
            .symmetric_difference(&new.triples)
            .for_each(|&triple| diff.push_triple(triple, !old.contains(triple)));
        diff.finish()
    }

    /// The writes that make a new symbol. Of a long run of zeros at its end, the last bit is enough.
    fn store_whole(&mut self, bits: &Bits) -> Vec<Transfer> {
        let len = bits.len();
        let zeros = Some(bits.common_suffix(len, &Bits::new(), len, len))
            .filter(|&zeros| zeros >= 2 * WORTH_COPYING);
        let ranges = zeros.map_or([(0, len), (len, 0)], |zeros| [(0, len - zeros), (len - 1, 1)]);
        let write = |(destination, length)| Transfer {
            destination,
            source: self.source.append(bits, destination, length),
            length,
        };
        ranges.into_iter().filter(|&(_, length)| length > 0).map(write).collect()
    }

    fn edit(&mut self, symbol: Symbol, old: &Bits, new: &Bits) {
        let (mut change, mut inserted) = (Change::default(), 0);
        for hunk in hunks::find(old, new) {
            let (offset, old_len, new_len) = (
                hunk.old.start + inserted,
                hunk.old.end - hunk.old.start,
                hunk.new.end - hunk.new.start,
            );
            self.save(symbol, offset, old, hunk.old.start, old_len);
            if new_len > 0 {
                change.writes.push(Transfer {
                    destination: offset,
                    source: self.source.append(new, hunk.new.start, new_len),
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
    }
}
