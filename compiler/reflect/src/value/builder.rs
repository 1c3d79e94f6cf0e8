//! Building a value from events.

use std::sync::Arc;

use specc_runtime::__private::json::PRESENT;
use specc_runtime::Result;
use specc_runtime::layout::BigDecimal;

use super::atoms::of_leaf;
use super::tree::{Entry, Record, Value};
use crate::atom::Atom;
use crate::meter::Meter;
use crate::model::Model;
use crate::walk::{Events, Group, Label, Leaf, Place, Subject};

/// About what an allocator adds to a block.
const BLOCK_OVERHEAD: usize = 24;

pub fn build(subject: &dyn Subject) -> crate::error::Result<Value> {
    let mut builder = Builder {
        model: subject.model(),
        open: Vec::new(),
        whole: Value::Null,
        meter: Meter::new(subject.input_len(), subject.limits()),
        offset: 0,
    };
    subject.walk(&mut builder)?;
    Ok(builder.whole)
}

struct Builder<'b> {
    model: &'b Model,
    /// A label adds a null child to the last of these, and the value that follows replaces that.
    open: Vec<(Group, Value)>,
    whole: Value,
    meter: Meter,
    /// Where the last value that had bytes was.
    offset: usize,
}

/// What the value of `leaf` takes outside its place.
fn held_bytes(leaf: &Leaf<'_>) -> usize {
    let own = leaf.atom().held_bytes();
    match leaf {
        Leaf::Member(_, Some(name)) => name.len() + BLOCK_OVERHEAD,
        Leaf::Member(_, None) => own + 4 * size_of::<Entry>() + 4 * BLOCK_OVERHEAD,
        Leaf::Atom(Atom::BigDecimal(_)) => own + size_of::<BigDecimal>() + 2 * BLOCK_OVERHEAD,
        Leaf::Atom(_) if own > 0 => own + BLOCK_OVERHEAD,
        Leaf::Atom(_) | Leaf::Absent => 0,
    }
}

/// Counts the room that `items` grows by before it does.
fn push<T>(items: &mut Vec<T>, item: T, meter: &mut Meter, offset: usize) -> Result<()> {
    if items.len() == items.capacity() {
        let more = items.len().max(2);
        meter.charge(more * size_of::<T>() + BLOCK_OVERHEAD, offset)?;
        items.reserve_exact(more);
    }
    items.push(item);
    Ok(())
}

impl Builder<'_> {
    fn charge(&mut self, bytes: usize, place: Place<'_>) -> Result<()> {
        if !place.bytes.is_empty() {
            self.offset = place.offset;
        }
        self.meter.charge(bytes, self.offset)
    }

    fn vector<T>(&mut self, count: usize, place: Place<'_>) -> Result<Vec<T>> {
        if count > 0 {
            self.charge(
                count.saturating_mul(size_of::<T>()).saturating_add(BLOCK_OVERHEAD),
                place,
            )?;
        }
        Ok(Vec::with_capacity(count))
    }

    fn record(&mut self, count: usize, place: Place<'_>) -> Result<Record> {
        Ok(Record { fields: self.vector(count, place)?, is_choice: false })
    }

    fn place(&mut self, child: Value) {
        let place = match self.open.last_mut() {
            None => Some(&mut self.whole),
            Some((Group::Pairs(_), Value::Map(entries))) => {
                if let Value::List(pair) = child
                    && let Ok([key, value]) = <[Value; 2]>::try_from(pair)
                {
                    entries.push((key, value));
                }
                return;
            }
            Some((_, Value::List(items))) => items.last_mut(),
            Some((_, Value::Map(entries))) => entries.last_mut().map(|entry| &mut entry.1),
            Some((_, Value::Record(record))) => {
                record.fields.last_mut().map(|entry| &mut entry.value)
            }
            Some((_, only)) => Some(only),
        };
        if let Some(place) = place {
            *place = child;
        }
    }
}

fn field_name(model: &Model, group: Group, label: Label<'_>) -> Arc<str> {
    match (label, group) {
        (Label::Field(name, _), _) => name.clone(),
        (Label::Tag(tag), Group::Message(None)) => tag.to_string().into(),
        (Label::Tag(tag), _) => format!("#{tag}").into(),
        (Label::Definition(id), _) => model.key(id).into(),
        (_, Group::Raw(kind)) => kind.name().into(),
        _ => PRESENT.into(),
    }
}

impl Events for Builder<'_> {
    fn open(&mut self, group: Group, place: Place<'_>) -> Result<()> {
        let value = match group {
            Group::Struct(Some(id)) => {
                self.record(self.model.record(id).slots.len(), place)?.into()
            }
            Group::Message(_) | Group::Entries(_) => Record::new().into(),
            Group::Union(_)
            | Group::Tagged { .. }
            | Group::Raw(_)
            | Group::Present { is_nested: true } => {
                Record { is_choice: true, ..self.record(1, place)? }.into()
            }
            Group::List(count) => Value::List(self.vector(count, place)?),
            Group::Pair | Group::Struct(None) => Value::List(Vec::new()),
            Group::Map(count) | Group::Pairs(count) => Value::Map(self.vector(count, place)?),
            Group::NamedEntries(_) => Value::Map(Vec::new()),
            Group::Present { is_nested: false } | Group::GZipped => Value::Null,
        };
        self.open.push((group, value));
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, _: Place<'_>) -> Result<()> {
        let Self { model, open, meter, offset, .. } = self;
        let Some((group, open)) = open.last_mut() else { return Ok(()) };
        match (open, label) {
            (Value::List(items), _) => push(items, Value::Null, meter, *offset),
            (Value::Map(entries), Label::Key(key)) => {
                meter.charge(held_bytes(key), *offset)?;
                push(entries, (of_leaf(key), Value::Null), meter, *offset)
            }
            (Value::Map(entries), Label::Name(name)) => {
                meter.charge(name.len() + BLOCK_OVERHEAD, *offset)?;
                push(entries, (name.into(), Value::Null), meter, *offset)
            }
            (Value::Record(record), _) => {
                let name = field_name(model, *group, label);
                if !matches!(label, Label::Field(..)) {
                    meter.charge(name.len() + 2 * BLOCK_OVERHEAD, *offset)?;
                }
                let entry = Entry { name, value: Value::Null, is_redacted: false };
                push(&mut record.fields, entry, meter, *offset)
            }
            _ => Ok(()),
        }
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        self.charge(held_bytes(leaf), place)?;
        self.place(of_leaf(leaf));
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let Some((_, value)) = self.open.pop() else { return Ok(()) };
        self.place(value);
        Ok(())
    }

    /// Marks the innermost field that holds the value.
    fn begin_redacted(&mut self) -> Result<()> {
        for (_, open) in self.open.iter_mut().rev() {
            if let Value::Record(record) = open
                && let Some(entry) = record.fields.last_mut()
            {
                entry.is_redacted = true;
                break;
            }
        }
        Ok(())
    }
}
