//! Where a value lies, and the layers around it that a path passes through.

use std::sync::Arc;

use specc_ir::{DefinitionId, Format, SpecWire};
use specc_runtime::__private::Budget;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::{Input, nothing_before, open_embedded};
use specc_runtime::spec::Kind;
use specc_runtime::{Error, Limits, Result};

use crate::atom::Atom;
use crate::dispatch::with_spec_wire;
use crate::model::{Form, Model, ShapeId};
use crate::walk::{Leaf, Place, Walker};

#[derive(Clone)]
pub enum Source<'a> {
    Given(&'a [u8]),
    /// What a gzip stream held.
    Unpacked(Arc<Vec<u8>>),
    /// What stands in for a value that is absent from the container at this offset.
    Implied(Arc<Vec<u8>>, usize),
}

#[derive(Clone, Copy)]
pub enum Position {
    /// A Spec value ends at `end`, and may not begin before `floor`.
    Spec { wire: SpecWire, floor: usize, end: usize },
    /// A packed value begins at `at`, in the file `origin..end`.
    Packed { origin: usize, at: usize, end: usize },
    /// There is no value, as for `None`. A path can still be checked against the shape.
    Nowhere,
}

#[derive(Clone)]
pub struct Part<'a> {
    pub shape: ShapeId,
    pub source: Source<'a>,
    pub position: Position,
    /// The levels that are left below it.
    pub depth: Budget,
    /// Whether it lies inside something that is redacted.
    pub is_redacted: bool,
}

/// What a value that names its own type says it is.
#[derive(Clone, Copy)]
pub enum SelfName {
    Raw(Kind),
    Definition(DefinitionId),
}

impl Source<'_> {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Self::Given(bytes) => bytes,
            Self::Unpacked(bytes) | Self::Implied(bytes, _) => bytes,
        }
    }
}

impl Position {
    pub fn of(input: Input<'_>, wire: SpecWire) -> Self {
        Self::Spec { wire, floor: input.lowest_start(), end: input.end() }
    }

    /// The start of a file, or of an array's elements.
    pub fn starting(cursor: &Cursor<'_>) -> Self {
        Self::Packed { origin: cursor.offset(), at: cursor.offset(), end: cursor.input().len() }
    }

    /// Another place in the same file.
    pub fn moved_to(self, at: usize) -> Self {
        if let Self::Packed { origin, end, .. } = self {
            Self::Packed { origin, at, end }
        } else {
            self
        }
    }

    pub fn input(self, bytes: &[u8]) -> Option<(Input<'_>, SpecWire)> {
        let Self::Spec { wire, floor, end } = self else { return None };
        Some((Input::from_floor(&bytes[..end], floor), wire))
    }

    pub fn cursor(self, bytes: &[u8]) -> Option<Cursor<'_>> {
        let Self::Packed { origin, at, end } = self else { return None };
        let mut cursor = Cursor::new(&bytes[..end], origin);
        cursor.take(at - origin).ok()?;
        Some(cursor)
    }

    pub fn offset(self) -> usize {
        match self {
            Self::Spec { end, .. } => end.saturating_sub(1),
            Self::Packed { at, .. } => at,
            Self::Nowhere => 0,
        }
    }
}

impl<'a> Part<'a> {
    pub fn whole(model: &Model, shape: ShapeId, bytes: &'a [u8], limits: Limits) -> Self {
        let position = match model[shape].format {
            Format::Spec(wire) => Position::of(Input::new(bytes), wire),
            Format::Durable | Format::Layout(_) => Position::starting(&Cursor::new(bytes, 0)),
        };
        let (source, depth) = (Source::Given(bytes), Budget::new(limits));
        Self { shape, source, position, depth, is_redacted: false }
    }

    pub fn is_nowhere(&self) -> bool {
        matches!(self.position, Position::Nowhere)
    }

    pub fn input(&self) -> Option<(Input<'_>, SpecWire)> {
        self.position.input(self.source.bytes())
    }

    pub fn cursor(&self) -> Option<Cursor<'_>> {
        self.position.cursor(self.source.bytes())
    }

    /// The start of a packed value's content, after any ids.
    pub fn content(&self, walker: &Walker<'_>) -> Result<Option<Cursor<'_>>> {
        let Some(mut cursor) = self.cursor() else { return Ok(None) };
        walker.expect_semantics(&walker.model[self.shape], &mut cursor)?;
        Ok(Some(cursor))
    }

    /// Makes an error in this part fit to be shown.
    pub fn blame(&self, model: &Model, mut error: Error) -> Error {
        if let Source::Implied(_, offset) = self.source {
            error = error.moved_to(offset);
        }
        let is_redacted = self.is_redacted || model[self.shape].is_redacted;
        if is_redacted { error.redacted() } else { error }.in_type("")
    }

    /// A value inside this one.
    pub fn child(&self, model: &Model, shape: ShapeId, position: Position) -> Result<Self> {
        let (own, mut depth) = (&model[self.shape], self.depth);
        if model.is_level(own) && !self.is_nowhere() {
            depth.enter(self.position.offset())?;
        }
        let is_redacted = self.is_redacted || own.is_redacted;
        Ok(Self { shape, source: self.source.clone(), position, depth, is_redacted })
    }

    /// A value inside this one that has no bytes, and reads as `bytes` do.
    pub fn implied(&self, model: &Model, shape: ShapeId, bytes: Vec<u8>) -> Result<Self> {
        let position = match model[shape].format {
            Format::Spec(_) => Position::of(Input::new(&bytes), SpecWire::Spec),
            Format::Durable | Format::Layout(_) => Position::starting(&Cursor::new(&bytes, 0)),
        };
        let offset = match self.source {
            Source::Implied(_, offset) => offset,
            Source::Given(_) | Source::Unpacked(_) => self.position.offset(),
        };
        let source = Source::Implied(Arc::new(bytes), offset);
        Ok(Self { source, ..self.child(model, shape, position)? })
    }

    /// What is inside, if this is a layer that JSON does not show.
    pub fn unwrapped(&self, walker: &mut Walker<'_>) -> Result<Option<Self>> {
        let model = walker.model;
        let (shape, position) = match model[self.shape].form {
            Form::Optional(required) => (required, self.optional(walker)?),
            Form::Embedded(id) => return self.embedded(id, walker).map(Some),
            Form::GZipped => return self.unpacked(walker).map(Some),
            Form::Versioned(Some(id)) => match self.cursor() {
                Some(mut cursor) => {
                    walker.entity(Some(id), &mut cursor)?;
                    (model.shape_of(id), self.position.moved_to(cursor.offset()))
                }
                None => (model.shape_of(id), Position::Nowhere),
            },
            _ => return Ok(None),
        };
        self.child(model, shape, position).map(Some)
    }

    fn optional(&self, walker: &mut Walker<'_>) -> Result<Position> {
        let shape = &walker.model[self.shape];
        if let Some(mut cursor) = self.cursor()
            && walker.is_present(shape, &mut cursor)?
        {
            return Ok(self.position.moved_to(cursor.offset()));
        }
        Ok(match self.input() {
            Some((input, wire)) if !input.is_nil(wire) => self.position,
            _ => Position::Nowhere,
        })
    }

    fn embedded(&self, id: DefinitionId, walker: &Walker<'_>) -> Result<Self> {
        let (model, framed) = (walker.model, walker.model.framed(id));
        let Some((input, wire)) = self.input() else {
            return self.child(model, framed, Position::Nowhere);
        };
        if let Some(cursor) = open_embedded(input, wire)? {
            return self.child(model, framed, Position::starting(&cursor));
        }
        match walker.default_bytes(id) {
            Some(bytes) => self.implied(model, framed, bytes),
            None => self.child(model, framed, Position::Nowhere),
        }
    }

    fn unpacked(&self, walker: &mut Walker<'_>) -> Result<Self> {
        let (model, tagged) = (walker.model, walker.model.any_tagged());
        let Some(mut cursor) = self.content(walker)? else {
            return self.child(model, tagged, Position::Nowhere);
        };
        let (plain, at) = walker.unpack(&mut cursor)?;
        let position = Position::Packed { origin: 0, at, end: plain.len() };
        Ok(Self {
            source: Source::Unpacked(Arc::new(plain)),
            ..self.child(model, tagged, position)?
        })
    }

    /// Its type and its content, if it names its own type.
    pub fn named(&self, walker: &Walker<'_>) -> Result<Option<(SelfName, Self)>> {
        let model = walker.model;
        let (id, position) = match (model[self.shape].form, self.input(), self.cursor()) {
            (form @ (Form::Any | Form::AnyMessage), Some((input, wire)), _) => {
                let kind = if form == Form::Any { input.kind(wire)? } else { Kind::Message };
                let content = self.child(model, model.raw(kind), self.position)?;
                return Ok(Some((SelfName::Raw(kind), content)));
            }
            (Form::Tagged(Some(id)), _, None) => (id, Position::Nowhere),
            (Form::Tagged(required), _, Some(mut cursor)) => {
                let id = match required {
                    Some(id) => id,
                    None => walker.peek(cursor)?,
                };
                walker.open_tagged(id, &mut cursor)?;
                (id, self.position.moved_to(cursor.offset()))
            }
            (Form::Versioned(None), _, Some(mut cursor)) => {
                (walker.entity(None, &mut cursor)?, self.position.moved_to(cursor.offset()))
            }
            _ => return Ok(None),
        };
        Ok(Some((SelfName::Definition(id), self.child(model, model.shape_of(id), position)?)))
    }

    /// The scalar or enum that it is, in `bytes`, which are those of its source.
    pub fn atom<'e>(&self, walker: &mut Walker<'_>, bytes: &'e [u8]) -> Result<Atom<'e>> {
        let shape = &walker.model[self.shape];
        if let Some((input, wire)) = self.position.input(bytes) {
            return Ok(with_spec_wire!(wire, W => walker.spec_atom::<W>(shape, input))?.0);
        }
        let Some(mut cursor) = self.position.cursor(bytes) else { return Ok(Atom::Unit) };
        walker.expect_semantics(shape, &mut cursor)?;
        walker.packed_atom(shape, &mut cursor)
    }

    /// Checks and reports all of it.
    pub fn walk(&self, walker: &mut Walker<'_>) -> Result<()> {
        match (self.input(), self.cursor()) {
            (Some((input, wire)), _) => {
                with_spec_wire!(wire, W => walker.spec::<W>(self.shape, input)).map(drop)
            }
            (_, Some(mut cursor)) => walker.packed(self.shape, &mut cursor),
            (None, None) => walker.events.leaf(&Leaf::Absent, Place::NONE),
        }
    }

    /// Like [`walk`](Self::walk), for an input that may have nothing else in it.
    pub fn walk_whole(&self, walker: &mut Walker<'_>) -> Result<()> {
        if let Some((input, wire)) = self.input() {
            return nothing_before(
                with_spec_wire!(wire, W => walker.spec::<W>(self.shape, input))?,
            );
        }
        let mut cursor = Cursor::new(self.source.bytes(), 0);
        walker.packed(self.shape, &mut cursor)?;
        cursor.finish()
    }
}
