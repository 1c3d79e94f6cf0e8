//! A value on its way to bytes. It has been checked against its type, which gives it its meaning.

use specc_ir::DefinitionId;

use crate::atom::Atom;
use crate::model::ShapeId;

pub enum Node<'v> {
    Atom(Atom<'v>),
    /// A list, an array, a pair, a raw struct, or an optional's none or one.
    Items(Vec<Self>),
    /// The fields that were given, in order: a message's by tag, and others by position.
    Fields(Vec<(usize, Self)>),
    /// A Spec map, in the order of its keys.
    Map(Vec<(Atom<'v>, Self)>),
    /// A Durable map. Each value is [`Tagged`](Self::Tagged), and only a named map has names.
    Entries(Vec<(String, Self)>),
    /// A Durable value or an entity, and its definition.
    Tagged(DefinitionId, Box<Self>),
    /// A raw Spec value, and the shape of its kind.
    Typed(ShapeId, Box<Self>),
    /// The bytes of a raw Spec value. Nil has none, since not every wire has a code for it.
    Raw(Vec<u8>),
    /// The zero of its type, with the defaults of its fields.
    Default,
}

impl<'v> Node<'v> {
    /// Sorts fields by their numbers. The error is a number that is given twice.
    pub fn fields(mut fields: Vec<(usize, Self)>) -> Result<Self, usize> {
        fields.sort_by_key(|field| field.0);
        match fields.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(pair[0].0),
            None => Ok(Self::Fields(fields)),
        }
    }

    /// Sorts the entries of a Spec map by their keys, unless one is repeated.
    pub fn map(mut entries: Vec<(Atom<'v>, Self)>) -> Option<Self> {
        entries.sort_by(|a, b| a.0.order().cmp(&b.0.order()));
        let repeats = entries.windows(2).any(|pair| pair[0].0 == pair[1].0);
        if repeats { None } else { Some(Self::Map(entries)) }
    }

    pub fn is_nil(&self) -> bool {
        matches!(self, Self::Raw(bytes) if bytes.is_empty())
    }

    pub(super) fn items(&self) -> &[Self] {
        if let Self::Items(items) = self { items } else { &[] }
    }

    pub(super) fn given(&self) -> &[(usize, Self)] {
        if let Self::Fields(fields) = self { fields } else { &[] }
    }
}
