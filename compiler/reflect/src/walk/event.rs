//! What a walk over bytes reports.

use std::io;
use std::sync::Arc;

use specc_ir::DefinitionId;
use specc_runtime::__private::packed::Cursor;
use specc_runtime::__private::spec::Input;
use specc_runtime::spec::Kind;
use specc_runtime::{Error, ErrorKind, Result};

use crate::atom::Atom;

/// A value that holds others.
#[derive(Clone, Copy, PartialEq)]
pub enum Group {
    /// With no definition, its fields are raw.
    Message(Option<DefinitionId>),
    Union(DefinitionId),
    Struct(Option<DefinitionId>),
    List(usize),
    /// A Spec map, whose children are labeled by keys.
    Map(usize),
    /// A Layout map, whose children are pairs.
    Pairs(usize),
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
    Field(&'e Arc<str>, Option<u16>),
    /// A field that is unknown to its message, or whose message is raw.
    Tag(u16),
    Key(&'e Leaf<'e>),
    Name(&'e str),
    Definition(DefinitionId),
    Only,
}

#[derive(Clone)]
pub enum Leaf<'e> {
    Atom(Atom<'e>),
    /// The value of an enum, and the name of the member that has it.
    Member(Atom<'e>, Option<&'e str>),
    Absent,
}

impl<'e> Leaf<'e> {
    pub fn atom(&self) -> &Atom<'e> {
        match self {
            Self::Atom(atom) | Self::Member(atom, _) => atom,
            Self::Absent => &Atom::Unit,
        }
    }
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
    /// Whether what needs no check is of any interest: the rest of a plain array, or a default.
    fn wants_everything(&self) -> bool {
        true
    }

    /// Whether, of several faults, the walk must meet first the one that generated code does. The
    /// events then come in another order.
    fn seeks_first_fault(&self) -> bool {
        false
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

    /// The next value is `@redact`ed.
    fn begin_redacted(&mut self) -> Result<()> {
        Ok(())
    }

    fn end_redacted(&mut self) {}

    /// The next value has no bytes in the input, so its places mean nothing.
    fn begin_implied(&mut self) {}

    fn end_implied(&mut self) {}
}

pub struct Discard;

impl Events for Discard {
    fn wants_everything(&self) -> bool {
        false
    }
}

/// For a second walk over bytes that have been refused.
pub struct Diagnosis;

impl Events for Diagnosis {
    fn wants_everything(&self) -> bool {
        false
    }

    fn seeks_first_fault(&self) -> bool {
        true
    }
}

/// Carries what stopped the receiver of events past a walk, whose errors cannot hold it.
#[derive(Default)]
pub struct Interruption(Option<crate::error::Error>);

impl Interruption {
    /// Keeps the first `error`, and gives one that stops the walk.
    pub fn keep(&mut self, error: crate::error::Error) -> Error {
        self.0.get_or_insert(error);
        Error::new(ErrorKind::Unsupported, 0, format_args!("the walk was stopped"))
    }

    pub fn keep_io(&mut self, error: io::Error) -> Error {
        self.keep(crate::error::Error::of_output(error))
    }

    /// The error that was kept, or else how the walk ended.
    pub fn or<T>(self, walked: crate::error::Result<T>) -> crate::error::Result<T> {
        match self.0 {
            Some(error) => Err(error),
            None => walked,
        }
    }
}
