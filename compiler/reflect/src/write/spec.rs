//! Writing nodes as Spec bytes.

use specc_ir::{DefinitionId, SpecWire};
use specc_runtime::__private::spec::{end_embedded, end_list, end_message, end_struct};
use specc_runtime::WriteBuffer;
use specc_runtime::spec::{Any, Codec, Wire};

use super::encoder::Encoder;
use super::node::Node;
use crate::atom::Atom;
use crate::model::{Absence, Form, ShapeId, Slot};

impl Encoder<'_> {
    pub fn spec<W: Wire>(
        &mut self,
        shape: ShapeId,
        node: &Node<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        match node {
            Node::Atom(atom) => return atom.write_spec::<W>(buffer, at),
            Node::Typed(shape, node) => return self.spec::<W>(*shape, node, buffer, at),
            Node::Raw(bytes) if !bytes.is_empty() => {
                return Any::<W>::write_encoded(bytes, buffer, at);
            }
            _ => {}
        }
        let (model, shape) = (self.model, &self.model[shape]);
        match shape.form {
            Form::Scalar(_) | Form::Enum(_) => {
                Atom::zero(model.scalar_of(shape)).write_spec::<W>(buffer, at)
            }
            Form::Optional(required) => match node.items() {
                [item] => self.spec::<W>(required, item, buffer, at),
                _ => Atom::Unit.write_spec::<W>(buffer, at),
            },
            Form::List(element) => {
                buffer.nested(at, |buffer| self.list::<W>(element, node.items(), buffer, at))
            }
            Form::Map(_, value) => {
                buffer.nested(at, |buffer| self.map::<W>(value, node, buffer, at))
            }
            Form::Array(element) => {
                let end = self.elements(element, node.items(), buffer, at);
                end_embedded(W::ID, buffer, at, end)
            }
            Form::Struct(id) => self.value::<W>(id, node.given(), buffer, at),
            Form::Tuple => buffer.nested(at, |buffer| self.tuple::<W>(node.items(), buffer, at)),
            Form::Message(id) => {
                buffer.nested(at, |buffer| self.message::<W>(id, node.given(), buffer, at))
            }
            Form::Union(id) => {
                buffer.nested(at, |buffer| self.message::<W>(Some(id), node.given(), buffer, at))
            }
            Form::Empty | Form::AnyMessage => {
                buffer.nested(at, |buffer| self.message::<W>(None, node.given(), buffer, at))
            }
            Form::Any => Atom::Unit.write_spec::<W>(buffer, at),
            Form::Embedded(id) => {
                let end = buffer.file(at, |buffer| self.packed(model.framed(id), node, buffer, at));
                end_embedded(W::ID, buffer, at, end)
            }
            Form::Tagged(_)
            | Form::Entries(_)
            | Form::GZipped
            | Form::Bare(_)
            | Form::Versioned(_)
            | Form::Pair(..) => unreachable!("only Durable and Layout have these forms"),
        }
    }

    fn list<W: Wire>(
        &mut self,
        element: ShapeId,
        items: &[Node<'_>],
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let (mut end, mut ends) = (at, Vec::with_capacity(items.len()));
        for item in items {
            end = self.spec::<W>(element, item, buffer, end);
            ends.push(end);
        }
        end_list(W::ID, buffer, at, end, &ends)
    }

    fn map<W: Wire>(
        &mut self,
        shape: ShapeId,
        node: &Node<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let entries = if let Node::Map(entries) = node { &entries[..] } else { &[] };
        let (mut end, mut ends) = (at, Vec::with_capacity(2 * entries.len()));
        for (key, value) in entries {
            let key_end = key.write_spec::<W>(buffer, end);
            end = self.spec::<W>(shape, value, buffer, key_end);
            ends.extend([key_end, end]);
        }
        end_list(W::ID, buffer, at, end, &ends)
    }

    fn value<W: Wire>(
        &mut self,
        id: DefinitionId,
        given: &[(usize, Node<'_>)],
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let (mut given, mut end) = (given.iter().peekable(), at);
        for (index, slot) in self.model.record(id).slots.iter().enumerate() {
            end = match given.next_if(|field| field.0 == index) {
                Some((_, node)) => self.spec::<W>(slot.shape, node, buffer, end),
                None => self.zero::<W>(slot, buffer, end),
            };
        }
        end_struct(W::ID, buffer, at, end)
    }

    fn zero<W: Wire>(&mut self, slot: &Slot, buffer: &mut WriteBuffer, at: usize) -> usize {
        self.imply(buffer, at, |this, buffer| {
            this.spec::<W>(slot.shape, &Node::Default, buffer, at)
        })
    }

    fn tuple<W: Wire>(&mut self, items: &[Node<'_>], buffer: &mut WriteBuffer, at: usize) -> usize {
        let mut end = at;
        for item in items {
            end = self.spec::<W>(self.model.any(W::ID), item, buffer, end);
        }
        end_struct(W::ID, buffer, at, end)
    }

    fn message<W: Wire>(
        &mut self,
        id: Option<DefinitionId>,
        given: &[(usize, Node<'_>)],
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let model = self.model;
        let record = id.map(|id| model.record(id));
        let mut watched = record.into_iter().flat_map(|record| record.watched_slots()).peekable();
        let mut fields = Written { end: at, ends: Vec::with_capacity(given.len()) };
        // On a wire that has no nil, a nil field is an absent one.
        let has_nil = W::ID == SpecWire::Spec;
        for (tag, node) in given.iter().filter(|(_, node)| has_nil || !node.is_nil()) {
            let tag = *tag as u16;
            while let Some(slot) = watched.next_if(|slot| slot.tag <= tag) {
                if slot.tag < tag {
                    self.default::<W>(slot, &mut fields, buffer);
                }
            }
            let slot = record.and_then(|record| record.tagged(tag));
            let shape = slot.map_or(model.any(W::ID), |slot| slot.shape);
            fields.add(tag, self.spec::<W>(shape, node, buffer, fields.end));
        }
        for slot in watched {
            self.default::<W>(slot, &mut fields, buffer);
        }
        end_message(W::ID, buffer, at, fields.end, fields.ends.into_iter())
    }

    /// Writes a field that was not given, if it has a default or holds one.
    fn default<W: Wire>(&mut self, slot: &Slot, fields: &mut Written, buffer: &mut WriteBuffer) {
        let at = fields.end;
        let end = match &slot.absence {
            Absence::Default(preset) => {
                self.imply(buffer, at, |_, buffer| preset.atom.write_spec::<W>(buffer, at))
            }
            Absence::Defaults => self.zero::<W>(slot, buffer, at),
            Absence::Nothing | Absence::Zero | Absence::BrokenZero | Absence::Required => return,
        };
        fields.add(slot.tag, end);
    }
}

/// The fields of a message so far.
struct Written {
    end: usize,
    ends: Vec<(u16, usize)>,
}

impl Written {
    fn add(&mut self, tag: u16, end: usize) {
        self.end = end;
        self.ends.push((tag, end));
    }
}
