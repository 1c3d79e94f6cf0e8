//! Building a value from events.

use std::sync::Arc;

use specc_runtime::__private::json::PRESENT;
use specc_runtime::Result;

use super::atoms::of_leaf;
use super::tree::{Entry, Record, Value};
use crate::meter::Meter;
use crate::model::Model;
use crate::walk::{Events, Group, Label, Leaf, Place, Subject};

/// An entry in a vector that doubles.
const BYTES_PER_VALUE: usize = 2 * size_of::<Entry>();

pub fn build(subject: &dyn Subject) -> crate::error::Result<Value> {
    let mut builder = Builder {
        model: subject.model(),
        open: Vec::new(),
        whole: Value::Null,
        meter: Meter::new(subject.input_len(), subject.limits()),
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
}

fn choice() -> Value {
    Value::Record(Record { fields: Vec::with_capacity(1), is_choice: true })
}

impl Builder<'_> {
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
        self.meter.charge(BYTES_PER_VALUE, place.offset)?;
        let value = match group {
            Group::Message(_) | Group::Struct(Some(_)) | Group::Entries(_) => Record::new().into(),
            Group::Union(_) | Group::Tagged { .. } | Group::Raw(_) => choice(),
            Group::Present { is_nested: true } => choice(),
            Group::List(_) | Group::Pair | Group::Struct(None) => Value::List(Vec::new()),
            Group::Map(_) | Group::Pairs(_) | Group::NamedEntries(_) => Value::Map(Vec::new()),
            Group::Present { is_nested: false } | Group::GZipped => Value::Null,
        };
        self.open.push((group, value));
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, place: Place<'_>) -> Result<()> {
        let Some((group, open)) = self.open.last_mut() else { return Ok(()) };
        match (open, label) {
            (Value::List(items), _) => items.push(Value::Null),
            (Value::Map(entries), Label::Key(key)) => {
                self.meter.charge(BYTES_PER_VALUE + key.atom().held_bytes(), place.offset)?;
                entries.push((of_leaf(key), Value::Null));
            }
            (Value::Map(entries), Label::Name(name)) => {
                self.meter.charge(BYTES_PER_VALUE + name.len(), place.offset)?;
                entries.push((name.into(), Value::Null));
            }
            (Value::Record(record), _) => {
                let name = field_name(self.model, *group, label);
                record.fields.push(Entry { name, value: Value::Null, is_redacted: false });
            }
            _ => {}
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        let name_len = if let Leaf::Member(_, Some(name)) = leaf { name.len() } else { 0 };
        self.meter.charge(BYTES_PER_VALUE + leaf.atom().held_bytes() + name_len, place.offset)?;
        self.place(of_leaf(leaf));
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let Some((_, mut value)) = self.open.pop() else { return Ok(()) };
        match &mut value {
            Value::List(items) => items.shrink_to_fit(),
            Value::Map(entries) => entries.shrink_to_fit(),
            Value::Record(record) => record.fields.shrink_to_fit(),
            _ => {}
        }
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
