//! What a walk over bytes reports.

use specc_ir::{DefinitionId, Enum};
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::Input;
use specc_runtime::Result;
use specc_runtime::spec::Kind;

use super::atom::Atom;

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
