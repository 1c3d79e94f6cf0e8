//! Reading JSON into a node of a given shape.

use std::cell::{Cell, RefCell};
use std::fmt;

use serde::Deserializer;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_path_to_error::{Segment, Track};
use specc_diagnostics::nearest;
use specc_ir::{Format, SpecWire};
use specc_runtime::__private::json::{Json, OrNull, Present, Reading};
use specc_runtime::Type;
use specc_runtime::spec::{Any, Kind, Wire};

use crate::dispatch::with_spec_wire;
use crate::error::{Error, ErrorKind};
use crate::leaf_seed::LeafSeed;
use crate::model::{Form, Model, Record, Shape, ShapeId};
use crate::trail::{index_step, join, name_step};
use crate::write::Node;

pub type Parsed<E> = Result<Node<'static>, E>;

/// What an error gathers on its way out, since serde's errors hold only a text.
#[derive(Default)]
pub struct Trace {
    /// Innermost first.
    steps: RefCell<Vec<String>>,
    kind: Cell<Option<ErrorKind>>,
    is_redacted: Cell<bool>,
    /// The key that was probably meant.
    nearest: Cell<Option<String>>,
}

impl Trace {
    pub fn path(&self) -> String {
        let mut path = String::new();
        for step in self.steps.borrow().iter().rev() {
            path = join(&path, step);
        }
        path
    }

    pub fn kind(&self) -> ErrorKind {
        self.kind.get().unwrap_or(ErrorKind::Mismatch)
    }

    pub fn is_redacted(&self) -> bool {
        self.is_redacted.get()
    }

    pub fn set_kind(&self, kind: ErrorKind) {
        self.kind.set(Some(kind));
    }

    /// Notes that `key` is none of `known`.
    pub fn note_unknown<'k>(&self, key: &str, known: impl Iterator<Item = &'k str>) {
        self.set_kind(ErrorKind::UnknownKey);
        self.nearest.set(nearest(key, known).map(str::to_owned));
    }

    pub fn with_help(&self, error: Error) -> Error {
        match self.nearest.take() {
            Some(near) => error.with_help(format!("did you mean `{near}`?")),
            None => error,
        }
    }

    /// Adds `step` to the path if `result` is an error.
    pub fn within<T, E>(
        &self,
        result: Result<T, E>,
        step: impl FnOnce() -> String,
    ) -> Result<T, E> {
        if result.is_err() {
            self.steps.borrow_mut().push(step());
        }
        result
    }

    /// Hides an error in a value of `shape`, if that is redacted. Its path may hold keys.
    pub fn guarding<T, E>(&self, shape: &Shape, result: Result<T, E>) -> Result<T, E> {
        if shape.is_redacted && result.is_err() {
            self.steps.borrow_mut().clear();
            self.is_redacted.set(true);
        }
        result
    }
}

#[derive(Clone, Copy)]
pub struct Seed<'m> {
    pub model: &'m Model,
    pub shape: ShapeId,
    /// It counts levels as the encoder does, so that the limit bounds the stack here too.
    pub reading: Reading<'m>,
    pub trace: &'m Trace,
}

impl<'m> Seed<'m> {
    pub fn of(self, shape: ShapeId) -> Self {
        Self { shape, ..self }
    }

    pub fn leaf(self) -> LeafSeed<'m> {
        LeafSeed { model: self.model, shape: &self.model[self.shape], reading: self.reading }
    }

    pub fn wire(self) -> SpecWire {
        if let Format::Spec(wire) = self.model[self.shape].format { wire } else { SpecWire::Spec }
    }

    fn content<'de, D: Deserializer<'de>>(mut self, from: D) -> Parsed<D::Error> {
        let (model, shape) = (self.model, &self.model[self.shape]);
        if model.is_level(shape) {
            self.reading = self.reading.deeper()?;
        }
        match shape.form {
            Form::Scalar(_) | Form::Enum(_) => self.leaf().deserialize(from).map(Node::Atom),
            Form::Optional(required) => {
                let item = if model[required].is_optional() {
                    OrNull(Present(self.of(required))).deserialize(from)?
                } else {
                    OrNull(self.of(required)).deserialize(from)?
                };
                Ok(Node::Items(item.into_iter().collect()))
            }
            Form::Any | Form::AnyMessage => {
                with_spec_wire!(self.wire(), W => self.raw::<W, D>(from))
            }
            Form::Embedded(id) => self.of(model.framed(id)).deserialize(from),
            Form::Versioned(Some(id)) => self.of(model.shape_of(id)).deserialize(from),
            Form::GZipped => self.of(model.any_tagged()).deserialize(from),
            Form::List(_) | Form::Array(_) | Form::Bare(_) | Form::Pair(..) | Form::Tuple => {
                from.deserialize_seq(self)
            }
            Form::Struct(_)
            | Form::Message(_)
            | Form::Union(_)
            | Form::Empty
            | Form::Map(..)
            | Form::Tagged(_)
            | Form::Entries(_)
            | Form::Versioned(None) => from.deserialize_map(self),
        }
    }

    fn raw<'de, W: Wire, D: Deserializer<'de>>(self, from: D) -> Parsed<D::Error> {
        let (mut any, mut track) = (Any::<W>::default(), Track::new());
        let from = serde_path_to_error::Deserializer::new(from, &mut track);
        let read = <Any<W> as Json>::read(&mut any, from, self.reading);
        self.trace.within(read, || raw_path(track))?;
        let kind = any.reader().kind();
        if self.model[self.shape].form == Form::AnyMessage && kind != Kind::Message {
            return Err(de::Error::custom(format_args!("expected message, found {kind}")));
        }
        Ok(Node::Raw(if Any::is_zero(&any) { Vec::new() } else { any.as_bytes().to_vec() }))
    }
}

fn raw_path(track: Track) -> String {
    let mut path = String::new();
    for segment in &track.path() {
        match segment {
            Segment::Seq { index } => path = join(&path, &index_step(*index)),
            Segment::Map { key } | Segment::Enum { variant: key } => {
                path = join(&path, &name_step(key));
            }
            Segment::Unknown => {}
        }
    }
    path
}

impl<'de> DeserializeSeed<'de> for Seed<'_> {
    type Value = Node<'static>;

    fn deserialize<D: Deserializer<'de>>(self, from: D) -> Parsed<D::Error> {
        self.trace.guarding(&self.model[self.shape], self.content(from))
    }
}

impl<'de> Visitor<'de> for Seed<'_> {
    type Value = Node<'static>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.model[self.shape].form {
            Form::List(_) | Form::Array(_) | Form::Bare(_) => "an array",
            Form::Pair(..) => "a pair of a key and a value",
            Form::Tagged(_) => "an object whose one key names a definition",
            Form::Versioned(_) => "an object whose one key names an entity",
            _ => "an object",
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, seq: A) -> Parsed<A::Error> {
        match self.model[self.shape].form {
            Form::List(element) | Form::Array(element) | Form::Bare(element) => {
                self.elements(element, seq)
            }
            Form::Pair(key, value) => self.pair([key, value], seq),
            _ => Err(de::Error::invalid_type(Unexpected::Seq, &self)),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Parsed<A::Error> {
        match self.model[self.shape].form {
            Form::Message(Some(id)) => self.message(self.model.record(id), map),
            Form::Union(id) => self.union(self.model.record(id), map),
            Form::Empty => self.message(&Record::default(), map),
            Form::Struct(id) => self.structure(self.model.record(id), map),
            Form::Map(key, value) => self.map(key, value, map),
            Form::Entries(arrangement) => self.entries(arrangement, map),
            Form::Tagged(required) => self.tagged(required, map),
            Form::Versioned(None) => self.entity(map),
            _ => Err(de::Error::invalid_type(Unexpected::Map, &self)),
        }
    }
}
