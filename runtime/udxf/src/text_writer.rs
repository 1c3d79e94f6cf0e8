//! Writing the text encoding.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::{Form, Uuid, Value};

/// `level` is the indentation, or `None` for compact text.
pub fn write(value: &Value, level: Option<usize>) -> Vec<u8> {
    let mut out = String::new();
    write_value(value, level, &mut out);
    out.into_bytes()
}

fn write_value(value: &Value, level: Option<usize>, out: &mut String) {
    let space = if level.is_some() { " " } else { "" };
    if !value.constructor.is_nil() {
        write_uuid(value.constructor, out);
        out.push_str(space);
    }
    let [open, close] = match &value.form {
        Form::Blob(bytes) => {
            out.push('"');
            STANDARD.encode_string(bytes, out);
            return out.push('"');
        }
        Form::List(_) => ['[', ']'],
        Form::Unlabeled(_) | Form::Labeled(_) => ['{', '}'],
    };
    out.push(open);
    let (inner, mut is_empty) = (level.map(|level| level + 1), true);
    for (label, child) in value.form.children() {
        out.extend((!is_empty).then_some(','));
        new_line(inner, out);
        if let Some(&label) = label {
            write_uuid(label, out);
            out.extend([":", space]);
        }
        write_value(child, inner, out);
        is_empty = false;
    }
    new_line(level.filter(|_| !is_empty), out);
    out.push(close);
}

fn write_uuid(uuid: Uuid, out: &mut String) {
    out.extend(["<", uuid.hyphenated().encode_lower(&mut Uuid::encode_buffer()), ">"]);
}

fn new_line(level: Option<usize>, out: &mut String) {
    if let Some(level) = level {
        out.push('\n');
        out.extend(std::iter::repeat_n("    ", level));
    }
}
