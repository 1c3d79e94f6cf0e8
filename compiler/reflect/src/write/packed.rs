//! Writing nodes as Durable or Layout bytes, or as the elements of a Spec array.

use specc_ir::DefinitionId;
use specc_runtime::__private::durable::{Arrangement, OpenMap, pack, write_id};
use specc_runtime::__private::packed::write_count;
use specc_runtime::{Uuid, WriteBuffer};

use super::encoder::Encoder;
use super::node::Node;
use crate::atom::Atom;
use crate::dispatch::with_byte_order;
use crate::model::{Form, Shape, ShapeId};

impl Encoder<'_> {
    pub fn packed(
        &mut self,
        shape: ShapeId,
        node: &Node<'_>,
        buffer: &mut WriteBuffer,
        mut at: usize,
    ) -> usize {
        let shape = &self.model[shape];
        for &id in &shape.semantics {
            at = self.header(id, buffer, at);
        }
        match (node, shape.form) {
            (Node::Atom(atom), _) => atom.write_packed(shape.format, buffer, at),
            // `pack` goes down a level by itself.
            (_, Form::GZipped) => {
                pack(buffer, at, |buffer, at| self.tagged(None, node, buffer, at))
            }
            _ if self.model.is_level(shape) => {
                buffer.nested(at, |buffer| self.packed_content(shape, node, buffer, at))
            }
            _ => self.packed_content(shape, node, buffer, at),
        }
    }

    fn packed_content(
        &mut self,
        shape: &Shape,
        node: &Node<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let (model, format, items) = (self.model, shape.format, node.items());
        match shape.form {
            Form::Enum(id) if shape.is_layout() => {
                model.members(id).default.write_packed(format, buffer, at)
            }
            Form::Scalar(_) | Form::Enum(_) => {
                Atom::zero(model.scalar_of(shape)).write_packed(format, buffer, at)
            }
            Form::Optional(required) => {
                let at = Atom::Bool(!items.is_empty()).write_packed(format, buffer, at);
                self.elements(required, items, buffer, at)
            }
            Form::List(element) => {
                let (count, least) = (items.len(), model[element].size.least);
                let at = with_byte_order!(format, F => write_count::<F>(count, least, buffer, at));
                self.elements(element, items, buffer, at)
            }
            Form::Bare(element) => self.elements(element, items, buffer, at),
            Form::Pair(key, value) => {
                let mut end = at;
                for (shape, item) in [key, value].into_iter().zip(items) {
                    end = self.packed(shape, item, buffer, end);
                }
                end
            }
            Form::Struct(id) => self.record(id, node.given(), buffer, at),
            Form::Tagged(id) | Form::Versioned(id) => self.tagged(id, node, buffer, at),
            Form::Entries(arrangement) => self.entries(arrangement, node, buffer, at),
            Form::GZipped
            | Form::Message(_)
            | Form::Union(_)
            | Form::Empty
            | Form::Map(..)
            | Form::Array(_)
            | Form::Any
            | Form::AnyMessage
            | Form::Tuple
            | Form::Embedded(_) => unreachable!("these forms are written elsewhere"),
        }
    }

    pub fn elements(
        &mut self,
        element: ShapeId,
        items: &[Node<'_>],
        buffer: &mut WriteBuffer,
        mut at: usize,
    ) -> usize {
        for item in items {
            at = self.packed(element, item, buffer, at);
        }
        at
    }

    fn record(
        &mut self,
        id: DefinitionId,
        given: &[(usize, Node<'_>)],
        buffer: &mut WriteBuffer,
        mut at: usize,
    ) -> usize {
        let (record, mut given) = (self.model.record(id), given.iter().peekable());
        for (index, slot) in record.slots.iter().enumerate() {
            at = match given.next_if(|field| field.0 == index) {
                Some((_, node)) => self.packed(slot.shape, node, buffer, at),
                None => self.imply(buffer, at, |this, buffer| {
                    this.packed(slot.shape, &Node::Default, buffer, at)
                }),
            };
        }
        buffer.room(at, record.padding).fill(0);
        at + record.padding
    }

    fn entries(
        &mut self,
        arrangement: Arrangement,
        node: &Node<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let entries = if let Node::Entries(entries) = node { &entries[..] } else { &[] };
        let (map, mut at) = OpenMap::new(arrangement, buffer, at);
        for (name, node) in entries {
            at = map.begin_entry(name, buffer, at);
            at = self.tagged(None, node, buffer, at);
            at = map.end_entry(buffer, at);
        }
        map.finish(buffer, at)
    }

    /// A Durable value after its id, or an entity after its fingerprint.
    fn tagged(
        &mut self,
        required: Option<DefinitionId>,
        node: &Node<'_>,
        buffer: &mut WriteBuffer,
        at: usize,
    ) -> usize {
        let (id, node) = match (node, required) {
            (Node::Tagged(id, node), _) => (*id, &**node),
            (_, Some(id)) => (id, node),
            // The default is `Unit`, whose id is nil.
            (_, None) => return write_id(Uuid::nil(), buffer, at),
        };
        let at = if self.model.ir[id].is_semantic() { at } else { self.header(id, buffer, at) };
        self.packed(self.model.shape_of(id), node, buffer, at)
    }

    fn header(&self, id: DefinitionId, buffer: &mut WriteBuffer, at: usize) -> usize {
        match (self.model.ir[id].durable(), self.model.fingerprint(id)) {
            (Some(durable), _) => write_id(durable.id, buffer, at),
            (None, Some(fingerprint)) => buffer.put(at, fingerprint),
            (None, None) => at,
        }
    }
}
