//! Making one diff of a run of them, with no graph at hand.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};

use crate::budget::Budget;
use crate::diff::{Change, Crease, Fate, Transfer};
use crate::error::{Result, ensure, error};
use crate::strand::{Content, Piece, Strand};
use crate::{Bits, Diff, Limits, Symbol, Triple};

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
}

/// Copies can double the number of pieces with each diff, so each is charged to the budget.
const PIECE_COST: u64 = 8 * 8 * size_of::<Piece>() as u64;

impl Run<'_> {
    fn strand(&mut self, symbol: Symbol) -> &mut Strand {
        self.strands.entry(symbol).or_insert_with(|| Strand::new(symbol, true))
    }

    fn add(&mut self, index: usize) -> Result<()> {
        let diff = &self.diffs[index];
        for (&symbol, change) in &diff.changes {
            let is_created = change.fate == Some(Fate::Created);
            let strand =
                self.strands.entry(symbol).or_insert_with(|| Strand::new(symbol, !is_created));
            ensure!(
                strand.exists != is_created,
                Conflict,
                "{symbol} is {} after the diffs before",
                if is_created { "there" } else { "missing" }
            );
            strand.exists = true;
        }
        let creases = diff.creases()?;
        for (&symbol, creases) in &creases {
            self.insert(symbol, creases)?;
            self.save(symbol, index)?;
        }
        self.write(index)?;
        for (&symbol, creases) in &creases {
            let removals = creases
                .iter()
                .filter(|crease| crease.length < 0)
                .map(|crease| (crease.offset, crease.length.unsigned_abs(), ()));
            self.strand(symbol).edit(removals, |(), _, piece| {
                piece.origin.map(|_| Piece { is_removed: true, ..piece })
            })?;
        }
        for symbol in diff.symbols_with(Fate::Deleted) {
            let strand = self.strand(symbol);
            strand.pieces.retain(|(_, piece)| !piece.is_endless());
            ensure!(
                strand.pieces.iter().all(|(_, piece)| piece.is_removed),
                Conflict,
                "{symbol} is deleted, but has more bits than the diff implies"
            );
            strand.exists = false;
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

    fn insert(&mut self, symbol: Symbol, creases: &[Crease]) -> Result<()> {
        let (mut insertions, mut inserted) = (Vec::new(), 0);
        for crease in creases.iter().filter(|crease| crease.length > 0) {
            insertions.push((crease.offset - inserted, 0, crease.length.unsigned_abs()));
            inserted += crease.length.unsigned_abs();
        }
        self.budget.spend(inserted)?;
        self.strand(symbol).edit(insertions.into_iter(), |&len, _, _| Some(Piece::inserted(len)))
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
        ensure!(
            restores
                .iter()
                .all(|restore| restore.destination + restore.length <= diff.restore.len()),
            Conflict,
            "a range lies outside the restore store"
        );
        let ranges =
            restores.iter().map(|restore| (restore.source, restore.length, restore.destination));
        self.strand(symbol).edit(ranges, |&stored, skipped, piece| {
            let saved =
                piece.saved.or(piece.is_untouched(symbol).then_some((index, stored + skipped)));
            Some(Piece { saved, ..piece })
        })
    }

    fn write(&mut self, index: usize) -> Result<()> {
        let (diff, mut all) = (&self.diffs[index], Vec::new());
        for (&symbol, change) in &diff.changes {
            let mut writes = Vec::new();
            for (source, Transfer { mut destination, source: from, length }) in change.transfers() {
                let Some(source) = source else {
                    ensure!(
                        from + length <= diff.source.len(),
                        Conflict,
                        "a range lies outside the data source"
                    );
                    writes.push((
                        destination,
                        length,
                        Piece { content: Content::New(index, from), ..Piece::inserted(length) },
                    ));
                    continue;
                };
                for piece in self
                    .strands
                    .entry(source)
                    .or_insert_with(|| Strand::new(source, true))
                    .read(from, length)?
                {
                    self.budget.spend(PIECE_COST)?;
                    writes.push((destination, piece.len, piece));
                    destination += piece.len;
                }
            }
            writes.sort_by_key(|write| write.0);
            all.extend((!writes.is_empty()).then_some((symbol, writes)));
        }
        all.into_iter().try_for_each(|(symbol, writes)| {
            self.strand(symbol).edit(writes.into_iter(), |source, skipped, piece| {
                Some(Piece { content: source.part(skipped, piece.len).content, ..piece })
            })
        })
    }

    fn finish(mut self) -> Result<Diff> {
        let (mut diff, mut stored) = (Diff::default(), HashMap::new());
        let olds: BTreeMap<_, _> =
            self.strands.values().map(|strand| (strand.symbol, old_ranges(strand))).collect();
        for Strand { symbol, existed, exists, pieces } in self.strands.values() {
            let mut change = Change {
                fate: (existed != exists).then(|| Fate::of(*exists)),
                ..Change::default()
            };
            let mut offset = 0;
            for (place, (_, piece)) in pieces.iter().enumerate() {
                let Piece { len, content, origin, saved, is_removed } = *piece;
                let is_overwritten = !is_removed && !piece.is_untouched(*symbol);
                // The length of a created or deleted symbol is implied by the last bit that is covered.
                let must_cover = change.fate.is_some() && place + 1 == pieces.len();
                match saved {
                    Some((index, from)) if is_removed || is_overwritten => {
                        self.budget.spend(len)?;
                        diff.save(*symbol, offset, &self.diffs[index].restore, from, len);
                    }
                    _ if must_cover && is_removed => {
                        diff.save(*symbol, offset + len - 1, &Bits::new(), 0, 1)
                    }
                    _ => {}
                }
                let mut write = |key, bits: &Bits, from, skipped| -> Result<()> {
                    let length = len - skipped;
                    let source = match stored.get(&(key, from, length)) {
                        Some(&source) => source,
                        None => self
                            .budget
                            .spend(length)
                            .map(|()| diff.source.append(bits, from, length))?,
                    };
                    stored.insert((key, from, length), source);
                    Transfer { destination: offset + skipped, source, length }
                        .join(&mut change.writes);
                    Ok(())
                };
                match content {
                    _ if !is_overwritten => {}
                    Content::New(index, from) => {
                        write(Some(index), &self.diffs[index].source, from, 0)?
                    }
                    Content::Zeros if origin.is_some() => write(None, &Bits::new(), 0, 0)?,
                    Content::Zeros if must_cover => write(None, &Bits::new(), 0, len - 1)?,
                    Content::Zeros => {}
                    Content::Old(source, from) => {
                        let copies = change.copies.entry(source).or_default();
                        copy_old(
                            &olds[&source],
                            Transfer { destination: offset, source: from, length: len },
                            copies,
                            &mut self.budget,
                        )?;
                    }
                }
                if change.fate.is_none() && (is_removed || origin.is_none()) {
                    push_crease(
                        &mut change.creases,
                        Crease::new(offset, if is_removed { -(len as i64) } else { len as i64 })?,
                    );
                }
                offset += len;
            }
            diff.changes.extend((change != Change::default()).then_some((*symbol, change)));
        }
        for (&triple, &is_linked) in &self.triples {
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

/// Where the old bits of a symbol lie among all of its pieces: each goes from an old offset to that place.
fn old_ranges(strand: &Strand) -> Vec<Transfer> {
    let (mut ranges, mut destination) = (Vec::new(), 0);
    for (_, piece) in &strand.pieces {
        piece.origin.into_iter().for_each(|source| {
            Transfer { destination, source, length: piece.len }.join(&mut ranges)
        });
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
