//! A value on its way to bytes. It has been checked against its type, which gives it its meaning.

use specc_ir::DefinitionId;

use super::atom::Atom;

pub enum Value<'v> {
    Atom(Atom<'v>),
    /// A list, the fields of a struct, a pair, or an optional's none or one.
    Items(Vec<Self>),
    /// A message, in tag order.
    Fields(Vec<(u16, Self)>),
    /// A Spec map, in the order of its keys.
    Map(Vec<(Atom<'v>, Self)>),
    /// A Durable map. Each value is [`Tagged`](Self::Tagged), and only a named map has names.
    Entries(Vec<(String, Self)>),
    Tagged(DefinitionId, Box<Self>),
    /// The bytes of a Spec value that has no declared type.
    Raw(Vec<u8>),
    /// The default of a Durable or Layout type.
    Default,
}

impl Value<'_> {
    pub fn items(&self) -> &[Self] {
        if let Self::Items(items) = self { items } else { &[] }
    }
}
