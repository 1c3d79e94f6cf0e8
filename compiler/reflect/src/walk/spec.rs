//! Walking Spec bytes. Each function returns where its value begins.

use std::cmp::Ordering;

use specc_ir::{DefinitionId, SpecWire};
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::{
    Elements, Entries, Input, Members, Read, Table, open_embedded, open_map, ragged_array,
};
use specc_runtime::Result;
use specc_runtime::spec::{Kind, Wire};

use super::event::{Group, Label, Leaf, Place};
use super::walker::Walker;
use crate::atom::Atom;
use crate::model::{Form, Record, Shape, ShapeId};

/// On the `spec` wire these bytes read as the zero of any type.
pub const NIL: &[u8] = &[0];

impl Walker<'_> {
    pub fn spec<W: Wire>(&mut self, shape: ShapeId, input: Input<'_>) -> Result<usize> {
        let shape = &self.model[shape];
        if shape.is_redacted {
            return self.redacting(|walker| walker.spec_content::<W>(shape, input));
        }
        self.spec_content::<W>(shape, input)
    }

    fn spec_content<W: Wire>(&mut self, shape: &Shape, input: Input<'_>) -> Result<usize> {
        match shape.form {
            Form::Scalar(_) | Form::Enum(_) => {
                let (atom, start) = self.spec_atom::<W>(shape, input)?;
                self.events.leaf(&self.leaf_of(shape, atom), Place::within(input, start))?;
                Ok(start)
            }
            Form::Optional(required) => self.optional::<W>(required, input),
            Form::List(element) => self.list::<W>(shape, element, input),
            Form::Map(key, value) => self.map::<W>(shape, key, value, input),
            Form::Array(element) => self.array(shape, element, input, W::ID),
            Form::Struct(id) => self.value::<W>(id, input),
            Form::Tuple => self.tuple::<W>(input),
            Form::Message(id) => self.message::<W>(id, input),
            Form::Union(id) => self.union::<W>(id, input),
            Form::Empty => self.message::<W>(None, input),
            Form::Any => self.raw::<W>(input.kind(W::ID)?, input),
            Form::AnyMessage => self.raw::<W>(Kind::Message, input),
            Form::Embedded(id) => self.embedded(id, input, W::ID),
            Form::Tagged(_)
            | Form::Entries(_)
            | Form::GZipped
            | Form::Bare(_)
            | Form::Versioned(_)
            | Form::Pair(..) => unreachable!("only Durable and Layout have these forms"),
        }
    }

    pub fn spec_atom<'e, W: Wire>(&mut self, shape: &Shape, input: Input<'e>) -> Read<Atom<'e>> {
        let scalar = self.model.scalar_of(shape);
        let (atom, start) = Atom::read_spec::<W>(scalar, input, &mut self.budget)?;
        shape.check_atom(&atom, input.offset())?;
        Ok((atom, start))
    }

    fn optional<W: Wire>(&mut self, required: ShapeId, input: Input<'_>) -> Result<usize> {
        if input.is_nil(W::ID) {
            self.events.leaf(&Leaf::Absent, Place::within(input, input.offset()))?;
            return Ok(input.offset());
        }
        let group = Group::Present { is_nested: false };
        self.around(group, Place::NONE, |walker| walker.spec::<W>(required, input))
    }

    fn raw<W: Wire>(&mut self, kind: Kind, input: Input<'_>) -> Result<usize> {
        let content = self.model.raw(kind);
        self.around(Group::Raw(kind), Place::NONE, |walker| walker.spec::<W>(content, input))
    }

    /// Goes down into a list or a message, which is shown by its table.
    pub(super) fn open_table(
        &mut self,
        group: Group,
        input: Input<'_>,
        table: &Table<'_>,
    ) -> Result<()> {
        self.budget.enter(table.offset())?;
        self.events.open(group, Place::within(input, table.data_end()))
    }

    pub(super) fn close_table(&mut self, table: &Table<'_>) -> Result<usize> {
        self.events.close()?;
        self.budget.leave();
        Ok(table.start())
    }

    fn list<W: Wire>(
        &mut self,
        shape: &Shape,
        element: ShapeId,
        input: Input<'_>,
    ) -> Result<usize> {
        let table = input.table(W::ID, Kind::List)?;
        let count = table.element_count();
        self.open_table(Group::List(count), input, &table)?;
        let mut elements = Elements::new(table);
        for index in 0..count {
            self.events.label(Label::Index(index), Place::NONE)?;
            elements.read(|input| self.spec::<W>(element, input))?;
        }
        shape.check_len(count, input.offset())?;
        self.close_table(&table)
    }

    fn map<W: Wire>(
        &mut self,
        shape: &Shape,
        key: ShapeId,
        value: ShapeId,
        input: Input<'_>,
    ) -> Result<usize> {
        let (table, key) = (open_map(input, W::ID)?, &self.model[key]);
        let count = table.element_count() / 2;
        self.open_table(Group::Map(count), input, &table)?;
        let mut entries = Entries::new(table);
        while let Some(input) = entries.key(|input| Ok(Key(self.spec_atom::<W>(key, input)?.0)))? {
            let (atom, start) = self.spec_atom::<W>(key, input)?;
            self.events.label(Label::Key(&self.leaf_of(key, atom)), Place::within(input, start))?;
            entries.value(|input| self.spec::<W>(value, input))?;
        }
        shape.check_len(count, input.offset())?;
        self.close_table(&table)
    }

    fn array(
        &mut self,
        shape: &Shape,
        element: ShapeId,
        input: Input<'_>,
        wire: SpecWire,
    ) -> Result<usize> {
        let (mut cursor, count) = open_array(input, wire, self.model[element].size.least)?;
        let start = cursor.offset();
        let trailer = Place::within(input, cursor.input().len());
        let walked = self.elements(Group::List(count), trailer, element, count, &mut cursor);
        walked.map_err(|error| error.moved_to(input.offset()))?;
        shape.check_len(count, input.offset())?;
        Ok(start)
    }

    fn value<W: Wire>(&mut self, id: DefinitionId, input: Input<'_>) -> Result<usize> {
        if self.events.wants_everything() {
            return self.report_value::<W>(id, input);
        }
        let record = self.model.record(id);
        self.silently(|walker| walker.check_value::<W>(record, input))
    }

    /// Reads the fields of a value from the last to the first, which is how they are found.
    fn check_value<W: Wire>(&mut self, record: &Record, input: Input<'_>) -> Result<usize> {
        let Some(mut members) = Members::open(input, W::ID)? else {
            for slot in record.watched_slots().rev() {
                self.spec::<W>(slot.shape, input).map_err(|error| record.blame(slot, error))?;
            }
            return Ok(input.offset());
        };
        for slot in record.slots.iter().rev() {
            let walked = members.read(|input| Ok(((), self.spec::<W>(slot.shape, input)?)));
            walked.map_err(|error| record.blame(slot, error))?;
        }
        members.finish()
    }

    fn report_value<W: Wire>(&mut self, id: DefinitionId, input: Input<'_>) -> Result<usize> {
        let record = self.model.record(id);
        let (inputs, start) = struct_fields(record, input, W::ID)?;
        let data_end = inputs.last().map_or(start, |last| last.end());
        self.events.open(Group::Struct(Some(id)), Place::within(input, data_end))?;
        for (slot, input) in record.slots.iter().zip(inputs) {
            self.events.label(Label::Field(&slot.name, None), Place::NONE)?;
            let walked = self.spec::<W>(slot.shape, input);
            walked.map_err(|error| record.blame(slot, error))?;
        }
        self.events.close()?;
        Ok(start)
    }

    fn tuple<W: Wire>(&mut self, input: Input<'_>) -> Result<usize> {
        self.level(true, input.offset(), |walker| {
            if walker.events.wants_everything() {
                return walker.report_tuple::<W>(input);
            }
            walker.check_tuple::<W>(input)
        })
    }

    fn check_tuple<W: Wire>(&mut self, input: Input<'_>) -> Result<usize> {
        if let Some(mut members) = Members::open(input, W::ID)? {
            while !members.is_empty() {
                members.read(|input| Ok(((), self.spec::<W>(self.model.any(W::ID), input)?)))?;
            }
        }
        input.start(W::ID)
    }

    fn report_tuple<W: Wire>(&mut self, input: Input<'_>) -> Result<usize> {
        let (inputs, start) = tuple_fields(input, W::ID)?;
        let data_end = inputs.last().map_or(start, |last| last.end());
        self.events.open(Group::Struct(None), Place::within(input, data_end))?;
        for (index, input) in inputs.into_iter().enumerate() {
            self.events.label(Label::Index(index), Place::NONE)?;
            self.spec::<W>(self.model.any(W::ID), input)?;
        }
        self.events.close()?;
        Ok(start)
    }

    fn embedded(&mut self, id: DefinitionId, input: Input<'_>, wire: SpecWire) -> Result<usize> {
        let Some(mut cursor) = open_embedded(input, wire)? else {
            self.embedded_default(id, input.offset())?;
            return Ok(input.offset());
        };
        let start = cursor.offset();
        self.embedded_content(id, &mut cursor)?;
        cursor.finish()?;
        Ok(start)
    }
}

/// The first element of an array whose elements take `size` bytes each, and their count.
pub fn open_array(input: Input<'_>, wire: SpecWire, size: usize) -> Result<(Cursor<'_>, usize)> {
    let (content, start) = input.byte_string(wire)?;
    if !content.len().is_multiple_of(size) {
        return Err(ragged_array(content.len(), size, input.offset()));
    }
    let cursor = Cursor::new(&input.tail(0)[..start + content.len()], start);
    Ok((cursor, content.len() / size))
}

/// The fields of a value, which can only be found from the last.
pub fn struct_fields<'b>(
    record: &Record,
    input: Input<'b>,
    wire: SpecWire,
) -> Read<Vec<Input<'b>>> {
    // In place of a nil value, each field reads that nil as its own zero.
    let mut inputs = vec![input; record.slots.len()];
    let Some(mut members) = Members::open(input, wire)? else {
        return Ok((inputs, input.offset()));
    };
    for (slot, input) in record.slots.iter().zip(&mut inputs).rev() {
        *input = members.skip(wire).map_err(|error| record.blame(slot, error))?;
    }
    Ok((inputs, members.finish()?))
}

/// The fields of a raw struct.
pub fn tuple_fields(input: Input<'_>, wire: SpecWire) -> Read<Vec<Input<'_>>> {
    let (mut inputs, start) = (Vec::new(), input.start(wire)?);
    if let Some(mut members) = Members::open(input, wire)? {
        while !members.is_empty() {
            inputs.push(members.skip(wire)?);
        }
    }
    inputs.reverse();
    Ok((inputs, start))
}

/// A map's key, which compares by its place.
struct Key<'e>(Atom<'e>);

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0.order() == other.0.order()
    }
}

impl PartialOrd for Key<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.order().partial_cmp(&other.0.order())
    }
}
