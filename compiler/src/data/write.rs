//! What the writers of all formats share.

use specc_ir::Format;
use specc_runtime::__private::spec::finish_root;
use specc_runtime::{Result, WriteBuffer};

use super::model::{ANY, Model, with_spec_wire};
use super::root::Root;
use super::value::Value;

/// Writes values. Each function takes a position and returns the one after.
pub struct Encoder<'e>(pub &'e Model<'e>);

pub fn encode(model: &Model<'_>, root: Root, value: &Value<'_>) -> Result<Vec<u8>> {
    let (encoder, buffer) = (Encoder(model), &mut WriteBuffer::with_limits(model.limits));
    let (ty, format) = match root {
        Root::Raw(wire) => (ANY, Format::Spec(wire)),
        Root::Plain(id) => (model.named(id), model.schema[id].format()),
        Root::File(_) | Root::Versioned(_) => {
            let end = encoder.tagged(value, buffer, 0);
            return buffer.finish(end).map(<[u8]>::to_vec);
        }
    };
    let bytes = if let Format::Spec(wire) = format {
        let end = with_spec_wire!(wire, W => encoder.spec::<W>(ty, value, buffer, 0));
        finish_root(buffer, end)
    } else {
        let end = encoder.packed(ty, format, value, buffer, 0);
        buffer.finish(end)
    };
    bytes.map(<[u8]>::to_vec)
}
