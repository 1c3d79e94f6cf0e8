//! What the writers of all formats share.

use specc_ir::Format;
use specc_runtime::__private::spec::finish_root;
use specc_runtime::{Limits, Result, WriteBuffer};

use super::node::Node;
use crate::dispatch::with_spec_wire;
use crate::meter::too_large;
use crate::model::{Model, ShapeId};

/// Each method that writes takes a position, and returns the one after. Errors wait in the buffer.
pub struct Encoder<'e> {
    pub model: &'e Model,
    limit: usize,
    /// How many bytes have been written for fields that were not given.
    implied: usize,
}

pub fn encode(model: &Model, shape: ShapeId, node: &Node<'_>, limits: Limits) -> Result<Vec<u8>> {
    let mut encoder = Encoder { model, limit: limits.expanded_bytes, implied: 0 };
    let buffer = &mut WriteBuffer::with_limits(limits);
    let end = match model[shape].format {
        Format::Spec(wire) => with_spec_wire!(wire, W => encoder.spec::<W>(shape, node, buffer, 0)),
        Format::Durable | Format::Layout(_) => encoder.packed(shape, node, buffer, 0),
    };
    let is_spec = model[shape].format.is_spec();
    let bytes = if is_spec { finish_root(buffer, end) } else { buffer.finish(end) }?;
    Ok(bytes.to_vec())
}

impl Encoder<'_> {
    /// Writes a field that was not given. `{}` can stand for a million, so their bytes are limited.
    pub fn imply(
        &mut self,
        buffer: &mut WriteBuffer,
        at: usize,
        write: impl FnOnce(&mut Self, &mut WriteBuffer) -> usize,
    ) -> usize {
        let before = self.implied;
        if before > self.limit {
            return at;
        }
        let end = write(self, buffer);
        self.implied = before + (end - at);
        if self.implied > self.limit {
            return buffer.fail(end, too_large(self.limit, end));
        }
        end
    }
}
