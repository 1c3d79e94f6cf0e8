//! Messages, and the values that are no collection.

use std::ops::Range;

use specc_runtime::__private::Budget;
use specc_runtime::__private::spec::{end_message, missing_required};
use specc_runtime::{Error, ErrorKind, Result, Timestamp, WriteBuffer};

use crate::convert::leaf::Leaf;
use crate::convert::model::{
    Absent, Field, Form, Link, Record, RecordId, Scalars, Unknown, unknown,
};
use crate::convert::proto_leaf::Encoding;
use crate::convert::spec_leaf::SpecCodec;
use crate::convert::wire::{Cursor, Entry, Item, WireType};

/// One appearance of a field.
#[derive(Clone, Copy)]
pub struct Piece {
    /// An index into the fields of its record.
    field: u32,
    tag: u16,
    /// `None` comes before all others of a field whose absence matters.
    pub item: Option<Item>,
}

/// The pieces of one value, as a part of the stack of them. Those of a message are merged.
pub type Pieces = Range<usize>;

/// Stacks on which each open message or list has the top, kept from one value to the next.
#[derive(Default)]
pub struct Stacks {
    pub(super) pieces: Vec<Piece>,
    fields: Vec<(u16, usize)>,
    pub(super) elements: Vec<usize>,
}

pub struct ToSpec<'c, 'b> {
    pub records: &'c [Record],
    pub codec: SpecCodec,
    pub unknown: Unknown,
    pub budget: Budget,
    pub input: &'b [u8],
    pub stacks: &'c mut Stacks,
    pub buffer: &'c mut WriteBuffer,
}

impl<'b> ToSpec<'_, 'b> {
    pub fn root(mut self) -> Result<usize> {
        self.stacks.pieces.clear();
        self.stacks.fields.clear();
        self.stacks.elements.clear();
        self.push(Item { wire_type: WireType::Delimited, start: 0, end: self.input.len() });
        self.message(RecordId(0), 0..1, 0)
    }

    pub(super) fn push(&mut self, item: Item) {
        self.stacks.pieces.push(Piece { field: 0, tag: 0, item: Some(item) });
    }

    /// Where the value begins in the input.
    pub(super) fn offset(&self, pieces: &Pieces) -> usize {
        let item = self.stacks.pieces[pieces.clone()].iter().find_map(|piece| piece.item);
        item.map_or(0, |item| item.start)
    }

    fn message(&mut self, id: RecordId, pieces: Pieces, at: usize) -> Result<usize> {
        let (record, offset) = (&self.records[id.0], self.offset(&pieces));
        self.budget.enter(offset)?;
        let (base, fields_base) = (self.stacks.pieces.len(), self.stacks.fields.len());
        self.find_fields(record, pieces).map_err(|error| error.in_type(&record.spec_name))?;
        self.stacks.pieces[base..].sort_by_key(|piece| piece.tag);

        let (top, mut next, mut end) = (self.stacks.pieces.len(), base, at);
        while next < top {
            let (tag, run) = self.last_run(next..top);
            next = run.end;
            let field = &record.fields[self.stacks.pieces[run.start].field as usize];
            let written = self.field(field, run, offset, end);
            let field_end = written.map_err(|error| record.blame(field, error))?;
            if field_end > end {
                self.stacks.fields.push((tag, field_end));
                end = field_end;
            }
        }
        let fields = self.stacks.fields[fields_base..].iter().copied();
        end = end_message(self.codec.wire, self.buffer, at, end, fields);
        self.stacks.fields.truncate(fields_base);
        self.stacks.pieces.truncate(base);
        self.budget.leave();
        Ok(end)
    }

    fn find_fields(&mut self, record: &Record, pieces: Pieces) -> Result<()> {
        let piece =
            |index: usize, item| Piece { field: index as u32, tag: record.fields[index].tag, item };
        self.stacks.pieces.extend(record.watched_in_proto.iter().map(|&index| piece(index, None)));
        for outer in pieces {
            let Some(content) = self.stacks.pieces[outer].item else { continue };
            let mut cursor = Cursor::new(self.input, content);
            while !cursor.is_at_end() {
                let entry = cursor.entry(&self.budget)?;
                let Some(index) = record.numbered(entry.number) else {
                    self.unknown.refuse(|| record.unknown_number(entry.number, entry.offset))?;
                    continue;
                };
                let field = &record.fields[index];
                check_wire_type(field, &entry).map_err(|error| record.blame(field, error))?;
                self.stacks.pieces.push(piece(index, Some(entry.item)));
            }
        }
        Ok(())
    }

    /// The first tag of `sorted`, and its pieces. A case of a union replaces those before it.
    fn last_run(&self, sorted: Pieces) -> (u16, Pieces) {
        let pieces = &self.stacks.pieces[sorted.clone()];
        let len = pieces.iter().take_while(|piece| piece.tag == pieces[0].tag).count();
        let last = pieces[len - 1];
        let kept = pieces[..len].iter().rev().take_while(|piece| piece.field == last.field).count();
        (last.tag, sorted.start + len - kept..sorted.start + len)
    }

    /// It returns `at` if the field is left out. `offset` is that of its message.
    fn field(&mut self, field: &Field, pieces: Pieces, offset: usize, at: usize) -> Result<usize> {
        if self.stacks.pieces[pieces.end - 1].item.is_none() {
            match (&field.in_spec.when_absent, field.link) {
                (Absent::Error, _) => return Err(missing_required(offset)),
                (Absent::Default(leaf), Link::Scalar(scalars)) => {
                    return self.leaf(scalars, leaf.clone(), offset, at);
                }
                _ => {}
            }
        }
        let keeps_zero = field.in_spec.keeps_zero;
        match (field.form, field.case, field.link) {
            (Form::Single, Some(case), link) => self.case(case, link, pieces, at),
            (Form::Single, None, Link::Scalar(scalars)) => {
                let (leaf, offset) = self.last_scalar(scalars.proto, pieces)?;
                if leaf.is_zero() && !keeps_zero {
                    Ok(at)
                } else {
                    self.leaf(scalars, leaf, offset, at)
                }
            }
            (Form::Single, None, link) => self.value(link, pieces, at),
            _ if !keeps_zero && self.has_no_elements(field, &pieces) => Ok(at),
            (Form::List { .. }, _, link) => self.list(link, pieces, at),
            (Form::Array { element, .. }, ..) => self.array(element, pieces, at),
            (Form::Map { key }, _, link) => self.map(key, link, pieces, at),
            (Form::Entries, _, link) => self.entries(link, pieces, at),
        }
    }

    fn case(&mut self, case: u16, link: Link, pieces: Pieces, at: usize) -> Result<usize> {
        self.budget.enter(self.offset(&pieces))?;
        let end = self.value(link, pieces, at)?;
        self.budget.leave();
        Ok(end_message(self.codec.wire, self.buffer, at, end, [(case, end)].into_iter()))
    }

    /// With no pieces it is zero.
    pub(super) fn value(&mut self, link: Link, pieces: Pieces, at: usize) -> Result<usize> {
        let (scalars, (leaf, offset)) = match link {
            Link::Message(id) | Link::Group(id) => return self.message(id, pieces, at),
            Link::Timestamp => return self.timestamp(pieces, at),
            Link::Scalar(scalars) => (scalars, self.last_scalar(scalars.proto, pieces)?),
            Link::Wrapper(scalars) => {
                let [value] = self.last_items([scalars.proto.wire_type], pieces)?;
                (scalars, self.scalar(scalars.proto, value)?)
            }
        };
        self.leaf(scalars, leaf, offset, at)
    }

    pub(super) fn leaf(
        &mut self,
        scalars: Scalars,
        leaf: Leaf<'_>,
        offset: usize,
        at: usize,
    ) -> Result<usize> {
        let leaf = leaf.fitted(scalars.spec, offset)?;
        (self.codec.write)(scalars.spec, &leaf, self.buffer, at, offset)
    }

    /// The value, and its offset.
    pub(super) fn scalar(
        &self,
        encoding: Encoding,
        item: Option<Item>,
    ) -> Result<(Leaf<'b>, usize)> {
        match item {
            Some(item) => Ok((encoding.read(self.input, item)?, item.start)),
            None => Ok((Leaf::zero(encoding.scalar), 0)),
        }
    }

    fn last_scalar(&self, encoding: Encoding, pieces: Pieces) -> Result<(Leaf<'b>, usize)> {
        self.scalar(encoding, self.stacks.pieces[pieces].last().and_then(|piece| piece.item))
    }

    fn timestamp(&mut self, pieces: Pieces, at: usize) -> Result<usize> {
        let [seconds, nanos] = self.last_items([WireType::Varint; 2], pieces)?;
        let seconds = self.scalar(Encoding::INT64, seconds)?.0.bits() as i64;
        let (nanos, offset) = self.scalar(Encoding::INT32, nanos)?;
        let Leaf::Integer(nanos @ 0..1_000_000_000) = nanos else {
            let message =
                format_args!("a timestamp has {nanos} nanoseconds, and not 0 to 999999999");
            return Err(Error::new(ErrorKind::OutOfRange, offset, message));
        };
        Ok((self.codec.write_time)(Timestamp { seconds, nanos: nanos as u32 }, self.buffer, at))
    }

    /// The last value of each field of a message whose fields are numbered from 1.
    pub(super) fn last_items<const N: usize>(
        &self,
        wire_types: [WireType; N],
        pieces: Pieces,
    ) -> Result<[Option<Item>; N]> {
        let mut items = [None; N];
        for content in self.stacks.pieces[pieces].iter().filter_map(|piece| piece.item) {
            let mut cursor = Cursor::new(self.input, content);
            while !cursor.is_at_end() {
                let entry = cursor.entry(&self.budget)?;
                let Entry { number, item, offset } = entry;
                let Some(&expected) = wire_types.get(number as usize - 1) else {
                    let error = || unknown(offset, &format!("this type has no field {number}"));
                    self.unknown.refuse(error)?;
                    continue;
                };
                expect(expected, &entry)?;
                items[number as usize - 1] = Some(item);
            }
        }
        Ok(items)
    }
}

/// A list of numbers may come packed or not, whatever its schema says.
fn check_wire_type(field: &Field, entry: &Entry) -> Result<()> {
    match (field.form, field.link, entry.item.wire_type) {
        (Form::List { .. } | Form::Array { .. }, Link::Scalar(_), WireType::Delimited) => Ok(()),
        (Form::Map { .. }, ..) => expect(WireType::Delimited, entry),
        _ => expect(field.link.wire_type(), entry),
    }
}

fn expect(expected: WireType, Entry { item, offset, .. }: &Entry) -> Result<()> {
    if item.wire_type == expected {
        return Ok(());
    }
    let message = format_args!("expected {expected}, found {}", item.wire_type);
    Err(Error::new(ErrorKind::WrongType, *offset, message))
}
