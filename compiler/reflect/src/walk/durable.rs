//! Walking the Durable values that name their own definitions.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use specc_ir::DefinitionId;
use specc_runtime::__private::durable::{
    Arrangement, check_repeats, expect_id, read_id, skip_gzipped, unknown_id, unpack, value_start,
};
use specc_runtime::__private::packed::Cursor;
use specc_runtime::Result;

use super::event::{Group, Label, Place};
use super::walker::Walker;
use crate::model::Shape;

/// Where an entry begins, where its key ends, where its tagged value begins, and where that ends.
type Bounds = [usize; 4];

impl Walker<'_> {
    fn expect(&self, id: DefinitionId, cursor: &mut Cursor<'_>) -> Result<()> {
        let definition = &self.model.ir[id];
        match definition.durable() {
            Some(durable) => expect_id(cursor, durable.id, &definition.name),
            None => Ok(()),
        }
    }

    /// Reads the ids that come before the content of `shape`.
    pub fn expect_semantics(&self, shape: &Shape, cursor: &mut Cursor<'_>) -> Result<()> {
        for &id in &shape.semantics {
            self.expect(id, cursor)?;
        }
        Ok(())
    }

    /// The definition whose id is at `cursor`.
    pub fn peek(&self, mut cursor: Cursor<'_>) -> Result<DefinitionId> {
        let (start, id) = (cursor.offset(), read_id(&mut cursor)?);
        self.model.by_id(id).ok_or_else(|| unknown_id(id, start))
    }

    /// Steps from a tagged value of the definition `id` to its value, and gives the bytes of the
    /// id. A semantic type keeps its id, which is a part of its value.
    pub fn open_tagged<'b>(&self, id: DefinitionId, cursor: &mut Cursor<'b>) -> Result<Place<'b>> {
        let mut after = *cursor;
        self.expect(id, &mut after)?;
        let place = Place::up_to(cursor.offset(), &after);
        if !self.model.ir[id].is_semantic() {
            *cursor = after;
        }
        Ok(place)
    }

    /// A tagged value of the definition `id`, under its label.
    pub(super) fn entry(&mut self, id: DefinitionId, cursor: &mut Cursor<'_>) -> Result<()> {
        let place = self.open_tagged(id, cursor)?;
        self.events.label(Label::Definition(id), place)?;
        self.packed(self.model.shape_of(id), cursor)
    }

    fn any_entry(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        let id = self.peek(*cursor)?;
        let name = &self.model.ir[id].name;
        self.entry(id, cursor)
            .map_err(|error| error.in_entry(format_args!("{}", name.escape_debug())))
    }

    pub(super) fn tagged(
        &mut self,
        required: Option<DefinitionId>,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        self.events.open(Group::Tagged { is_implied: false }, Place::NONE)?;
        match required {
            Some(id) => self.entry(id, cursor)?,
            None => self.any_entry(cursor)?,
        }
        self.events.close()
    }

    pub(super) fn entries(
        &mut self,
        arrangement: Arrangement,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let (start, count) = (cursor.offset(), arrangement.open(cursor, &mut self.budget)?);
        let is_named = arrangement == Arrangement::Named;
        let group = if is_named { Group::NamedEntries(count) } else { Group::Entries(count) };
        self.events.open(group, Place::up_to(start, cursor))?;

        // Only the first entry of each key is kept, so repeats cost no memory.
        let (bytes, mut firsts) = (cursor.input(), BTreeMap::<_, Bounds>::new());
        let mut conflict = None;
        for _ in 0..count {
            let (start, (name, key_end)) = (cursor.offset(), arrangement.begin_entry(cursor)?);
            let value_start = cursor.offset();
            match firsts.entry(bytes.get(start..key_end)) {
                Entry::Vacant(first) => {
                    if is_named {
                        self.events.label(Label::Name(name), Place::up_to(start, cursor))?;
                        self.tagged(None, cursor)?;
                    } else {
                        self.any_entry(cursor)?;
                    }
                    first.insert([start, key_end, value_start, cursor.offset()]);
                }
                // An object cannot repeat a key, and the value must be the same anyway.
                Entry::Occupied(first) => {
                    self.silently(|walker| walker.any_entry(cursor))?;
                    let (&first, end) = (first.get(), cursor.offset());
                    if bytes[first[2]..first[3]] != bytes[value_start..end] {
                        conflict.get_or_insert([first, [start, key_end, value_start, end]]);
                    }
                }
            }
            arrangement.end_entry(cursor);
        }
        if let Some(mut pair) = conflict {
            check_repeats(bytes, &mut pair)?;
        }
        self.events.close()
    }

    /// Unpacks the container at `cursor`, and gives the position of the tagged value in it.
    pub fn unpack(&mut self, cursor: &mut Cursor<'_>) -> Result<(Vec<u8>, usize)> {
        let plain = unpack(cursor, &mut self.budget)?;
        let first = self.peek(Cursor::new(&plain, 0));
        let is_semantic = first.is_ok_and(|id| self.model.ir[id].is_semantic());
        let start = value_start(&plain, is_semantic, || self.is_one_value(&plain));
        Ok((plain, start))
    }

    fn is_one_value(&mut self, bytes: &[u8]) -> bool {
        let mut cursor = Cursor::new(bytes, 0);
        self.skip(self.model.any_tagged(), &mut cursor).is_ok() && cursor.finish().is_ok()
    }

    pub(super) fn gzipped(&mut self, cursor: &mut Cursor<'_>) -> Result<()> {
        if !self.unpacks {
            return skip_gzipped(cursor).map(drop);
        }
        let start = cursor.offset();
        let (plain, value_start) = self.unpack(cursor)?;
        let mut inner = Cursor::new(&plain, 0);
        inner.take(value_start)?;
        self.budget.enter(start)?;
        let place = Place::up_to(start, cursor);
        self.around(Group::GZipped, place, |walker| walker.tagged(None, &mut inner))?;
        self.budget.leave();
        inner.finish()
    }
}
