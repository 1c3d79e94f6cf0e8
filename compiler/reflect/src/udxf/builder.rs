//! Building a UDXF value from events.

use std::collections::BTreeMap;

use specc_ir::Format;
use specc_runtime::spec::Kind;
use specc_runtime::{Result, Uuid};
use specc_udxf::{Form, Value};

use super::ids::{constructor, field_label, raw_constructor};
use crate::meter::Meter;
use crate::model::{Model, Shape};
use crate::walk::{Events, Group, Label, Leaf, Place, Subject};

/// A value in a vector that doubles, and the least that its allocation takes.
const BYTES_PER_VALUE: usize = 2 * size_of::<Value>() + 16;
/// The first node of a tree has room for eleven entries.
const BYTES_PER_TREE: usize = 11 * size_of::<(Uuid, Value)>();

/// The UDXF of `subject`, which has the shape `root`.
pub fn build(subject: &dyn Subject, root: &Shape) -> crate::error::Result<Value> {
    let model = subject.model();
    let mut builder = Builder {
        model,
        top: Frame::new(Group::Pair, root.format, Uuid::nil()),
        outer: Vec::new(),
        meter: Meter::for_udxf(subject.input_len(), subject.limits()),
    };
    subject.walk(&mut builder)?;
    let mut value = builder.top.items.pop().unwrap_or(Form::List(Vec::new()).into());
    if let Some(id) = root.named {
        value.constructor = constructor(model, id);
    }
    Ok(value)
}

struct Frame {
    group: Group,
    /// The format of the next child. Only Durable's blobs differ from the others'.
    format: Format,
    constructor: Uuid,
    /// What the next child goes under.
    label: Uuid,
    key: Option<Value>,
    items: Vec<Value>,
    labeled: BTreeMap<Uuid, Value>,
}

impl Frame {
    fn new(group: Group, format: Format, constructor: Uuid) -> Self {
        let (items, labeled) = (Vec::new(), BTreeMap::new());
        Self { group, format, constructor, label: Uuid::nil(), key: None, items, labeled }
    }

    fn is_labeled(&self) -> bool {
        matches!(self.group, Group::Message(_) | Group::Union(_) | Group::Entries(_))
    }

    fn add(&mut self, child: Value) {
        match self.key.take() {
            Some(key) => self.items.push(Form::Unlabeled(vec![key, child]).into()),
            None if self.is_labeled() => _ = self.labeled.insert(self.label, child),
            None => self.items.push(child),
        }
    }

    fn finish(mut self) -> Value {
        let constructor = match self.group {
            Group::Message(_) | Group::Union(_) | Group::Entries(_) => {
                return Form::Labeled(self.labeled).into();
            }
            Group::Struct(_) | Group::Pair | Group::GZipped => {
                self.items.shrink_to_fit();
                return Form::Unlabeled(self.items).into();
            }
            Group::List(_)
            | Group::Pairs(_)
            | Group::Map(_)
            | Group::NamedEntries(_)
            | Group::Present { .. } => {
                self.items.shrink_to_fit();
                return Form::List(self.items).into();
            }
            Group::Tagged { is_implied: true } => Uuid::nil(),
            Group::Tagged { is_implied: false } => self.label,
            Group::Raw(kind) => raw_constructor(kind),
        };
        let form = self.items.pop().map_or(Form::List(Vec::new()), |only| only.form);
        Value { constructor, form }
    }
}

struct Builder<'b> {
    model: &'b Model,
    top: Frame,
    outer: Vec<Frame>,
    meter: Meter,
}

impl Builder<'_> {
    fn leaf_value(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<Value> {
        self.meter.charge(BYTES_PER_VALUE + leaf.atom().held_bytes(), place.offset)?;
        Ok(match leaf {
            Leaf::Atom(atom) | Leaf::Member(atom, _) => {
                Form::Blob(atom.to_blob(self.top.format)).into()
            }
            Leaf::Absent => Form::List(Vec::new()).into(),
        })
    }
}

impl Events for Builder<'_> {
    fn open(&mut self, group: Group, place: Place<'_>) -> Result<()> {
        self.meter.charge(BYTES_PER_VALUE, place.offset)?;
        let constructor = match group {
            Group::Message(Some(id)) | Group::Union(id) => constructor(self.model, id),
            Group::Message(None) => raw_constructor(Kind::Message),
            _ => Uuid::nil(),
        };
        let frame = Frame::new(group, self.top.format, constructor);
        self.outer.push(std::mem::replace(&mut self.top, frame));
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, place: Place<'_>) -> Result<()> {
        if self.top.is_labeled() && self.top.labeled.is_empty() {
            self.meter.charge(BYTES_PER_TREE, place.offset)?;
        }
        match label {
            Label::Field(_, Some(tag)) | Label::Tag(tag) => {
                self.top.label = field_label(self.top.constructor, tag);
            }
            Label::Definition(id) => {
                self.top.label = constructor(self.model, id);
                self.top.format = self.model.ir[id].format();
            }
            Label::Key(key) => self.top.key = Some(self.leaf_value(key, place)?),
            Label::Name(name) => {
                self.meter.charge(2 * BYTES_PER_VALUE + name.len(), place.offset)?;
                self.top.key = Some(Form::Blob(name.into()).into());
            }
            Label::Index(_) | Label::Field(_, None) | Label::Only => {}
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        let value = self.leaf_value(leaf, place)?;
        self.top.add(value);
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        if let Some(outer) = self.outer.pop() {
            let finished = std::mem::replace(&mut self.top, outer).finish();
            self.top.add(finished);
        }
        Ok(())
    }
}
