//! Reading UDXF into a node of a given shape.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use specc_ir::DefinitionId;
use specc_runtime::__private::Budget;
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::spec::Kind;
use specc_runtime::{Limits, Uuid};
use specc_udxf::Value;

use super::forms::{blob, exactly, labeled, list, unlabeled};
use super::ids::{constructor, field_label, raw_constructor};
use crate::atom::Atom;
use crate::error::{Error, Result};
use crate::model::{Form, Model, Record, Shape, ShapeId};
use crate::trail::{index_step, name_step};
use crate::write::Node;

pub fn read<'v>(
    model: &Model,
    shape: ShapeId,
    input: &'v Value,
    limits: Limits,
) -> Result<Node<'v>> {
    Reader { model, budget: Budget::new(limits), tags: HashMap::new() }.value(shape, input)
}

/// The tags of one message type, by their labels. A hash can only be undone by trying.
struct Tags {
    found: HashMap<Uuid, u16>,
    untried: RangeInclusive<u16>,
}

impl Tags {
    fn of(&mut self, label: Uuid, message: Uuid) -> Result<u16> {
        loop {
            if let Some(&tag) = self.found.get(&label) {
                return Ok(tag);
            }
            let Some(tag) = self.untried.next() else {
                return Err(Error::mismatch(format_args!("<{label}> is not the label of any tag")));
            };
            self.found.insert(field_label(message, tag), tag);
        }
    }
}

struct Reader<'m> {
    model: &'m Model,
    budget: Budget,
    tags: HashMap<Uuid, Tags>,
}

impl Reader<'_> {
    fn value<'v>(&mut self, shape: ShapeId, input: &'v Value) -> Result<Node<'v>> {
        let (model, shape) = (self.model, &self.model[shape]);
        if let Some(id) = shape.named.filter(|_| !input.constructor.is_nil())
            && input.constructor != constructor(model, id)
        {
            let (expected, found) = (constructor(model, id), input.constructor);
            return Err(Error::mismatch(format_args!(
                "expected the constructor <{expected}>, found <{found}>"
            )));
        }
        self.level(shape, input)
    }

    /// Like [`value`](Self::value), where the constructor has been checked.
    fn level<'v>(&mut self, shape: &Shape, input: &'v Value) -> Result<Node<'v>> {
        let is_level = self.model.is_level(shape);
        if is_level {
            self.budget.enter(0).map_err(Error::unplaced)?;
        }
        let node = self.content(shape, input);
        if is_level {
            self.budget.leave();
        }
        if shape.is_redacted { node.map_err(Error::redacted) } else { node }
    }

    fn content<'v>(&mut self, shape: &Shape, input: &'v Value) -> Result<Node<'v>> {
        let model = self.model;
        match shape.form {
            Form::Scalar(_) | Form::Enum(_) => self.atom(shape, input).map(Node::Atom),
            Form::Optional(_) if list(input)?.len() > 1 => {
                Err(Error::mismatch("an optional is a list of no item or one"))
            }
            Form::Optional(item) | Form::List(item) | Form::Array(item) | Form::Bare(item) => {
                self.items(item, list(input)?)
            }
            Form::Pair(key, value) => {
                let pair = exactly(2, input)?;
                Ok(Node::Items(vec![self.value(key, &pair[0])?, self.value(value, &pair[1])?]))
            }
            Form::Map(key, value) => self.map(key, value, input),
            Form::Struct(id) => self.structure(model.record(id), input),
            Form::Tuple => self.items(model.any_raw(), unlabeled(input)?),
            Form::Message(id) => self.message(id, input),
            Form::Union(_) if labeled(input)?.len() > 1 => {
                Err(Error::mismatch("a union is a labeled struct of no item or one"))
            }
            Form::Union(id) => self.message(Some(id), input),
            Form::Empty => self.message(None, input),
            Form::Any => self.raw(kind_of(input)?, input),
            Form::AnyMessage => self.raw(Kind::Message, input),
            Form::Embedded(id) | Form::Tagged(Some(id)) | Form::Versioned(Some(id)) => {
                Ok(Node::Tagged(id, self.level(&model[model.shape_of(id)], input)?.into()))
            }
            Form::Tagged(None) => self.tagged(model.by_id(input.constructor), input),
            Form::Versioned(None) => {
                let found =
                    model.entities().find(|&id| constructor(model, id) == input.constructor);
                self.tagged(found, input)
            }
            Form::GZipped => self.value(model.any_tagged(), &exactly(1, input)?[0]),
            Form::Entries(Arrangement::Named) => self.named_entries(input),
            Form::Entries(Arrangement::Tagged(_)) => self.tagged_entries(input),
        }
    }

    fn atom<'v>(&self, shape: &Shape, input: &'v Value) -> Result<Atom<'v>> {
        let atom = Atom::from_blob(self.model.scalar_of(shape), shape.format, blob(input)?);
        let atom = atom.map_err(|error| Error::mismatch(error.message()))?;
        if self.model.lacks_ordinal(shape, &atom) {
            return Err(Error::mismatch("the enum has no member with this ordinal"));
        }
        Ok(atom)
    }

    fn items<'v>(&mut self, shape: ShapeId, inputs: &'v [Value]) -> Result<Node<'v>> {
        let mut items = Vec::with_capacity(inputs.len());
        for (index, input) in inputs.iter().enumerate() {
            items.push(self.value(shape, input).map_err(|error| error.inside(&index_step(index)))?);
        }
        Ok(Node::Items(items))
    }

    fn entry<'v>(
        &mut self,
        key: ShapeId,
        value: ShapeId,
        input: &'v Value,
    ) -> Result<(Atom<'v>, Node<'v>)> {
        let pair = exactly(2, input)?;
        Ok((self.atom(&self.model[key], &pair[0])?, self.value(value, &pair[1])?))
    }

    fn map<'v>(&mut self, key: ShapeId, value: ShapeId, input: &'v Value) -> Result<Node<'v>> {
        let mut entries = Vec::new();
        for (index, pair) in list(input)?.iter().enumerate() {
            let entry = self.entry(key, value, pair);
            entries.push(entry.map_err(|error| error.inside(&index_step(index)))?);
        }
        Node::map(entries).ok_or_else(|| Error::mismatch("a key is repeated"))
    }

    fn structure<'v>(&mut self, record: &Record, input: &'v Value) -> Result<Node<'v>> {
        let inputs = exactly(record.slots.len(), input)?;
        let mut fields = Vec::with_capacity(inputs.len());
        for (index, (slot, input)) in record.slots.iter().zip(inputs).enumerate() {
            let node = self.value(slot.shape, input);
            fields.push((index, node.map_err(|error| error.inside(&name_step(&slot.name)))?));
        }
        Ok(Node::Fields(fields))
    }

    fn message<'v>(&mut self, id: Option<DefinitionId>, input: &'v Value) -> Result<Node<'v>> {
        let model = self.model;
        let message = id.map_or(raw_constructor(Kind::Message), |id| constructor(model, id));
        let mut fields = Vec::new();
        for (&label, item) in labeled(input)? {
            let tags = self.tags.entry(message);
            let tags =
                tags.or_insert_with(|| Tags { found: HashMap::new(), untried: 0..=u16::MAX });
            let tag = tags.of(label, message)?;
            let node = match id.and_then(|id| model.record(id).tagged(tag)) {
                Some(slot) => {
                    self.value(slot.shape, item).map_err(|error| error.inside(&slot.name))
                }
                None => self
                    .value(model.any_raw(), item)
                    .map_err(|error| error.inside(&format!("[#{tag}]"))),
            };
            fields.push((usize::from(tag), node?));
        }
        fields.sort_by_key(|field| field.0);
        Ok(Node::Fields(fields))
    }

    fn raw<'v>(&mut self, kind: Kind, input: &'v Value) -> Result<Node<'v>> {
        let shape = self.model.raw(kind);
        Ok(Node::Typed(shape, self.value(shape, input)?.into()))
    }

    fn tagged<'v>(&mut self, id: Option<DefinitionId>, input: &'v Value) -> Result<Node<'v>> {
        let Some(id) = id else {
            let found = input.constructor;
            return Err(Error::mismatch(format_args!("no type has the constructor <{found}>")));
        };
        Ok(Node::Tagged(id, self.value(self.model.shape_of(id), input)?.into()))
    }

    fn named_entry<'v>(&mut self, input: &'v Value) -> Result<(String, Node<'v>)> {
        let pair = exactly(2, input)?;
        let Ok(name) = str::from_utf8(blob(&pair[0])?) else {
            return Err(Error::mismatch("the name is not UTF-8"));
        };
        Ok((name.to_owned(), self.value(self.model.any_tagged(), &pair[1])?))
    }

    fn named_entries<'v>(&mut self, input: &'v Value) -> Result<Node<'v>> {
        let mut entries = Vec::new();
        for (index, entry) in list(input)?.iter().enumerate() {
            entries
                .push(self.named_entry(entry).map_err(|error| error.inside(&index_step(index)))?);
        }
        Ok(Node::Entries(entries))
    }

    fn tagged_entries<'v>(&mut self, input: &'v Value) -> Result<Node<'v>> {
        let (model, mut entries) = (self.model, Vec::new());
        for (&label, item) in labeled(input)? {
            let Some(id) = model.by_id(label) else {
                return Err(Error::mismatch(format_args!("no definition has the id {label}")));
            };
            let node = self.tagged(Some(id), item);
            let node = node.map_err(|error| error.inside(&format!("[{}]", model.key(id))))?;
            entries.push((String::new(), node));
        }
        Ok(Node::Entries(entries))
    }
}

fn kind_of(input: &Value) -> Result<Kind> {
    let found = input.constructor;
    match Kind::all().find(|&kind| raw_constructor(kind) == found) {
        Some(kind) => Ok(kind),
        None => {
            Err(Error::mismatch(format_args!("<{found}> is not the constructor of a Spec type")))
        }
    }
}
