//! Finding where two strings of bits differ.

use std::ops::Range;

use crate::Bits;

/// The shortest run that counts as the same. The old bits are indexed by the words at its multiples.
const BLOCK: u64 = 256;

/// A longer symbol is indexed more thinly.
const MOST_INDEXED: u64 = 1 << 22;

/// After so many tries in vain the stride grows, so that unrelated bits are soon passed.
const TRIES_PER_STRIDE: u64 = 1 << 10;

/// Up to here the new bits are tried at every offset. Beyond, the stride is odd, and so has no
/// factor in common with [`BLOCK`], so that any long run is still met.
const SEARCHED_CLOSELY: u64 = 1 << 20;

/// Old bits, and the new ones that replace them.
pub struct Hunk {
    pub old: Range<u64>,
    pub new: Range<u64>,
}

/// The hunks, in order. All between them is the same, at whatever bit it begins.
pub fn find(old: &Bits, new: &Bits) -> Vec<Hunk> {
    let shorter = old.len().min(new.len());
    let prefix = old.common_prefix(0, new, 0, shorter);
    let suffix = old.common_suffix(old.len(), new, new.len(), shorter - prefix);
    let (old_end, new_end) = (old.len() - suffix, new.len() - suffix);
    let spacing = ((old_end - prefix) / MOST_INDEXED).next_power_of_two().max(BLOCK);
    let mut index: Vec<_> = (prefix..old_end)
        .step_by(spacing as usize)
        .map(|offset| (old.word_at(offset), offset))
        .collect();
    index.sort_unstable();

    let is_short = new_end - prefix <= SEARCHED_CLOSELY;
    let mut misses = 0;
    let (mut hunks, mut old_at, mut new_at, mut probe) = (Vec::new(), prefix, prefix, prefix);
    while probe + BLOCK <= new_end && old_at + BLOCK <= old_end {
        let word = new.word_at(probe);
        let indexed = index
            .get(index.partition_point(|&entry| entry < (word, old_at)))
            .filter(|entry| entry.0 == word);
        // Bits that were overwritten in place are the likeliest, and the safest where data repeats.
        let candidates = [old_at + probe - new_at].into_iter().chain(indexed.map(|entry| entry.1));
        let run = |offset: u64| {
            (
                offset,
                old.common_prefix(
                    offset,
                    new,
                    probe,
                    old_end.saturating_sub(offset).min(new_end - probe),
                ),
            )
        };
        let Some((offset, ahead)) = candidates.map(run).find(|&(_, ahead)| ahead >= BLOCK) else {
            probe += if is_short { 1 } else { 31 + 2 * (misses / TRIES_PER_STRIDE) };
            misses += 1;
            continue;
        };
        misses = 0;
        let behind = old.common_suffix(offset, new, probe, (offset - old_at).min(probe - new_at));
        hunks.push(Hunk { old: old_at..offset - behind, new: new_at..probe - behind });
        (old_at, new_at, probe) = (offset + ahead, probe + ahead, probe + ahead);
    }
    hunks.push(Hunk { old: old_at..old_end, new: new_at..new_end });
    hunks.retain(|hunk| !hunk.old.is_empty() || !hunk.new.is_empty());
    hunks
}
