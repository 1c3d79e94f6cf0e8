//! From Spec to Protocol Buffers. Fields are written in the order of their numbers.

use specc_ir::Scalar;
use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::{Elements, Fields, Input, open_map};
use specc_runtime::spec::Kind;
use specc_runtime::{Error, ErrorKind, Result};

use super::leaf::Leaf;
use super::model::{Absent, Field, Form, Link, Record, RecordId, Scalars, Unknown};
use super::proto_leaf::{Encoding, little_endian};
use super::spec_leaf::{SpecCodec, text, width};
use super::wire::{WireType, close_delimited, malformed, open_delimited, put_key};

/// A field, by its index in its record, and its value.
type Found<'b> = (usize, Option<Input<'b>>);

pub struct ToProto<'c, 'b> {
    pub records: &'c [Record],
    pub codec: SpecCodec,
    pub unknown: Unknown,
    pub budget: Budget,
    /// Each open message has the top.
    pub found: Vec<Found<'b>>,
    pub out: &'c mut Vec<u8>,
}

impl<'b> ToProto<'_, 'b> {
    /// Writes the fields alone. With no input they are those of an empty message.
    pub fn message(&mut self, id: RecordId, input: Option<Input<'b>>) -> Result<()> {
        let (record, offset) = (&self.records[id.0], input.map_or(0, Input::offset));
        self.budget.enter(offset)?;
        let base = self.found.len();
        self.found.extend(record.watched_in_spec.iter().map(|&index| (index, None)));
        if let Some(input) = input {
            self.find_fields(record, None, input)?;
        }
        self.found[base..].sort_by_key(|found| found.0);
        for next in base..self.found.len() {
            let (index, value) = self.found[next];
            if self.found.get(next + 1).is_none_or(|after| after.0 != index) {
                let field = &record.fields[index];
                self.field(field, value, offset).map_err(|error| record.blame(field, error))?;
            }
        }
        self.found.truncate(base);
        self.budget.leave();
        Ok(())
    }

    /// Finds the fields of a message, or the case of the union under its tag `holder`.
    fn find_fields(
        &mut self,
        record: &Record,
        holder: Option<u16>,
        input: Input<'b>,
    ) -> Result<()> {
        let wire = self.codec.wire;
        let mut fields = Fields::new(input.table(wire, Kind::Message)?);
        while let Some(own) = fields.next_tag()? {
            let value = fields.read(|value| Ok((value, value.start(wire)?)))?;
            let (tag, case) = holder.map_or((own, None), |holder| (holder, Some(own)));
            match record.tagged(tag, case) {
                _ if value.is_nil(wire) => {}
                Some(index) => self.found.push((index, Some(value))),
                None if case.is_none() && record.union_name(tag).is_some() => {
                    self.find_fields(record, Some(tag), value)?;
                }
                None => self.unknown.refuse(|| record.unknown_tag(tag, case, value.offset()))?,
            }
        }
        Ok(())
    }

    /// `offset` is that of its message.
    fn field(&mut self, field: &Field, value: Option<Input<'b>>, offset: usize) -> Result<()> {
        let Field { number, link, .. } = *field;
        match (field.form, value, link) {
            (_, None, _) if field.in_proto.when_absent == Absent::Error => {
                let message = format_args!("the field is absent, but the .proto file requires it");
                Err(Error::new(ErrorKind::Invalid, offset, message))
            }
            (Form::Single, _, Link::Scalar(scalars)) if !field.in_proto.keeps_zero => {
                let leaf = self.scalar(scalars, value)?;
                self.put_unless_zero(number, scalars.proto, &leaf);
                Ok(())
            }
            (Form::Single, ..) => self.value(number, link, value),
            (_, None, _) => Ok(()),
            (Form::List { is_packed }, Some(list), _) => self.list(number, link, is_packed, list),
            (Form::Array { is_packed, element }, Some(array), _) => {
                self.array(number, element, is_packed, array)
            }
            (Form::Map { key }, Some(map), _) => self.map(number, key, link, map),
            (Form::Entries, Some(list), _) => {
                self.refuse_repeated_keys(list)?;
                self.list(number, link, false, list)
            }
        }
    }

    /// Writes one value with its key. With no input it is zero.
    fn value(&mut self, number: u32, link: Link, input: Option<Input<'b>>) -> Result<()> {
        match link {
            Link::Scalar(scalars) => {
                let leaf = self.scalar(scalars, input)?;
                self.put(number, scalars.proto, &leaf);
                Ok(())
            }
            Link::Wrapper(scalars) => self.delimited(number, |this| {
                let leaf = this.scalar(scalars, input)?;
                this.put_unless_zero(1, scalars.proto, &leaf);
                Ok(())
            }),
            Link::Timestamp => self.delimited(number, |this| this.timestamp(input)),
            Link::Message(id) => self.delimited(number, |this| this.message(id, input)),
            Link::Group(id) => {
                put_key(self.out, number, WireType::Group);
                self.message(id, input)?;
                put_key(self.out, number, WireType::GroupEnd);
                Ok(())
            }
        }
    }

    fn delimited(&mut self, number: u32, fill: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let start = open_delimited(self.out, number);
        fill(self)?;
        close_delimited(self.out, start);
        Ok(())
    }

    fn scalar(&mut self, scalars: Scalars, input: Option<Input<'b>>) -> Result<Leaf<'b>> {
        let Some(input) = input else { return Ok(Leaf::zero(scalars.proto.scalar)) };
        let leaf = (self.codec.read)(scalars.spec, input, &mut self.budget)?;
        if let (Leaf::Bytes(bytes), Scalar::Bytes, Scalar::String) =
            (&leaf, scalars.spec, scalars.proto.scalar)
        {
            text(bytes, input.start(self.codec.wire)?)?;
        }
        leaf.fitted(scalars.proto.scalar, input.offset())
    }

    fn put(&mut self, number: u32, encoding: Encoding, leaf: &Leaf<'_>) {
        put_key(self.out, number, encoding.wire_type);
        encoding.write(leaf, self.out);
    }

    fn put_unless_zero(&mut self, number: u32, encoding: Encoding, leaf: &Leaf<'_>) {
        if !leaf.is_zero() {
            self.put(number, encoding, leaf);
        }
    }

    fn timestamp(&mut self, input: Option<Input<'b>>) -> Result<()> {
        let Some(input) = input else { return Ok(()) };
        let time = (self.codec.read_time)(input, &mut self.budget)?;
        self.put_unless_zero(1, Encoding::INT64, &Leaf::Integer(time.seconds.into()));
        self.put_unless_zero(2, Encoding::INT32, &Leaf::Integer(time.nanos.into()));
        Ok(())
    }

    fn list(&mut self, number: u32, link: Link, is_packed: bool, list: Input<'b>) -> Result<()> {
        let table = list.table(self.codec.wire, Kind::List)?;
        let (count, mut elements) = (table.element_count(), Elements::new(table));
        match link {
            Link::Scalar(scalars) if is_packed && count > 0 => self.delimited(number, |this| {
                while let Some(leaf) = elements.read(|input| this.scalar(scalars, Some(input)))? {
                    scalars.proto.write(&leaf, this.out);
                }
                Ok(())
            }),
            _ => {
                while elements.read(|input| self.value(number, link, Some(input)))?.is_some() {}
                Ok(())
            }
        }
    }

    fn array(
        &mut self,
        number: u32,
        element: Scalars,
        is_packed: bool,
        array: Input<'b>,
    ) -> Result<()> {
        let (bytes, _) = array.byte_string(self.codec.wire)?;
        let fill = |this: &mut Self| {
            for (index, bytes) in bytes.chunks_exact(width(element.spec)).enumerate() {
                let leaf = Leaf::of_bits(little_endian(bytes), element.spec);
                let leaf = leaf.fitted(element.proto.scalar, array.offset());
                if !is_packed {
                    put_key(this.out, number, element.proto.wire_type);
                }
                element.proto.write(&leaf.map_err(|error| error.in_element(index))?, this.out);
            }
            Ok(())
        };
        if is_packed && !bytes.is_empty() { self.delimited(number, fill) } else { fill(self) }
    }

    fn map(&mut self, number: u32, key: Scalars, link: Link, map: Input<'b>) -> Result<()> {
        let mut elements = Elements::new(open_map(map, self.codec.wire)?);
        while let Some(leaf) = elements.read(|input| self.scalar(key, Some(input)))? {
            let value = elements.read(Ok)?;
            let written = self.delimited(number, |this| {
                this.put(1, key.proto, &leaf);
                this.value(2, link, value)
            });
            written.map_err(|error| error.in_entry(format_args!("{leaf}")))?;
        }
        Ok(())
    }

    /// A list can have two entries for one key, and a reader of the map would drop the first.
    fn refuse_repeated_keys(&mut self, list: Input<'b>) -> Result<()> {
        let (wire, mut seen) = (self.codec.wire, [false; 2]);
        let mut entries = Elements::new(list.table(wire, Kind::List)?);
        while let Some(entry) = entries.read(Ok)? {
            let key = match entry.table(wire, Kind::Message)?.look_up_field(1) {
                Some(key) => (self.codec.read)(Scalar::Bool, key?, &mut self.budget)?,
                None => Leaf::Bool(false),
            };
            if std::mem::replace(&mut seen[usize::from(!key.is_zero())], true) {
                return Err(malformed(entry.offset(), format_args!("two entries have one key")));
            }
        }
        Ok(())
    }
}
