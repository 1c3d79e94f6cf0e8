//! What a walk over bytes reports.

use specc_runtime::__private::Budget;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::{Input, nothing_before};
use specc_runtime::Result;
use specc_runtime::spec::Kind;

use super::atom::Atom;
use super::model::{Model, with_spec_wire};
use super::root::Root;
use crate::ir::{DefinitionId, Enum, Format};

/// A value that holds others.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// With no definition, its fields are raw.
    Message(Option<DefinitionId>),
    Struct(Option<DefinitionId>),
    List(usize),
    /// A Spec map, whose children are labeled by keys.
    Map(usize),
    /// One pair of a Layout map.
    Pair,
    /// An optional that has a value. Around another optional, JSON must say so.
    Present {
        is_nested: bool,
    },
    /// A Durable map, whose children are labeled by definitions.
    Entries(usize),
    NamedEntries(usize),
    GZipped,
    /// One child, labeled by its definition, which its place may have implied.
    Tagged {
        is_implied: bool,
    },
    /// One child, which is of this kind.
    Raw(Kind),
}

/// What comes before each child of a group.
#[derive(Clone, Copy)]
pub enum Label<'e> {
    Index(usize),
    Field(&'e str, Option<u16>),
    /// A field that is unknown to its message, or whose message is raw.
    Tag(u16),
    Key(&'e Leaf<'e>),
    Name(&'e str),
    Definition(DefinitionId),
    Only,
}

pub enum Leaf<'e> {
    Atom(Atom<'e>),
    Member(Atom<'e>, &'e Enum),
    Absent,
}

/// The bytes that an event accounts for.
#[derive(Clone, Copy)]
pub struct Place<'b> {
    pub offset: usize,
    pub bytes: &'b [u8],
}

impl<'b> Place<'b> {
    pub const NONE: Self = Self { offset: 0, bytes: &[] };

    /// The bytes of `input` from `offset` on.
    pub fn within(input: Input<'b>, offset: usize) -> Self {
        Self { offset, bytes: input.tail(offset) }
    }

    /// The bytes from `offset` up to `cursor`.
    pub fn up_to(offset: usize, cursor: &Cursor<'b>) -> Self {
        Self { offset, bytes: &cursor.input()[offset..cursor.offset()] }
    }
}

pub trait Events {
    /// Whether the rest of an array that needs no check is of any interest.
    fn wants_elements(&self) -> bool {
        true
    }

    fn open(&mut self, _group: Group, _place: Place<'_>) -> Result<()> {
        Ok(())
    }

    fn label(&mut self, _label: Label<'_>, _place: Place<'_>) -> Result<()> {
        Ok(())
    }

    fn leaf(&mut self, _leaf: &Leaf<'_>, _place: Place<'_>) -> Result<()> {
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        Ok(())
    }
}

pub struct Discard;

impl Events for Discard {
    fn wants_elements(&self) -> bool {
        false
    }
}

/// Checks bytes exactly as generated code does, and reports what they hold.
pub struct Walker<'w> {
    pub model: &'w Model<'w>,
    pub budget: Budget,
    pub events: &'w mut dyn Events,
    /// A trial that only looks for a value's end steps over gzip, so that trials do not multiply.
    pub unpacks: bool,
}

impl Walker<'_> {
    pub fn run(model: &Model<'_>, root: Root, bytes: &[u8], events: &mut dyn Events) -> Result<()> {
        let mut walker = Walker { model, budget: Budget::new(model.limits), events, unpacks: true };
        let (input, cursor) = (Input::new(bytes), &mut Cursor::new(bytes, 0));
        let (walked, id) = match root {
            Root::Raw(wire) => {
                return with_spec_wire!(wire, W => walker.raw::<W>(input)).and_then(nothing_before);
            }
            Root::Plain(id) => match model.schema[id].spec_wire() {
                Some(wire) => (
                    with_spec_wire!(wire, W => walker.spec::<W>(model.named(id), input))
                        .and_then(nothing_before),
                    Some(id),
                ),
                None => (
                    walker
                        .packed(model.named(id), Format::of(&model.schema[id]), cursor)
                        .and_then(|()| cursor.finish()),
                    Some(id),
                ),
            },
            Root::File(id) => (walker.tagged(id, cursor).and_then(|()| cursor.finish()), id),
            Root::Versioned(id) => {
                (walker.versioned(id, cursor).and_then(|()| cursor.finish()), id)
            }
        };
        walked.map_err(|error| match id {
            Some(id) => error.in_type(&model.schema[id].name),
            None => error,
        })
    }

    /// Reports a group around whatever `children` reports.
    pub fn group<T>(
        &mut self,
        group: Group,
        place: Place<'_>,
        children: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.events.open(group, place)?;
        let value = children(self)?;
        self.events.close().map(|()| value)
    }

    /// Like [`group`](Self::group), for one child.
    pub fn around<T>(
        &mut self,
        group: Group,
        place: Place<'_>,
        child: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.group(group, place, |walker| {
            walker.events.label(Label::Only, Place::NONE).and_then(|()| child(walker))
        })
    }

    /// Runs `walk` one level down, if `is_level`.
    pub fn level<T>(
        &mut self,
        is_level: bool,
        offset: usize,
        walk: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        if !is_level {
            return walk(self);
        }
        self.budget.enter(offset)?;
        walk(self).inspect(|_| self.budget.leave())
    }

    /// Runs `walk` without reporting anything.
    pub fn silently<T>(&mut self, walk: impl FnOnce(&mut Walker<'_>) -> Result<T>) -> Result<T> {
        let mut quiet = Walker {
            model: self.model,
            budget: self.budget,
            events: &mut Discard,
            unpacks: self.unpacks,
        };
        let value = walk(&mut quiet)?;
        self.budget = quiet.budget;
        Ok(value)
    }
}
