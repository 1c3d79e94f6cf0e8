//! How a nested streaming writer is tied to its parent.

#![allow(missing_docs)]

use super::codec::Codec;
use super::wire::Wire;
use crate::WriteBuffer;

/// A type that has a streaming writer.
pub trait Stream<W: Wire>: Codec<W> {
    type Writer<'b>;

    fn open(slot: Slot<'_>) -> Self::Writer<'_>;
}

impl<T: Stream<W>, W: Wire> Stream<W> for Option<T> {
    type Writer<'b> = T::Writer<'b>;

    #[inline(always)]
    fn open(slot: Slot<'_>) -> Self::Writer<'_> {
        T::open(slot)
    }
}

/// Where a nested writer writes, and how it tells its parent that it ended.
pub struct Slot<'b> {
    pub(super) buffer: &'b mut WriteBuffer,
    /// Where the parent has got to. A writer that is leaked never moves it.
    pub(super) at: &'b mut usize,
    pub(super) parent: Parent<'b>,
    /// Where the key begins, if this is a map's value. As a variant of `Parent` it would keep every
    /// writer out of registers.
    pub(super) key_start: Option<usize>,
}

pub(super) enum Parent<'b> {
    /// The end of this field. A message counts as a level only while it has a child.
    Message { end: &'b mut u32 },
    /// The number of marks, of which the last are the ends of the elements so far.
    Sequence { top: &'b mut usize },
}

impl Slot<'_> {
    #[inline(always)]
    pub(super) fn close(&mut self, at: usize) {
        *self.at = at;
        match &mut self.parent {
            Parent::Message { end } => {
                **end = at as u32;
                self.buffer.budget.leave();
            }
            Parent::Sequence { top } => {
                forget_leaked(self.buffer, **top);
                self.buffer.marks.push(at);
                **top += 1;
            }
        }
    }

    /// Leaves the parent as it was before it opened this child.
    pub(super) fn cancel(&mut self) {
        match &mut self.parent {
            Parent::Message { .. } => self.buffer.budget.leave(),
            Parent::Sequence { top } => {
                if let Some(key_start) = self.key_start {
                    **top -= 1;
                    forget_leaked(self.buffer, **top);
                    *self.at = key_start;
                }
            }
        }
        self.buffer.forget_error_from(*self.at);
    }
}

/// A list's writer that was leaked rather than dropped leaves its marks above `top`.
#[inline(always)]
pub(super) fn forget_leaked(buffer: &mut WriteBuffer, top: usize) {
    if buffer.marks.len() > top {
        buffer.marks.truncate(top);
    }
}
