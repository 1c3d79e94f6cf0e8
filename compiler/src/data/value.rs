//! A value on its way to bytes. It has been checked against its type, which gives it its meaning.

use specc_runtime::__private::spec::finish_root;
use specc_runtime::WriteBuffer;

use super::atom::Atom;
use super::model::{Model, with_spec_wire};
use super::root::Root;
use super::{DataError, Result};
use crate::ir::{DefinitionId, Format, Scalar, Type};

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

/// Writes values. Each function takes a position and returns the one after.
pub struct Encoder<'e>(pub &'e Model<'e>);

pub fn encode(model: &Model<'_>, root: Root, value: &Value<'_>) -> Result<Vec<u8>> {
    let (encoder, buffer) = (Encoder(model), &mut WriteBuffer::with_limits(model.limits));
    let (ty, wire) = match root {
        Root::Raw(wire) => (&Type::Scalar(Scalar::Any), Some(wire)),
        Root::Plain(id) => (model.named(id), model.schema[id].spec_wire()),
        Root::File(_) | Root::Versioned(_) => (&Type::UNIT, None),
    };
    let end = match (root, wire) {
        (_, Some(wire)) => with_spec_wire!(wire, W => encoder.spec::<W>(ty, value, buffer, 0)),
        (Root::Plain(id), None) => {
            encoder.packed(ty, Format::of(&model.schema[id]), value, buffer, 0)
        }
        _ => encoder.tagged(value, buffer, 0),
    };
    let bytes = if wire.is_some() { finish_root(buffer, end) } else { buffer.finish(end) };
    bytes.map(<[u8]>::to_vec).map_err(|error| DataError::input(error.message()))
}
