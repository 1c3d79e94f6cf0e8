//! Writing the values that hold no other.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use specc_diagnostics::printable;
use specc_runtime::__private::json::{serialize_unrecognized, serialize_unrecognized_key};
use specc_runtime::Limits;

use crate::atom::Atom;
use crate::walk::Leaf;

/// A leaf as a JSON value.
pub struct AsValue<'l>(pub &'l Leaf<'l>, pub Limits);

/// A leaf as the key of an object.
pub struct AsKey<'l>(pub &'l Leaf<'l>, pub Limits);

impl Serialize for AsValue<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Leaf::Atom(atom) => atom.to_json(self.1, to),
            Leaf::Absent => to.serialize_none(),
            Leaf::Member(_, Some(name)) => to.serialize_str(name),
            Leaf::Member(atom, None) => {
                serialize_unrecognized(AsValue(&Leaf::Atom(atom.clone()), self.1), to)
            }
        }
    }
}

impl Serialize for AsKey<'_> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Leaf::Atom(Atom::Integer(number, _)) => to.collect_str(number),
            Leaf::Member(Atom::Integer(number, _), None) => serialize_unrecognized_key(number, to),
            Leaf::Member(Atom::String(text), None) => serialize_unrecognized_key(text, to),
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
        for c in fragment.chars() {
            if printable(c.encode_utf8(&mut [0; 4])).starts_with('\\') {
                write!(out, "\\u{:04x}", u32::from(c))?;
            } else {
                write!(out, "{c}")?;
            }
        }
        Ok(())
    }
}
