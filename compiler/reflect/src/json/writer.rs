//! Streaming events out as JSON.

use std::io::{self, Write};

use serde::Serialize;
use specc_runtime::__private::json::{PRESENT, check_size};
use specc_runtime::{Error, ErrorKind, Limit, Limits, Result};

use super::leaf::{AsKey, AsValue, TerminalSafe};
use crate::atom::Atom;
use crate::example::example;
use crate::meter::Meter;
use crate::model::Model;
use crate::walk::{Events, Group, Interruption, Label, Leaf, Place, Subject};

/// How much text is gathered before it is passed on.
const CHUNK: usize = 1 << 16;

/// How JSON is laid out.
#[doc = example!(
    "let mut json = Vec::new();",
    r#"view.select("lines[*].price")?.write_json(&mut json, JsonStyle::Pretty)?;"#,
    r#"assert_eq!(json, b"[\n  250\n]");"#,
)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum JsonStyle {
    /// On one line, as `serde_json::to_string` has it.
    Compact,
    /// On one line, and safe to show on a terminal.
    TerminalLine,
    /// Indented, and safe to show on a terminal.
    Pretty,
}

/// Checks all of `subject` first, so that nothing is half written.
pub fn write(
    subject: &dyn Subject,
    style: JsonStyle,
    out: &mut dyn Write,
    progress: &dyn Fn(usize),
) -> crate::error::Result<()> {
    let (mut is_checked, mut failure) = (false, Interruption::default());
    let walked = JsonWriter::run(subject, style, &mut |text, offset| {
        // A short text is whole before any of it is written, and so needs no second walk.
        if !std::mem::replace(&mut is_checked, true) {
            subject
                .walk(&mut NumberCheck(subject.limits()))
                .map_err(|error| failure.keep(error))?;
        }
        out.write_all(text).map_err(|error| failure.keep_io(error))?;
        text.clear();
        progress(offset);
        Ok(CHUNK)
    });
    out.write_all(&failure.or(walked)?).map_err(crate::error::Error::of_output)
}

pub fn to_string(subject: &dyn Subject) -> crate::error::Result<String> {
    let (mut meter, mut charged) = (Meter::new(subject.input_len(), subject.limits()), 0);
    let text = JsonWriter::run(subject, JsonStyle::Compact, &mut |text, offset| {
        // A vector that doubles takes twice what it holds.
        meter.charge(2 * (text.len() - charged), offset)?;
        charged = text.len();
        Ok(charged + CHUNK)
    })?;
    Ok(String::from_utf8(text).expect("serde_json writes UTF-8"))
}

/// Finds the one error that a valid value can have as JSON.
struct NumberCheck(Limits);

impl Events for NumberCheck {
    fn wants_everything(&self) -> bool {
        false
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        let checked = match leaf {
            Leaf::Atom(Atom::BigInteger(number)) => check_size(number, self.0),
            Leaf::Atom(Atom::BigDecimal(number)) => {
                check_size(&number.as_bigint_and_scale().0, self.0)
            }
            _ => return Ok(()),
        };
        checked.map_err(|cause| {
            Error::past_limit(Limit::NumberBytes, place.offset, format_args!("{cause}"))
        })
    }
}

/// Takes the text so far and the offset that it has reached, and gives the length at which to be
/// called again.
type Drain<'d> = &'d mut dyn FnMut(&mut Vec<u8>, usize) -> Result<usize>;

struct JsonWriter<'w> {
    model: &'w Model,
    limits: Limits,
    style: JsonStyle,
    text: Vec<u8>,
    drain: Drain<'w>,
    drain_at: usize,
    offset: usize,
    open: Vec<Open>,
    depth: usize,
}

struct Open {
    group: Group,
    /// `None` where JSON shows only the child.
    closing: Option<u8>,
    has_children: bool,
}

fn brackets(group: Group) -> Option<[u8; 2]> {
    match group {
        Group::Present { is_nested: false } | Group::GZipped => None,
        Group::List(_) | Group::Pairs(_) | Group::Pair | Group::Struct(None) => Some(*b"[]"),
        Group::Message(_)
        | Group::Union(_)
        | Group::Struct(Some(_))
        | Group::Map(_)
        | Group::Present { is_nested: true }
        | Group::Entries(_)
        | Group::NamedEntries(_)
        | Group::Tagged { .. }
        | Group::Raw(_) => Some(*b"{}"),
    }
}

impl<'w> JsonWriter<'w> {
    /// Gives the text that `drain` has left.
    fn run(
        subject: &'w dyn Subject,
        style: JsonStyle,
        drain: Drain<'w>,
    ) -> crate::error::Result<Vec<u8>> {
        let mut writer = JsonWriter {
            model: subject.model(),
            limits: subject.limits(),
            style,
            text: Vec::new(),
            drain,
            drain_at: CHUNK,
            offset: 0,
            open: Vec::new(),
            depth: 0,
        };
        subject.walk(&mut writer)?;
        Ok(writer.text)
    }

    fn value(&mut self, value: &impl Serialize) -> Result<()> {
        serialize(value, self.style, &mut self.text).map_err(|cause| self.unwritable(&cause))
    }

    /// Passes a long string on in pieces, so that it is never whole in memory.
    #[cold]
    fn long_value(&mut self, value: &impl Serialize) -> Result<()> {
        let style = self.style;
        let mut pieces = Pieces { writer: self, failure: None };
        let written = serialize(value, style, &mut pieces);
        match pieces.failure {
            Some(error) => Err(error),
            None => written.map_err(|cause| self.unwritable(&cause)),
        }
    }

    #[cold]
    fn unwritable(&self, cause: &serde_json::Error) -> Error {
        Error::new(ErrorKind::Unsupported, self.offset, format_args!("{cause}"))
    }

    fn drain_if_full(&mut self) -> Result<()> {
        if self.text.len() >= self.drain_at {
            self.drain_at = (self.drain)(&mut self.text, self.offset)?;
        }
        Ok(())
    }

    fn new_line(&mut self) {
        if self.style == JsonStyle::Pretty {
            self.text.push(b'\n');
            self.text.resize(self.text.len() + 2 * self.depth, b' ');
        }
    }

    fn key(&mut self, group: Group, label: Label<'_>) -> Result<()> {
        let model = self.model;
        match (label, group) {
            (Label::Index(_), _) => return Ok(()),
            (Label::Field(name, _), _) => self.value(&&**name),
            (Label::Name(name), _) => self.value(&name),
            (Label::Tag(tag), Group::Message(None)) => self.value(&format_args!("{tag}")),
            (Label::Tag(tag), _) => self.value(&format_args!("#{tag}")),
            (Label::Key(key), _) => self.value(&AsKey(key, self.limits)),
            (Label::Definition(id), _) => self.value(&model.key(id)),
            (Label::Only, Group::Raw(kind)) => self.value(&kind.name()),
            (Label::Only, _) => self.value(&PRESENT),
        }?;
        self.text.push(b':');
        if self.style == JsonStyle::Pretty {
            self.text.push(b' ');
        }
        Ok(())
    }
}

impl Events for JsonWriter<'_> {
    fn open(&mut self, group: Group, _: Place<'_>) -> Result<()> {
        let brackets = brackets(group);
        if let Some([opening, _]) = brackets {
            self.text.push(opening);
            self.depth += 1;
        }
        self.open.push(Open { group, closing: brackets.map(|pair| pair[1]), has_children: false });
        Ok(())
    }

    fn label(&mut self, label: Label<'_>, _: Place<'_>) -> Result<()> {
        let Some(open) = self.open.last_mut().filter(|open| open.closing.is_some()) else {
            return Ok(());
        };
        let group = open.group;
        if std::mem::replace(&mut open.has_children, true) {
            self.text.push(b',');
        }
        self.drain_if_full()?;
        self.new_line();
        self.key(group, label)
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> Result<()> {
        self.offset = place.offset;
        NumberCheck(self.limits).leaf(leaf, place)?;
        if leaf.atom().held_bytes() > CHUNK {
            return self.long_value(&AsValue(leaf, self.limits));
        }
        self.value(&AsValue(leaf, self.limits))
    }

    fn close(&mut self) -> Result<()> {
        if let Some(Open { closing: Some(closing), has_children, .. }) = self.open.pop() {
            self.depth -= 1;
            if has_children {
                self.new_line();
            }
            self.text.push(closing);
        }
        Ok(())
    }
}

fn serialize(value: &impl Serialize, style: JsonStyle, out: impl Write) -> serde_json::Result<()> {
    match style {
        JsonStyle::Compact => serde_json::to_writer(out, value),
        JsonStyle::TerminalLine | JsonStyle::Pretty => {
            value.serialize(&mut serde_json::Serializer::with_formatter(out, TerminalSafe))
        }
    }
}

struct Pieces<'p, 'w> {
    writer: &'p mut JsonWriter<'w>,
    failure: Option<Error>,
}

impl Write for Pieces<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let piece = &bytes[..bytes.len().min(CHUNK)];
        self.writer.text.extend_from_slice(piece);
        if self.failure.is_none() {
            self.failure = self.writer.drain_if_full().err();
        }
        if self.failure.is_some() { Err(io::ErrorKind::Other.into()) } else { Ok(piece.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
