//! Reading whatever JSON spells as one number or one string.

use alloc::string::String;
use core::fmt;

use serde::Deserializer;
use serde::de::{self, Unexpected, Visitor};

/// A number or a string, as JSON has them.
pub(super) enum Atom<'t> {
    Integer(i128),
    Float(f64),
    Text(&'t str),
}

/// Why an [`Atom`] is refused. `None` says only that something else was expected.
pub(super) type Refusal = Option<String>;

pub(super) struct AtomVisitor<F>(pub &'static str, pub F);

impl<T, F: FnOnce(&Atom<'_>) -> Result<T, Refusal>> AtomVisitor<F> {
    pub(super) fn read<'de, D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_any(self)
    }

    fn visit<E: de::Error>(self, atom: &Atom<'_>, found: Unexpected<'_>) -> Result<T, E> {
        const LONGEST_QUOTE: usize = 80;
        let found = match found {
            Unexpected::Str(text) if text.len() > LONGEST_QUOTE => {
                Unexpected::Other("a long string")
            }
            found => found,
        };
        self.1(atom)
            .map_err(|refusal| refusal.map_or_else(|| E::invalid_value(found, &self.0), E::custom))
    }
}

impl<T, F: FnOnce(&Atom<'_>) -> Result<T, Refusal>> Visitor<'_> for AtomVisitor<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<T, E> {
        self.visit(&Atom::Integer(number.into()), Unexpected::Signed(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<T, E> {
        self.visit(&Atom::Integer(number.into()), Unexpected::Unsigned(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<T, E> {
        self.visit(&Atom::Float(number), Unexpected::Float(number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        self.visit(&Atom::Text(text), Unexpected::Str(text))
    }
}
