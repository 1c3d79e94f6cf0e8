//! Streaming events out as JSON.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use specc_runtime::__private::json::{
    PRESENT, check_size, serialize_unrecognized, serialize_unrecognized_key,
};
use specc_runtime::{Error, ErrorKind, Limits};

use super::atom::Atom;
use super::error::OutputFailure;
use super::event::{Events, Group, Label, Leaf, Place};
use super::model::Model;
use super::walk::Walker;
use super::{Codec, DataError};
use crate::printable;

/// How JSON is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JsonStyle {
    /// On one line, as `serde_json::to_string` has it.
    Compact,
    /// Indented, and safe to show on a terminal.
    Pretty,
}

pub fn write(
    codec: &Codec<'_>,
    bytes: &[u8],
    style: JsonStyle,
    out: &mut dyn Write,
    progress: &dyn Fn(usize),
) -> super::Result<()> {
    let Codec { model, root } = codec;
    Walker::run(model, *root, bytes, &mut NumberCheck(model.limits))?;
    let mut writer = JsonWriter {
        model,
        style,
        out,
        open: Vec::new(),
        depth: 0,
        failure: OutputFailure::default(),
        progress,
        leaves: 0,
    };
    let walked = Walker::run(model, *root, bytes, &mut writer);
    writer.failure.or(walked)?;
    out.write_all(b"\n").map_err(DataError::Output)
}

/// Finds the one error that a valid value can have as JSON.
struct NumberCheck(Limits);

impl Events for NumberCheck {
    fn wants_elements(&self) -> bool {
        false
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> specc_runtime::Result<()> {
        let checked = match leaf {
            Leaf::Atom(Atom::BigInteger(number)) => check_size(number, self.0),
            Leaf::Atom(Atom::BigDecimal(number)) => {
                check_size(&number.as_bigint_and_scale().0, self.0)
            }
            _ => Ok(()),
        };
        checked.map_err(|message| {
            Error::new(ErrorKind::Limit, place.offset, format_args!("{message}"))
        })
    }
}

/// A leaf as a JSON value.
pub struct AsValue<'l>(pub &'l Leaf<'l>, pub Limits);

/// A leaf as the key of an object.
struct AsKey<'l>(&'l Leaf<'l>, Limits);

impl Serialize for AsValue<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Leaf::Atom(atom) => atom.to_json(self.1, to),
            Leaf::Absent => to.serialize_none(),
            Leaf::Member(atom, shape) => match atom.member(shape) {
                Some(name) => to.serialize_str(name),
                None => serialize_unrecognized(AsValue(&Leaf::Atom(atom.clone()), self.1), to),
            },
        }
    }
}

impl Serialize for AsKey<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Leaf::Atom(Atom::Integer(number, _)) => to.collect_str(number),
            Leaf::Member(atom @ Atom::Integer(number, _), shape)
                if atom.member(shape).is_none() =>
            {
                serialize_unrecognized_key(number, to)
            }
            Leaf::Member(atom @ Atom::String(text), shape) if atom.member(shape).is_none() => {
                serialize_unrecognized_key(text, to)
            }
            leaf => AsValue(leaf, self.1).serialize(to),
        }
    }
}

/// Escapes what JSON allows in a string, but a terminal would act on.
pub struct TerminalSafe;

impl serde_json::ser::Formatter for TerminalSafe {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if printable(fragment) == fragment {
            return out.write_all(fragment.as_bytes());
        }
        fragment.chars().try_for_each(|c| {
            match printable(c.encode_utf8(&mut [0; 4])).starts_with('\\') {
                true => write!(out, "\\u{:04x}", u32::from(c)),
                false => write!(out, "{c}"),
            }
        })
    }
}

struct JsonWriter<'w> {
    model: &'w Model<'w>,
    style: JsonStyle,
    out: &'w mut dyn Write,
    /// Each open group, and whether it has had a child.
    open: Vec<(Group, bool)>,
    depth: usize,
    failure: OutputFailure,
    progress: &'w dyn Fn(usize),
    leaves: u16,
}

/// `None` where JSON shows only the child.
fn brackets(group: Group) -> Option<[u8; 2]> {
    match group {
        Group::Present { is_nested: false } | Group::GZipped => None,
        Group::List(_) | Group::Pair | Group::Struct(None) => Some(*b"[]"),
        _ => Some(*b"{}"),
    }
}

impl JsonWriter<'_> {
    /// Stops the walk if `write` fails, and keeps the cause.
    fn attempt(
        &mut self,
        write: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> specc_runtime::Result<()> {
        write(self).map_err(|error| self.failure.keep(error))
    }

    fn value(&mut self, value: &impl Serialize) -> io::Result<()> {
        Ok(match self.style {
            JsonStyle::Compact => serde_json::to_writer(&mut *self.out, value),
            JsonStyle::Pretty => value.serialize(&mut serde_json::Serializer::with_formatter(
                &mut *self.out,
                TerminalSafe,
            )),
        }?)
    }

    fn new_line(&mut self) -> io::Result<()> {
        if self.style == JsonStyle::Pretty {
            self.out.write_all(b"\n")?;
            (0..self.depth).try_for_each(|_| self.out.write_all(b"  "))?;
        }
        Ok(())
    }

    fn key(&mut self, group: Group, label: Label<'_>) -> io::Result<()> {
        let model = self.model;
        match (label, group) {
            (Label::Index(_), _) => return Ok(()),
            (Label::Field(name, _) | Label::Name(name), _) => self.value(&name),
            (Label::Tag(tag), Group::Message(None)) => write!(self.out, "\"{tag}\""),
            (Label::Tag(tag), _) => write!(self.out, "\"#{tag}\""),
            (Label::Key(key), _) => self.value(&AsKey(key, model.limits)),
            (Label::Definition(id), _) => self.value(&model.key(id)),
            (Label::Only, Group::Raw(kind)) => self.value(&kind.name()),
            (Label::Only, _) => self.value(&PRESENT),
        }?;
        self.out.write_all(if self.style == JsonStyle::Pretty { b": " } else { b":" })
    }
}

impl Events for JsonWriter<'_> {
    fn open(&mut self, group: Group, _: Place<'_>) -> specc_runtime::Result<()> {
        self.open.push((group, false));
        let Some([open, _]) = brackets(group) else { return Ok(()) };
        self.depth += 1;
        self.attempt(|this| this.out.write_all(&[open]))
    }

    fn label(&mut self, label: Label<'_>, _: Place<'_>) -> specc_runtime::Result<()> {
        let Some((group, has_children)) =
            self.open.last_mut().filter(|(group, _)| brackets(*group).is_some())
        else {
            return Ok(());
        };
        let (group, follows) = (*group, std::mem::replace(has_children, true));
        self.attempt(|this| {
            if follows {
                this.out.write_all(b",")?;
            }
            this.new_line().and_then(|()| this.key(group, label))
        })
    }

    fn leaf(&mut self, leaf: &Leaf<'_>, place: Place<'_>) -> specc_runtime::Result<()> {
        self.leaves = self.leaves.wrapping_add(1);
        if self.leaves == 0 {
            (self.progress)(place.offset);
        }
        self.attempt(|this| this.value(&AsValue(leaf, this.model.limits)))
    }

    fn close(&mut self) -> specc_runtime::Result<()> {
        let Some((Some([_, close]), has_children)) =
            self.open.pop().map(|(group, has)| (brackets(group), has))
        else {
            return Ok(());
        };
        self.depth -= 1;
        self.attempt(|this| {
            if has_children { this.new_line() } else { Ok(()) }
                .and_then(|()| this.out.write_all(&[close]))
        })
    }
}
