//! Writing a value as Spec bytes.

use specc_ir::{Format, Type};
use specc_runtime::__private::spec::{end_embedded, end_list, end_message, end_struct};
use specc_runtime::WriteBuffer;
use specc_runtime::spec::{Any, Codec, Wire};

use super::atom::Atom;
use super::model::Form;
use super::value::Value;
use super::write::Encoder;

impl Encoder<'_> {
    pub fn spec<W: Wire>(
        &self,
        ty: &Type,
        value: &Value<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let schema = self.0.schema;
        match (self.0.form(ty, Format::Spec(W::ID)), value) {
            (_, Value::Atom(atom)) => atom.write_spec::<W>(buffer, at),
            (_, Value::Raw(bytes)) if !bytes.is_empty() => {
                Any::<W>::write_encoded(bytes, buffer, at)
            }
            (Form::Optional(required), Value::Items(items)) if !items.is_empty() => {
                self.spec::<W>(required, &items[0], buffer, at)
            }
            (Form::Embedded(_), Value::Tagged(..)) => {
                let end = buffer.file(at, |buffer| self.tagged(value, buffer, at));
                end_embedded(W::ID, buffer, at, end)
            }
            (Form::Struct(id), _) => {
                let fields = schema[id].fields().iter().zip(value.items());
                let end = fields
                    .fold(at, |at, (field, value)| self.spec::<W>(&field.ty, value, buffer, at));
                end_struct(W::ID, buffer, at, end)
            }
            (Form::List(element), _) => list::<W>(buffer, at, |buffer, ends| {
                value
                    .items()
                    .iter()
                    .fold(at, |at, item| ends(self.spec::<W>(element, item, buffer, at)))
            }),
            (Form::Map(_, ty), Value::Map(entries)) => list::<W>(buffer, at, |buffer, ends| {
                entries.iter().fold(at, |at, (key, value)| {
                    let at = ends(key.write_spec::<W>(buffer, at));
                    ends(self.spec::<W>(ty, value, buffer, at))
                })
            }),
            (Form::Message(id), Value::Fields(fields)) => buffer.nested(at, |buffer| {
                let (mut end, mut ends) = (at, Vec::new());
                for (tag, value) in fields {
                    let ty = schema[id]
                        .field_tagged(*tag)
                        .map_or(&Type::UNIT, |field| field.ty.required());
                    // On a wire that has no nil, a nil field is an absent one.
                    if !matches!(value, Value::Raw(bytes) if bytes.is_empty()) {
                        end = self.spec::<W>(ty, value, buffer, end);
                        ends.push((*tag, end));
                    }
                }
                end_message(W::ID, buffer, at, end, ends.into_iter())
            }),
            _ => Atom::Unit.write_spec::<W>(buffer, at),
        }
    }
}

/// `elements` writes them, and passes the end of each through the function that it is given.
fn list<W: Wire>(
    buffer: &mut WriteBuffer,
    at: usize,
    elements: impl FnOnce(&mut WriteBuffer, &mut dyn FnMut(usize) -> usize) -> usize,
) -> usize {
    buffer.nested(at, |buffer| {
        let mut ends = Vec::new();
        let end = elements(buffer, &mut |end| {
            ends.push(end);
            end
        });
        end_list(W::ID, buffer, at, end, &ends)
    })
}
