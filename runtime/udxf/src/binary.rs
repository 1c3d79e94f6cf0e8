//! Writing the binary form.

use crate::{Form, Value};

pub const MAGIC: [u8; 4] = *b"UDXF";
pub const VERSION: u8 = 1;
pub const HAS_CONSTRUCTOR: u8 = 4;

pub fn write(value: &Value) -> Vec<u8> {
    let mut lengths = Vec::new();
    let mut out = Vec::with_capacity(MAGIC.len() + 1 + measure(value, &mut lengths));
    out.extend(MAGIC.into_iter().chain([VERSION]));
    write_value(value, &mut lengths.into_iter(), &mut out);
    out
}

/// The size of `value`. Notes the length of each content, parents first, so that none is measured twice.
fn measure(value: &Value, lengths: &mut Vec<usize>) -> usize {
    let index = lengths.len();
    lengths.push(0);
    lengths[index] = match &value.form {
        Form::Blob(bytes) => bytes.len(),
        form => form
            .children()
            .map(|(label, child)| label.map_or(0, size_of_val) + measure(child, lengths))
            .sum(),
    };
    let constructor = if value.constructor.is_nil() { 0 } else { size_of_val(&value.constructor) };
    1 + constructor + (lengths[index] | 1).ilog2() as usize / 7 + 1 + lengths[index]
}

fn write_value(value: &Value, lengths: &mut impl Iterator<Item = usize>, out: &mut Vec<u8>) {
    if value.constructor.is_nil() {
        out.push(value.form.kind() as u8);
    } else {
        out.push(value.form.kind() as u8 | HAS_CONSTRUCTOR);
        out.extend(value.constructor.as_bytes());
    }
    let mut length = lengths.next().unwrap_or(0);
    while length >= 0x80 {
        out.push(length as u8 | 0x80);
        length >>= 7;
    }
    out.push(length as u8);
    if let Form::Blob(bytes) = &value.form {
        out.extend(bytes);
    }
    for (label, child) in value.form.children() {
        out.extend(label.into_iter().flat_map(|label| label.as_bytes()));
        write_value(child, lengths, out);
    }
}
