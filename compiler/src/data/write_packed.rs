//! Writing a value as Durable or Layout bytes.

use specc_ir::{DefinitionId, Format, Scalar, Type};
use specc_runtime::__private::durable::{OpenMap, pack, write_id};
use specc_runtime::__private::packed::{Size, write_count};
use specc_runtime::{Uuid, WriteBuffer};

use super::atom::{Atom, with_byte_order};
use super::model::Form;
use super::value::Value;
use super::write::Encoder;

impl Encoder<'_> {
    pub fn packed(
        &self,
        ty: &Type,
        format: Format,
        value: &Value<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let model = self.0;
        let at = model.semantics(ty).fold(at, |at, id| self.header(id, buffer, at));
        let ty = model.content(ty);
        match (model.form(ty, format), value) {
            (_, Value::Atom(atom)) => atom.write_packed(format, buffer, at),
            (Form::Scalar(Scalar::BigInteger), _) => {
                Atom::BigInteger(0.into()).write_packed(format, buffer, at)
            }
            (Form::Scalar(Scalar::BigDecimal), _) => {
                Atom::BigDecimal(Box::default()).write_packed(format, buffer, at)
            }
            // Every other scalar's default is as short as can be, and all zeros.
            (Form::Scalar(_), _) => buffer.put(at, &vec![0; model.size(ty).least]),
            (Form::Enum(shape), _) => shape.default_member().map_or(at, |member| {
                Atom::of_member(&member.value, shape.base).write_packed(format, buffer, at)
            }),
            (Form::Optional(required), _) => {
                let at = Atom::Bool(!value.items().is_empty()).write_packed(format, buffer, at);
                value
                    .items()
                    .iter()
                    .fold(at, |at, item| self.packed(required, format, item, buffer, at))
            }
            (Form::List(element), _) => elements(
                model.size(element),
                format,
                value.items(),
                buffer,
                at,
                |item, buffer, at| self.packed(element, format, item, buffer, at),
            ),
            (Form::Map(key, ty), _) => elements(
                model.pair_size(key, ty),
                format,
                value.items(),
                buffer,
                at,
                |pair, buffer, at| {
                    [key, ty]
                        .into_iter()
                        .zip(pair.items())
                        .fold(at, |at, (ty, item)| self.packed(ty, format, item, buffer, at))
                },
            ),
            (Form::Entries(arrangement), _) => buffer.nested(at, |buffer| {
                let (map, mut at) = OpenMap::new(arrangement, buffer, at);
                for (name, value) in
                    if let Value::Entries(entries) = value { &entries[..] } else { &[] }
                {
                    at = map.begin_entry(name, buffer, at);
                    at = self.tagged(value, buffer, at);
                    at = map.end_entry(buffer, at);
                }
                map.finish(buffer, at)
            }),
            (Form::GZipped, _) => pack(buffer, at, |buffer, at| self.tagged(value, buffer, at)),
            (Form::Struct(id) | Form::Message(id) | Form::Embedded(id), _) => {
                level(!model.size(ty).is_fixed, buffer, at, |buffer| {
                    let values = value.items().iter().chain(std::iter::repeat(&Value::Default));
                    let fields = model.schema[id].fields().iter().zip(values);
                    let end = fields.fold(at, |at, (field, value)| {
                        self.packed(&field.ty, format, value, buffer, at)
                    });
                    buffer.put(end, &vec![0; model.schema[id].padding()])
                })
            }
        }
    }

    /// A Durable value after its id, or an entity after its fingerprint.
    pub fn tagged(&self, value: &Value<'_>, buffer: &mut WriteBuffer, at: usize) -> usize {
        // The default is `Unit`, whose id is nil.
        let &Value::Tagged(id, ref value) = value else { return write_id(Uuid::nil(), buffer, at) };
        let definition = &self.0.schema[id];
        let at = if definition.is_semantic() { at } else { self.header(id, buffer, at) };
        self.packed(self.0.named(id), definition.format(), value, buffer, at)
    }

    fn header(&self, id: DefinitionId, buffer: &mut WriteBuffer, at: usize) -> usize {
        let definition = &self.0.schema[id];
        let at = definition.durable().map_or(at, |durable| write_id(durable.id, buffer, at));
        definition.layout().map_or(at, |layout| buffer.put(at, &layout.fingerprint))
    }
}

fn level(
    is_level: bool,
    buffer: &mut WriteBuffer,
    at: usize,
    write: impl FnOnce(&mut WriteBuffer) -> usize,
) -> usize {
    if is_level { buffer.nested(at, write) } else { write(buffer) }
}

fn elements(
    size: Size,
    format: Format,
    items: &[Value<'_>],
    buffer: &mut WriteBuffer,
    at: usize,
    write: impl Fn(&Value<'_>, &mut WriteBuffer, usize) -> usize,
) -> usize {
    level(!size.is_plain, buffer, at, |buffer| {
        let at =
            with_byte_order!(format, F => write_count::<F>(items.len(), size.least, buffer, at));
        items.iter().fold(at, |at, item| write(item, buffer, at))
    })
}
