//! Checking a value against a shape, which gives the node to write.

use specc_ir::{DefinitionId, Format, Scalar, SpecWire};
use specc_runtime::__private::Budget;
use specc_runtime::__private::durable::Arrangement;
use specc_runtime::__private::json::{PRESENT, parse_tag};
use specc_runtime::Limits;
use specc_runtime::spec::Kind;

use super::atoms::{to_atom, unexpected};
use super::builder::build;
use super::expect::{list, only, record, unknown};
use super::raw_field::RawField;
use super::tree::{Record, Value};
use crate::atom::Atom;
use crate::error::{Error, Result};
use crate::leaf_seed::leaf_of_text;
use crate::model::{self, Form, Model, Shape, ShapeId, Slot};
use crate::trail::{index_step, name_step};
use crate::write::{self, Node};

pub struct Checker<'m> {
    model: &'m Model,
    budget: Budget,
    ignores_unknown: bool,
}

impl<'m> Checker<'m> {
    pub fn new(model: &'m Model, limits: Limits, ignores_unknown: bool) -> Self {
        Self { model, budget: Budget::new(limits), ignores_unknown }
    }

    pub fn node<'v>(&mut self, shape: ShapeId, value: &'v Value) -> Result<Node<'v>> {
        let shape = &self.model[shape];
        let is_level = self.model.is_level(shape);
        if is_level {
            self.budget.enter(0).map_err(Error::unplaced)?;
        }
        let node = self.content(shape, value);
        if is_level {
            self.budget.leave();
        }
        if shape.is_redacted { node.map_err(Error::redacted) } else { node }
    }

    fn within<'v>(&mut self, name: &str, shape: ShapeId, value: &'v Value) -> Result<Node<'v>> {
        self.node(shape, value).map_err(|error| error.inside(&name_step(name)))
    }

    fn content<'v>(&mut self, shape: &Shape, value: &'v Value) -> Result<Node<'v>> {
        let model = self.model;
        match shape.form {
            Form::Scalar(_) | Form::Enum(_) => {
                to_atom(model, shape, value, self.budget.limits()).map(Node::Atom)
            }
            Form::Optional(required) => self.optional(required, value),
            Form::List(element) | Form::Array(element) | Form::Bare(element) => {
                match (model[element].form, value) {
                    (Form::Pair(key, item), Value::Map(_) | Value::Record(_)) => {
                        let entries = self.entries(key, item, value)?.into_iter();
                        Ok(Node::Items(
                            entries.map(|(key, item)| Node::Items(vec![key, item])).collect(),
                        ))
                    }
                    _ => self.items(|_| element, list(value)?),
                }
            }
            Form::Tuple => self.items(|_| model.any_raw(), list(value)?),
            Form::Pair(key, item) if list(value)?.len() == 2 => {
                self.items(|index| [key, item][index], list(value)?)
            }
            Form::Pair(..) => Err(Error::mismatch("expected a list of a key and a value")),
            Form::Map(key, item) => self.map(key, item, value),
            Form::Struct(id) => self.structure(model.record(id), record(value)?),
            Form::Message(Some(id)) => self.message(shape, model.record(id), record(value)?),
            Form::Message(None) | Form::Empty => {
                self.message(shape, &model::Record::default(), record(value)?)
            }
            Form::Union(id) => match self.message(shape, model.record(id), record(value)?)? {
                Node::Fields(cases) if cases.len() > 1 => {
                    Err(Error::mismatch(model.record(id).several_cases(cases[0].0, cases[1].0)))
                }
                node => Ok(node),
            },
            Form::Any | Form::AnyMessage => self.raw(shape, value),
            Form::Embedded(id) => self.node(model.framed(id), value),
            Form::Versioned(Some(id)) => self.node(model.shape_of(id), value),
            Form::Versioned(None) => {
                let (name, value) = only(value, "an entity")?;
                let known = model.entities().map(|id| model.key(id));
                self.tagged(
                    model.entity_by_key(name).ok_or_else(|| unknown("entity", name, known))?,
                    value,
                )
            }
            Form::Tagged(required) => {
                let (name, value) = only(value, "a definition")?;
                match (self.definition(name)?, required) {
                    (id, Some(required)) if id != required => Err(Error::mismatch(format_args!(
                        "expected `{}`, found `{name}`",
                        model.key(required)
                    ))),
                    (id, _) => self.tagged(id, value),
                }
            }
            Form::GZipped => self.node(model.any_tagged(), value),
            Form::Entries(Arrangement::Named) => self.named_entries(value),
            Form::Entries(Arrangement::Tagged(_)) => self.tagged_entries(record(value)?),
        }
    }

    fn optional<'v>(&mut self, required: ShapeId, value: &'v Value) -> Result<Node<'v>> {
        let item = match value {
            Value::Null => return Ok(Node::Items(Vec::new())),
            _ if !self.model[required].is_optional() => value,
            Value::Record(record) if record.len() == 1 => record.get(PRESENT).unwrap_or(value),
            _ => value,
        };
        Ok(Node::Items(vec![self.node(required, item)?]))
    }

    fn items<'v>(
        &mut self,
        shape_at: impl Fn(usize) -> ShapeId,
        values: &'v [Value],
    ) -> Result<Node<'v>> {
        let mut items = Vec::with_capacity(values.len());
        for (index, value) in values.iter().enumerate() {
            let item = self.node(shape_at(index), value);
            items.push(item.map_err(|error| error.inside(&index_step(index)))?);
        }
        Ok(Node::Items(items))
    }

    /// The keys and values of a map, which may be given as a record whose names spell the keys.
    fn entries<'v>(
        &mut self,
        key: ShapeId,
        item: ShapeId,
        value: &'v Value,
    ) -> Result<Vec<(Node<'v>, Node<'v>)>> {
        let mut nodes = Vec::new();
        match value {
            Value::Map(entries) => {
                for (index, entry) in entries.iter().enumerate() {
                    let step = if let Value::String(name) = &entry.0 {
                        name_step(name)
                    } else {
                        index_step(index)
                    };
                    let pair = self
                        .node(key, &entry.0)
                        .and_then(|key| Ok((key, self.node(item, &entry.1)?)));
                    nodes.push(pair.map_err(|error| error.inside(&step))?);
                }
            }
            Value::Record(record) => {
                for (name, value) in record.iter() {
                    let key =
                        leaf_of_text(self.model, &self.model[key], name, self.budget.limits())?;
                    nodes.push((Node::Atom(key), self.within(name, item, value)?));
                }
            }
            Value::Null => {}
            other => return Err(unexpected("a map", other)),
        }
        Ok(nodes)
    }

    fn map<'v>(&mut self, key: ShapeId, item: ShapeId, value: &'v Value) -> Result<Node<'v>> {
        let mut entries = Vec::new();
        for entry in self.entries(key, item, value)? {
            if let (Node::Atom(key), item) = entry {
                entries.push((key, item));
            }
        }
        Node::map(entries).ok_or_else(|| Error::mismatch("a key is repeated"))
    }

    fn structure<'v>(&mut self, declared: &model::Record, given: &'v Record) -> Result<Node<'v>> {
        let mut fields = Vec::with_capacity(given.len());
        for (name, value) in given.iter() {
            match declared.index_of(name) {
                Some(_) if matches!(value, Value::Null) => {}
                Some(index) => {
                    fields.push((index, self.within(name, declared.slots[index].shape, value)?))
                }
                None if self.ignores_unknown => {}
                None => return Err(unknown("field", name, declared.names())),
            }
        }
        fields.sort_by_key(|field| field.0);
        Ok(Node::Fields(fields))
    }

    fn message<'v>(
        &mut self,
        shape: &Shape,
        declared: &model::Record,
        given: &'v Record,
    ) -> Result<Node<'v>> {
        let is_raw = matches!(shape.form, Form::Message(None) | Form::Empty);
        let mut fields = Vec::with_capacity(given.len());
        for (name, value) in given.iter() {
            let tag = name.strip_prefix('#').or(is_raw.then_some(name)).and_then(parse_tag);
            let (tag, node) = match (declared.named(name), tag) {
                (Some(slot), _) => (slot.tag, self.field(slot, value)),
                (None, Some(tag)) => (tag, self.raw_field(shape, declared.tagged(tag), value)),
                (None, None) if self.ignores_unknown => continue,
                (None, None) => return Err(unknown("field", name, declared.names())),
            };
            let node = node.map_err(|error| error.inside(&name_step(name)))?;
            fields.extend(node.map(|node| (usize::from(tag), node)));
        }
        Node::fields(fields)
            .map_err(|tag| Error::mismatch(format_args!("the tag {tag} is given twice")))
    }

    fn field<'v>(&mut self, slot: &Slot, value: &'v Value) -> Result<Option<Node<'v>>> {
        let null_is_a_value =
            matches!(self.model[slot.shape].form, Form::Empty | Form::Scalar(Scalar::Unit));
        if matches!(value, Value::Null) && !null_is_a_value {
            return Ok(None);
        }
        self.node(slot.shape, value).map(Some)
    }

    /// A field in the raw form, as a schema that lacked it decoded it. This one may have it.
    fn raw_field<'v>(
        &mut self,
        owner: &Shape,
        slot: Option<&Slot>,
        value: &'v Value,
    ) -> Result<Option<Node<'v>>> {
        let (model, limits) = (self.model, self.budget.limits());
        let raw = self.node(model.any_raw(), value)?;
        let (Some(slot), Format::Spec(wire)) = (slot, owner.format) else { return Ok(Some(raw)) };
        if raw.is_nil() {
            return Ok(None);
        }
        let bytes = write::encode(model, model.any(wire), &raw, limits).map_err(Error::unplaced)?;
        retype(model, slot.shape, &bytes, wire, limits).map(Some)
    }

    fn raw<'v>(&mut self, shape: &Shape, value: &'v Value) -> Result<Node<'v>> {
        let (name, value) = match value {
            Value::Null => (Kind::Nil.name(), value),
            _ => only(value, "a type of the raw form")?,
        };
        let kind = Kind::from_name(name);
        match kind
            .ok_or_else(|| unknown("type of the raw form", name, Kind::all().map(Kind::name)))?
        {
            kind if shape.form == Form::AnyMessage && kind != Kind::Message => {
                Err(Error::mismatch(format_args!("expected message, found {kind}")))
            }
            Kind::Nil => Ok(Node::Raw(Vec::new())),
            kind => {
                let content = self.model.raw(kind);
                Ok(Node::Typed(content, self.within(name, content, value)?.into()))
            }
        }
    }

    fn definition(&self, key: &str) -> Result<DefinitionId> {
        self.model.by_key(key).ok_or_else(|| unknown("definition", key, self.model.durable_keys()))
    }

    fn tagged<'v>(&mut self, id: DefinitionId, value: &'v Value) -> Result<Node<'v>> {
        let node = self.node(self.model.shape_of(id), value);
        let node = node.map_err(|error| error.inside(&format!("[{}]", self.model.key(id))))?;
        Ok(Node::Tagged(id, node.into()))
    }

    fn named_entries<'v>(&mut self, value: &'v Value) -> Result<Node<'v>> {
        let (name, tagged) = (self.model.raw(Kind::String), self.model.any_tagged());
        let mut entries = Vec::new();
        for entry in self.entries(name, tagged, value)? {
            if let (Node::Atom(Atom::String(name)), node) = entry {
                entries.push((name.into_owned(), node));
            }
        }
        Ok(Node::Entries(entries))
    }

    fn tagged_entries<'v>(&mut self, given: &'v Record) -> Result<Node<'v>> {
        let mut entries = Vec::with_capacity(given.len());
        for (key, value) in given.iter() {
            if !self.ignores_unknown || self.model.by_key(key).is_some() {
                entries.push((String::new(), self.tagged(self.definition(key)?, value)?));
            }
        }
        Ok(Node::Entries(entries))
    }
}

/// What the raw value `bytes` is as a field of `shape`, with its numbers widened and its defaults.
pub fn retype(
    model: &Model,
    shape: ShapeId,
    bytes: &[u8],
    wire: SpecWire,
    limits: Limits,
) -> Result<Node<'static>> {
    let value = build(&RawField { model, shape, bytes, wire, limits })?;
    let node = Checker::new(model, limits, false).node(shape, &value)?;
    write::encode(model, shape, &node, limits).map(Node::Raw).map_err(Error::unplaced)
}
