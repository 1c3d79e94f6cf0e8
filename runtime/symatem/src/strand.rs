//! One symbol's bits through a run of diffs, when the graph before them is not known.

use std::ops::Range;

use crate::Symbol;
use crate::budget::Budget;
use crate::error::{Result, ensure};
use crate::piece::{ENDLESS, Piece};
use crate::rope::Rope;

/// One range can cover every piece, in diff after diff, so each piece that it meets is charged.
const VISIT_COST: u64 = 8 * 16;

/// Every bit that the symbol had or has, in order.
pub struct Strand {
    pub symbol: Symbol,
    pub existed: bool,
    pub exists: bool,
    /// Whether its length is still unknown.
    is_endless: bool,
    rope: Rope,
}

impl Strand {
    pub fn new(symbol: Symbol, exists: bool) -> Self {
        let pieces = if exists { vec![Piece::whole(symbol)] } else { Vec::new() };
        Self { symbol, existed: exists, exists, is_endless: exists, rope: Rope::new(pieces) }
    }

    pub fn pieces(&self) -> Vec<Piece> {
        self.rope.to_vec()
    }

    /// The parts of the pieces that are not removed in `offset..offset + len`.
    pub fn read(&self, offset: u64, len: u64) -> Result<Vec<Piece>> {
        Ok(self.rope.read(&self.range(offset, len)?))
    }

    pub fn insert_zeros(&mut self, offset: u64, len: u64) -> Result<()> {
        self.range(offset, 0)?;
        ensure!(self.rope.width() < 2 * ENDLESS, Limit, "{} grows past 2^63 bits", self.symbol);
        self.rope.insert(offset, Piece::inserted(len));
        Ok(())
    }

    /// Passes each part of `offset..offset + len` through `edit`, with how far into that it lies.
    pub fn edit(
        &mut self,
        offset: u64,
        len: u64,
        budget: &mut Budget,
        mut edit: impl FnMut(u64, Piece) -> Option<Piece>,
    ) -> Result<()> {
        let mut visited = 0;
        self.rope.edit(&self.range(offset, len)?, &mut |start, piece| {
            visited += 1;
            edit(start - offset, piece)
        });
        // The range itself pays for the first.
        budget.spend(VISIT_COST * (visited.max(1) - 1))
    }

    /// Ends the symbol, whose bits must all have been removed.
    pub fn delete(&mut self) -> Result<()> {
        if self.is_endless {
            let mut pieces = self.pieces();
            pieces.retain(|piece| !piece.is_endless());
            self.rope = Rope::new(pieces);
            self.is_endless = false;
        }
        ensure!(
            self.rope.width() == 0,
            Conflict,
            "{} is deleted, but has more bits than the diff implies",
            self.symbol
        );
        self.exists = false;
        Ok(())
    }

    fn range(&self, offset: u64, len: u64) -> Result<Range<u64>> {
        let end = offset + len;
        ensure!(
            end <= self.rope.width(),
            Conflict,
            "the range {offset}..{end} lies outside {}",
            self.symbol
        );
        Ok(offset..end)
    }
}
