//! Writing out the one diff that the strands of a run amount to.

use std::collections::{BTreeMap, HashMap};

use crate::budget::Budget;
use crate::diff::{Change, Crease, Fate, Transfer};
use crate::error::{Result, error};
use crate::piece::{Content, PIECE_COST, Piece};
use crate::strand::Strand;
use crate::{Bits, Diff, Symbol};

/// The diff of the bits and fates of `strands`, which `diffs` made.
pub fn diff_of(diffs: &[Diff], strands: &BTreeMap<Symbol, Strand>, budget: Budget) -> Result<Diff> {
    let olds = strands.values().map(|strand| (strand.symbol, old_ranges(strand))).collect();
    let mut out = Output { diffs, olds, stored: HashMap::new(), budget, diff: Diff::default() };
    for strand in strands.values() {
        out.add(strand)?;
    }
    Ok(out.diff)
}

/// Bits to write: from the data source of a diff of the run, or else zeros.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct NewBits {
    diff: Option<usize>,
    from: u64,
    length: u64,
}

struct Output<'d> {
    diffs: &'d [Diff],
    olds: BTreeMap<Symbol, Vec<Transfer>>,
    /// Where the data source has them already.
    stored: HashMap<NewBits, u64>,
    budget: Budget,
    diff: Diff,
}

/// A piece, and where it lies among all those of its symbol.
#[derive(Clone, Copy)]
struct Placed {
    symbol: Symbol,
    piece: Piece,
    offset: u64,
    /// The length of a created or deleted symbol is implied by the last bit that is covered.
    must_cover: bool,
}

impl Output<'_> {
    fn add(&mut self, strand: &Strand) -> Result<()> {
        let fate = (strand.existed != strand.exists).then(|| Fate::of(strand.exists));
        let (symbol, pieces) = (strand.symbol, strand.pieces());
        let mut change = Change { fate, ..Change::default() };
        let mut offset = 0;
        for (index, &piece) in pieces.iter().enumerate() {
            let must_cover = fate.is_some() && index + 1 == pieces.len();
            let placed = Placed { symbol, piece, offset, must_cover };
            if piece.is_removed || !piece.is_untouched(symbol) {
                self.save(placed)?;
            }
            if !piece.is_removed && !piece.is_untouched(symbol) {
                self.write(placed, &mut change)?;
            }
            if fate.is_none() && (piece.is_removed || piece.origin.is_none()) {
                let length = if piece.is_removed { -(piece.len as i64) } else { piece.len as i64 };
                push_crease(&mut change.creases, Crease::new(offset, length)?);
            }
            offset += piece.len;
        }
        if change != Change::default() {
            self.diff.changes.insert(symbol, change);
        }
        Ok(())
    }

    fn save(&mut self, Placed { symbol, piece, offset, must_cover }: Placed) -> Result<()> {
        if let Some((index, from)) = piece.saved {
            self.budget.spend(piece.len)?;
            self.diff.save(symbol, offset, &self.diffs[index].restore, from, piece.len)?;
        } else if must_cover && piece.is_removed {
            self.diff.save(symbol, offset + piece.len - 1, &Bits::new(), 0, 1)?;
        }
        Ok(())
    }

    fn write(&mut self, placed: Placed, change: &mut Change) -> Result<()> {
        let Placed { piece, offset, must_cover, .. } = placed;
        let bits = match piece.content {
            Content::New(index, from) => NewBits { diff: Some(index), from, length: piece.len },
            Content::Zeros if piece.origin.is_some() => {
                NewBits { diff: None, from: 0, length: piece.len }
            }
            Content::Zeros if must_cover => NewBits { diff: None, from: 0, length: 1 },
            Content::Zeros => return Ok(()),
            Content::Old(source, from) => {
                let copy = Transfer { destination: offset, source: from, length: piece.len };
                let copies = change.copies.entry(source).or_default();
                return copy_old(&self.olds[&source], copy, copies, &mut self.budget);
            }
        };
        let destination = offset + piece.len - bits.length;
        Transfer { destination, source: self.store(bits)?, length: bits.length }
            .join(&mut change.writes);
        Ok(())
    }

    /// Where `bits` lie in the data source.
    fn store(&mut self, bits: NewBits) -> Result<u64> {
        if let Some(&source) = self.stored.get(&bits) {
            return Ok(source);
        }
        self.budget.spend(bits.length)?;
        let zeros = Bits::new();
        let store = bits.diff.map_or(&zeros, |index| &self.diffs[index].source);
        let source = self.diff.source.append(store, bits.from, bits.length)?;
        self.stored.insert(bits, source);
        Ok(source)
    }
}

/// Where the old bits of a symbol lie among all of its pieces: each goes from an old offset to that place.
fn old_ranges(strand: &Strand) -> Vec<Transfer> {
    let (mut ranges, mut destination) = (Vec::new(), 0);
    for piece in strand.pieces() {
        if let Some(source) = piece.origin {
            Transfer { destination, source, length: piece.len }.join(&mut ranges);
        }
        destination += piece.len;
    }
    ranges
}

/// Adds a copy of old bits, in as many parts as insertions have cut them into.
fn copy_old(
    olds: &[Transfer],
    mut copy: Transfer,
    copies: &mut Vec<Transfer>,
    budget: &mut Budget,
) -> Result<()> {
    while copy.length > 0 {
        let old = olds.get(olds.partition_point(|old| old.source + old.length <= copy.source));
        let old =
            old.ok_or_else(|| error!(Conflict, "a copy reads past the end of a deleted symbol"))?;
        let (skipped, length) =
            (copy.source - old.source, copy.length.min(old.source + old.length - copy.source));
        budget.spend(PIECE_COST)?;
        Transfer::new(copy.destination, old.destination + skipped, length)?.join(copies);
        copy = Transfer {
            destination: copy.destination + length,
            source: copy.source + length,
            length: copy.length - length,
        };
    }
    Ok(())
}

fn push_crease(creases: &mut Vec<Crease>, crease: Crease) {
    match creases.last_mut() {
        Some(last)
            if last.end() == crease.offset && last.length.signum() == crease.length.signum() =>
        {
            last.length += crease.length
        }
        _ => creases.push(crease),
    }
}
