//! A stretch of a symbol whose bits have one history through a run of diffs.

use crate::Symbol;

/// Stands for the unknown length of a symbol that existed before the run.
pub const ENDLESS: u64 = 1 << 62;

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

    /// All the bits that `symbol` had before the run.
    pub fn whole(symbol: Symbol) -> Self {
        Self { content: Content::Old(symbol, 0), origin: Some(0), ..Self::inserted(ENDLESS) }
    }

    /// How far it moves the offsets of the pieces after it.
    pub fn width(&self) -> u64 {
        if self.is_removed { 0 } else { self.len }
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

/// Copies can double the number of pieces with each diff, so each is charged to the budget, in bits.
pub const PIECE_COST: u64 = 8 * 8 * size_of::<Piece>() as u64;
