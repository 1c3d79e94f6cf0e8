//! One symbol's bits through a run of diffs, when the graph before them is not known.

use crate::Symbol;
use crate::error::{Result, error};

/// Stands for the unknown length of a symbol that existed before the run.
const ENDLESS: u64 = 1 << 62;

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Zeros,
    /// Bits that a symbol had before the run, from this offset.
    Old(Symbol, u64),
    /// Bits of the data source of one diff of the run, from this offset.
    New(usize, u64),
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub len: u64,
    pub content: Content,
    /// Its offset before the run, unless it was inserted.
    pub origin: Option<u64>,
    /// Which diff's restore store has its first content, and where.
    pub saved: Option<(usize, u64)>,
    pub is_removed: bool,
}

impl Piece {
    pub fn inserted(len: u64) -> Self {
        Self { len, content: Content::Zeros, origin: None, saved: None, is_removed: false }
    }

    /// Whether it still has the bits that `symbol` had there before the run.
    pub fn is_untouched(&self, symbol: Symbol) -> bool {
        self.origin.is_some_and(|origin| self.content == Content::Old(symbol, origin))
    }

    pub fn is_endless(&self) -> bool {
        self.origin.is_some_and(|origin| origin + self.len == ENDLESS)
    }

    /// The part of it that is `len` long and begins `skipped` bits in.
    pub fn part(self, skipped: u64, len: u64) -> Self {
        let content = match self.content {
            Content::Zeros => Content::Zeros,
            Content::Old(symbol, offset) => Content::Old(symbol, offset + skipped),
            Content::New(diff, offset) => Content::New(diff, offset + skipped),
        };
        let (origin, saved) = (
            self.origin.map(|origin| origin + skipped),
            self.saved.map(|(diff, offset)| (diff, offset + skipped)),
        );
        Self { len, content, origin, saved, ..self }
    }
}

/// Every bit that the symbol had or has, in order.
pub struct Strand {
    pub symbol: Symbol,
    pub existed: bool,
    pub exists: bool,
    /// Each piece, after the number of bits before it that are not removed.
    pub pieces: Vec<(u64, Piece)>,
}

impl Strand {
    pub fn new(symbol: Symbol, exists: bool) -> Self {
        let whole =
            Piece { content: Content::Old(symbol, 0), origin: Some(0), ..Piece::inserted(ENDLESS) };
        Self {
            symbol,
            existed: exists,
            exists,
            pieces: exists.then_some((0, whole)).into_iter().collect(),
        }
    }

    pub fn len(&self) -> u64 {
        self.pieces
            .last()
            .map_or(0, |(start, last)| start + if last.is_removed { 0 } else { last.len })
    }

    /// The parts of the pieces that are not removed in `offset..offset + len`.
    pub fn read(&self, offset: u64, len: u64) -> Result<impl Iterator<Item = Piece>> {
        let end = self.checked_end(offset, len)?;
        let first = self.pieces.partition_point(|&(start, _)| start <= offset).saturating_sub(1);
        let touched = self.pieces[first..]
            .iter()
            .take_while(move |&&(start, _)| start < end)
            .filter(|(_, piece)| !piece.is_removed);
        Ok(touched.map(move |&(start, piece)| {
            piece.part(offset.saturating_sub(start), end.min(start + piece.len) - offset.max(start))
        }))
    }

    fn checked_end(&self, offset: u64, len: u64) -> Result<u64> {
        let end = Some(offset + len).filter(|&end| end <= self.len());
        end.ok_or_else(|| {
            error!(Conflict, "the range {offset}..{} lies outside {}", offset + len, self.symbol)
        })
    }

    /// Passes each part of each range through `edit`, with how far into the range it lies. A range
    /// of no length is passed as an inserted piece of no length. Ranges ascend, and do not overlap.
    pub fn edit<T>(
        &mut self,
        ranges: impl Iterator<Item = (u64, u64, T)>,
        mut edit: impl FnMut(&T, u64, Piece) -> Option<Piece>,
    ) -> Result<()> {
        let mut ahead: Vec<_> = self.pieces.iter().rev().map(|&(_, piece)| piece).collect();
        let (mut done, mut at) = (Vec::new(), 0);
        for (offset, len, item) in ranges {
            let end = self.checked_end(offset, len)?;
            while at < end {
                let Some(piece) = ahead.pop() else { break };
                if piece.is_removed {
                    done.push(piece);
                    continue;
                }
                let taken = piece.len.min(if at < offset { offset } else { end } - at);
                ahead.extend((taken < piece.len).then(|| piece.part(taken, piece.len - taken)));
                done.extend(if at < offset {
                    Some(piece.part(0, taken))
                } else {
                    edit(&item, at - offset, piece.part(0, taken))
                });
                at += taken;
            }
            done.extend((len == 0).then(|| edit(&item, 0, Piece::inserted(0))).flatten());
        }
        let placed = done.into_iter().chain(ahead.into_iter().rev()).scan(0, |start, piece| {
            Some((
                std::mem::replace(start, *start + if piece.is_removed { 0 } else { piece.len }),
                piece,
            ))
        });
        self.pieces = placed.collect();
        Ok(())
    }
}
