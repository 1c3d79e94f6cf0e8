//! Walking Durable and Layout bytes, and the elements of Spec's arrays.

use specc_ir::{DefinitionId, Scalar};
use specc_runtime::__private::layout::{expect_fingerprint, unknown_fingerprint, unknown_ordinal};
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::not_a_bool;
use specc_runtime::{Error, ErrorKind, Limits, Result};

use super::event::{Discard, Group, Label, Leaf, Place};
use super::walker::Walker;
use crate::atom::Atom;
use crate::dispatch::with_byte_order;
use crate::model::{Form, Shape, ShapeId};
use crate::write::{self, Node};

impl Walker<'_> {
    pub fn packed(&mut self, shape: ShapeId, cursor: &mut Cursor<'_>) -> Result<()> {
        let shape = &self.model[shape];
        if shape.is_redacted {
            return self.redacting(|walker| walker.packed_content(shape, cursor));
        }
        self.packed_content(shape, cursor)
    }

    fn packed_content(&mut self, shape: &Shape, cursor: &mut Cursor<'_>) -> Result<()> {
        self.expect_semantics(shape, cursor)?;
        let start = cursor.offset();
        match shape.form {
            Form::Scalar(_) | Form::Enum(_) => {
                let atom = self.packed_atom(shape, cursor)?;
                self.events.leaf(&self.leaf_of(shape, atom), Place::up_to(start, cursor))
            }
            Form::Optional(required) => self.packed_optional(shape, required, cursor),
            Form::List(element) => self.packed_list(shape, element, cursor),
            Form::Bare(element) => {
                let count = self.bare_count(element, cursor)?;
                self.elements(Group::List(count), Place::NONE, element, count, cursor)
            }
            Form::Pair(key, value) => self.pair([key, value], cursor),
            Form::Struct(id) => {
                self.level(self.model.is_level(shape), start, |walker| walker.record(id, cursor))
            }
            Form::Tagged(required) => self.tagged(required, cursor),
            Form::Entries(arrangement) => {
                self.level(true, start, |walker| walker.entries(arrangement, cursor))
            }
            Form::GZipped => self.gzipped(cursor),
            Form::Versioned(required) => self.versioned(required, cursor),
            Form::Message(_)
            | Form::Union(_)
            | Form::Empty
            | Form::Map(..)
            | Form::Array(_)
            | Form::Any
            | Form::AnyMessage
            | Form::Tuple
            | Form::Embedded(_) => unreachable!("these forms of Spec are never packed"),
        }
    }

    /// Finds the end of a value, and reads as little of it as it can.
    pub fn skip(&mut self, shape: ShapeId, cursor: &mut Cursor<'_>) -> Result<()> {
        let size = self.model[shape].size;
        if size.is_fixed {
            return cursor.take(size.least).map(drop);
        }
        let (model, budget) = (self.model, self.budget);
        Walker { model, budget, events: &mut Discard, unpacks: false }.packed(shape, cursor)
    }

    pub fn packed_atom<'e>(&mut self, shape: &Shape, cursor: &mut Cursor<'e>) -> Result<Atom<'e>> {
        let (start, scalar) = (cursor.offset(), self.model.scalar_of(shape));
        if let (Scalar::Bool, true, &[byte @ 2..=u8::MAX, ..]) =
            (scalar, shape.format.is_spec(), cursor.rest())
        {
            return Err(not_a_bool(byte, start));
        }
        let atom = Atom::read_packed(scalar, shape.format, cursor, &mut self.budget)?;
        shape.check_atom(&atom, start)?;
        match atom {
            Atom::Integer(ordinal, _) if self.model.lacks_ordinal(shape, &atom) => {
                Err(unknown_ordinal(ordinal as i32, start))
            }
            _ => Ok(atom),
        }
    }

    /// Reads the flag of a Layout optional.
    pub fn is_present(&mut self, shape: &Shape, cursor: &mut Cursor<'_>) -> Result<bool> {
        let flag = Atom::read_packed(Scalar::Bool, shape.format, cursor, &mut self.budget)?;
        Ok(flag == Atom::Bool(true))
    }

    fn packed_optional(
        &mut self,
        shape: &Shape,
        required: ShapeId,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let start = cursor.offset();
        if !self.is_present(shape, cursor)? {
            return self.events.leaf(&Leaf::Absent, Place::up_to(start, cursor));
        }
        let group = Group::Present { is_nested: self.model[required].is_optional() };
        self.around(group, Place::up_to(start, cursor), |walker| walker.packed(required, cursor))
    }

    /// Reads the count in front of a list.
    pub fn count(&mut self, element: ShapeId, cursor: &mut Cursor<'_>) -> Result<usize> {
        let Shape { format, size, .. } = self.model[element];
        with_byte_order!(format, F => cursor.count::<F>(size.least, &mut self.budget))
    }

    /// How many bare elements the rest of the input is.
    pub fn bare_count(&self, element: ShapeId, cursor: &Cursor<'_>) -> Result<usize> {
        let (size, mut last) = (self.model[element].size.least, *cursor);
        let count = cursor.rest().len() / size;
        last.take(count * size)?;
        match last.rest().len() {
            0 => Ok(count),
            left => Err(Error::new(
                ErrorKind::Truncated,
                last.offset(),
                format_args!("an element needs {size} bytes, but only {left} are left"),
            )
            .in_element(count)),
        }
    }

    fn packed_list(
        &mut self,
        shape: &Shape,
        element: ShapeId,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let start = cursor.offset();
        let count = self.count(element, cursor)?;
        let is_map = matches!(self.model[element].form, Form::Pair(..));
        let group = if is_map { Group::Pairs(count) } else { Group::List(count) };
        let place = Place::up_to(start, cursor);
        self.level(self.model.is_level(shape), start, |walker| {
            walker.elements(group, place, element, count, cursor)
        })
    }

    /// Reports `group` around `count` elements that lie end to end.
    pub(super) fn elements(
        &mut self,
        group: Group,
        place: Place<'_>,
        element: ShapeId,
        count: usize,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        let size = self.model[element].size;
        self.events.open(group, place)?;
        for index in 0..count {
            self.events.label(Label::Index(index), Place::NONE)?;
            if size.is_plain && !self.events.wants_everything() {
                cursor.take((count - index) * size.least)?;
                break;
            }
            self.packed(element, cursor).map_err(|error| error.in_element(index))?;
        }
        self.events.close()
    }

    fn pair(&mut self, shapes: [ShapeId; 2], cursor: &mut Cursor<'_>) -> Result<()> {
        self.events.open(Group::Pair, Place::NONE)?;
        for (index, shape) in shapes.into_iter().enumerate() {
            self.events.label(Label::Index(index), Place::NONE)?;
            self.packed(shape, cursor)?;
        }
        self.events.close()
    }

    fn record(&mut self, id: DefinitionId, cursor: &mut Cursor<'_>) -> Result<()> {
        let record = self.model.record(id);
        self.events.open(Group::Struct(Some(id)), Place::NONE)?;
        for slot in &record.slots {
            self.events.label(Label::Field(&slot.name, None), Place::NONE)?;
            self.packed(slot.shape, cursor).map_err(|error| record.blame(slot, error))?;
        }
        cursor.take(record.padding)?;
        self.events.close()
    }

    /// Reads a fingerprint, and gives the entity that has it.
    pub fn entity(
        &self,
        required: Option<DefinitionId>,
        cursor: &mut Cursor<'_>,
    ) -> Result<DefinitionId> {
        if let Some(id) = required {
            if let Some(expected) = self.model.fingerprint(id) {
                expect_fingerprint(cursor, expected)?;
            }
            return Ok(id);
        }
        let (start, found) = (cursor.offset(), cursor.array()?);
        self.model.by_fingerprint(found).ok_or_else(|| unknown_fingerprint(found, start))
    }

    fn versioned(&mut self, required: Option<DefinitionId>, cursor: &mut Cursor<'_>) -> Result<()> {
        let start = cursor.offset();
        let id = self.entity(required, cursor)?;
        if required.is_some() {
            return self.packed(self.model.shape_of(id), cursor);
        }
        self.events.open(Group::Tagged { is_implied: false }, Place::NONE)?;
        self.events.label(Label::Definition(id), Place::up_to(start, cursor))?;
        self.packed(self.model.shape_of(id), cursor)?;
        self.events.close()
    }

    /// What a Spec field holds of another format.
    pub(super) fn embedded_content(
        &mut self,
        id: DefinitionId,
        cursor: &mut Cursor<'_>,
    ) -> Result<()> {
        if self.model.ir[id].is_entity() {
            return self.versioned(Some(id), cursor);
        }
        let group = Group::Tagged { is_implied: true };
        self.group(group, Place::NONE, |walker| walker.entry(id, cursor))
    }

    /// The bytes that a nil in place of an embedded value stands for. A primitive with no known
    /// encoding has none.
    pub fn default_bytes(&self, id: DefinitionId) -> Option<Vec<u8>> {
        let (model, limits) = (self.model, Limits::default());
        let bytes = write::encode(model, model.framed(id), &Node::Default, limits).ok()?;
        let mut events = Discard;
        let mut trial = Walker::new(model, limits, &mut events);
        trial.embedded_content(id, &mut Cursor::new(&bytes, 0)).ok()?;
        Some(bytes)
    }

    pub(super) fn embedded_default(&mut self, id: DefinitionId, offset: usize) -> Result<()> {
        if !self.events.wants_everything() {
            return Ok(());
        }
        match self.default_bytes(id) {
            Some(bytes) => self.implying(offset, |walker| {
                walker.embedded_content(id, &mut Cursor::new(&bytes, 0))
            }),
            None => self.events.leaf(&Leaf::Absent, Place::NONE),
        }
    }
}
