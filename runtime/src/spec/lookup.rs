//! Finding one child by its tag or index, for readers that learn their types at run time.

#![allow(missing_docs)]

use super::input::Input;
use super::table::Table;
use super::walk::Fields;
use crate::error::Result;

impl<'a> Input<'a> {
    /// The value that ends where `bytes` do, and may not begin before `floor`.
    pub fn from_floor(bytes: &'a [u8], floor: usize) -> Self {
        Self { bytes, floor }
    }

    /// The position before which the value may not begin.
    pub fn lowest_start(self) -> usize {
        self.floor
    }
}

impl<'a> Table<'a> {
    /// How many fields a message has.
    pub fn field_total(&self) -> usize {
        self.field_count()
    }

    /// The field of a message that has `tag`.
    pub fn look_up_field(&self, tag: u16) -> Option<Result<Input<'a>>> {
        Some(self.child(self.find(0, tag)?))
    }

    /// The element of a list at `index`, which starts where the one before it ends.
    pub fn look_up_element(&self, index: usize) -> Option<Result<Input<'a>>> {
        let end = self.element_end(index)?;
        let before = index.checked_sub(1).and_then(|before| self.element_end(before));
        let floor = self.start.saturating_add(before.unwrap_or(0));
        Some(self.child(end).map(|input| Input { floor, ..input }))
    }
}

impl<'a> Fields<'a> {
    /// Steps over the next field without reading it.
    pub fn pass_over(&mut self) {
        self.skip();
    }

    /// A second walk over `table`, which cannot have the bytes that this one has read.
    pub fn restarted(&self, table: Table<'a>) -> Self {
        let mut again = Self::new(table);
        again.unclaimed = self.unclaimed;
        again
    }
}
