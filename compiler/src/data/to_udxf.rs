//! Building a UDXF value from events.

use std::collections::BTreeMap;

use specc_ir::{Format, LayoutWire};
use specc_runtime::spec::Kind;
use specc_runtime::{Result, Uuid};
use specc_udxf::{Form, Value};

use super::event::{Events, Group, Label, Leaf, Place};
use super::model::Model;
use super::root::Root;
use super::udxf_ids::{field_label, raw_constructor};
use super::walk::Walker;
use super::{Codec, blob};

pub fn build(codec: &Codec<'_>, bytes: &[u8]) -> super::Result<Value> {
    let Codec { model, root } = codec;
    let named =
        if let Root::Plain(id) | Root::Versioned(Some(id)) = root { Some(*id) } else { None };
    // Only Durable's blobs differ, and each of its values is inside a label or is the root.
    let format = named.map_or(Format::Layout(LayoutWire::Rfc), |id| model.schema[id].format());
    let mut builder =
        Builder { model, top: Frame::new(Group::Pair, format, Uuid::nil()), outer: Vec::new() };
    Walker::run(model, *root, bytes, &mut builder)?;
    let mut value = builder.top.items.pop().unwrap_or(Form::List(Vec::new()).into());
    value.constructor = named.map_or(value.constructor, |id| model.constructor(id));
    Ok(value)
}

struct Frame {
    group: Group,
    /// The format of the next child.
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
        Self {
            group,
            format,
            constructor,
            label: Uuid::nil(),
            key: None,
            items: Vec::new(),
            labeled: BTreeMap::new(),
        }
    }

    fn add(&mut self, child: Value) {
        match (self.group, self.key.take()) {
            (Group::Message(_) | Group::Entries(_), _) => {
                drop(self.labeled.insert(self.label, child))
            }
            (_, Some(key)) => self.items.push(Form::Unlabeled(vec![key, child]).into()),
            (_, None) => self.items.push(child),
        }
    }

    fn finish(mut self) -> Value {
        let constructor = match self.group {
            Group::Message(_) | Group::Entries(_) => return Form::Labeled(self.labeled).into(),
            Group::Struct(_) | Group::Pair | Group::GZipped => {
                return Form::Unlabeled(self.items).into();
            }
            Group::List(_) | Group::Map(_) | Group::NamedEntries(_) | Group::Present { .. } => {
                return Form::List(self.items).into();
            }
            Group::Tagged { is_implied: true } => Uuid::nil(),
            Group::Tagged { is_implied: false } => self.label,
            Group::Raw(kind) => raw_constructor(kind),
        };
        Value {
            constructor,
            form: self.items.pop().map_or(Form::List(Vec::new()), |only| only.form),
        }
    }
}

struct Builder<'b> {
    model: &'b Model<'b>,
    top: Frame,
    outer: Vec<Frame>,
}

fn leaf_value(leaf: &Leaf<'_>, format: Format) -> Value {
    match leaf {
        Leaf::Atom(atom) | Leaf::Member(atom, _) => Form::Blob(blob::write(atom, format)).into(),
        Leaf::Absent => Form::List(Vec::new()).into(),
    }
}

impl Events for Builder<'_> {
    fn open(&mut self, group: Group, _: Place<'_>) -> Result<()> {
        let constructor = match group {
            Group::Message(id) => {
                id.map_or(raw_constructor(Kind::Message), |id| self.model.constructor(id))
            }
            _ => Uuid::nil(),
        };
        let frame = Frame::new(group, self.top.format, constructor);
        self.outer.push(std::mem::replace(&mut self.top, frame));
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, _: Place<'_>) -> Result<()> {
        let top = &mut self.top;
        match label {
            Label::Field(_, Some(tag)) | Label::Tag(tag) => {
                top.label = field_label(top.constructor, tag)
            }
            Label::Definition(id) => {
                (top.label, top.format) =
                    (self.model.constructor(id), self.model.schema[id].format())
            }
            Label::Key(key) => top.key = Some(leaf_value(key, top.format)),
            Label::Name(name) => top.key = Some(Form::Blob(name.into()).into()),
            Label::Index(_) | Label::Field(_, None) | Label::Only => {}
        }
        Ok(())
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, _: Place<'_>) -> Result<()> {
        self.top.add(leaf_value(leaf, self.top.format));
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
