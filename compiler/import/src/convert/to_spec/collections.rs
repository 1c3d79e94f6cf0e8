//! Lists, arrays and maps.

use specc_runtime::__private::spec::{end_embedded, end_list};
use specc_runtime::Result;

use super::messages::{Pieces, ToSpec};
use crate::convert::model::{Field, Form, Link, Scalars};
use crate::convert::proto_leaf::Encoding;
use crate::convert::spec_leaf::width;
use crate::convert::wire::{Cursor, Item, WireType};

impl ToSpec<'_, '_> {
    /// Only a packed list can be there and be empty.
    pub(super) fn has_no_elements(&self, field: &Field, pieces: &Pieces) -> bool {
        let is_packable =
            !matches!(field.form, Form::Map { .. }) && is_number(field.link.wire_type());
        let mut items = self.stacks.pieces[pieces.clone()].iter().filter_map(|piece| piece.item);
        items.all(|item| is_packable && item.start == item.end)
    }

    /// Gives `write` each element, whether it is packed or stands alone.
    fn each_element(
        &mut self,
        wire_type: WireType,
        pieces: Pieces,
        mut write: impl FnMut(&mut Self, Item) -> Result<()>,
    ) -> Result<()> {
        let mut count = 0;
        let mut counted = |this: &mut Self, item: Result<Item>| {
            count += 1;
            item.and_then(|item| write(this, item)).map_err(|error| error.in_element(count - 1))
        };
        for index in pieces {
            let Some(item) = self.stacks.pieces[index].item else { continue };
            if item.wire_type == wire_type {
                counted(self, Ok(item))?;
                continue;
            }
            let mut packed = Cursor::new(self.input, item);
            while !packed.is_at_end() {
                counted(self, packed.item(wire_type))?;
            }
        }
        Ok(())
    }

    /// Writes a list whose elements `fill` writes from `at` on, and marks the ends of.
    fn in_list(
        &mut self,
        offset: usize,
        at: usize,
        fill: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<usize> {
        self.budget.enter(offset)?;
        let base = self.stacks.elements.len();
        fill(self)?;
        let ends = &self.stacks.elements[base..];
        let end = end_list(self.codec.wire, self.buffer, at, *ends.last().unwrap_or(&at), ends);
        self.stacks.elements.truncate(base);
        self.budget.leave();
        Ok(end)
    }

    /// Writes the value that `items` merge into as the next element.
    fn element(&mut self, link: Link, items: &[Item], at: usize) -> Result<usize> {
        let base = self.stacks.pieces.len();
        for &item in items {
            self.push(item);
        }
        let end = self.value(link, base..base + items.len(), at)?;
        self.stacks.pieces.truncate(base);
        self.stacks.elements.push(end);
        Ok(end)
    }

    pub(super) fn list(&mut self, link: Link, pieces: Pieces, at: usize) -> Result<usize> {
        let mut end = at;
        self.in_list(self.offset(&pieces), at, |this| {
            this.each_element(link.wire_type(), pieces, |this, item| {
                end = this.element(link, &[item], end)?;
                Ok(())
            })
        })
    }

    pub(super) fn array(&mut self, element: Scalars, pieces: Pieces, at: usize) -> Result<usize> {
        let mut end = at;
        self.each_element(element.proto.wire_type, pieces, |this, item| {
            let leaf = element.proto.read(this.input, item)?.fitted(element.spec, item.start)?;
            end = this.buffer.put(end, &leaf.bits().to_le_bytes()[..width(element.spec)]);
            Ok(())
        })?;
        Ok(end_embedded(self.codec.wire, self.buffer, at, end))
    }

    /// Of the entries that have one key, the last counts.
    pub(super) fn map(
        &mut self,
        key: Scalars,
        link: Link,
        pieces: Pieces,
        at: usize,
    ) -> Result<usize> {
        let mut entries = Vec::with_capacity(pieces.len());
        for index in pieces.clone().rev() {
            let Some(entry) = self.stacks.pieces[index].item else { continue };
            let [item, _] =
                self.last_items([key.proto.wire_type, link.wire_type()], index..index + 1)?;
            entries.push((self.scalar(key.proto, item)?, entry));
        }
        entries.sort_by(|a, b| a.0.0.cmp(&b.0.0));
        entries.dedup_by(|later, first| later.0.0 == first.0.0);

        let (mut end, mut values) = (at, Vec::new());
        self.in_list(self.offset(&pieces), at, |this| {
            for ((leaf, offset), entry) in entries {
                end = this.leaf(key, leaf.clone(), offset, end)?;
                this.stacks.elements.push(end);
                this.items_numbered(2, entry, &mut values)?;
                let written = this.element(link, &values, end);
                end = written.map_err(|error| error.in_entry(format_args!("{leaf}")))?;
            }
            Ok(())
        })
    }

    /// The last entry for `false`, and then the last for `true`.
    pub(super) fn entries(&mut self, link: Link, pieces: Pieces, at: usize) -> Result<usize> {
        let (mut lasts, mut keys) = ([None; 2], Vec::new());
        for entry in self.stacks.pieces[pieces.clone()].iter().filter_map(|piece| piece.item) {
            self.items_numbered(1, entry, &mut keys)?;
            let key = keys.last().copied().filter(|key| key.wire_type == WireType::Varint);
            lasts[usize::from(!self.scalar(Encoding::INT64, key)?.0.is_zero())] = Some(entry);
        }
        let mut end = at;
        self.in_list(self.offset(&pieces), at, |this| {
            for (index, entry) in lasts.into_iter().flatten().enumerate() {
                end = this.element(link, &[entry], end).map_err(|error| error.in_element(index))?;
            }
            Ok(())
        })
    }

    /// Makes `items` the appearances of one field in `message`.
    fn items_numbered(&self, number: u32, message: Item, items: &mut Vec<Item>) -> Result<()> {
        items.clear();
        let mut cursor = Cursor::new(self.input, message);
        while !cursor.is_at_end() {
            let entry = cursor.entry(&self.budget)?;
            items.extend((entry.number == number).then_some(entry.item));
        }
        Ok(())
    }
}

fn is_number(wire_type: WireType) -> bool {
    matches!(wire_type, WireType::Varint | WireType::Fixed32 | WireType::Fixed64)
}
