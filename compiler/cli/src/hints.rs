//! Finding the flag under which an input that was refused would be read.

use specc_compiler::wire_names;
use specc_diagnostics::has_utf_16_mark;
use specc_reflect::{Codec, Error, ErrorKind, Format, Framing, Schema};
use specc_runtime::frames;

use crate::data::Typed;
use crate::failure::Failure;
use crate::origin::Origin;

impl Typed<'_> {
    /// The failure for `bytes` that did not decode.
    pub fn undecodable(&self, error: Error, bytes: &[u8], origin: Origin<'_>) -> Failure {
        let hint = self.hint_for_bytes(&error, bytes);
        origin.refusal(error, hint)
    }

    /// The failure for `json` that did not encode.
    pub fn unencodable(&self, error: Error, json: &str, origin: Origin<'_>) -> Failure {
        let hint = self.hint_for_json(&error, json);
        origin.refusal(error, hint)
    }

    /// Refuses what should be text, if it is the bytes that `encode` would make.
    pub fn refuse_encoded(&self, bytes: &[u8], origin: Origin<'_>) -> Result<(), Failure> {
        if has_utf_16_mark(bytes) || !bytes.iter().any(|&byte| byte < b'\t') {
            return Ok(());
        }
        let command = match self.codec.unpacked(bytes) {
            Ok(value) if self.codec.verify(&value).is_ok() => "specc decode",
            _ if self.looks_framed(bytes) => "specc decode --frames",
            _ => return Ok(()),
        };
        let help = format!("it is encoded already, and `{command}` reads it");
        Err(origin.failure("the input is not text", Some(help)))
    }

    fn hint_for_bytes(&self, error: &Error, bytes: &[u8]) -> Option<String> {
        if matches!(error.kind(), ErrorKind::Io | ErrorKind::NotFound | ErrorKind::Syntax) {
            return None;
        }
        if !self.flags.frames && self.looks_framed(bytes) {
            return Some("the input looks like frames, which `--frames` reads".to_owned());
        }
        if let Some(hint) = hint_for_text(bytes) {
            return Some(hint.to_owned());
        }
        if error.limit().is_some() {
            return None;
        }
        if let Some(wire) = wire_names().find(|wire| self.decodes_on(wire, bytes)) {
            return Some(format!("they decode with `--wire {wire}`"));
        }
        let framings = [
            (Framing::Usual, "with no flag for their framing"),
            (Framing::Versioned, "with `--versioned`"),
            (Framing::Untagged, "with `--untagged`"),
            (Framing::Bare, "with `--bare`"),
        ];
        for (framing, how) in framings {
            // Almost any bytes pass for numbers that have nothing in front.
            let is_headless = matches!(framing, Framing::Untagged | Framing::Bare);
            if framing != self.flags.framing()
                && self.decodes(&self.schema, framing, bytes)
                && !(is_headless && self.begins_with_id(bytes))
            {
                return Some(format!("they decode {how}"));
            }
        }
        let wire = self.other_wire_of(bytes)?;
        Some(format!(
            "they are of the `{wire}` wire: choose it with `--wire`, or with `options ( wire = … )` if the schema has that"
        ))
    }

    fn decodes(&self, schema: &Schema, framing: Framing, bytes: &[u8]) -> bool {
        let codec = self.flags.codec(schema, framing, self.limits);
        codec.is_ok_and(|codec| codec.verify(bytes).is_ok())
    }

    /// Whether `bytes` begin as a Durable file or a store of them does.
    fn begins_with_id(&self, bytes: &[u8]) -> bool {
        let (Some(id), Ok(any)) = (bytes.get(..16), Codec::new(&self.schema, None, Framing::Usual))
        else {
            return false;
        };
        !any.verify(id).is_err_and(|error| error.kind() == ErrorKind::UnknownType)
    }

    fn decodes_on(&self, wire: &str, bytes: &[u8]) -> bool {
        let schema = self.flags.schema_on(wire);
        schema.is_ok_and(|schema| self.decodes(&schema, self.flags.framing(), bytes))
    }

    /// The wire on which `bytes` are some Spec value, if they are none on that of the type.
    fn other_wire_of(&self, bytes: &[u8]) -> Option<&'static str> {
        let definition = self.codec.definition().filter(|_| self.codec.format() == Format::Spec)?;
        if self.is_raw_value(definition.wire()?, bytes) {
            return None;
        }
        wire_names().find(|wire| self.is_raw_value(wire, bytes))
    }

    fn is_raw_value(&self, wire: &str, bytes: &[u8]) -> bool {
        let Ok(schema) = Schema::builder().wire(wire).load() else { return false };
        let raw = Codec::new(&schema, None, Framing::Usual);
        raw.is_ok_and(|raw| raw.with_limits(self.limits).verify(bytes).is_ok())
    }

    /// The first frame is enough, since a log may be torn at its end.
    fn looks_framed(&self, bytes: &[u8]) -> bool {
        let Some(Ok(first)) = frames::split_with(bytes, self.limits).next() else { return false };
        let unpacked = self.codec.unpacked(first);
        !first.is_empty() && unpacked.is_ok_and(|first| self.codec.verify(&first).is_ok())
    }

    fn hint_for_json(&self, error: &Error, json: &str) -> Option<String> {
        if let Some(definition) = self.codec.definition().filter(|_| self.codec.is_durable_file())
            && let Ok(untagged) = self.flags.codec(&self.schema, Framing::Untagged, self.limits)
            && untagged.from_json(json).is_ok()
        {
            let name = specc_ir::quoted(definition.name());
            return Some(format!(
                "write it as `{{{name}: …}}`, or pass `--untagged` for no id in front"
            ));
        }
        let help = match (error.kind(), self.flags.frames) {
            (ErrorKind::UnknownKey, _) => "`--ignore-unknown` passes over such keys",
            (ErrorKind::Syntax, false) if looks_like_json_lines(json) => {
                "the input looks like JSON Lines, which `--frames` turns into frames"
            }
            (ErrorKind::Syntax, true) if matches!(json.trim(), "{" | "[") => {
                "with `--frames` each value is on one line, as `jq -c` prints it"
            }
            (ErrorKind::Mismatch, true)
                if error.path().is_empty() && json.trim_start().starts_with('[') =>
            {
                "with `--frames` each value is on a line of its own, as `jq -c '.[]'` prints an array"
            }
            _ => return None,
        };
        Some(help.to_owned())
    }
}

/// What went wrong, if `bytes` are text.
fn hint_for_text(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(&[0xff, 0xfe]) && bytes.ends_with(b"\r\0\n\0") {
        return Some(
            "the input is UTF-16 text, which PowerShell's `>` makes of bytes: write them with `-o`",
        );
    }
    looks_like_json(bytes).then_some("the input looks like JSON, which `specc encode` reads")
}

pub fn looks_like_json(bytes: &[u8]) -> bool {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii();
    matches!(text, [b'{', .., b'}'] | [b'[', .., b']']) && str::from_utf8(text).is_ok()
}

fn looks_like_json_lines(json: &str) -> bool {
    let Some((first, rest)) = json.trim_start().split_once('\n') else { return false };
    let goes_on = |c: char| c.is_alphanumeric() || matches!(c, '{' | '[' | '"' | '-');
    serde_json::from_str::<serde_json::Value>(first).is_ok()
        && rest.trim_start().starts_with(goes_on)
}
