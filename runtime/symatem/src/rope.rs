//! Pieces in order, as a B-tree, so that an edit costs the logarithm of their number.
//!
//! Offsets count only the bits that are not removed.

use std::ops::Range;

use crate::piece::Piece;

/// A node with more children is split.
const MOST_CHILDREN: usize = 32;

/// Replaces a part of a piece, given its offset, or drops it.
pub type Edit<'e> = dyn FnMut(u64, Piece) -> Option<Piece> + 'e;

pub struct Rope {
    width: u64,
    children: Children,
}

enum Children {
    Pieces(Vec<Piece>),
    Ropes(Vec<Rope>),
}

fn overlap(range: &Range<u64>, start: u64, width: u64) -> Range<u64> {
    range.start.max(start)..range.end.min(start + width)
}

impl Rope {
    pub fn new(pieces: Vec<Piece>) -> Self {
        let mut rope = Self::of(Children::Pieces(pieces));
        rope.deepen();
        rope
    }

    fn of(children: Children) -> Self {
        let mut rope = Self { width: 0, children };
        rope.measure();
        rope
    }

    pub fn width(&self) -> u64 {
        self.width
    }

    /// All pieces, the removed ones too.
    pub fn to_vec(&self) -> Vec<Piece> {
        match &self.children {
            Children::Pieces(pieces) => pieces.clone(),
            Children::Ropes(ropes) => ropes.iter().flat_map(Self::to_vec).collect(),
        }
    }

    /// The parts of the pieces that lie in `range`.
    pub fn read(&self, range: &Range<u64>) -> Vec<Piece> {
        let mut found = Vec::new();
        self.read_from(0, range, &mut found);
        found
    }

    /// Passes the parts of the pieces that lie in `range` through `edit`.
    pub fn edit(&mut self, range: &Range<u64>, edit: &mut Edit<'_>) {
        self.edit_from(0, range, edit);
        self.deepen();
    }

    /// Puts `piece` at `offset`, before any removed pieces that are there.
    pub fn insert(&mut self, offset: u64, piece: Piece) {
        self.insert_below(offset, piece);
        self.deepen();
    }

    fn read_from(&self, mut start: u64, range: &Range<u64>, found: &mut Vec<Piece>) {
        match &self.children {
            Children::Pieces(pieces) => {
                for piece in pieces {
                    let part = overlap(range, start, piece.width());
                    if !part.is_empty() {
                        found.push(piece.part(part.start - start, part.end - part.start));
                    }
                    start += piece.width();
                }
            }
            Children::Ropes(ropes) => {
                for rope in ropes {
                    if !overlap(range, start, rope.width).is_empty() {
                        rope.read_from(start, range, found);
                    }
                    start += rope.width;
                }
            }
        }
    }

    fn edit_from(&mut self, mut start: u64, range: &Range<u64>, edit: &mut Edit<'_>) {
        match &mut self.children {
            Children::Pieces(pieces) => edit_pieces(pieces, start, range, edit),
            Children::Ropes(ropes) => {
                for rope in ropes.iter_mut() {
                    let width = rope.width;
                    if !overlap(range, start, width).is_empty() {
                        rope.edit_from(start, range, edit);
                    }
                    start += width;
                }
                split_overfull(ropes);
            }
        }
        self.measure();
    }

    fn insert_below(&mut self, mut offset: u64, piece: Piece) {
        match &mut self.children {
            Children::Pieces(pieces) => insert_piece(pieces, offset, piece),
            Children::Ropes(ropes) => {
                for rope in ropes.iter_mut() {
                    if offset <= rope.width {
                        rope.insert_below(offset, piece);
                        break;
                    }
                    offset -= rope.width;
                }
                split_overfull(ropes);
            }
        }
        self.measure();
    }

    fn measure(&mut self) {
        self.width = match &self.children {
            Children::Pieces(pieces) => pieces.iter().map(Piece::width).sum(),
            Children::Ropes(ropes) => ropes.iter().map(Self::width).sum(),
        };
    }

    fn child_count(&self) -> usize {
        match &self.children {
            Children::Pieces(pieces) => pieces.len(),
            Children::Ropes(ropes) => ropes.len(),
        }
    }

    /// Moves its last children to a new node, which is half full.
    fn split_off(&mut self) -> Self {
        let kept = self.child_count() - MOST_CHILDREN / 2;
        let last = Self::of(match &mut self.children {
            Children::Pieces(pieces) => Children::Pieces(pieces.split_off(kept)),
            Children::Ropes(ropes) => Children::Ropes(ropes.split_off(kept)),
        });
        self.width -= last.width;
        last
    }

    /// Puts new levels above a root that has too many children.
    fn deepen(&mut self) {
        while self.child_count() > MOST_CHILDREN {
            let root = std::mem::replace(self, Self::of(Children::Pieces(Vec::new())));
            let mut ropes = vec![root];
            split_overfull(&mut ropes);
            *self = Self::of(Children::Ropes(ropes));
        }
    }
}

fn split_overfull(ropes: &mut Vec<Rope>) {
    for index in (0..ropes.len()).rev() {
        let mut later = Vec::new();
        while ropes[index].child_count() > MOST_CHILDREN {
            later.push(ropes[index].split_off());
        }
        if !later.is_empty() {
            ropes.splice(index + 1..index + 1, later.into_iter().rev());
        }
    }
}

fn edit_pieces(pieces: &mut Vec<Piece>, mut start: u64, range: &Range<u64>, edit: &mut Edit<'_>) {
    let mut edited = Vec::with_capacity(pieces.len() + 2);
    for &piece in pieces.iter() {
        let part = overlap(range, start, piece.width());
        if part.is_empty() {
            edited.push(piece);
        } else {
            let (from, to) = (part.start - start, part.end - start);
            if from > 0 {
                edited.push(piece.part(0, from));
            }
            edited.extend(edit(part.start, piece.part(from, to - from)));
            if to < piece.len {
                edited.push(piece.part(to, piece.len - to));
            }
        }
        start += piece.width();
    }
    *pieces = edited;
}

fn insert_piece(pieces: &mut Vec<Piece>, mut offset: u64, new: Piece) {
    let mut index = 0;
    while offset > 0 {
        let piece = pieces[index];
        if offset < piece.width() {
            pieces[index] = piece.part(0, offset);
            pieces.insert(index + 1, piece.part(offset, piece.len - offset));
        }
        offset -= pieces[index].width();
        index += 1;
    }
    pieces.insert(index, new);
}
